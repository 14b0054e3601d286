"""What a repair keeps: the frozen blocks, the girth and the dimension."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .. import _core
from ..formats.binary_matrix import Integers
from .layout import Layout, with_edges


@dataclass(frozen=True, eq=False)
class Rules:
    layout: Layout
    #: The units that may move.
    free: Integers
    #: Longer than any cycle, if there is none.
    girth: int
    ranks: tuple[int, ...]

    @classmethod
    def of(cls, layout: Layout, is_frozen: NDArray[np.bool_]) -> Rules:
        bits = layout.bits(layout.start)
        free = np.flatnonzero(layout.is_whole & ~is_frozen)
        return cls(layout, free, girth_of(layout, bits), ranks_of(layout, bits))

    def keeps_girth(self, graph: _core.Graph, bits: Integers, moved_edges: Integers) -> bool:
        edges = self.layout.checks[moved_edges], bits[moved_edges]
        # Shortened bits count here, so that the code also keeps its girth when they are sent.
        return _core.shortest_cycle_through(graph, *edges, self.girth, ()) == self.girth

    def keeps_ranks(self, bits: Integers) -> bool:
        return ranks_of(self.layout, bits) == self.ranks


def girth_of(layout: Layout, bits: Integers) -> int:
    longest = 2 * (layout.code.n + 1)
    graph = layout.graph(bits)
    return _core.shortest_cycle_through(graph, layout.checks, bits, longest, layout.shortened)


def ranks_of(layout: Layout, bits: Integers) -> tuple[int, ...]:
    """Return the code's rank, and that of its parity bits, which must follow from the data."""
    code = with_edges(layout.code, bits)
    if not code.information:
        return (code.rank,)
    known = code.marked_bits["information"] + code.shortened
    is_parity = ~np.isin(bits, known)
    starts = np.searchsorted(layout.checks[is_parity], np.arange(code.m + 1))
    return code.rank, _core.Graph(code.n, starts, bits[is_parity], ()).rank()
