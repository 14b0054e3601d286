"""A bare table of circulant shifts, whose lifting size comes from the user."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..binary_matrix import first_true
from ..circulants import expand_shift_table
from ..shift_table import ZERO_BLOCK, ShiftTable
from ..stored import StoredMatrix
from .table import FEWEST_LABELS, Table, counts_up

ASK_FOR_LIFTING = "give its lifting size with lifting= (--lifting)"


def read_base_matrix(table: Table, lifting: int | None) -> StoredMatrix:
    """Expand a table that has no header."""
    if lifting is None:
        raise ValueError(f"a base matrix does not say how large its blocks are: {ASK_FOR_LIFTING}")
    shifts = np.append(table.values, table.further_shifts[:, 1])
    _refuse_other_marks(shifts, lifting)
    stored = note_meaning_of_zero(expand_table(table, lifting), shifts)
    first = table.row(0)
    if table.values.min() < 0 and len(first) >= FEWEST_LABELS and counts_up(first):
        notice = f"line {table.lines[0]} was read as shifts; if it numbers the columns, remove it"
        return replace(stored, notices=(*stored.notices, notice))
    return stored


def expand_table(table: Table, lifting: int, width: int | None = None) -> StoredMatrix:
    """Expand rows of shifts, naming the line of any that is wrong."""
    shape = table.rectangle(width).shape
    filled = np.flatnonzero(table.values != ZERO_BLOCK)
    further = table.further_shifts[table.further_shifts[:, 1] != ZERO_BLOCK]
    blocks = np.append(filled, further[:, 0])
    shifts = np.append(table.values[filled], further[:, 1])
    if (wrong := first_true(shifts < 0)) is not None:
        raise ValueError(
            f"line {table.line_of(blocks[wrong])}: {shifts[wrong]} is no shift; "
            "expected a number from 0, or -1 for a zero block"
        )
    return expand_shift_table(ShiftTable(shape, blocks, shifts), lifting)


def note_meaning_of_zero(stored: StoredMatrix, shifts: NDArray[Any]) -> StoredMatrix:
    """Point out a table in which 0 may have been meant as a zero block."""
    # There is no doubt if -1 marks the zero blocks, or if real shifts fill half of the table.
    if shifts.min() < 0 or (shifts.max() > 1 and 2 * (shifts == 0).sum() <= shifts.size):
        return stored
    notice = (
        "the table has no -1, so each 0 was read as an identity block; write -1 for a zero "
        "block, or leave out lifting= (--lifting) if this is the parity-check matrix itself"
    )
    return replace(stored, notices=(*stored.notices, notice))


def _refuse_other_marks(shifts: NDArray[Any], lifting: int) -> None:
    """An unsigned type cannot hold -1, so programs mark a zero block with a number such as 255."""
    too_large = shifts[shifts >= lifting]
    # A shift that is meant modulo the lifting size would not fill a quarter of the table alone.
    is_frequent = len(too_large) > max(1, len(shifts) // 4)
    if shifts.min() >= 0 and is_frequent and too_large.min() == too_large.max() > 2 * lifting:
        raise ValueError(
            f"{too_large[0]} is no shift for the lifting size {lifting}, and fills much of the "
            "table; if it marks the zero blocks, write -1 in its place"
        )
