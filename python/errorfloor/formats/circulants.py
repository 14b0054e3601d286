"""From a table of circulant shifts to the full matrix, and back."""

from collections.abc import Sequence
from math import gcd, isqrt
from numbers import Integral
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .binary_matrix import BinaryMatrix, Integers, entry_rows, first_repeat, from_entries
from .limits import check_size
from .shift_table import ZERO_BLOCK as ZERO_BLOCK
from .shift_table import ShiftTable, shift_table
from .stored import StoredMatrix

Shifts: TypeAlias = ArrayLike | Sequence[Sequence[int | Sequence[int]]]

# The block rows and block columns of 5G NR's base graphs 1 and 2.
NR_BASE_SHAPES = ((46, 68), (42, 52))
# Set i of 5G NR's shifts serves the lifting sizes that are its factor times a power of two.
NR_SET_FACTORS = (2, 3, 5, 7, 9, 11, 13, 15)
_NR_LARGEST_LIFTING = 384
NR_SET_OF_LIFTING = {
    factor << power: index
    for index, factor in enumerate(NR_SET_FACTORS)
    for power in range(8)
    if factor << power <= _NR_LARGEST_LIFTING
}


def check_lifting(lifting: object) -> int:
    """Return the lifting size as a Python integer, whose products cannot overflow."""
    if isinstance(lifting, bool) or not isinstance(lifting, Integral) or int(lifting) < 1:
        raise ValueError(f"lifting must be a positive whole number, but got {lifting!r}")
    return int(lifting)


def expand(shifts: Shifts, lifting: int) -> StoredMatrix:
    """Replace each shift s by the block whose row r has its one in column r + s.

    A list in place of a shift stands for the sum of such blocks.
    """
    lifting = check_lifting(lifting)
    return expand_shift_table(shift_table(shifts), lifting)


def expand_shift_table(table: ShiftTable, lifting: int) -> StoredMatrix:
    """Expand shifts that are known to be whole numbers from 0."""
    check_size(table.shape[0] * lifting, table.shape[1] * lifting, len(table.shifts) * lifting)
    keys = table.blocks.astype(np.int64) * lifting + table.shifts % lifting
    if (repeat := first_repeat(keys)) is not None:
        raise ValueError(
            f"the block in {table.place(repeat)} has the shift {table.shifts[repeat] % lifting} "
            f"twice modulo {lifting}, so the two would cancel"
        )
    terms = np.column_stack([*np.divmod(table.blocks, table.shape[1]), table.shifts])
    notices = []
    if (largest := table.shifts.max(initial=0)) >= lifting:
        notices.append(
            f"shifts up to {largest} do not fit the lifting size {lifting} and were taken "
            f"modulo {lifting}, as 5G NR does; if your standard scales them instead, as WiMAX "
            "mostly does, scale them first or give the lifting size they were written for"
        )
    return StoredMatrix(
        from_shifts(table.shape, terms, lifting),
        notices=tuple(notices),
        lifting=lifting,
        usually_punctured=2 * lifting if table.shape in NR_BASE_SHAPES else 0,
    )


def from_shifts(blocks: tuple[int, ...], terms: Integers, lifting: int) -> BinaryMatrix:
    """Sum shifted identities, given as rows of block row, block column and shift."""
    shape = (blocks[0] * lifting, blocks[1] * lifting)
    check_size(*shape, len(terms) * lifting)
    block_rows, block_columns, shifts = terms.T[:, :, None]
    offsets = np.arange(lifting)
    rows = block_rows * lifting + offsets
    columns = block_columns * lifting + (shifts + offsets) % lifting
    return from_entries(shape, rows.ravel(), columns.ravel())


def block_sizes(checks: int, bits: int) -> list[int]:
    """List the sizes above 1, largest first, of square blocks that tile a matrix."""
    common = gcd(checks, bits)
    small = [size for size in range(1, isqrt(common) + 1) if common % size == 0]
    return sorted({*small, *(common // size for size in small)} - {1}, reverse=True)


def find_liftings(matrix: BinaryMatrix) -> list[int]:
    """List the sizes, largest first, at which every block is zero or one shifted identity."""
    sizes = block_sizes(*matrix.shape)
    return [size for size in sizes if matrix.nnz % size == 0 and _has_lifting(matrix, size)]


def find_liftings_of_sums(matrix: BinaryMatrix) -> list[int]:
    """List the sizes, largest first, at which every block is a sum of shifted identities."""
    rows, columns = entry_rows(matrix), matrix.indices

    def has_lifting(size: int) -> bool:
        # Such a matrix stays the same if every one moves a step down its block's diagonal.
        moved = (indices - indices % size + (indices + 1) % size for indices in (rows, columns))
        return not (matrix > from_entries(matrix.shape, *moved)).nnz

    sizes = block_sizes(*matrix.shape)
    return [size for size in sizes if matrix.nnz % size == 0 and has_lifting(size)]


def find_shifts(matrix: BinaryMatrix, lifting: int) -> Integers:
    """Read the shifts off a matrix known to have this lifting size."""
    first_rows = matrix[::lifting]
    table = np.full((first_rows.shape[0], matrix.shape[1] // lifting), ZERO_BLOCK, np.int32)
    table[entry_rows(first_rows), first_rows.indices // lifting] = first_rows.indices % lifting
    return table


def _has_lifting(matrix: BinaryMatrix, lifting: int) -> bool:
    degrees = np.diff(matrix.indptr).reshape(-1, lifting)
    if (degrees != degrees[:, :1]).any():
        return False
    rows, blocks = entry_rows(matrix), matrix.indices // lifting
    if ((np.diff(rows) == 0) & (np.diff(blocks) == 0)).any():
        return False
    # Each row has at most one entry per block, so its j-th entry must be a shift of the j-th entry
    # in the first row of its block row.
    first = np.arange(matrix.nnz) - matrix.indptr[rows] + matrix.indptr[rows - rows % lifting]
    expected = blocks[first] * lifting + (matrix.indices[first] + rows) % lifting
    return bool((matrix.indices == expected).all())
