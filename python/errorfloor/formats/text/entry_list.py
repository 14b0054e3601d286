"""Lines of ``row column value`` or ``row column``, without a banner that says so."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace

import numpy as np

from ..binary_matrix import Integers, describe_non_binary, first_repeat, first_true, from_entries
from ..circulants import expand_shift_table
from ..limits import check_size
from ..shift_table import ZERO_BLOCK, ShiftTable
from ..stored import StoredMatrix
from .base_matrix import ASK_FOR_LIFTING
from .index_lists import note_empty_lines
from .numbers import words
from .table import Table

# The header of libldpc: the numbers of bits, checks and ones, and two lists of bits.
_KEY = re.compile(r"\W{0,8}(nc|mc|nnz|puncture|shorten) ?(?:\[([0-9]{1,9})\])? ?:(.*)")
# How a heading may begin the names of an entry's row, column and value.
_FIELD_NAMES = (("row", "check"), ("col", "bit", "var"), ("val", "shift", "data"))


def has_keyed_header(titles: Iterable[str]) -> bool:
    """Recognise libldpc's ``nc:`` and ``mc:``."""
    return {"nc", "mc"} <= {match[1] for title in titles if (match := _KEY.match(title))}


def read_entry_list(
    table: Table, lifting: int | None, titles: Collection[str] = ()
) -> StoredMatrix:
    """Read the ones of a matrix or, given a lifting size, the shifts of a base matrix."""
    keys = _read_keys(titles)
    if keys.get("nc") and keys.get("mc"):
        shape: tuple[int, int] | None = (keys["mc"][0], keys["nc"][0])
        table.expect_rows((keys.get("nnz") or [len(table)])[0], "entries")
    else:
        shape, table = _split_header(_one_entry_per_row(table))
    entries = table.rectangle().astype(np.int64)
    if entries.shape[1] not in (2, 3):
        raise ValueError(
            f"line {table.lines[0]}: expected a row, a column and perhaps a value, "
            f"but found {entries.shape[1]} numbers"
        )
    order = _order_of_fields(titles, entries.shape[1])
    entries = entries[:, order]
    if shape and order[0] > order[1]:
        shape = shape[::-1]
    shape, places = _places(table, entries[:, :2], shape, from_zero=bool(keys.get("nc")))
    values = entries[:, 2] if entries.shape[1] == 3 else np.ones(len(entries), np.int64)
    if lifting is not None:
        return _expand(table, shape, places, values, lifting)
    if (wrong := first_true((values < 0) | (values > 1))) is not None:
        raise ValueError(
            f"line {table.lines[wrong]}: {describe_non_binary(values[wrong], *places[wrong])}; "
            f"if the triplets list the shifts of a base matrix, {ASK_FOR_LIFTING}"
        )
    # MATLAB's spconvert takes the size from a last entry of 0, which may repeat a position.
    ones = np.flatnonzero(values)
    if (repeat := first_repeat(places[ones, 0] * shape[1] + places[ones, 1])) is not None:
        raise ValueError(f"line {table.lines[ones[repeat]]} repeats an earlier row and column")
    stored = note_empty_lines(StoredMatrix(from_entries(shape, *places[ones].T)))
    punctured, shortened = (_bits(keys, key, shape[1]) for key in ("puncture", "shorten"))
    return replace(stored, punctured=punctured, shortened=shortened)


def _order_of_fields(titles: Iterable[str], count: int) -> list[int]:
    """Return where the row, the column and any value stand, which a heading may say."""
    for title in titles:
        names = words(title.lower())
        row, column, value = (
            [place for place, name in enumerate(names[:count]) if name.startswith(starts)]
            for starts in _FIELD_NAMES
        )
        # The value may have any name if it comes last.
        if len(row) == len(column) == 1 and (value or max(row + column) == 1):
            return row + column + [place for place in range(count) if [place] not in (row, column)]
    return list(range(count))


def _read_keys(titles: Iterable[str]) -> dict[str, list[int]]:
    keys = {}
    for match in filter(None, map(_KEY.match, titles)):
        cells = words(match[3])
        if not all(re.fullmatch("[0-9]{1,9}", cell) for cell in cells):
            raise ValueError(f"expected whole numbers from 0 after '{match[1]}:'")
        if len(cells) != int(match[2] or len(cells)):
            raise ValueError(f"'{match[1]}' announces {match[2]} bits, but lists {len(cells)}")
        keys[match[1]] = [int(cell) for cell in cells]
    return keys


def _bits(keys: dict[str, list[int]], key: str, length: int) -> tuple[int, ...]:
    bits = sorted(set(keys.get(key, ())))
    if bits and bits[-1] >= length:
        raise ValueError(f"'{key}' lists bit {bits[-1]}, but the code has bits 0 to {length - 1}")
    return tuple(bits)


def _one_entry_per_row(table: Table) -> Table:
    """Turn a row of row indices above a row of column indices on its side."""
    if len(table) not in (2, 3) or table.widths[0] <= 3 or not table.is_rectangular:
        return table
    return Table.of_array(table.rectangle().T, np.repeat(table.lines[0], table.widths[0]))


def _split_header(table: Table) -> tuple[tuple[int, int] | None, Table]:
    """Split off a first line of sizes, which may go on with the number of entries."""
    first, rest = table.row(0), table.rows(1)
    if len(rest) < 2 or len(first) not in (2, 3) or rest.widths.min() < 2 or min(first) < 1:
        return None, table
    entries = rest.rectangle()
    largest = entries[:, :2].max(axis=0)
    fitting = [sizes for sizes in (first[:2], first[1::-1]) if (largest <= sizes).all()]
    if len(first) == entries.shape[1] and (not fitting or first[2:] == [1]):
        return None, table
    if len(first) == entries.shape[1] == 2 and (largest == first).all() and entries.min() > 0:
        # This is the last entry of the matrix as well as its size. The order tells which.
        steps = np.diff(entries, axis=0)
        if (steps <= 0).all(axis=0).any():
            return None, table
        if not (steps >= 0).all(axis=0).any() and not (entries == first).all(axis=1).any():
            raise ValueError(
                f"line {table.lines[0]} could give the sizes or an entry; remove it if it gives "
                "the sizes, or else move it further down"
            )
    if len(first) == 3:
        rest.expect_rows(first[2], "entries")
    elif not fitting:
        raise ValueError(
            f"line {table.lines[0]} has 2 numbers where the entries have {entries.shape[1]}, and "
            f"as sizes they would not hold indices up to {largest[0]} and {largest[1]}"
        )
    rows, columns = fitting[0] if fitting else first[:2]
    return (rows, columns), rest


def _places(
    table: Table, indices: Integers, shape: tuple[int, int] | None, *, from_zero: bool
) -> tuple[tuple[int, int], Integers]:
    """Return the shape, and each entry's row and column counted from 0."""
    # If indices without a 0 counted from 0, both the first check and the first bit would be empty.
    origin = 0 if from_zero or indices.min() < 1 else 1
    places = indices - origin
    shape = shape or (int(places[:, 0].max()) + 1, int(places[:, 1].max()) + 1)
    if (wrong := first_true((places < 0) | (places >= shape))) is not None:
        entry, axis = divmod(wrong, 2)
        raise ValueError(
            f"line {table.lines[entry]}: {('row', 'column')[axis]} {indices[entry, axis]} is not "
            f"between {origin} and {shape[axis] - 1 + origin}"
        )
    check_size(*shape)
    return shape, places


def _expand(
    table: Table, shape: tuple[int, int], places: Integers, shifts: Integers, lifting: int
) -> StoredMatrix:
    if (shifts == 1).all():
        raise ValueError("the triplets list ones and no shifts; leave out lifting= (--lifting)")
    if (wrong := first_true(shifts < ZERO_BLOCK)) is not None:
        raise ValueError(f"line {table.lines[wrong]}: {shifts[wrong]} is no shift")
    used = shifts != ZERO_BLOCK
    blocks = places[used, 0] * shape[1] + places[used, 1]
    return note_empty_lines(expand_shift_table(ShiftTable(shape, blocks, shifts[used]), lifting))
