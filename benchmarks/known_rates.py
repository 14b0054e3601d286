"""Check the noise against closed forms, and counted error rates against known ones.

Run ``python benchmarks/known_rates.py``, with ERRORFLOOR_CORPUS naming the folder of the matrices.
It takes about a quarter of an hour on two cores, and ends with the status 1 if anything disagrees.
"""

import os
import sys
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import stats

import errorfloor as ef
from errorfloor import _core
from measuring import print_table

DRAWS = 4 * 10**9
BITS, FRAMES_AT_ONCE = 1000, 100
SIGMA = 0.3
# Twenty figures are compared, so a right program fails one run in fifty.
LEAST_P_VALUE = 1e-3
MOST_SECONDS = 150

Make = Callable[[ef.Code], ef.Decoder]
FIXED = partial(ef.MinSum, iterations=20, schedule="layered", offset=0.5, step=0.5, clip=15.5)
LAYERED_40 = partial(ef.SumProduct, schedule="layered", iterations=40)
LAYERED_50 = partial(ef.SumProduct, schedule="layered", iterations=50)
FLOODING_100 = partial(ef.SumProduct, iterations=100)
SCALED_30 = partial(ef.MinSum, scale=0.5, iterations=30)


class Known(NamedTuple):
    file: str
    label: str
    make: Make
    ebn0_db: float
    errors: int
    frames: float


KNOWN = [
    # Counted by an independent program in 16-bit integers.
    Known("wran_480_360.alist", "fixed point", FIXED, 5, 149, 74_186_752),
    Known("wran_480_360.alist", "fixed point", FIXED, 5.5, 65, 229_326_848),
    Known("wimax_576_288_crlf.alist", "fixed point", FIXED, 4, 71, 167_968_768),
    Known("wifi_1944_r56.qc", "fixed point", FIXED, 4.75, 43, 77_152_256),
    # AFF3CT's published reference curves, of 100 errors each.
    Known("ccsds_tc_128_64.alist", "layered sum-product", LAYERED_50, 5.5, 100, 100 / 1.12e-6),
    Known("wifi_648_540.alist", "layered sum-product", LAYERED_40, 5, 100, 100 / 4.04e-6),
    Known("wran_480_360.alist", "layered sum-product", LAYERED_40, 5, 100, 100 / 1.11e-6),
    Known("wimax_576_288_crlf.alist", "sum-product", FLOODING_100, 3.5, 100, 100 / 2.81e-6),
    Known("10gbaset_2048_comment_crlf.alist", "min-sum", SCALED_30, 4.25, 100, 100 / 1.18e-6),
    # Counted with an independent LP decoder.
    Known("tanner_155.qc", "LP", ef.LPDecoder, 4, 159, 600_000),
]


def verdict(p_value: float) -> list[str]:
    return [f"{p_value:.2f}", "yes" if p_value > LEAST_P_VALUE else "NO"]


def tail_rows(label: str, make: Make, distances: list[float]) -> Iterator[list[str]]:
    """Count the LLRs that lie more than so many deviations below their mean."""
    simulate = make(ef.Code(np.ones((1, BITS), int))).abilities.simulate
    assert simulate is not None
    simulation = simulate(_core.SimulationOptions("awgn", SIGMA, 1, False, ()))
    mean, deviation = 2 / SIGMA**2, 2 / SIGMA
    # Each limit lies between two levels of the quantised channel.
    limits = np.floor(2 * (mean - deviation * np.array(distances))) / 2 + 0.25
    counts = np.zeros(len(limits), int)
    for first in range(0, DRAWS // BITS, FRAMES_AT_ONCE):
        llrs = simulation.llrs(first, FRAMES_AT_ONCE)
        counts += (llrs[llrs < limits.max(), None] < limits).sum(axis=0)
    for limit, count in zip(limits, counts, strict=True):
        chance = stats.norm.cdf(limit, mean, deviation)
        figures = f"{(mean - limit) / deviation:.2f}", f"{count:,}", f"{chance * DRAWS:,.1f}"
        yield [label, *figures, *verdict(stats.binomtest(count, DRAWS, chance).pvalue)]


def rate_rows(corpus: Path) -> Iterator[list[str]]:
    for known in KNOWN:
        decoder = known.make(ef.load(corpus / known.file))
        point = ef.simulate(
            decoder, ebn0_db=known.ebn0_db, frames=round(known.frames), seconds=MOST_SECONDS, seed=1
        ).points[0]
        # If both have one rate, the errors split between them as the frames do.
        share = point.frames / (point.frames + known.frames)
        p_value = stats.binomtest(point.errors, point.errors + known.errors, share).pvalue
        yield [
            f"{known.file}, {known.ebn0_db} dB",
            known.label,
            f"{known.errors / known.frames:.2e}",
            f"{point.fer:.2e} ({point.low:.2e} to {point.high:.2e})",
            str(point.errors),
            *verdict(p_value),
        ]


def main() -> int:
    if not (corpus := os.environ.get("ERRORFLOOR_CORPUS")):
        sys.exit(__doc__)
    warnings.simplefilter("ignore", ef.MatrixNotice)
    verdicts = []

    def noted(rows: Iterator[list[str]]) -> Iterator[list[str]]:
        for row in rows:
            verdicts.append(row[-1])
            yield row

    head = ["Noise", "Deviations", "Seen", "Expected", "p-value", "Agrees"]
    quantisers: dict[str, Make] = {"Gaussian": ef.MinSum, "quantised": FIXED}
    for label, make in quantisers.items():
        rows = tail_rows(label, make, [3, 4, 4.5, 5, 5.5])
        print_table(f"Tails of {DRAWS:.0e} {label} LLRs", head, noted(rows))
    head = ["Code", "Decoder", "Known", "Counted", "Errors", "p-value", "Agrees"]
    print_table("Frame error rates", head, noted(rate_rows(Path(corpus))))
    return int("NO" in verdicts)


if __name__ == "__main__":
    sys.exit(main())
