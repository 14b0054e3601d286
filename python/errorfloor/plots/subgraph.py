"""Chooses the part of a Tanner graph that carries a result, and places its nodes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..spectrum import Instanton, PseudoCodeword

# Beyond this many edges a picture is a tangle, so only dominant bits may add more.
_CLEAR_EDGES = 200
_MOST_BITS = 150
_MOST_CHECKS = 400


@dataclass(frozen=True)
class Subgraph:
    """Nodes are numbered with the `bits` first, and then the `checks`."""

    bits: NDArray[np.intp]
    entries: NDArray[np.float64]
    checks: NDArray[np.intp]
    edges: NDArray[np.intp]
    positions: NDArray[np.float64]
    support_size: int
    lacks_checks: bool


def carrying_subgraph(result: Instanton) -> Subgraph:
    """Take the largest entries, the checks that join them, and every check of a dominant bit."""
    entries = result.vector if isinstance(result, PseudoCodeword) else result.instanton
    is_dominant = np.zeros(result.code.n, bool)
    is_dominant[result.dominant_bits] = True
    bits = _largest_bits(result, entries, is_dominant)

    columns = result.code.H[:, bits].astype(np.int64)
    joined = columns @ np.ones(len(bits), np.int64)
    dominant = columns @ is_dominant[bits].astype(np.int64)
    wanted = np.flatnonzero((joined > 1) | (dominant > 0))
    is_satisfied = ~np.isin(wanted, result.unsatisfied_checks)
    checks = wanted[np.lexsort((-dominant[wanted], is_satisfied))[:_MOST_CHECKS]]

    check_ends, bit_ends = columns[checks].nonzero()
    edges = np.column_stack([bit_ends, len(bits) + check_ends]).astype(np.intp)
    return Subgraph(
        bits,
        entries[bits],
        checks,
        edges,
        _layout(len(bits) + len(checks), edges, is_dominant[bits][bit_ends]),
        support_size=int(np.count_nonzero(entries)),
        lacks_checks=len(checks) < len(wanted),
    )


def _largest_bits(
    result: Instanton, entries: NDArray[np.float64], is_dominant: NDArray[np.bool_]
) -> NDArray[np.intp]:
    """Among equal entries those near the first come first, so that a part hangs together."""
    from scipy.sparse.csgraph import dijkstra

    support = np.flatnonzero(entries)
    sizes = np.abs(entries[support]).round(6)
    columns = result.code.H[:, support]
    links = sparse.block_array([[None, columns.T], [columns, None]], format="csr").astype(np.int8)
    distances = dijkstra(links, indices=[int(sizes.argmax())], unweighted=True)[0, : len(support)]
    order = np.lexsort((distances, -sizes, ~is_dominant[support]))[:_MOST_BITS]
    degrees = np.bincount(columns.indices, minlength=len(support))
    bits = support[order]
    return bits[is_dominant[bits] | (np.cumsum(degrees[order]) <= _CLEAR_EDGES)]


def _layout(nodes: int, edges: NDArray[np.intp], is_main: NDArray[np.bool_]) -> NDArray[np.float64]:
    """Kamada and Kawai's springs, which need no random numbers. Main edges get more room."""
    import igraph

    graph = igraph.Graph(n=nodes, edges=edges.tolist())
    lengths = np.where(is_main, 1.3, 1.0).tolist()
    return np.array(graph.layout_kamada_kawai(weights=lengths or None).coords)
