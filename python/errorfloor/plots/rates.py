"""Error rates against the signal-to-noise ratio."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from ..codes.information import other_errors_in
from ..enumeration import Distance
from ..rates import Curve
from ..rates.wording import curve_facts
from .labels import told_apart
from .panel import Appearance, Panel
from .rate_causes import draw_causes, main_cause
from .rate_ml import checked_distances, draw_ml_estimates
from .styles import line_style, without

if TYPE_CHECKING:
    from typing_extensions import Unpack

_SHAPE = (7.0, 4.6)
_VISIBLE_SHARE = 0.2
_AXIS_LABELS = {
    "ebn0_db": "$E_b/N_0$ (dB)",
    "esn0_db": "$E_s/N_0$ (dB)",
    "crossover": "crossover probability",
}
_COUNTED, _ESTIMATED = "counted", "estimated"
# How each kind of point differs from its curve's own colour, dashes and marker.
_POINTS: dict[str, dict[str, Any]] = {
    _COUNTED: {"markersize": 4.5, "zorder": 3.1},
    _ESTIMATED: {"markersize": 5.5, "markerfacecolor": "white", "zorder": 3},
    "not trusted": {"marker": "x", "markersize": 10, "linestyle": "none", "zorder": 3.2},
    "upper limit, no error seen": {"marker": "v", "fillstyle": "none", "linestyle": "none"},
}
_THIN = {"linewidth": 0.8, "markersize": 2.5}
_LINES: dict[str, dict[str, Any]] = {
    "information bits alone": _THIN | {"linestyle": "-", "alpha": 0.55},
    "all bits": _THIN | {"linestyle": "-", "alpha": 0.55},
    "union, a lower estimate": _THIN | {"linestyle": (0, (9, 3))},
    "asymptote": _THIN | {"linestyle": ":"},
}


def error_rates(
    *curves: Curve,
    bits: bool = False,
    causes: bool = False,
    ml: Distance | Sequence[Distance] | None = None,
    ax: Axes | None = None,
    **appearance: Unpack[Appearance],
) -> Axes:
    """Draw frame error rates with their 95% intervals, and any asymptote and union.

    A counted point has a filled marker, and an estimated one a hollow marker. Where errors in
    information bits and in all bits differ, a pale line shows the other rate.

    Parameters
    ----------
    *curves : Curve
        Those that differ only in their method share a style. The first sets the horizontal axis.
    bits : bool
        Draw the bit error rates instead.
    causes : bool
        For a curve of the method "auto", draw the part of the rate that each of the largest types
        of structure makes up. With several curves, the legend names the largest type of each.
    ml : Distance or sequence of Distance, optional
        Draw the union estimate of maximum-likelihood decoding beside the curves of the same code.
        One that has no codeword, or no such curve on the AWGN channel or the BSC, adds nothing.
    ax : matplotlib.axes.Axes, optional
        By default those of a new figure.
    **appearance
        `size`, `title`, `xlabel`, `ylabel`, and `labels` with one per curve; see `Appearance`.

    Returns
    -------
    matplotlib.axes.Axes
    """
    if not curves or not all(isinstance(curve, Curve) for curve in curves):
        raise ValueError("error_rates needs one result of simulate or more, and nothing else")
    distances = checked_distances(ml)
    if bits and (causes or distances):
        raise ValueError("causes and the ML estimate are of frame errors, so leave out bits")
    panel = Panel(ax, _SHAPE, appearance)
    ax, axis = panel.ax, curves[0].axis.name
    ax.set(xscale="log" if axis == "crossover" else "linear", yscale="log")
    ax.set(xlabel=_AXIS_LABELS[axis], ylabel=f"{'bit' if bits else 'frame'} error rate")
    ax.grid(alpha=0.3)
    title, names = _title_and_names(curves)
    names = panel.named(names)
    styles = {name: line_style(index) for index, name in enumerate(dict.fromkeys(names))}
    is_alone = len(styles) == 1
    drawn: set[str] = set()
    for curve, name in zip(curves, names, strict=True):
        drawn |= _draw(ax, curve, axis, styles[name], bits, is_alone)
    ax.set_ylim(top=min(ax.get_ylim()[1], 1.5))
    ax.set_xlim(ax.get_xlim())

    keys = []
    for name, style in styles.items():
        own = [curve for curve, each in zip(curves, names, strict=True) if each == name]
        remark = main_cause(own) if causes and not is_alone else ""
        if label := ": ".join(filter(None, [name, remark])):
            keys.append(Line2D([], [], label=label, markersize=4.5, **style))
    keys += _keys_of_kinds(drawn, line_style(0) if is_alone else None)
    if causes and is_alone:
        keys += draw_causes(ax, curves, axis)
    keys += draw_ml_estimates(ax, distances, curves, names, styles)
    return panel.finish(title, keys, corners=True)


def _title_and_names(curves: Sequence[Curve]) -> tuple[str, list[str]]:
    """Curves that differ in nothing but their method are parts of one, and get the same name."""
    seen: Counter[object] = Counter()
    subjects = []
    for curve in curves:
        subject = curve.code, *curve_facts(curve), repr(curve.decoder.settings)
        subjects.append((subject, seen[subject, curve.method]))
        seen[subject, curve.method] += 1
    firsts = {subject: curves[subjects.index(subject)] for subject in subjects}
    title, names = told_apart(list(firsts.values()), list(map(curve_facts, firsts.values())))
    name_of = dict(zip(firsts, names, strict=True))
    return title, [name_of[subject] for subject in subjects]


def _keys_of_kinds(drawn: set[str], only_style: dict[str, Any] | None) -> list[Line2D]:
    """With several curves these keys are grey, since they hold for all."""
    of_points = only_style or {"color": "0.3", "marker": "o", "linestyle": "none"}
    of_lines = {"color": of_points["color"]}
    looks = {kind: of_points | look for kind, look in _POINTS.items()}
    looks |= {kind: of_lines | look for kind, look in _LINES.items()}
    return [Line2D([], [], label=kind, **look) for kind, look in looks.items() if kind in drawn]


def _draw(
    ax: Axes, curve: Curve, axis: str, style: dict[str, Any], bits: bool, is_alone: bool
) -> set[str]:
    """Draw one curve, and return the kinds of point and line that it has."""
    places = curve.values_as(axis)
    rate, low, high = (
        (curve.ber, curve.ber_low, curve.ber_high) if bits else (curve.fer, curve.low, curve.high)
    )
    is_counted = curve.is_counted
    order = np.argsort(places)
    if len(set(is_counted)) > 1:
        shown = order[rate[order] > 0]
        ax.plot(places[shown], rate[shown], **without(style, "marker"))
        style = without(style, "linestyle")
    lines = {
        _COUNTED: np.where(is_counted, rate, 0),
        _ESTIMATED: np.where(is_counted, 0, rate),
        "not trusted": np.where(curve.trusted, 0, rate),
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
            look = style | (_POINTS | _LINES)[kind]
            # A thin line needs its curve's marker only to show whose it is, or to be seen at all.
            if kind in _LINES and is_alone and len(shown) > 1:
                look["marker"] = ""
            ax.plot(places[shown], rates[shown], gid=kind, **look)
            drawn.add(kind)
    seen = rate > 0
    ax.vlines(places[seen], low[seen], high[seen], color=style["color"], linewidth=1.2)
    return drawn
