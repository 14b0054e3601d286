"""Error rates against the signal-to-noise ratio."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ..codes.information import other_errors_in
from ..rates import Curve
from ..rates.wording import curve_facts
from .axes import axes_or_new, plain_text
from .labels import shared_and_own, wrapped_title

_LONGEST_LABEL = 64
_VISIBLE_SHARE = 0.2
_AXIS_LABELS = {
    "ebn0_db": "$E_b/N_0$ (dB)",
    "esn0_db": "$E_s/N_0$ (dB)",
    "crossover": "crossover probability",
}
_STYLES: dict[str, dict[str, Any]] = {
    "Monte Carlo count": {"marker": "o", "markersize": 4, "linestyle": "-", "zorder": 3},
    "importance estimate": {"marker": "s", "markersize": 7, "fillstyle": "none", "linestyle": "--"},
    "estimate not trusted": {"marker": "x", "markersize": 10, "linestyle": "none"},
    "upper limit, no error seen": {"marker": "v", "fillstyle": "none", "linestyle": "none"},
    "information bits alone": {"marker": "d", "markersize": 4, "linestyle": "-", "alpha": 0.45},
    "all bits": {"marker": "^", "markersize": 4, "linestyle": "-", "alpha": 0.45},
    "union, a lower estimate": {"linestyle": "-.", "linewidth": 1},
    "asymptote": {"linestyle": ":", "linewidth": 1.2},
}


def error_rates(*curves: Curve, bits: bool = False, ax: Axes | None = None) -> Axes:
    """Draw frame error rates with their 95% intervals, and any asymptote and union.

    Where errors in information bits and in all bits differ, a pale line shows the other rate.

    Parameters
    ----------
    *curves : Curve
        Those of one code, channel and decoder share a colour. The first sets the horizontal axis.
    bits : bool
        Draw the bit error rates instead.
    ax : matplotlib.axes.Axes, optional
    """
    if not curves or not all(isinstance(curve, Curve) for curve in curves):
        raise ValueError("error_rates needs one result of simulate or more, and nothing else")
    ax = axes_or_new(ax, size=(7, 5))
    name = curves[0].axis.name
    shared, own = shared_and_own([curve_facts(curve) for curve in curves])
    title = wrapped_title(shared)
    labels = [plain_text(", ".join(facts), longest=_LONGEST_LABEL) for facts in own]
    subjects = [(curve.code, label) for curve, label in zip(curves, labels, strict=True)]
    colours = {subject: f"C{index}" for index, subject in enumerate(dict.fromkeys(subjects))}
    drawn: set[str] = set()
    for curve, subject in zip(curves, subjects, strict=True):
        drawn |= _draw(ax, curve, name, colours[subject], bits)
    handles = [
        Line2D([], [], color=colour, linewidth=4, label=label or f"code {index + 1}")
        for index, ((_, label), colour) in enumerate(colours.items())
        if len(colours) > 1
    ]
    ink = "0.25" if handles else "C0"
    handles += [
        Line2D([], [], color=ink, label=kind, **_STYLES[kind]) for kind in _STYLES if kind in drawn
    ]
    ax.set(xscale="log" if name == "crossover" else "linear", yscale="log")
    ax.set_title(title, fontsize="medium")
    ax.set(xlabel=_AXIS_LABELS[name], ylabel=f"{'bit' if bits else 'frame'} error rate")
    ax.set_ylim(top=min(ax.get_ylim()[1], 1.5))
    ax.grid(alpha=0.3)
    if handles:
        ax.legend(handles=handles, fontsize="small", handlelength=3)
    return ax


def _draw(ax: Axes, curve: Curve, name: str, colour: str, bits: bool) -> set[str]:
    """Draw one curve, and return the kinds of line that it has."""
    places = curve.values_as(name)
    rate, low, high = (
        (curve.ber, curve.ber_low, curve.ber_high) if bits else (curve.fer, curve.low, curve.high)
    )
    is_counted = np.array(
        [curve.method == "monte-carlo" or bool(each.is_counted) for each in curve.points]
    )
    order = np.argsort(places)
    if len(set(is_counted)) > 1:
        shown = order[rate[order] > 0]
        ax.plot(places[shown], rate[shown], color=colour, linestyle="--", linewidth=0.8)
    lines = {
        "Monte Carlo count": np.where(is_counted, rate, 0),
        "importance estimate": np.where(is_counted, 0, rate),
        "estimate not trusted": np.where(curve.trusted, 0, rate),
        "upper limit, no error seen": np.where(curve.trusted & (rate == 0), high, 0),
    }
    if curve.code.information:
        other = curve.counted_in(other_errors_in(curve.errors_in))
        others = np.where(other.trusted, other.ber if bits else other.fer, 0)
        # A second line that nearly covers the first would only blur it.
        if (np.abs(others - rate) > _VISIBLE_SHARE * rate)[other.trusted].any():
            lines["all bits" if other.errors_in == "all" else "information bits alone"] = others
    if not bits:
        lines |= {"union, a lower estimate": curve.union, "asymptote": curve.asymptote}
    drawn = set()
    for kind, rates in lines.items():
        if len(shown := order[rates[order] > 0]):
            lone: dict[str, Any] = {"marker": "_"} if len(shown) == 1 else {}
            ax.plot(places[shown], rates[shown], color=colour, gid=kind, **lone | _STYLES[kind])
            drawn.add(kind)
    seen = rate > 0
    ax.vlines(places[seen], low[seen], high[seen], color=colour, linewidth=1.2)
    return drawn
