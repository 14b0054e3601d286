"""The 5G NR base graphs as 3GPP TS 38.212 prints them: row, column and eight sets of shifts."""

import numpy as np

from ..circulants import NR_BASE_SHAPES, NR_SET_FACTORS, NR_SET_OF_LIFTING, ZERO_BLOCK, expand
from ..stored import StoredMatrix
from .base_matrix import ASK_FOR_LIFTING
from .table import Table

_SETS = len(NR_SET_FACTORS)
# Base graphs 1 and 2 have 316 and 197 non-zero blocks, each on a line of its own.
_SHAPE_OF_COUNT = dict(zip((316, 197), NR_BASE_SHAPES, strict=True))


def is_nr_table(table: Table) -> bool:
    """Recognise the heading, the size, or the first entries, which both graphs share."""
    entries = _without_heading(table)
    if len(entries) < 3 or int(np.median(entries.widths)) - _SETS not in (1, 2):
        return False
    if entries is not table or len(entries) in _SHAPE_OF_COUNT:
        return True
    positions = [entries.row(index)[:-_SETS] for index in range(3)]
    if positions == [[0, 0], [0, 1], [0, 2]]:
        # The shifts of an array code start alike, but have no more rows than columns.
        return len(entries) > _SETS + 2
    return positions == [[0, 0], [1], [2]]


def read_nr_table(table: Table, lifting: int | None) -> StoredMatrix:
    """Expand the set of shifts that belongs to the lifting size."""
    if lifting is None:
        raise ValueError(f"the 5G NR table holds codes of many lengths: {ASK_FOR_LIFTING}")
    if lifting not in NR_SET_OF_LIFTING:
        sizes = ", ".join(map(str, sorted(NR_SET_OF_LIFTING)))
        raise ValueError(f"5G NR has no lifting size {lifting}; its sizes are {sizes}")
    entries = _without_heading(table)
    if len(entries) not in _SHAPE_OF_COUNT:
        raise ValueError(
            f"the table is damaged or ends early, on line {table.lines[-1]}: it has {len(entries)} "
            f"entries, but the base graphs have {' and '.join(map(str, _SHAPE_OF_COUNT))}"
        )
    shifts = np.full(_SHAPE_OF_COUNT[len(entries)], ZERO_BLOCK)
    row, column = 0, -1
    for index, line in enumerate(entries.lines):
        numbers = entries.row(index)
        if len(numbers) - _SETS not in (1, 2) or min(numbers) < 0:
            raise ValueError(f"line {line}: expected a row, a column and {_SETS} shifts from 0")
        previous = (row, column)
        row, column = [row, *numbers[:-_SETS]][-2:]  # A blank row index repeats the one above.
        in_order = (row, column) > previous and row <= previous[0] + 1
        if not in_order or row >= shifts.shape[0] or column >= shifts.shape[1]:
            raise ValueError(f"line {line}: row {row}, column {column} is out of order or range")
        shifts[row, column] = numbers[NR_SET_OF_LIFTING[lifting] - _SETS] % lifting
    return expand(shifts, lifting)


def _without_heading(table: Table) -> Table:
    return table.rows(1) if table.widths[0] == _SETS and table.row(0) == [*range(_SETS)] else table
