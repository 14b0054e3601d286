"""The parts of an error rate that each type of structure makes up."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ..rates import Curve
from ..rates.causes import shares_by_type, type_in_words
from .labels import place_text
from .styles import line_style

_MOST_TYPES = 4
# A type that never reaches this share of the errors is not worth a line.
_LEAST_SHARE = 0.05


def draw_causes(ax: Axes, curves: Sequence[Curve], axis: str) -> list[Line2D]:
    """Draw share times rate for the largest types, and return the lines."""
    points = sorted(
        (
            (place, point.fer, shares_by_type(point.causes))
            for curve in curves
            for place, point in zip(curve.values_as(axis), curve.points, strict=True)
            if point.causes and point.fer > 0
        ),
        key=lambda row: row[0],
    )
    if not points:
        return []
    places, rates, shares = zip(*points, strict=True)
    peaks = {kind: max(each.get(kind, 0) for each in shares) for at in shares for kind in at}
    # The floor matters most, so the two largest types at the lowest rate are always among them.
    of_floor = list(shares[int(np.argmin(rates))])[:2]
    kinds = dict.fromkeys([*of_floor, *sorted(peaks, key=lambda kind: -peaks[kind])])
    chosen = [kind for kind in kinds if peaks[kind] >= _LEAST_SHARE or kind in of_floor]
    lines = []
    for index, kind in enumerate(chosen[:_MOST_TYPES], 1):
        parts = np.array([each.get(kind) or np.nan for each in shares]) * rates
        label = f"{type_in_words(kind)}, estimate"
        lines += ax.plot(places, parts, lw=1, markersize=3.5, label=label, **line_style(index))
        # Where one type makes up the whole rate, its marker would be hidden under the curve's.
        lines[-1].set(zorder=3.15, markeredgewidth=0)
    return lines


def main_cause(curves: Sequence[Curve]) -> str:
    """Name the largest type at the lowest rate that has causes, if there is one."""
    points = [(curve, point) for curve in curves for point in curve.points if point.causes]
    if not points:
        return ""
    curve, point = min(points, key=lambda pair: pair[1].fer)
    kind, share = next(iter(shares_by_type(point.causes).items()))
    return f"{share:.0%} {type_in_words(kind)} at {place_text(curve.axis.name, point.value)}"
