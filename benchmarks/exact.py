"""Time the exhaustive searches and maximum-likelihood decoding, and compare with published figures.

Run ``python benchmarks/exact.py``, or name some of its sections. The codes with a file's name are
read from the folder that ERRORFLOOR_CORPUS names, and left out without it. The exit status is 1 if
a figure disagrees with the published one.
"""

import argparse
import os
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy import optimize, sparse

import errorfloor as ef
from measuring import measure, print_table

Row = tuple[object, ...]

# The code, the kind, the limits, and published counts.
CENSUSES = (
    ("tanner155", "leafless", (12, 4), {(11, 3): 6200, (12, 2): 930, (12, 4): 180_885}),
    ("wimax_576_288_crlf.alist", "leafless", (12, 3), {(9, 2): 120, (10, 2): 168}),
    ("margulis11", "leafless", (14, 4), {(12, 4): 1320, (14, 4): 1320}),
    (
        "mackay_1008_504.alist",
        "leafless",
        (12, 4),
        {(9, 3): 169, (10, 2): 4, (11, 3): 219, (12, 2): 6},
    ),
    ("10gbase-t", "absorbing", (8, 8), {(8, 8): 14_272}),
)
# The code, whether the words are stopping sets, and the known number of words of each weight.
DISTANCES = (
    ("tanner155", False, {20: 1023}),
    ("tanner155", True, {18: 465}),
    ("margulis7", False, {16: 42}),
    ("wifi-648-1/2", False, {15: 27}),
    ("wran_480_360.alist", False, {7: 20}),
    ("wimax_576_288_crlf.alist", False, {13: 24, 16: 24}),
    ("ccsds_tc_128_64.alist", False, {14: 16, 16: 492}),
)
STANDARDS = ("wifi-1944-5/6", "wifi-1944-1/2", "nr-1000-2000", "nr-bg1-384", "dvbs2-16200-1/2")
IMPROVED = ("tanner155", "wifi-648-5/6", "nr-200-400")
# Scholl and Helmling counted 100 errors for it, so it is good to a fifth.
PUBLISHED_ML_RATE = 4.747e-3
BASELINE_SECONDS = 20

disagreements: list[str] = []


def load(name: str) -> ef.Code | None:
    if not name.endswith(".alist"):
        return ef.load(name)
    folder = os.environ.get("ERRORFLOOR_CORPUS")
    return ef.load(Path(folder) / name) if folder else None


def verdict(name: str, agrees: bool) -> str:
    if not agrees:
        disagreements.append(name)
    return "yes" if agrees else "NO"


def plain_leafless_sets(code: ef.Code, most_bits: int, most_checks: int) -> int:
    """Grow every connected elementary set a bit at a time, and count the leafless ones."""
    columns = sparse.csr_array(code.H.T)
    checks = [frozenset(columns[[bit]].indices.tolist()) for bit in range(code.n)]
    bits = [code.H[[check]].indices.tolist() for check in range(code.m)]
    sets = {frozenset([bit]): (checks[bit], frozenset[int]()) for bit in range(code.n)}
    count = 0
    for _ in range(most_bits - 1):
        sets = {
            members | {new}: (odd ^ checks[new], even | (odd & checks[new]))
            for members, (odd, even) in sets.items()
            for new in {bit for check in odd for bit in bits[check]} - members
            if not even & checks[new]
        }
        count += sum(
            len(odd) <= most_checks and all(len(checks[bit] & even) > 1 for bit in members)
            for members, (odd, even) in sets.items()
        )
    return count


def integer_program(code: ef.Code) -> bool:
    """Whether HiGHS proves the minimum distance in time, from H x = 2 z and x ≠ 0."""
    ones = np.append(np.ones(code.n), np.zeros(code.m))
    parity = np.hstack([code.H.toarray(), -2 * np.eye(code.m)])
    result = optimize.milp(
        ones,
        constraints=[optimize.LinearConstraint(parity, 0, 0), optimize.LinearConstraint(ones, 1)],
        integrality=np.ones(len(ones), int),
        bounds=optimize.Bounds(0, np.where(ones, 1, np.inf)),
        options={"time_limit": BASELINE_SECONDS},
    )
    return bool(result.success)


def census_rows() -> Iterator[Row]:
    for name, kind, limits, published in CENSUSES:
        if code := load(name):
            run = measure(partial(ef.trapping_sets, code, *limits, kind, threads=1))
            counts = run.result.counts
            agrees = verdict(name, published.items() <= counts.items())
            sizes = f"{sum(counts.values()):,}", f"{len(run.result.classes):,}"
            yield name, f"{kind} to {limits}", *sizes, f"{run.wall:.2f}", agrees


def censuses() -> None:
    head = ["Code", "Sets", "Found", "Classes", "Seconds", "As published"]
    print_table("Trapping sets, one thread", head, census_rows())
    tanner = ef.load("tanner155")
    plain = measure(partial(plain_leafless_sets, tanner, 5, 4))
    ours = measure(partial(ef.trapping_sets, tanner, 5, 4, threads=1))
    agrees = verdict("plain growth", plain.result == sum(ours.result.counts.values()))
    print(f"\nTo (5, 4) on tanner155: {plain.wall / ours.wall:,.0f} times plain growth; {agrees}")


def distance_rows() -> Iterator[Row]:
    for name, is_stopping, known in DISTANCES:
        if (code := load(name)) is None:
            continue
        find = ef.stopping_distance if is_stopping else ef.minimum_distance
        run = measure(partial(find, code, None, next_weights=len(known) - 1, seed=1, threads=1))
        ratio = ""
        if not is_stopping:
            baseline = measure(partial(integer_program, code))
            ratio = f"{'' if baseline.result else 'over '}{baseline.wall / run.wall:,.0f}"
        words = ", ".join(f"{count:,} of {weight}" for weight, count in run.result.counts.items())
        agrees = verdict(name, run.result.counts == known)
        yield name + ", stopping sets" * is_stopping, words, f"{run.wall:.2f}", ratio, agrees


def distances() -> None:
    head = ["Code", "Words", "Seconds", "Times the integer program", "As known"]
    print_table("Distances, one thread", head, distance_rows())


def standard_row(name: str) -> Row:
    def bracket(found: ef.Distance | ef.Guarantee) -> str:
        return str(found.high) if found.is_proved else f"{found.low} to {found.high}"

    code = ef.load(name)
    sets = ef.trapping_sets(code, seconds=20)
    corners = [
        (max((a for a, most in sets.complete_to if most >= b), default=0), b) for b in (2, 4)
    ]
    found = [find(code, 20, seed=1) for find in (ef.minimum_distance, ef.stopping_distance)]
    bits = {"channel_bits": 6, "message_bits": 6, "posterior_bits": 8}
    chip = ef.MinSum.fixed_point(code, **bits, step=0.5, offset=0.5, schedule="layered")
    errors = ef.guaranteed_errors(chip, 20, crossover=0.01, errors_in="information", seed=1)
    return name, ", ".join(map(str, corners)), *map(bracket, found), bracket(errors)


def standards() -> None:
    head = ["Code", "Complete to", "Minimum distance", "Stopping distance", "Guaranteed errors"]
    print_table("What 20 seconds reach on all cores", head, map(standard_row, STANDARDS))


def improvement_row(name: str) -> Row:
    spectrum = ef.search(code := ef.load(name), keep=100, trials=3000, seed=1)
    # No decoder corrects a codeword's instanton.
    is_fractional = [not result.is_codeword for result in spectrum.lowest()]
    improvements = ("facet-guessing", "redundant-checks", "loop-erasure")
    decoders: list[ef.Decoder] = [ef.LPDecoder(code, improve=each) for each in improvements]
    decoders += [ef.LPDecoder(code, improve="loop-erasure", effort=1), ef.MLDecoder(code)]
    shares = (spectrum.corrected_by(decoder)[is_fractional].mean() for decoder in decoders)
    return name, sum(is_fractional), *(f"{share:.0%}" for share in shares)


def improvements() -> None:
    head = ["Code", "Instantons", "Facet guessing", "Redundant checks", "Loop erasure"]
    rows = map(improvement_row, IMPROVED)
    print_table("The lowest instantons corrected", [*head, "One loop", "ML"], rows)


def ml_time() -> None:
    code, frames = ef.load("tanner155"), 100_000
    options: dict[str, Any] = {"ebn0_db": 3, "frames": frames, "seed": 1, "threads": 1}
    lp, ml = (
        measure(partial(ef.simulate, kind(code), **options))
        for kind in (ef.LPDecoder, ef.MLDecoder)
    )
    print(f"\nML at 3 dB: {1000 * ml.cpu / frames:.2f} ms a frame, {ml.cpu / lp.cpu:.0f} times LP")


def ml_rate() -> None:
    curve = ef.simulate(ef.MLDecoder(ef.load("tanner155")), ebn0_db=2, errors=100, seed=1)
    (point,) = curve.rows()
    overlaps = point["low"] < 1.2 * PUBLISHED_ML_RATE and point["high"] > 0.8 * PUBLISHED_ML_RATE
    print(f"\nML at 2 dB: {point}; as published: {verdict('ML', overlaps)}")


SECTIONS: dict[str, Callable[[], None]] = {
    each.__name__.replace("_", "-"): each
    for each in (censuses, distances, standards, improvements, ml_time, ml_rate)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; by default all")
    names = parser.parse_args().sections or SECTIONS
    if unknown := set(names) - set(SECTIONS):
        parser.error(f"there is no section {unknown.pop()!r}")
    ef.trapping_sets(ef.load("tanner155"), 4, 4)  # So that no row pays for the imports.
    for name in names:
        SECTIONS[name]()
    sys.exit(f"Disagreements: {', '.join(disagreements)}" if disagreements else 0)


if __name__ == "__main__":
    main()
