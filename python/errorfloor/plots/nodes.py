"""The shapes and sizes of bits and checks, which both drawings of a graph share."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from ..codes import Code

INK = "0.15"
ODD_CHECK = "#b2182b"
# With more bits, their numbers would overlap.
MOST_NUMBERED = 45


def kinds_of_bits(
    code: Code, bits: NDArray[np.intp]
) -> Iterator[tuple[str, NDArray[np.bool_], str]]:
    """Yield the name, the members and the marker of each kind of bit that is among these."""
    is_punctured = np.isin(bits, code.punctured)
    kinds = [("bit", np.ones(len(bits), bool), "o", "D")]
    if code.information:
        is_data = np.isin(bits, code.information)
        kinds = [("information bit", is_data, "o", "D"), ("parity bit", ~is_data, "p", "d")]
    for name, is_of_kind, marker, punctured_marker in kinds:
        if (chosen := is_of_kind & ~is_punctured).any():
            yield name, chosen, marker
        if (chosen := is_of_kind & is_punctured).any():
            yield f"punctured {name}", chosen, punctured_marker


def node_key(label: str, marker: str, colour: str, size: float) -> Line2D:
    """Return the legend's entry for a kind of node."""
    key = Line2D([], [], linestyle="", marker=marker, markersize=size, label=label)
    key.set(markerfacecolor=colour, markeredgecolor=INK, markeredgewidth=0.6)
    return key


def node_scale(inner_size: tuple[float, float]) -> float:
    """Return how large to draw nodes in axes of so many points; 1 suits the usual size.

    They shrink more slowly than the axes, so that the numbers in them can still be read.
    """
    return float(min(1.2, (inner_size[0] * inner_size[1] / 400**2) ** 0.3))
