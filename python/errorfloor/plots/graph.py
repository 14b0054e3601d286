"""The part of the Tanner graph that carries a result."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from numpy.typing import NDArray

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
    noise. Of a large support only the largest entries are drawn, and the title says so. Where
    the information bits are known, they are round and the parity bits are pentagons.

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
        ncols=3 if len(keys) > 4 or result.code.information else 4,
        fontsize="small",
        frameon=False,
    )
    ax.set_title(_title(result, part), fontsize="medium")
    return ax


def _draw_bits(ax: Axes, result: Instanton, part: Subgraph) -> list[Line2D]:
    places = part.positions[: len(part.bits)]
    is_dominant = np.isin(part.bits, result.dominant_bits)
    is_numbered = np.count_nonzero(is_dominant) <= _MOST_NUMBERED
    low, high = min(0, part.entries.min()), part.entries.max()
    keys = []
    for label, chosen, marker in _groups_of_bits(result, part):
        is_main = bool(is_dominant[chosen].any())
        size = (330 if is_numbered else 70) if is_main else 55 if marker in "Dd" else 70
        rim = 1.4 if is_main else 0.5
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
            keys.append(_key(label, marker, min(size, 120), "#2166ac" if is_main else "#c6dbef"))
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


def _groups_of_bits(
    result: Instanton, part: Subgraph
) -> Iterator[tuple[str, NDArray[np.bool_], str]]:
    """Yield the label, the members and the marker of each entry in the legend."""
    code = result.code
    is_dominant = np.isin(part.bits, result.dominant_bits)
    is_punctured = np.isin(part.bits, code.punctured)
    kinds = [("", np.ones(len(part.bits), bool), "o", "D")]
    if code.information:
        is_data = np.isin(part.bits, code.information)
        kinds = [("information ", is_data, "o", "D"), ("parity ", ~is_data, "p", "d")]
    for kind, is_of_kind, marker, punctured_marker in kinds:
        yield f"dominant {kind}bit", is_of_kind & is_dominant, marker
        yield f"other {kind}bit", is_of_kind & ~is_dominant & ~is_punctured, marker
        yield f"punctured {kind}bit", is_of_kind & is_punctured, punctured_marker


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
