"""Chooses the part of a Tanner graph that carries a result, and places its nodes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..results import Instanton, PseudoCodeword

# Beyond this many edges a picture is a tangle, so only dominant bits may add more.
_CLEAR_EDGES = 200
# A drawing of more nodes can no longer be read.
_MOST_BITS = 150
_MOST_CHECKS = 400
# The room around a bit with a main edge, which holds its number, and around any other node.
# A piece of the graph has about one unit of area for each of its nodes.
_LARGE, _SMALL = 0.42, 0.2
_PUSHES = 40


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
        layout(len(bits) + len(checks), edges, is_dominant[bits][bit_ends]),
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
    links: Any = sparse.block_array([[None, columns.T], [columns, None]], format="csr")
    distances = dijkstra(links, indices=[int(sizes.argmax())], unweighted=True)[0, : len(support)]
    order = np.lexsort((distances, -sizes, ~is_dominant[support]))[:_MOST_BITS]
    degrees = np.bincount(columns.indices, minlength=len(support))
    bits = support[order]
    return bits[is_dominant[bits] | (np.cumsum(degrees[order]) <= _CLEAR_EDGES)]


def layout(nodes: int, edges: NDArray[np.intp], is_main: NDArray[np.bool_]) -> NDArray[np.float64]:
    """Kamada and Kawai's springs, which need no random numbers. Main edges get more room."""
    import igraph

    graph = igraph.Graph(n=nodes, edges=edges.tolist())
    graph.es["length"] = np.where(is_main, 1.3, 1.0).tolist()
    graph.vs["radius"] = np.where(
        np.isin(np.arange(nodes), edges[is_main, 0]), _LARGE, _SMALL
    ).tolist()
    # Springs would tangle separate pieces with each other, so each gets its own place.
    members = sorted(graph.connected_components(), key=len, reverse=True)
    pieces = []
    for piece in map(graph.induced_subgraph, members):
        places = np.array(piece.layout_kamada_kawai(weights=piece.es["length"] or None).coords)
        places -= places.min(axis=0)
        places *= np.sqrt(len(places)) / (places.max() or 1)
        pieces.append(_spread(places, np.array(piece.vs["radius"])))
    positions = np.empty((nodes, 2))
    positions[np.concatenate(members)] = np.concatenate(_in_rows(pieces))
    return positions


def _spread(places: NDArray[np.float64], radii: NDArray[np.float64]) -> NDArray[np.float64]:
    """Push overlapping nodes apart, since springs put nodes with like neighbours on one spot."""
    from scipy.spatial import KDTree

    for _ in range(_PUSHES):
        first, second = KDTree(places).query_pairs(2 * _LARGE, output_type="ndarray").T
        # The small offset gives a direction to two nodes on the very same spot.
        apart = places[first] - places[second] + 1e-6
        distances = np.linalg.norm(apart, axis=1)
        overlaps = np.maximum(radii[first] + radii[second] - distances, 0)
        pushes = apart * (0.4 * overlaps / distances)[:, None]
        np.add.at(places, first, pushes)
        np.subtract.at(places, second, pushes)
    places -= places.min(axis=0)
    return places


def _in_rows(pieces: list[NDArray[np.float64]]) -> list[NDArray[np.float64]]:
    """Shift pieces that start at the origin, so that they fill a rough square row by row."""
    sizes = np.array([piece.max(axis=0) + 1 for piece in pieces])
    row_width = np.sqrt(sizes.prod(axis=1).sum())
    left = bottom = top = 0.0
    shifted = []
    for piece, (width, height) in zip(pieces, sizes, strict=True):
        if left + width > row_width:
            left, bottom = 0.0, top
        shifted.append(piece + np.array([left, bottom]))
        left, top = left + width, max(top, bottom + height)
    return shifted
