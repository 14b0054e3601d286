"""The names and numbers with which pandas, spreadsheets and people label rows and columns."""

import re
from dataclasses import replace
from string import ascii_letters

from ..names import format_option
from ..stored import StoredMatrix
from .numbers import Body, holds_only_numbers, without_comments, words
from .table import FEWEST_LABELS, Table, counts_up

_ROW_NAME = re.compile(
    r"^[ \t,;]{0,64}(?:\"?[A-Za-z][A-Za-z_ ]{0,20}([0-9]{1,9})\"?(?=[,;\t:]):?|([0-9]{1,9}) ?:)"
    r"(?=[^A-Za-z:\n]*$)",
    re.MULTILINE,
)
# Among rows with zero blocks, a row of shifts would not count up for this long.
_SURELY_LABELS = 8


def without_row_names(text: str) -> str:
    """Remove labels such as ``r0,`` or ``0:`` if they count up and every row has one."""
    # Looking for single characters is far faster, and settles the large plain files.
    if not any(mark in text for mark in ":" + ascii_letters) or not _ROW_NAME.search(text):
        return text
    plain = without_comments(text)
    numbers = [int(named or bare) for named, bare in _ROW_NAME.findall(plain)]
    rows = [line for line in plain.split("\n") if holds_only_numbers(line)]
    # One row without a name may number the columns.
    if len(numbers) < 2 or not counts_up(numbers) or len(rows) > 1:
        return text
    # Each name becomes its number if the columns are numbered too, which is how pandas writes.
    return _ROW_NAME.sub(r"\1\2 " if rows and _is_heading(rows[0]) else "", plain)


def numbers_columns(row: list[int]) -> bool:
    """Tell whether a first row could be the numbers of the columns."""
    return counts_up(row) and (len(row) >= FEWEST_LABELS or row == [0, 1, 2])


def has_numbered_rows_and_columns(table: Table) -> bool:
    """Recognise a first row that counts up and lacks its corner, above a column that counts up."""
    rows = table.rows(1)
    if not len(rows) or (rows.widths != table.widths[0] + 1).any():
        return False
    return max(table.row(0)) > 1 and counts_up(table.row(0)) and _has_numbered_rows(rows)


def without_row_numbers(body: Body, table: Table) -> Table:
    """Remove a first column that counts up, if the title above names only the other columns."""
    titles = [title for line, title in body.prose.items() if line <= body.first_line]
    if not titles or not table.is_rectangular or not _has_numbered_rows(table):
        return table
    corner, *names = re.split("[,;\t]", titles[-1].rstrip(",;\t "))
    names = [name for name in names if words(name)]
    has_corner = corner.strip('" ').lower() in ("", "row", "index", "check")
    is_labelled = has_corner and len(names) == table.widths[0] - 1 > 1
    return table.where(table.slots > 0) if is_labelled else table


def has_numbered_columns(shifts: Table) -> bool:
    """Tell whether the first row of a table of shifts is very unlikely to hold shifts."""
    if not shifts.is_rectangular or shifts.values.min() >= 0 or not numbers_columns(shifts.row(0)):
        return False
    # With this row, a narrow table would have as many checks as bits.
    return bool(shifts.widths[0] >= _SURELY_LABELS or len(shifts) == shifts.widths[0])


def note_numbered_columns(stored: StoredMatrix, line: int) -> StoredMatrix:
    """Say that a first row was left out."""
    notice = (
        f"line {line} was taken to number the columns; if it holds shifts, "
        f"use {format_option('base')}"
    )
    return replace(stored, notices=(*stored.notices, notice))


def _has_numbered_rows(table: Table) -> bool:
    return counts_up(table.values[table.starts[:-1]].tolist())


def _is_heading(line: str) -> bool:
    cells = words(line)
    return all(map(str.isdigit, cells)) and counts_up([int(cell[:9]) for cell in cells])
