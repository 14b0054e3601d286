"""One set of bits alone, with its checks."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from numpy.typing import NDArray

from ..arguments import whole_number
from ..codes import Code
from .axes import hide_frame
from .nodes import INK, MOST_NUMBERED, ODD_CHECK, kinds_of_bits, node_key, node_scale
from .panel import Appearance, Panel
from .structures import Source, ranked, structures_of
from .subgraph import layout

if TYPE_CHECKING:
    from typing_extensions import Unpack

_SHAPE = (6.0, 4.8)
# With more edges the drawing is a tangle.
_MOST_EDGES = 1500
_BIT_COLOURS = {"o": "#c6dbef", "p": "#fee8b6", "D": "white", "d": "white"}
# Pentagons and diamonds need a larger marker than circles to hold the same number.
_BIT_AREAS = {"o": 1, "p": 1.3, "D": 0.8, "d": 1.3}


def trapping_set(
    source: Source, *, rank: int = 1, ax: Axes | None = None, **appearance: Unpack[Appearance]
) -> Axes:
    """Draw a set of bits and every check that meets it, with the odd checks filled.

    Information bits, parity bits and punctured bits have shapes of their own, where they are known.

    Parameters
    ----------
    source : TrappingSet, TrappingSets, Distance, Guarantee, Curve or Spectrum
        A distance gives a lowest word, and a guarantee its failing pattern. A curve gives a cause
        of its errors, at the lowest rate that has one, and a spectrum a family's dominant bits.
    rank : int
        Which class, cause or family to draw, counted from 1 in the order of the result's tables.
    ax : matplotlib.axes.Axes, optional
        By default those of a new figure.
    **appearance
        `size`, `title`, `xlabel`, `ylabel` and `labels`; see `Appearance`.

    Returns
    -------
    matplotlib.axes.Axes
    """
    named = structures_of(source, whole_number("rank", rank))
    chosen = ranked(named.found, rank, named.nouns[1])
    panel = Panel(ax, _SHAPE, appearance)
    hide_frame(panel.ax)
    if chosen is None:
        return panel.finish(f"{named.subject}\nNo set was found.")
    title = f"{named.subject}\n{chosen.description}"
    if not 0 < source.code.H[:, chosen.bits].nnz <= _MOST_EDGES:
        why = "are too many to draw" if source.code.H[:, chosen.bits].nnz else "meet no check"
        return panel.finish(f"{title}\nIts {len(chosen.bits):,} bits {why}.")
    return _draw(panel, title, source.code, chosen.bits)


def _draw(panel: Panel, title: str, code: Code, bits: NDArray[np.intp]) -> Axes:
    columns = code.H[:, bits]
    meetings = np.diff(columns.indptr)
    checks = np.flatnonzero(meetings)
    check_ends, bit_ends = columns[checks].nonzero()
    edges = np.column_stack([bit_ends, len(bits) + check_ends]).astype(np.intp)
    places = layout(len(bits) + len(checks), edges, meetings[checks][check_ends] > 1)
    of_bits, of_checks = places[: len(bits)], places[len(bits) :]

    is_numbered, is_odd = len(bits) <= MOST_NUMBERED, meetings[checks] % 2 == 1
    area: float = 520 if len(bits) <= MOST_NUMBERED / 3 else 320 if is_numbered else 50
    groups = [
        (name, of_bits[chosen], marker, _BIT_COLOURS[marker], _BIT_AREAS[marker])
        for name, chosen, marker in kinds_of_bits(code, bits)
    ]
    for name, chosen, colour in ("even", ~is_odd, "white"), ("odd", is_odd, ODD_CHECK):
        if chosen.any():
            groups.append((f"{name} check", of_checks[chosen], "s", colour, 1 / 7))
    size = panel.font_size - 2
    keys = [node_key(name, marker, colour, size) for name, _, marker, colour, _ in groups]
    ax = panel.finish(title, panel.renamed(keys))

    scale = node_scale(panel.inner_size())
    area *= scale**2
    ax.add_collection(LineCollection(list(places[edges]), colors=INK, linewidths=scale, zorder=1))
    for name, points, marker, colour, share in groups:
        x, y = points.T
        ax.scatter(x, y, share * area, colour, marker=marker, edgecolors=INK, lw=scale, label=name)
    for bit, place in zip(bits if is_numbered else (), of_bits, strict=False):
        size = min(9, 1.35 * area**0.5 / max(len(str(bit)), 2.5))
        ax.annotate(str(bit), tuple(place), ha="center", va="center_baseline", fontsize=size)
    ax.margins(*(area**0.5 / np.array(panel.inner_size())))
    return ax
