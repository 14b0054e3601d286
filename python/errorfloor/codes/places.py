"""Where bits lie in the circulants of their code, or of the code that it was cut from.

Shortening and rate matching cut through circulants. The cyclic shifts of a set of bits are then no
exact images of it, but those that are left are still one weak spot of one design.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from .._core import Graph
from ..formats.binary_matrix import Integers
from .blocks import circulants_of, least_on_cycles
from .code import Code
from .standards.nr_block import columns_in_lifted_graph


@dataclass(frozen=True, eq=False)
class Places:
    """Each bit's place is its block column times `size`, plus its cyclic steps from the first."""

    size: int
    of_bits: NDArray[np.intp]
    #: The same for the checks, with their block rows.
    of_checks: NDArray[np.intp]

    def block_columns(self, bits: NDArray[np.intp]) -> list[int]:
        return sorted(set((self.of_bits[bits] // self.size).tolist()))

    def count_shifts(self, code: Code, bits: NDArray[np.intp]) -> int:
        """Count the cyclic shifts of a set that are sent, and leave as many checks unsatisfied."""
        columns, steps = np.divmod(self.of_bits[bits], self.size)
        bit_at = np.full(self.of_bits.max() + self.size, -1)
        bit_at[self.of_bits[code.transmitted]] = code.transmitted
        shifts = bit_at[columns * self.size + (steps + np.arange(self.size)[:, None]) % self.size]
        shifts = np.vstack([bits, shifts[(shifts >= 0).all(axis=1)]])
        owners = np.repeat(np.arange(len(shifts)), len(bits))
        words = sparse.csr_array(
            (np.ones(shifts.size), (shifts.ravel(), owners)), (code.n, len(shifts))
        )
        meetings = sparse.coo_array(code.H @ words)
        odd = np.bincount(meetings.col, meetings.data % 2, len(shifts))
        return len(np.unique(np.sort(shifts[odd == odd[0]], axis=1), axis=0))


# A job asks about its code many times. The cache keeps its codes in memory, so it is small.
@lru_cache(maxsize=8)
def places_of(code: Code) -> Places | None:
    """Return None for a code that has no circulants, and was not cut from 5G's."""
    if found := columns_in_lifted_graph(code):
        return Places(*found, np.arange(code.m))
    if (blocks := circulants_of(code)) is None:
        return None
    steps = blocks.shift, blocks.check_shift
    return Places(blocks.size, *(_places_under(step, blocks.size) for step in steps))


@lru_cache(maxsize=8)
def places_if_cut(code: Code) -> Places | None:
    """Return the places only if shortening or rate matching has broken the cyclic symmetry."""
    is_nr = columns_in_lifted_graph(code) is not None
    if not (is_nr or code.shortened) or (places := places_of(code)) is None:
        return None
    blocks = circulants_of(code)
    is_whole = blocks is not None and blocks.is_exact and blocks.size == places.size
    for bits in (list(code.shortened), list(code.punctured)):
        is_whole &= len(bits) == places.size * len(places.block_columns(np.array(bits, np.intp)))
    return None if is_whole else places


@lru_cache(maxsize=8)
def graph_for_families(code: Code) -> Graph:
    """Return the code's graph, with the places by which the core tells its families apart."""
    places = places_if_cut(code)
    return code.graph.cut_from_circulants(places.size, places.of_bits) if places else code.graph


def _places_under(step: Integers, size: int) -> NDArray[np.intp]:
    """Number the cycles of a cyclic step in the order of their first positions."""
    least = least_on_cycles(step, size)
    positions: Integers = np.unique(least)
    places = np.searchsorted(positions, least) * size
    for steps in range(size):
        places[positions] += steps
        positions = step[positions]
    return places
