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
from ..information import checked_errors_in, counted_bits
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

    Shortened bits are no part of that graph, and stay in their places.

    Parameters
    ----------
    code : Code
    seconds : float
        The time for each question put to igraph. If the group is not found within it, the cyclic
        shifts of a quasi-cyclic code take its place. Without those, `order` is None and the code is
        treated as having no symmetry.
    errors_in : {"all", "information"}
        With ``"information"``, the permutations must also keep the information bits.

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

    # An instance from an older pickle lacks these attributes, and never holds a subgroup.
    _is_fallback = False
    _errors_in = "all"

    def __init__(self, code: Code, *, seconds: float = 20, errors_in: str = "all") -> None:
        self.code = require_code(code)
        self._seconds = positive_number("seconds", seconds)
        self._errors_in = checked_errors_in(code, errors_in)
        checks, bits = code.constraints[: code.m].nonzero()
        self._edges = np.column_stack([bits, code.n + checks])
        kinds = self._kinds_of_bits()
        # Shortened bits have no edges, so with one colour any order of them would be a symmetry.
        kinds[list(code.shortened)] += np.arange(len(code.shortened))
        self._colours = np.append(kinds, np.full(code.m, kinds.max() + 1))
        groups = automorphisms.find(self._edges, [self._colours], self._seconds, generators=True)
        self._is_fallback = not groups
        groups = groups or self._cyclic_group()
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

    def keeps_kinds_of_bits(self, move: NDArray[np.int32]) -> bool:
        """Whether a permutation sends each bit to one of its kind, such as a punctured one."""
        kinds = self._kinds_of_bits()
        return np.array_equal(kinds[move], kinds)

    def _kinds_of_bits(self) -> NDArray[np.int64]:
        kinds = np.full(self.code.n, 2, np.int64)
        kinds[counted_bits(self.code, self._errors_in)] = 0
        kinds[list(self.code.punctured)] += 1
        kinds[list(self.code.shortened)] = 4
        return kinds

    def _cyclic_group(self) -> list[automorphisms.Group]:
        """Return the group of the code's cyclic shifts, or nothing if they are no symmetries."""
        blocks = circulants_of(self.code)
        if blocks is None or not blocks.is_exact or not self.keeps_kinds_of_bits(blocks.shift):
            return []
        return [(blocks.size, np.append(blocks.shift, self.code.n + blocks.check_shift)[None])]

    def _from_stabilisers(
        self, all_levels: list[NDArray[np.int64]], order: int
    ) -> list[int | None]:
        """Count images through igraph, or if that is too slow, by visiting them after all."""
        count = self._colours.max() + 1
        mixed = (self._colours + count * np.pad(levels, (0, self.code.m)) for levels in all_levels)
        # The products could pass the range of igraph's colours.
        colourings = [np.unique(colours, return_inverse=True)[1] for colours in mixed]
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


def symmetry_of(code: Code, errors_in: str = "all") -> Symmetry:
    """Return the code's symmetries, found once for all its results."""
    return _remembered(code, errors_in, None if errors_in == "all" else code.information)


@lru_cache(maxsize=4)
def _remembered(code: Code, errors_in: str, information: tuple[int, ...] | None) -> Symmetry:
    """Equal codes may differ in their information bits, so those are part of the key."""
    return Symmetry(code, errors_in=errors_in)


def _key(bits: NDArray[Any], levels: NDArray[np.int64]) -> bytes:
    return np.sort(bits.astype(np.int64) << 32 | levels).tobytes()
