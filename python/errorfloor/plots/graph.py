"""The part of the Tanner graph that carries a result."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.lines import Line2D

from ..arguments import whole_number
from ..results import Instanton, PseudoCodeword, Spectrum
from .axes import hide_frame
from .labels import result_label, result_title, say_nothing_was_found
from .nodes import INK, MOST_NUMBERED, ODD_CHECK, kinds_of_bits, node_key, node_scale
from .panel import Appearance, Panel
from .sources import title_and_results
from .structures import ranked
from .subgraph import Subgraph, carrying_subgraph

if TYPE_CHECKING:
    from typing_extensions import Unpack

_SHAPE = (7.2, 5.6)
_PALE = "0.7"


def tanner_subgraph(
    source: Spectrum | Instanton,
    *,
    rank: int = 1,
    ax: Axes | None = None,
    **appearance: Unpack[Appearance],
) -> Axes:
    """Draw the bits that carry a result, and the checks that its dominant bits leave unsatisfied.

    Bits are coloured by their entry in the pseudo-codeword, or for an iterative decoder by their
    noise. Of a large support only the largest entries are drawn, and the title says so. Where
    the information bits are known, they are round and the parity bits are pentagons.

    Parameters
    ----------
    source : Spectrum or Instanton
    rank : int
        Which of a spectrum's classes to draw, counted from 1 for the lowest.
    ax : matplotlib.axes.Axes, optional
        By default those of a new figure.
    **appearance
        `size`, `title`, `xlabel`, `ylabel`, and `labels`; see `Appearance`.

    Returns
    -------
    matplotlib.axes.Axes
    """
    title, results = title_and_results(source, 1)
    if isinstance(source, Spectrum):
        results = source.lowest(whole_number("rank", rank))
    result = ranked(results, rank, "classes found")
    panel = Panel(ax, _SHAPE, appearance)
    ax = panel.ax
    hide_frame(ax)
    if result is None:
        say_nothing_was_found(ax)
        return panel.finish(title)
    part = carrying_subgraph(result)
    is_main = np.isin(part.bits, result.dominant_bits)[part.edges[:, 0]]
    for chosen, colour, width in ((~is_main, _PALE, 0.6), (is_main, INK, 1.1)):
        segments = list(part.positions[part.edges[chosen]])
        ax.add_collection(LineCollection(segments, colors=colour, linewidths=width, zorder=1))
    keys = [*_draw_bits(panel, result, part), *_draw_checks(panel, result, part)]
    panel.finish(_title(result, part), panel.renamed(keys))
    scale = node_scale(panel.inner_size())
    for nodes in ax.collections:
        nodes.set_linewidth(scale * np.array(nodes.get_linewidth()))
        if isinstance(nodes, PathCollection):
            nodes.set_sizes(scale**2 * nodes.get_sizes())
    _number_bits(ax, result, part, scale)
    return ax


def _draw_bits(panel: Panel, result: Instanton, part: Subgraph) -> list[Line2D]:
    ax, places = panel.ax, part.positions[: len(part.bits)]
    is_dominant = np.isin(part.bits, result.dominant_bits)
    large = 440 if np.count_nonzero(is_dominant) <= MOST_NUMBERED else 70
    keys = []
    for name, is_of_kind, marker in kinds_of_bits(result.code, part.bits):
        for is_main in True, False:
            if not (chosen := is_of_kind & (is_dominant == is_main)).any():
                continue
            is_punctured = marker in "Dd"
            label = name if is_punctured else f"{'dominant' if is_main else 'other'} {name}"
            dots = ax.scatter(
                places[chosen, 0],
                places[chosen, 1],
                s=large * (1.3 if marker == "p" else 1) if is_main else 55 if is_punctured else 70,
                c=part.entries[chosen],
                marker=marker,
                cmap="Blues",
                vmin=min(0, part.entries.min()),
                vmax=part.entries.max(),
                edgecolors=INK,
                linewidths=1.4 if is_main else 0.5,
                zorder=3,
                label=label,
            )
            colour, size = ("#2166ac", 1) if is_main else ("#c6dbef", 0.75)
            keys.append(node_key(label, marker, colour, size * (panel.font_size - 1)))
    meaning = "Entry of the pseudo-codeword" if isinstance(result, PseudoCodeword) else "Noise"
    bar = ax.figure.colorbar(dots, ax=ax, shrink=0.6, pad=0.02)
    bar.set_label(meaning, fontsize=panel.font_size - 1)
    bar.ax.tick_params(labelsize=panel.font_size - 1)
    return keys


def _number_bits(ax: Axes, result: Instanton, part: Subgraph, scale: float) -> None:
    dominant = np.flatnonzero(np.isin(part.bits, result.dominant_bits))
    dark = 0.45 * min(0, part.entries.min()) + 0.55 * part.entries.max()
    for index in dominant if len(dominant) <= MOST_NUMBERED else ():
        number = str(part.bits[index])
        ax.annotate(
            number,
            tuple(part.positions[index]),
            ha="center",
            va="center_baseline",
            fontsize=scale * min(9, 29 / len(number)),
            color="white" if part.entries[index] > dark else "black",
            zorder=4,
        )


def _draw_checks(panel: Panel, result: Instanton, part: Subgraph) -> list[Line2D]:
    places = part.positions[len(part.bits) :]
    is_odd = np.isin(part.checks, result.unsatisfied_checks)
    keys = []
    for label, chosen, area, colour in (
        ("satisfied check", ~is_odd, 18, "white"),
        ("unsatisfied check", is_odd, 70, ODD_CHECK),
    ):
        if chosen.any():
            x, y = places[chosen].T
            panel.ax.scatter(x, y, area, colour, marker="s", edgecolors=INK, lw=0.6, label=label)
            keys.append(node_key(label, "s", colour, area**0.5 * panel.font_size / 11))
    return keys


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
