"""The union estimate of maximum-likelihood decoding, beside the curves of its code."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ..channels import Floats
from ..enumeration import Distance
from ..findings.best_decoder import applies_to, ml_estimate
from ..rates import Curve
from .labels import told_apart
from .legends import note

# The vertical axis reaches at most this factor below the curves for the sake of an estimate.
_MOST_STRETCH = 100
_STEPS = 41


def checked_distances(ml: object) -> list[Distance]:
    distances: list[Any] = [] if ml is None else list(ml) if isinstance(ml, list | tuple) else [ml]
    for each in distances:
        if not isinstance(each, Distance):
            raise ValueError(f"ml needs results of minimum_distance, not {type(each).__name__}")
    return distances


def draw_ml_estimates(
    ax: Axes,
    distances: Sequence[Distance],
    curves: Sequence[Curve],
    names: Sequence[str],
    styles: Mapping[str, dict[str, Any]],
) -> list[Line2D]:
    """Draw one line for each code and channel, and return the entries for the legend."""
    groups: dict[object, list[int]] = {}
    for index, curve in enumerate(curves):
        groups.setdefault((curve.code, curve.channel), []).append(index)
    shown = (point.fer if point.fer > 0 else point.high for each in curves for point in each.points)
    bottom = ax.get_ylim()[0]
    limit = min(bottom, min(shown, default=1) / _MOST_STRETCH)
    keys = []
    for group, whose in zip(groups.values(), _owners(groups, curves, names), strict=True):
        own = [curves[index] for index in group if curves[index].points]
        fitting = [each for each in distances if own and each.found and applies_to(each, own[0])]
        if not fitting:
            continue
        # Every word adds to the sum, so of two searches the one with the larger sum knows more.
        lines = (_estimate(each, own, curves[0].axis.name) for each in fitting)
        places, rates = max(lines, key=lambda line: line[1].min())
        label = "ML union estimate" + (f", {whose}" if whose else "")
        if rates.max() < limit:
            keys.append(note(f"{label}: below the picture"))
            continue
        look: dict[str, Any] = {
            "color": "0.35",
            "marker": "" if np.ptp(places) else "_",
            "markersize": 12,
        }
        if len(groups) > 1:
            look = styles[names[group[0]]] | {"markersize": 5, "markevery": (5, 10)}
        look |= {"linestyle": "-", "linewidth": 3, "alpha": 0.4, "zorder": 1.8}
        keys += ax.plot(places, rates, gid="ml", label=label, **look)
        bottom = min(bottom, max(rates.min() / 2, limit))
    ax.set_ylim(bottom=bottom)
    return keys


def _owners(
    groups: Mapping[object, list[int]], curves: Sequence[Curve], names: Sequence[str]
) -> list[str]:
    """Name each group after its code, or after its only curve if that is shorter."""
    firsts = [curves[group[0]] for group in groups.values()]
    facts = [[each.code.name or f"{each.code.n} bits", each.channel.upper()] for each in firsts]
    return [
        min(names[group[0]], of_code, key=len)
        if len({names[index] for index in group}) == 1
        else of_code
        for group, of_code in zip(groups.values(), told_apart(firsts, facts)[1], strict=True)
    ]


def _estimate(distance: Distance, curves: Sequence[Curve], axis: str) -> tuple[Floats, Floats]:
    """Return places on the horizontal axis across these curves, and the estimate at each."""
    own = curves[0].axis
    ends = np.concatenate([curve.values_as(own.name) for curve in curves])
    space = np.geomspace if own.name == "crossover" else np.linspace
    values = space(ends.min(), ends.max(), _STEPS)
    return np.array([own.convert(each, axis) for each in values]), ml_estimate(
        distance, own, values
    )
