"""Check that the intervals of the method auto hold rates that were counted.

Run ``python benchmarks/interval_coverage.py FOLDER``, with ERRORFLOOR_CORPUS naming the folder of
the matrices. It takes about half an hour on two cores, and keeps its counts in FOLDER.

A rate that can be counted precisely is one that the method would count too. So its counting is
switched off here, and every run tests the two estimators.
"""

import argparse
import os
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple
from unittest import mock

import numpy as np

import errorfloor as ef
from errorfloor.rates import Point
from errorfloor.rates.auto.trial import CountingTrial
from known_rates import FIXED, Make
from measuring import print_table

COUNTED_ERRORS = 1000
# The runs take turns at using all their time, and at stopping once they reach the default ±25%.
GOALS = None, 80
LAYERED = partial(ef.MinSum.fixed_point, step=0.5, offset=0.5, iterations=20, schedule="layered")
BYTES = partial(LAYERED, channel_bits=6, message_bits=6, posterior_bits=8)
SATURATING = partial(LAYERED, channel_bits=5, message_bits=5, posterior_bits=7)
SUM_PRODUCT = partial(ef.SumProduct, schedule="layered", iterations=30)
FLOODING = partial(ef.MinSum, scale=0.75, iterations=15)
INFORMATION = {"errors_in": "information"}


class Pair(NamedTuple):
    code: str
    label: str
    make: Make
    ebn0_db: float
    options: dict[str, Any]


GROUPS = {
    "Used while the method was made": [
        Pair("wran_480_360.alist", "fixed point", FIXED, 4.5, {}),
        Pair("wimax-576-1/2", "fixed point 5,5,7", SATURATING, 3.25, {}),
        Pair("nr-500-1000", "fixed point 6,6,8", BYTES, 2.3, INFORMATION),
        Pair("mackay_1008_504.alist", "fixed point 6,6,8", BYTES, 2.85, {}),
        Pair("tanner155", "sum-product", SUM_PRODUCT, 5, {}),
        Pair("tanner155", "LP", ef.LPDecoder, 4.5, {}),
        Pair("wifi-648-1/2", "fixed point 6,6,8, BSC", BYTES, 5.25, {"channel": "bsc"}),
        Pair("wifi-1296-3/4", "flooding min-sum", FLOODING, 3.5, {}),
        Pair("margulis7", "fixed point 6,6,8", BYTES, 3.25, {}),
        Pair("ar4ja-1024-1/2", "fixed point 6,6,8", BYTES, 2.05, INFORMATION),
        Pair("nr-704-880", "fixed point 5,5,7", SATURATING, 4.25, INFORMATION),
        Pair("ccsds-tc-256", "fixed point, random ties", FIXED, 4.5, {"ties": "random"}),
    ],
    "Kept aside until it was fixed": [
        Pair("wimax-1152-2/3a", "fixed point 6,6,8", BYTES, 3, {}),
        Pair("nr-300-900", "fixed point 5,5,7", SATURATING, 2.3, INFORMATION),
        Pair("ccsds-tc-512", "flooding min-sum", FLOODING, 3.5, {}),
    ],
}


def code_named(name: str) -> ef.Code:
    """Load a matrix of the corpus, or a built-in code."""
    return ef.load(Path(os.environ["ERRORFLOOR_CORPUS"], name) if "." in name else name)


def simulation_of(pair: Pair) -> partial[ef.Curve]:
    decoder = pair.make(code_named(pair.code))
    return partial(ef.simulate, decoder, ebn0_db=pair.ebn0_db, **pair.options)


def counted(pair: Pair, folder: Path) -> Point:
    path = folder / f"{pair.code} {pair.label} {pair.ebn0_db}.jsonl".replace("/", "-")
    simulation_of(pair)(errors=COUNTED_ERRORS, seed=0, out=path)
    curve = ef.load_run(path)
    assert isinstance(curve, ef.Curve)
    return curve.points[0]


def rows(pairs: list[Pair], folder: Path, runs: int, seconds: float) -> Iterator[list[object]]:
    totals = np.zeros(4, int)
    for pair in pairs:
        count, simulate = counted(pair, folder), simulation_of(pair)
        with mock.patch.object(CountingTrial, "given_up_at", return_value=1):
            curves = [
                simulate(method="auto", seconds=seconds, errors=GOALS[each % 2], seed=1 + each)
                for each in range(runs)
            ]
        trusted = [curve.points[0] for curve in curves if curve.trusted[0]]
        holding = sum(each.low <= count.fer <= each.high for each in trusted)
        meeting = sum(each.low <= count.high and count.low <= each.high for each in trusted)
        totals += (figures := [runs, len(trusted), holding, meeting])
        ratios = [curve.fer[0] / count.fer for curve in curves]
        width = np.median([curve.high[0] / curve.low[0] for curve in curves if curve.low[0]])
        yield [
            *(f"{pair.code}, {pair.ebn0_db:g} dB", pair.label, f"{count.fer:.2e}", count.errors),
            *(f"{min(ratios):.2f} to {max(ratios):.2f}", f"{width:.2f}", *figures),
        ]
    yield ["All", "", "", "", "", "", *totals]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--runs", type=int, default=9, help="for each pair")
    parser.add_argument("--seconds", type=float, default=10, help="for each run")
    parser.add_argument("--group", type=int, choices=range(len(GROUPS)), help="by default both")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    warnings.simplefilter("ignore")
    head = ["Code", "Decoder", "Counted", "Errors", "Estimate over count", "High over low"]
    head += ["Runs", "Trusted", "Hold the count", "Meet its interval"]
    for number, (title, pairs) in enumerate(GROUPS.items()):
        if options.group in (None, number):
            print_table(title, head, rows(pairs, options.folder, options.runs, options.seconds))


if __name__ == "__main__":
    main()
