"""One set of bits alone, with its checks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from numpy.typing import NDArray

from ..arguments import whole_number
from ..codes import Code
from ..enumeration import Distance, TrappingSet, TrappingSets
from ..guarantees import Guarantee
from .axes import axes_or_new, plain_text
from .subgraph import layout

Source = TrappingSet | TrappingSets | Distance | Guarantee
Item = TypeVar("Item")

SET_SIZE = (6.0, 6.0)

# With more bits their numbers would overlap, and with still more the drawing is a tangle.
_MOST_NUMBERED = 45
_MOST_EDGES = 1500
_DARK = "0.15"


def trapping_set(source: Source, *, rank: int = 1, ax: Axes | None = None) -> Axes:
    """Draw a set of bits and every check that meets it, with the odd checks filled.

    Parameters
    ----------
    source : TrappingSet, TrappingSets, Distance or Guarantee
        Of the last two, a lowest word or the failing pattern is drawn.
    rank : int
        Which class to draw, counted from 1 in the order of the result's CSV.
    ax : matplotlib.axes.Axes, optional
        By default those of a new figure.

    Returns
    -------
    matplotlib.axes.Axes
    """
    chosen = _choose(source, whole_number("rank", rank))
    ax = axes_or_new(ax, size=SET_SIZE)
    ax.set_axis_off()
    name = plain_text(source.code.name or f"{source.code.n} bits", longest=60)
    bits, description = chosen or (np.empty(0, np.intp), "No set was found.")
    if source.code.H[:, bits].nnz > _MOST_EDGES:
        description += f"\nIts {len(bits):,} bits are too many to draw."
    elif len(bits):
        _draw(ax, source.code, bits)
    ax.set_title(f"{name}\n{description}", fontsize="medium")
    return ax


def _choose(source: Source, rank: int) -> tuple[NDArray[np.intp], str] | None:
    if isinstance(source, TrappingSet | TrappingSets):
        one = _ranked(source.classes if isinstance(source, TrappingSets) else [source], rank)
        if one is None:
            return None
        kinds = ", ".join(one.kinds).replace("elementary, leafless", "leafless")
        kinds = kinds.replace("absorbing, fully-", "fully ")
        return one.bits, f"{one.trapping_set} set, {kinds}; {one.multiplicity:,} in its class"
    if isinstance(source, Distance):
        word = _ranked([(key, bits) for key in source.found for bits in source.words(key)], rank)
        noun = "Stopping set" if source.is_stopping else "Codeword"
        return word and (word[1], f"{noun} of weight {word[0]}")
    if isinstance(source, Guarantee):
        bits = _ranked([] if source.bits is None else [source.bits], rank)
        return None if bits is None else (bits, f"{len(bits)} flips on which decoding fails")
    raise ValueError(
        f"expected a TrappingSet or a result that has one, not {type(source).__name__}"
    )


def _ranked(items: Sequence[Item], rank: int) -> Item | None:
    if rank > max(len(items), 1):
        raise ValueError(f"rank must be at most {len(items)}, the number of classes, not {rank}")
    return items[rank - 1] if items else None


def _draw(ax: Axes, code: Code, bits: NDArray[np.intp]) -> None:
    columns = code.H[:, bits]
    meetings = np.diff(columns.indptr)
    checks = np.flatnonzero(meetings)
    check_ends, bit_ends = columns[checks].nonzero()
    edges = np.column_stack([bit_ends, len(bits) + check_ends]).astype(np.intp)
    places = layout(len(bits) + len(checks), edges, meetings[checks][check_ends] > 1)
    ax.add_collection(LineCollection(list(places[edges]), colors=_DARK, linewidths=1, zorder=1))

    is_numbered = len(bits) <= _MOST_NUMBERED
    size = 480 if len(bits) <= _MOST_NUMBERED / 2 else 300 if is_numbered else 50
    is_punctured, is_odd = np.isin(bits, code.punctured), meetings[checks] % 2 == 1
    of_bits, of_checks = places[: len(bits)], places[len(bits) :]
    for label, points, marker, area, colour in (
        ("bit", of_bits[~is_punctured], "o", size, "#c6dbef"),
        ("punctured bit", of_bits[is_punctured], "D", 0.7 * size, "white"),
        ("even check", of_checks[~is_odd], "s", size / 7, "white"),
        ("odd check", of_checks[is_odd], "s", size / 5, "tab:red"),
    ):
        if len(points):
            x, y = points.T
            ax.scatter(x, y, area, colour, marker=marker, edgecolors=_DARK, zorder=2, label=label)
    for bit, place in zip(bits if is_numbered else (), of_bits, strict=False):
        points = min(9, 1.3 * size**0.5 / len(str(bit)))
        ax.annotate(str(bit), tuple(place), ha="center", va="center_baseline", fontsize=points)
    ax.margins(0.06)
    legend = ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=4, frameon=False)
    for key in legend.legend_handles:
        key.set_sizes([60])  # type: ignore[union-attr]
