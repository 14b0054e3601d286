"""Time the Tanner code's error-rate curve, and compare importance sampling with counting.

Run ``python benchmarks/error_rates.py``; ``--image curve.png`` also draws the curves.
Every ratio is to a baseline from the same run.
"""

import argparse

from matplotlib.figure import Figure

import errorfloor as ef
from errorfloor.plots import error_rates
from errorfloor.rates import Point
from measuring import measure, print_table

CURVE_DB = (3, 4, 5, 6, 7, 7.5)
COMPARED_DB = (4, 5)
COUNTED_DB = (2, 3, *COMPARED_DB)


def with_interval(point: Point) -> str:
    return f"{point.fer:.2e} ({point.low:.2e} to {point.high:.2e})"


def time_counting(decoder: ef.LPDecoder) -> float:
    """Return a simulation's CPU time per frame at 4 dB."""
    run = measure(lambda: ef.simulate(decoder, ebn0_db=4, frames=500_000, seed=1, threads=1))
    return run.cpu / int(run.result.frames[0])


def time_curve(decoder: ef.LPDecoder, frame_seconds: float) -> ef.Curve:
    """Time the whole curve, its search included, against counting to the same precision."""
    run = measure(
        lambda: ef.simulate(decoder, ebn0_db=CURVE_DB, method="importance", errors=800, seed=1)
    )
    curve = run.result
    rows = [
        [
            f"{point.value:g}",
            with_interval(point),
            f"{max(point.high / point.fer - 1, 1 - point.low / point.fer):.0%}",
            f"{point.frames:,}",
            f"{point.effective_samples:,.0f}",
            f"{point.effective_samples / point.fer / point.frames:.1e}",
            "no" if point.doubts else "yes",
        ]
        for point in curve.points
    ]
    head = [
        "Eb/N0",
        "FER",
        "within",
        "frames",
        "effective samples",
        "frames saved, ratio",
        "trusted",
    ]
    print_table("LP curve by importance sampling", head, rows)
    counting = frame_seconds * float((curve.effective_samples / curve.fer).sum())
    print(
        f"\nThe curve took {run.wall:.0f} s, and {run.cpu:.0f} s of CPU time. Counting to the "
        f"same precision would take an estimated {counting / run.cpu:.0e} times as long."
    )
    return curve


def compare(pairs: dict[str, tuple[ef.Curve, ef.Curve]]) -> None:
    rows = []
    for name, curves in pairs.items():
        for value in COMPARED_DB:
            counted, weighed = (
                curve.points[curve.values.tolist().index(value)] for curve in curves
            )
            agree = counted.low <= weighed.high and weighed.low <= counted.high
            figures = [
                f"{counted.errors} in {counted.frames:,}",
                *map(with_interval, (counted, weighed)),
            ]
            rows.append([name, f"{value}", *figures, "yes" if agree else "NO"])
    head = ["decoder", "Eb/N0", "errors", "Monte Carlo", "importance", "intervals overlap"]
    print_table("Agreement", head, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--image", help="where to save the picture of the curves")
    parser.add_argument("--frames", type=float, default=2e7, help="the most to count at a point")
    options = parser.parse_args()

    def count(decoder: ef.Decoder) -> ef.Curve:
        return ef.simulate(decoder, ebn0_db=COUNTED_DB, errors=200, frames=options.frames, seed=1)

    code = ef.codes.tanner155()
    lp, min_sum = ef.LPDecoder(code), ef.MinSum(code, iterations=20)
    lp_curve = time_curve(lp, time_counting(lp))
    min_sum_curve = ef.simulate(min_sum, ebn0_db=[4, 5, 6, 7.5], method="importance", seed=1)
    pairs = {"LP": (count(lp), lp_curve), "min-sum, 20 iterations": (count(min_sum), min_sum_curve)}
    compare(pairs)
    if options.image:
        figure = Figure(figsize=(7, 5), layout="constrained")
        curves = [curve for pair in pairs.values() for curve in pair]
        error_rates(*curves, ax=figure.add_subplot()).set_ylim(1e-15, 1)
        figure.savefig(options.image, dpi=130)


if __name__ == "__main__":
    main()
