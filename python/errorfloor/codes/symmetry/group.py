"""The symmetries of a Tanner graph, and what they make of a vector."""

from __future__ import annotations

import time
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from ...arguments import positive_number, real_array, whole_number
from ..blocks import circulants_of
from ..code import Code, require_code
from . import automorphisms
from .orbits import cyclic_orbit_size, orbit_size, orbit_work

# Entries from an LP that differ by less than this share of the largest are equal but for rounding.
_EQUAL_ENTRIES = 1e-7
# Moving this many bits takes about as long as igraph does for one vector on a long graph.
_MOST_WORK_BEFORE_IGRAPH = 10**8
# Beyond this order there is little hope of visiting all images in time.
_LARGEST_SMALL_GROUP = 10**5


class Symmetry:
    """The permutations of bits and checks that keep a code's Tanner graph and its puncturing.

    Parameters
    ----------
    code : Code
    seconds : float
        The time for each question put to igraph. If the group is not found within it, the cyclic
        shifts of a quasi-cyclic code take its place. Without those, `order` is None and the code is
        treated as having no symmetry.

    Attributes
    ----------
    order : int or None
        The number of automorphisms.
    is_complete : bool
        Whether these are known to be all. If not, they may be only a subgroup, and `order` and the
        multiplicities are lower bounds.
    generators : ndarray, shape (count, n + m)
        Where each generator sends each bit, and after the bits each check, numbered from n.

    Examples
    --------
    >>> Symmetry(Code([[1, 1, 0], [0, 1, 1]])).order
    2
    """

    # An instance from an older pickle lacks the attribute, and never holds a subgroup.
    _is_fallback = False

    def __init__(self, code: Code, *, seconds: float = 20) -> None:
        self.code = require_code(code)
        self._seconds = positive_number("seconds", seconds)
        checks, bits = code.H.nonzero()
        self._edges = np.column_stack([bits, code.n + checks])
        self._colours = np.repeat([0, 2], [code.n, code.m])
        self._colours[list(code.punctured)] = 1
        groups = automorphisms.find(self._edges, [self._colours], self._seconds, generators=True)
        self._is_fallback = not groups
        groups = groups or _cyclic_group(code)
        self.order: int | None = groups[0][0] if groups else None
        self.generators = groups[0][1] if groups else np.empty((0, code.n + code.m), np.int32)

    @property
    def is_complete(self) -> bool:
        """Whether the group is known to hold every automorphism."""
        return self.order is not None and not self._is_fallback

    def multiplicities(self, vectors: Iterable[ArrayLike]) -> list[int | None]:
        """Return how many different images each vector has, or None if that took too long."""
        all_levels = [self._levels(vector) for vector in vectors]
        order, moves = self.order, self.generators[:, : self.code.n]
        if order is None or order == 1:
            return [order] * len(all_levels)
        if len(moves) == 1:
            return [cyclic_orbit_size(levels, moves[0], order) for levels in all_levels]
        is_quick = [
            orbit_work(levels, moves, order) <= _MOST_WORK_BEFORE_IGRAPH for levels in all_levels
        ]
        slow = [levels for levels, quick in zip(all_levels, is_quick, strict=True) if not quick]
        answers = iter(self._from_stabilisers(slow, order))
        return [
            orbit_size(levels, moves) if quick else next(answers)
            for levels, quick in zip(all_levels, is_quick, strict=True)
        ]

    def images(self, vector: ArrayLike, *, limit: int = 10_000) -> NDArray[np.float64]:
        """Return the different images of a vector, itself first, one per row; at most `limit`."""
        limit = whole_number("limit", limit)
        levels = self._levels(vector)
        values = real_array("vector", vector)
        support = np.flatnonzero(values)
        places = [support]
        seen = {_key(support, levels[support])}
        for place in places:
            for image in self.generators[:, place]:
                if len(places) < limit and (key := _key(image, levels[support])) not in seen:
                    seen.add(key)
                    places.append(image)
            if len(places) == limit:
                break
        images = np.zeros((len(places), self.code.n))
        np.put_along_axis(images, np.array(places), values[support], axis=1)
        return images

    def representatives(self) -> tuple[list[int], list[int]]:
        """Return one bit from each class of equivalent bits, and likewise one check."""
        from scipy.sparse.csgraph import connected_components

        count, nodes = self.generators.shape
        sources = np.tile(np.arange(nodes), count)
        links = (np.ones(sources.size), (sources, self.generators.ravel()))
        _, classes = connected_components(sparse.coo_array(links, (nodes, nodes)), directed=False)
        firsts = np.sort(np.unique(classes, return_index=True)[1])
        is_bit = firsts < self.code.n
        return firsts[is_bit].tolist(), (firsts[~is_bit] - self.code.n).tolist()

    def _from_stabilisers(
        self, all_levels: list[NDArray[np.int64]], order: int
    ) -> list[int | None]:
        """Count images through igraph, or if that is too slow, by visiting them after all."""
        colourings = [self._colours + 3 * np.pad(levels, (0, self.code.m)) for levels in all_levels]
        stabilisers = automorphisms.find(self._edges, colourings, self._seconds, generators=False)
        if stabilisers:
            return [order // size for size, _ in stabilisers]
        if order > _LARGEST_SMALL_GROUP:
            return [None] * len(all_levels)
        deadline = time.monotonic() + self._seconds
        return [orbit_size(levels, self.generators, deadline) for levels in all_levels]

    def _levels(self, vector: ArrayLike) -> NDArray[np.int64]:
        """Number the distinct entries, taking those as equal that only rounding separates."""
        values = real_array("vector", vector)
        if values.shape != (self.code.n,):
            raise ValueError(f"expected {self.code.n} entries, but got shape {values.shape}")
        order = np.argsort(values)
        gaps = np.diff(values[order]) > _EQUAL_ENTRIES * np.abs(values).max()
        levels = np.zeros(self.code.n, np.int64)
        levels[order[1:]] = np.cumsum(gaps)
        return levels


@lru_cache(maxsize=4)
def symmetry_of(code: Code) -> Symmetry:
    """Return the code's symmetries, found once for all its results."""
    return Symmetry(code)


def _cyclic_group(code: Code) -> list[automorphisms.Group]:
    """Return the group of the code's cyclic shifts, or nothing if they are no symmetries."""
    blocks, punctured = circulants_of(code), list(code.punctured)
    if blocks is None or not blocks.is_exact or set(blocks.shift[punctured]) != set(punctured):
        return []
    return [(blocks.size, np.concatenate([blocks.shift, code.n + blocks.check_shift])[None])]


def _key(bits: NDArray[Any], levels: NDArray[np.int64]) -> bytes:
    return np.sort(bits.astype(np.int64) << 32 | levels).tobytes()
