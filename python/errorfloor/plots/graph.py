"""The part of the Tanner graph that carries a result."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from ..results import Instanton, PseudoCodeword, Spectrum
from .axes import axes_or_new
from .labels import result_label, result_title, say_nothing_was_found
from .sources import title_and_results
from .subgraph import Subgraph, carrying_subgraph

GRAPH_SIZE = (7.2, 6.6)

# With more bits, their numbers would overlap.
_MOST_NUMBERED = 45
_DARK, _PALE = "0.15", "0.7"


def tanner_subgraph(source: Spectrum | Instanton, *, ax: Axes | None = None) -> Axes:
    """Draw the bits that carry a result, and the checks that its dominant bits leave unsatisfied.

    Bits are coloured by their entry in the pseudo-codeword, or for an iterative decoder by their
    noise. Of a large support only the largest entries are drawn, and the title says so.

    Parameters
    ----------
    source : Spectrum or Instanton
        Of a spectrum, the lowest result is drawn.
    ax : matplotlib.axes.Axes, optional
        By default those of a new figure.

    Returns
    -------
    matplotlib.axes.Axes
    """
    _, results = title_and_results(source, 1)
    ax = axes_or_new(ax, size=GRAPH_SIZE)
    ax.set_axis_off()
    if not results:
        say_nothing_was_found(ax)
        return ax
    (result,) = results
    part = carrying_subgraph(result)
    is_main = np.isin(part.bits, result.dominant_bits)[part.edges[:, 0]]
    for chosen, colour, width in ((~is_main, _PALE, 0.6), (is_main, _DARK, 1.1)):
        segments = list(part.positions[part.edges[chosen]])
        ax.add_collection(LineCollection(segments, colors=colour, linewidths=width, zorder=1))
    keys = [*_draw_bits(ax, result, part), *_draw_checks(ax, result, part)]
    ax.legend(
        handles=keys,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=3 if len(keys) > 4 else 4,
        fontsize="small",
        frameon=False,
    )
    ax.set_title(_title(result, part), fontsize="medium")
    return ax


def _draw_bits(ax: Axes, result: Instanton, part: Subgraph) -> list[Line2D]:
    places = part.positions[: len(part.bits)]
    is_dominant = np.isin(part.bits, result.dominant_bits)
    is_punctured = np.isin(part.bits, result.code.punctured)
    is_numbered = np.count_nonzero(is_dominant) <= _MOST_NUMBERED
    low, high = min(0, part.entries.min()), part.entries.max()
    keys = []
    for label, chosen, marker, size, rim in (
        ("dominant bit", is_dominant, "o", 330 if is_numbered else 70, 1.4),
        ("other bit", ~is_dominant & ~is_punctured, "o", 70, 0.5),
        ("punctured bit", is_punctured, "D", 55, 0.5),
    ):
        if chosen.any():
            dots = ax.scatter(
                places[chosen, 0],
                places[chosen, 1],
                s=size,
                c=part.entries[chosen],
                marker=marker,
                cmap="Blues",
                vmin=low,
                vmax=high,
                edgecolors=_DARK,
                linewidths=rim,
                zorder=3,
                label=label,
            )
            keys.append(_key(label, marker, min(size, 120), "#2166ac" if rim > 1 else "#c6dbef"))
    meaning = "Entry of the pseudo-codeword" if isinstance(result, PseudoCodeword) else "Noise"
    ax.figure.colorbar(dots, ax=ax, shrink=0.5, label=meaning)
    for index in np.flatnonzero(is_dominant & is_numbered):
        number = str(part.bits[index])
        ax.annotate(
            number,
            tuple(places[index]),
            ha="center",
            va="center_baseline",
            fontsize=min(8, 24 / len(number)),
            color="white" if part.entries[index] > 0.45 * low + 0.55 * high else "black",
            zorder=4,
        )
    return keys


def _draw_checks(ax: Axes, result: Instanton, part: Subgraph) -> list[Line2D]:
    places = part.positions[len(part.bits) :]
    is_odd = np.isin(part.checks, result.unsatisfied_checks)
    keys = []
    for label, chosen, size, colour in (
        ("satisfied check", ~is_odd, 18, "white"),
        ("unsatisfied check", is_odd, 70, "tab:red"),
    ):
        if chosen.any():
            x, y = places[chosen].T
            ax.scatter(x, y, size, colour, marker="s", edgecolors=_DARK, lw=0.6, label=label)
            keys.append(_key(label, "s", size, colour))
    return keys


def _key(label: str, marker: str, area: float, colour: str) -> Line2D:
    key = Line2D([], [], linestyle="", marker=marker, markersize=area**0.5, label=label)
    key.set(markerfacecolor=colour, markeredgecolor=_DARK, markeredgewidth=0.6)
    return key


def _title(result: Instanton, part: Subgraph) -> str:
    shown = f"all {part.support_size:,} bits of the support"
    if len(part.bits) < part.support_size:
        shown = f"the largest {len(part.bits)} of {part.support_size:,} entries"
    if part.lacks_checks:
        shown += f", and only {len(part.checks)} of their checks"
    return (
        f"{result_title(result)}\n"
        f"Weight {result_label(result)}, trapping set {result.trapping_set}\nDrawn: {shown}"
    )
