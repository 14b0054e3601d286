"""The circulant blocks of a code, found from its matrix alone."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ..formats.binary_matrix import BinaryMatrix, Integers, entry_rows, from_entries
from ..formats.circulants import block_sizes
from .code import Code, require_code


@dataclass(frozen=True, eq=False)
class Circulants:
    """How a quasi-cyclic code falls into blocks. The arrays are read-only.

    Attributes
    ----------
    size : int
        The block size Z, above 1.
    columns : ndarray of int32, shape (n,)
        The block column of each bit.
    shift : ndarray of int32, shape (n,)
        Where one cyclic step sends each bit.
    check_shift : ndarray of int32, shape (m,)
        Where it sends each check.
    is_exact : bool
        Whether the step keeps the matrix. If not, it would with one more edge, from the first check
        to the last bit, which closes the accumulator of a DVB code into a ring.
    """

    size: int
    columns: NDArray[np.int32]
    shift: NDArray[np.int32]
    check_shift: NDArray[np.int32]
    is_exact: bool


def circulants_of(code: Code) -> Circulants | None:
    """Find the largest circulant blocks of a code's matrix, or None if it has none.

    A block may sum several shifts. Either each block column is Z consecutive bits, with the checks
    in any order, or the code has the form of DVB: that holds for the first n - m bits, while the
    checks and the other bits step by m / Z. Puncturing is not looked at.

    Examples
    --------
    >>> blocks = circulants_of(Code([[1, 0, 0, 1], [0, 1, 1, 0]]))
    >>> blocks.size, blocks.columns.tolist(), blocks.shift.tolist()
    (2, [0, 0, 1, 1], [1, 0, 3, 2])
    """
    return _find(require_code(code))


def closed_ring(code: Code) -> Code:
    """Return a DVB code with the edge that makes it exactly quasi-cyclic, or any other as is."""
    blocks = circulants_of(code)
    if blocks is None or blocks.is_exact:
        return code
    return Code(_with_closing_edge(code.H), **code.marked_bits, name=code.name)


# A job asks about its code many times. The cache keeps its codes in memory, so it is small.
@lru_cache(maxsize=8)
def _find(code: Code) -> Circulants | None:
    graph = _Graph(code.H)
    # DVB's accumulator is a chain, which becomes cyclic with one more edge.
    is_open = code.n > code.m and not code.H[0, code.n - 1]
    closed = _Graph(_with_closing_edge(code.H)) if is_open else graph
    for size in block_sizes(code.m, code.n):
        columns, shift = np.arange(code.n) // size, _step_in_blocks(code.n, size)
        for check_shift in graph.check_steps(shift, size):
            if graph.is_kept_by(shift, check_shift):
                return _frozen(size, columns, shift, check_shift, is_exact=True)
        if (k := code.n - code.m) > 0:
            checks, stride = np.arange(code.m), code.m // size
            check_shift = (checks + stride) % code.m
            shift[k:], columns[k:] = k + check_shift, k // size + checks % stride
            for candidate in dict.fromkeys((graph, closed)):
                if candidate.is_kept_by(shift, check_shift):
                    return _frozen(size, columns, shift, check_shift, is_exact=candidate is graph)
    return None


class _Graph:
    """Tests whether permutations keep a matrix. A hash of each check rules out most quickly."""

    def __init__(self, matrix: BinaryMatrix) -> None:
        self._matrix = matrix.astype(np.uint64)
        self._weights = np.random.default_rng(0).integers(0, 2**64, matrix.shape[1], np.uint64)
        self._hashes = self._matrix @ self._weights
        self._rows, self._bits = entry_rows(matrix), matrix.indices

    def check_steps(self, shift: Integers, size: int) -> Iterator[Integers]:
        """Yield permutations of the checks that might match this shift of the bits.

        The first takes each block row to be consecutive checks. The second allows any order.
        """
        count = len(self._hashes)
        yield _step_in_blocks(count, size)
        moved = self._matrix @ self._weights[shift]
        # If the moved checks are the old ones in another order, the XOR of all hashes is 0. Testing
        # that is cheaper than the sort that finds the order.
        if np.bitwise_xor.reduce(moved ^ self._hashes) == 0:
            step = np.empty(count, np.int64)
            step[np.argsort(moved, kind="stable")] = np.argsort(self._hashes, kind="stable")
            if len(np.unique(least_on_cycles(step, size))) * size == count:
                yield step

    def is_kept_by(self, shift: Integers, check_shift: Integers) -> bool:
        if not np.array_equal(self._matrix @ self._weights[shift], self._hashes[check_shift]):
            return False
        moved = check_shift[self._rows] * len(shift) + shift[self._bits]
        return np.array_equal(np.sort(moved), self._rows * len(shift) + self._bits)


def _step_in_blocks(count: int, size: int) -> NDArray[np.int64]:
    return np.roll(np.arange(count, dtype=np.int64).reshape(-1, size), -1, axis=1).ravel()


def least_on_cycles(step: Integers, longest: int) -> Integers:
    """Return for each position the least on its cycle, if no cycle is longer than `longest`.

    Each position looks twice as far ahead in every round.
    """
    least = np.arange(len(step))
    for _ in range(longest.bit_length()):
        least, step = np.minimum(least, least[step]), step[step]
    return least


def _with_closing_edge(matrix: BinaryMatrix) -> BinaryMatrix:
    edge = from_entries(matrix.shape, np.array([0]), np.array([matrix.shape[1] - 1]))
    return matrix + edge


def _frozen(
    size: int, columns: Integers, shift: Integers, check_shift: Integers, *, is_exact: bool
) -> Circulants:
    """Make the arrays read-only, since the cache hands the same ones to every caller."""
    arrays = [array.astype(np.int32) for array in (columns, shift, check_shift)]
    for array in arrays:
        array.flags.writeable = False
    return Circulants(size, arrays[0], arrays[1], arrays[2], is_exact)
