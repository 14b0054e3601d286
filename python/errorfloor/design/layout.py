"""What a repair may change in a code: the shifts of its circulants, or else the ends of its edges.

Either is a list of *units*, each with a value. A unit is a circulant with its shift, or an edge
with its bit. Every edge keeps its check, and so its place in the matrix's list of entries.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from .. import _core
from ..codes import Code
from ..codes.places import Places, places_of
from ..formats.binary_matrix import Integers, entry_rows, from_entries

#: The new values of some units.
Move = dict[int, int]


class ShiftChange(NamedTuple):
    """A circulant's new shift. Shift s puts the one of the block's row r in its column r + s."""

    block_row: int
    block_column: int
    old_shift: int
    new_shift: int


class EdgeChange(NamedTuple):
    """A check that has left one bit for another."""

    check: int
    old_bit: int
    new_bit: int


Change = ShiftChange | EdgeChange


class Layout(ABC):
    """A code's units. `start` holds their values in that code."""

    #: The edges of a whole unit.
    size: int
    start: Integers
    unit_of_edge: Integers
    #: The block row and block column of each unit, or its check and bit.
    rows: Integers
    columns: Integers
    column_of_bit: Integers
    #: Rate matching, and the end of DVB's chain, cut some circulants short. Those cannot move.
    is_whole: NDArray[np.bool_]

    def __init__(self, code: Code) -> None:
        self.code = code
        self.checks = entry_rows(code.H)
        self.shortened = np.array(code.shortened, np.int32)

    @abstractmethod
    def bits(self, values: Integers) -> Integers:
        """Return the bit of every edge."""

    @abstractmethod
    def values_of(self, bits: Integers) -> Integers:
        """Undo `bits`."""

    @abstractmethod
    def edges_of(self, units: Sequence[int]) -> Integers:
        """Return the edges of a move's units. The first stand for all, one for each unit."""

    @abstractmethod
    def moves(
        self, values: Integers, unit: int, free: Integers, rng: np.random.Generator
    ) -> Iterator[Move]:
        """Yield ways to move a unit in random order, which change only the free units."""

    @abstractmethod
    def changes(self, values: Integers) -> list[Change]: ...

    def graph(self, bits: Integers) -> _core.Graph:
        code = self.code
        return _core.Graph(code.n, code.H.indptr, bits, np.array(code.punctured, np.int32))

    def units_used_by(self, values: Integers, sets: Sequence[Sequence[int]]) -> sparse.csr_array:
        """Mark for each set, by row, the units of the edges along which its bits meet."""
        code, bits, edges = self.code, self.bits(values), np.arange(len(self.checks))
        owners = np.repeat(np.arange(len(sets)), [len(each) for each in sets])
        members = _ones((len(sets), code.n), owners, [bit for each in sets for bit in each])
        touched = members @ _ones((code.n, len(edges)), bits, edges)
        to_checks = _ones((len(edges), code.m), edges, self.checks)
        in_shared_checks = (touched @ to_checks > 1).astype(np.int32) @ to_checks.T
        to_units = _ones((len(edges), len(values)), edges, self.unit_of_edge)
        return sparse.csr_array(touched.multiply(in_shared_checks) @ to_units > 0)


class Shifts(Layout):
    def __init__(self, code: Code, places: Places) -> None:
        super().__init__(code)
        self.size = size = places.size
        rows, self._steps = np.divmod(places.of_checks[self.checks], size)
        columns, steps = np.divmod(places.of_bits[code.H.indices], size)
        self.column_of_bit, self._step_of_bit = np.divmod(places.of_bits, size)
        width = int(self.column_of_bit.max()) + 1
        keys = (rows * width + columns) * size + (steps - self._steps) % size
        units, self.unit_of_edge, counts = np.unique(keys, return_inverse=True, return_counts=True)
        blocks, self.start = np.divmod(units, size)
        self.rows, self.columns = np.divmod(blocks, width)
        self._bit_at = np.zeros(width * size, np.int32)
        self._bit_at[places.of_bits] = np.arange(code.n)
        self._edges = np.split(np.argsort(self.unit_of_edge, kind="stable"), np.cumsum(counts)[:-1])
        is_full_column = np.bincount(self.column_of_bit)[self.columns] == size
        self.is_whole = is_full_column & (counts == size)

    def bits(self, values: Integers) -> Integers:
        steps = (self._steps + values[self.unit_of_edge]) % self.size
        return self._bit_at.take(self.columns[self.unit_of_edge] * self.size + steps)

    def values_of(self, bits: Integers) -> Integers:
        values = self.start.copy()
        values[self.unit_of_edge] = (self._step_of_bit[bits] - self._steps) % self.size
        return values

    def edges_of(self, units: Sequence[int]) -> Integers:
        """An edge in the middle comes first, since it is furthest from the ends of DVB's chain."""
        (edges,) = (self._edges[unit] for unit in units)
        return np.roll(edges, len(edges) // 2)

    def moves(
        self, values: Integers, unit: int, free: Integers, rng: np.random.Generator
    ) -> Iterator[Move]:
        taken = values[(self.rows == self.rows[unit]) & (self.columns == self.columns[unit])]
        for shift in rng.permutation(np.setdiff1d(np.arange(self.size), taken)).tolist():
            yield {unit: shift}

    def changes(self, values: Integers) -> list[Change]:
        table = np.column_stack([self.rows, self.columns, self.start, values])
        return [ShiftChange(*row) for row in table[values != self.start].tolist()]


class Swaps(Layout):
    """Two edges exchange their bits, which keeps every degree."""

    size = 1

    def __init__(self, code: Code) -> None:
        super().__init__(code)
        self.start = self.columns = code.H.indices
        self.rows, self.column_of_bit = self.checks, np.arange(code.n)
        self.unit_of_edge = np.arange(len(self.checks))
        self.is_whole = np.ones(len(self.checks), bool)

    def bits(self, values: Integers) -> Integers:
        return values

    def values_of(self, bits: Integers) -> Integers:
        return bits

    def edges_of(self, units: Sequence[int]) -> Integers:
        return np.array(units, np.intp)

    def moves(
        self, values: Integers, unit: int, free: Integers, rng: np.random.Generator
    ) -> Iterator[Move]:
        # No check may get a bit that it has already.
        would_repeat = np.isin(values[free], values[self.checks == self.checks[unit]])
        would_repeat |= np.isin(self.checks[free], self.checks[values == values[unit]])
        for other in rng.permutation(free[~would_repeat]):
            yield {unit: int(values[other]), int(other): int(values[unit])}

    def changes(self, values: Integers) -> list[Change]:
        """Two swaps may give a check a bit back in another place, which is no change."""
        old, new = (
            self.checks.astype(np.int64) * self.code.n + each for each in (self.start, values)
        )
        checks, lost = np.divmod(np.setdiff1d(old, new), self.code.n)
        table = np.column_stack([checks, lost, np.setdiff1d(new, old) % self.code.n])
        return [EdgeChange(*row) for row in table.tolist()]


def layout_of(code: Code) -> Layout:
    places = places_of(code)
    return Swaps(code) if places is None else Shifts(code, places)


def with_edges(code: Code, bits: Integers) -> Code:
    """Return the code whose edges have these bits, in the order of the matrix's entries."""
    if np.array_equal(bits, code.H.indices):
        return code
    matrix = from_entries(code.H.shape, entry_rows(code.H), bits)
    return Code(matrix, **_marks_of(code), name=code.name and f"{code.name}, repaired")


def _marks_of(code: Code) -> dict[str, tuple[int, ...]]:
    return {keyword: bits for keyword, bits in code.marked_bits.items() if bits}


def _ones(
    shape: tuple[int, int], rows: Integers, columns: Integers | list[int]
) -> sparse.csr_array:
    places = rows, np.asarray(columns, np.intp)
    return sparse.csr_array((np.ones(len(rows), np.int32), places), shape)
