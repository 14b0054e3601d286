"""A table of circulant shifts, in which a block may be the sum of several."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .binary_matrix import Integers, first_true

ZERO_BLOCK = -1


@dataclass(frozen=True)
class ShiftTable:
    """``shifts[i]`` belongs to block ``blocks[i]``; blocks are numbered row by row."""

    shape: tuple[int, ...]
    blocks: Integers
    shifts: Integers

    def place(self, index: int) -> str:
        """Say where a shift stands."""
        row, column = divmod(int(self.blocks[index]), self.shape[1])
        return f"row {row}, column {column} (counted from 0)"


def shift_table(rows: Any) -> ShiftTable:
    """Check rows of blocks, each of which is a shift or a list of shifts. Drop every -1."""
    try:
        array = np.asarray(rows)
    except ValueError:
        array = None
    if array is None or (array.dtype == object and array.ndim):
        shape, blocks, shifts = _flatten(rows)
    elif array.ndim in (2, 3) and 0 not in array.shape[:2]:
        shape, shifts = array.shape[:2], array.ravel()
        blocks = np.repeat(np.arange(shape[0] * shape[1]), array[0, 0].size)
    else:
        raise ValueError(
            f"shifts form a table of whole numbers, but got {array.dtype} of shape {array.shape}"
        )
    if shifts.dtype.kind not in "biuf":
        raise ValueError(f"shifts form a table of whole numbers, but got {shifts.dtype}")
    real = shifts.astype(float)
    # From 2**53 on, a float no longer holds every whole number.
    valid = (real >= ZERO_BLOCK) & (real < 2**53) & (real == np.floor(real))
    if (wrong := first_true(~valid)) is not None:
        raise ValueError(
            f"the shift in {ShiftTable(shape, blocks, shifts).place(wrong)} is {shifts[wrong]}, "
            "but shifts are whole numbers from 0, or -1 for a zero block"
        )
    used = real != ZERO_BLOCK
    return ShiftTable(shape, blocks[used], shifts[used].astype(np.int64))


def _flatten(rows: Any) -> tuple[tuple[int, ...], Integers, NDArray[Any]]:
    try:
        widths = {len(row) for row in rows}
        cells = [np.atleast_1d(block) for row in rows for block in row]
    except (TypeError, ValueError):
        widths, cells = set(), []
    if len(widths) > 1:
        raise ValueError("the rows of a table of shifts must be equally long")
    if not cells or any(cell.ndim > 1 for cell in cells):
        raise ValueError("shifts form a table whose blocks are whole numbers or lists of them")
    blocks = np.repeat(np.arange(len(cells)), [len(cell) for cell in cells])
    shifts = np.array([shift for cell in cells for shift in cell.tolist()])
    return (len(rows), *widths), blocks, shifts
