"""Run the method auto on rates that others have counted, on closed forms, and on whole curves.

Run ``python benchmarks/low_rates.py``, or name some of its sections, with ERRORFLOOR_CORPUS naming
the folder of the matrices. All of it takes about half an hour on two cores.
"""

import os
import sys
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy import stats

import errorfloor as ef
from errorfloor.rates import Point
from errorfloor.rates.causes import causes_in_words
from interval_coverage import BYTES
from known_rates import KNOWN, LAYERED_40, SCALED_30, Known
from measuring import measure, print_table

SECONDS = 60
Rows = Iterator[list[object]]
auto = partial(ef.simulate, method="auto", seed=1)

# Two more of AFF3CT's published rates, which took it 147 and 13 hours.
DEEPEST = [
    Known("10gbaset_2048_comment_crlf.alist", "min-sum", SCALED_30, 4.5, 100, 100 / 4.06e-9),
    Known("wran_480_360.alist", "layered sum-product", LAYERED_40, 5.5, 100, 100 / 1.94e-7),
]
CURVES = {
    "wifi-1944-5/6": [3.5, 4, 4.5, 5, 6, 7, 8],
    "nr-1000-2000": [1.5, 2, 2.5, 3, 4, 5, 5.5],
    "10gbase-t": [3.5, 4, 4.4, 4.8, 5.4, 6, 6.6],
    "dvbs2-16200-1/2": [1.2, 1.8, 3],
}


def rate_text(point: Point) -> str:
    interval = f"{point.fer:.2e} ({point.low:.2e} to {point.high:.2e})"
    return interval + ", counted" * bool(point.is_counted) + ", not trusted" * bool(point.doubts)


def known_rates() -> Rows:
    by_point = sorted([*KNOWN, *DEEPEST], key=lambda known: known.ebn0_db)
    deepest = {(known.file, known.label): known for known in by_point if known.label != "LP"}
    for known in deepest.values():
        decoder = known.make(ef.load(Path(os.environ["ERRORFLOOR_CORPUS"], known.file)))
        point = auto(decoder, ebn0_db=known.ebn0_db, seconds=SECONDS).points[0]
        rate = known.errors / known.frames
        name = f"{known.file}, {known.ebn0_db:g} dB"
        yield [name, known.label, f"{rate:.2e}", rate_text(point), f"{point.fer / rate:.2f}"]


def closed_forms() -> Rows:
    def chain(bits: int) -> ef.Code:
        return ef.Code(np.eye(bits - 1, bits) + np.eye(bits - 1, bits, 1))

    uncoded = stats.norm.sf(np.sqrt(2 * 10**1.5))
    # One check on 16 bits fails on its 120 pairs, whose overlaps are negligible at this rate.
    pairs = 120 * stats.norm.sf(np.sqrt(4 * 15 / 16 * 10**1.3))
    cases: list[tuple[str, ef.Decoder, dict[str, Any], float]] = [
        ("repetition, LP, 15 dB", ef.LPDecoder(chain(9)), {"ebn0_db": 15}, uncoded),
        ("repetition, sum-product, 15 dB", ef.SumProduct(chain(9)), {"ebn0_db": 15}, uncoded),
        ("one check, min-sum, 13 dB", ef.MinSum(ef.Code(np.ones((1, 16)))), {"ebn0_db": 13}, pairs),
        (
            "repetition, LP, BSC",
            ef.LPDecoder(chain(9)),
            {"crossover": 4e-4},
            stats.binom.sf(4, 9, 4e-4),
        ),
    ]
    for name, decoder, point, truth in cases:
        yield [name, f"{truth:.2e}", rate_text(auto(decoder, **point).points[0])]


def tanner_curve() -> Rows:
    decoder, points = ef.LPDecoder(ef.load("tanner155")), [5, 6, 7, 7.5]
    runs = [measure(partial(auto, decoder, ebn0_db=points, errors=errors)) for errors in (80, 400)]
    for index, value in enumerate(points):
        yield [value, *(rate_text(run.result.points[index]) for run in runs)]
    yield ["Seconds", *(f"{run.wall:.0f}" for run in runs)]


def whole_curve(name: str) -> Rows:
    decoder = BYTES(ef.load(name))
    errors_in = "information" if decoder.code.information else "all"
    simulate = partial(auto, decoder, ebn0_db=CURVES[name], errors_in=errors_in)
    runs = [measure(partial(simulate, seed=seed)) for seed in (1, 2)]
    for first, second in zip(*(run.result.points for run in runs), strict=True):
        yield [first.value, rate_text(first), rate_text(second), causes_in_words(first.causes, 2)]
    yield ["Seconds", *(f"{run.wall:.0f}" for run in runs), ""]


SECTIONS: dict[str, tuple[list[str], Callable[[], Rows]]] = {
    "known": (["Code", "Decoder", "Known", "Estimate", "Ratio"], known_rates),
    "closed-forms": (["Case", "Exact", "Estimate"], closed_forms),
    "tanner": (["Eb/N0", "Without limits", "errors=400"], tanner_curve),
    **{
        name: (["Eb/N0", "Seed 1", "Seed 2", "Main causes"], partial(whole_curve, name))
        for name in CURVES
    },
}

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for section in sys.argv[1:] or SECTIONS:
        print_table(section, SECTIONS[section][0], SECTIONS[section][1]())
