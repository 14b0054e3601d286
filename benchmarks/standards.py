"""Search the standards' codes: ``python benchmarks/standards.py [table] [minute] [every]``.

``table`` lists the lowest weight of the main codes, ``minute`` gives long codes 60 seconds each,
and ``every`` runs the search without limits on every built-in code, which takes hours.
With no argument it runs the first two.
"""

import math
import sys
from collections import defaultdict
from functools import partial

import errorfloor as ef
from errorfloor.formats.bit_ranges import format_bits
from measuring import measure_alone, print_table

MAIN_CODES = (
    *(f"wifi-{n}-{rate}" for n in (648, 1296, 1944) for rate in ("1/2", "2/3", "3/4", "5/6")),
    *(f"wimax-{n}-{rate}" for n in (576, 2304) for rate in ("1/2", "2/3a", "3/4a", "5/6")),
    *(f"nr-bg{graph}-{lifting}" for graph in (1, 2) for lifting in (32, 96, 384)),
    *(f"dvbs2-16200-{rate}" for rate in ("1/2", "3/4", "8/9")),
    *(f"dvbs2-64800-{rate}" for rate in ("1/4", "1/2", "2/3", "3/4", "5/6", "9/10")),
    *(f"ccsds-tc-{n}" for n in (128, 256, 512)),
    *("ar4ja-1024-1/2", "ar4ja-1024-4/5", "ar4ja-4096-1/2", "ar4ja-16384-1/2"),
    *("ccsds-c2", "10gbase-t"),
)
LONG_CODES = ("dvbs2-64800-1/2", "dvbs2-64800-9/10", "nr-bg1-384")
SEEDS = (1, 2, 3)


def search(name: str, seed: int, seconds: float | None = None) -> ef.Spectrum:
    return ef.search(ef.load(name), seed=seed, seconds=seconds)


def lowest_family(spectrum: ef.Spectrum) -> ef.Family:
    assert ef.verify(spectrum)
    return spectrum.families(1)[0]


def rounded_up(weight: float) -> str:
    """Two decimals that are still an upper bound."""
    return f"{math.ceil(100 * weight - 1e-6) / 100:.2f}"


def table() -> None:
    def row(name: str) -> list[object]:
        runs = [search(name, seed) for seed in SEEDS[:2]]
        best = lowest_family(ef.combine(runs))
        agreeing = sum(run.min_weight <= 1.001 * best.weight for run in runs)
        columns = format_bits(best.block_columns or []).replace(",", ", ")
        structure = best.members[0].kind, best.trapping_set, best.multiplicity, columns
        return [f"`{name}`", rounded_up(best.weight), *structure, agreeing]

    head = ["Code", "Weight, at most", "Kind", "Trapping set", "Images", "Block columns", "Runs"]
    print_table("The lowest weights of the standards' codes", head, map(row, MAIN_CODES))


def minute() -> None:
    def row(name: str, seed: int) -> list[object]:
        run = measure_alone(partial(search, name, seed, 60))
        best = lowest_family(run.result)
        cost = f"{run.wall:.0f}", f"{run.peak_megabytes:.0f}"
        found = f"{run.result.trials:,}", f"{best.weight:.3f}", best.members[0].kind
        return [f"`{name}`", seed, *found, *cost]

    head = ["Code", "Seed", "Trials", "Lowest found", "Kind", "Took, s", "Peak MB"]
    print_table("One minute", head, (row(name, seed) for name in LONG_CODES for seed in SEEDS))


def every() -> None:
    runs = defaultdict(list)
    for code in ef.codes.built_in_codes():
        run = measure_alone(partial(search, code.name, 1))
        assert ef.verify(run.result)
        print(f"{code.name}: {run.wall:.0f} s, {run.result.min_weight:.3f}", file=sys.stderr)
        runs[code.name.split("-")[0]].append((run.wall, run.peak_megabytes, code.name))
    rows = (
        [name, len(own), f"`{max(own)[2]}`", f"{max(own)[0]:.0f}", f"{max(e[1] for e in own):.0f}"]
        for name, own in runs.items()
    )
    print_table("Without limits", ["Names", "Codes", "Slowest", "Its time, s", "Peak MB"], rows)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (table, minute, every)}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    for name in sys.argv[1:] or ("table", "minute"):
        parts[name]()
