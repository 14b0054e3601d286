"""Excel's ``.xlsx``. Each sheet is spelled as text, and then read as a CSV file would be."""

import io
import re
import warnings
from collections.abc import Iterator
from functools import partial
from typing import Any

from ..limits import MAX_ONES
from ..names import format_option
from ..stored import ReadOptions, StoredMatrix
from ..text.cells import as_block
from ..text.headerless import EmptyCellsError
from ..text.numbers import decode, holds_only_numbers
from ..text.sections import split_tables
from ..unpacking import open_archive
from .content import Written
from .unreadable import unreadable
from .variables import Variable, read_variable

_WORKBOOK = b"xl/workbook.xml"
# Excel's own limit.
_MOST_ROWS = 2**20
_SHIFTS = re.compile(r"[\[({]?((?:[0-9]+[, +&]+)+[0-9]+|[0-9]*)[\])}]?")
_FILLING = {"base": "-", "dense": "0"}


def is_spreadsheet(data: bytes) -> bool:
    """Recognise the workbook's name, which a zip archive does not compress."""
    return _WORKBOOK in data


def read_spreadsheet(data: bytes, options: ReadOptions, layout: str | None = None) -> StoredMatrix:
    """Read the sheet that the user named, or else the only one with numbers."""
    open_archive(data)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles that it does not know.
            sheets = dict(_read_sheets(data))
    except _TooManyCellsError:
        raise ValueError(f"the sheets have more cells than the limit of {MAX_ONES:,}") from None
    except Exception as error:  # openpyxl reports damage with many unrelated types.
        raise ValueError(f"the workbook is damaged, or no .xlsx file ({error})") from error
    variables: dict[str, Variable] = {}
    for name, rows in sheets.items():
        variables |= _variables(name, rows, layout, options)
    try:
        return read_variable(variables, options, layout)
    except EmptyCellsError as error:
        raise ValueError(
            f"{error}; {format_option('base')} takes empty cells for zero blocks, "
            f"and {format_option('dense')} for 0"
        ) from error


class _TooManyCellsError(Exception):
    """Empty cells take no room in the file, so its size does not bound their number."""


def _read_sheets(data: bytes) -> Iterator[tuple[str, list[list[str]]]]:
    from openpyxl import load_workbook  # Slow to import.

    # Only a second reading tells an empty cell from a formula whose value was not saved.
    values, formulas = (
        load_workbook(io.BytesIO(data), read_only=True, data_only=cached, keep_links=False)
        for cached in (True, False)
    )
    count = 0
    for sheets in zip(values.worksheets, formulas.worksheets, strict=True):
        rows: list[list[str]] = []
        for cells in zip(*map(_rows, sheets), strict=True):
            count += len(cells[0])
            if count > MAX_ONES or len(rows) > _MOST_ROWS:
                raise _TooManyCellsError
            rows.append(list(map(_spell, *cells)))
        yield sheets[0].title, rows


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # Some programs state a wrong size.
    yield from sheet.iter_rows(values_only=True)


def _spell(value: object, formula: object) -> str:
    if value is None:
        return "" if formula is None else "="
    if isinstance(value, int | float):
        return str(+value)
    text = " ".join(decode(f"{value} ".encode()).split())
    if (shifts := _SHIFTS.fullmatch(text)) and not re.fullmatch(r"\([0-9]+\)", text):
        return as_block(re.sub("[+&]", " ", shifts[1])) if text else ""
    # In other text, separators and brackets would be taken for those of the table.
    return re.sub(r"[,;|\"\[\]{}]", "_", text).replace("=", ":")


def _variables(
    name: str, rows: list[list[str]], layout: str | None, options: ReadOptions
) -> dict[str, Variable]:
    """Stand for a sheet, or for each of the tables that lie one below another on it."""
    numeric = [row for row in rows if _is_numeric(row)]
    for line, row in enumerate(rows, 1):
        if "=" in row and _is_numeric(row):
            reason = (
                f"row {line}, column {row.index('=') + 1} holds a formula whose value was not "
                "saved; open the workbook in a spreadsheet program, and save it again"
            )
            return {name: unreadable(reason)}
    text = _as_text(rows, layout)
    tables, are_distinct = split_tables(text, layout, options.lifting)
    if are_distinct and options.variable != name:
        return {f"{name}: {heading}": table for heading, table in tables.items()}
    columns = {index for row in numeric for index, cell in enumerate(row) if cell}
    has_gaps = bool(columns) and len(columns) <= max(columns) - min(columns)
    notice = "blank rows or columns part the sheet's numbers, which were read as one table"
    notices = (notice,) if tables or (has_gaps and layout not in _FILLING) else ()
    load = partial(Written, text, notices=notices)
    return {name: Variable((len(numeric), len(columns)), load, "table" if numeric else "array")}


def _is_numeric(row: list[str]) -> bool:
    """Tell a row of a table, perhaps with a label, from a title or a named value."""
    return sum(map(_is_entry, row)) > max(1, sum(map(bool, row)) / 2)


def _is_entry(cell: str) -> bool:
    return cell == "=" or holds_only_numbers(cell)


def _as_text(rows: list[list[str]], layout: str | None) -> str:
    width = max(map(len, rows), default=0)
    if width * len(rows) > MAX_ONES:
        raise ValueError(f"the sheet has more cells than the limit of {MAX_ONES:,}")
    rows = [row + [""] * (width - len(row)) for row in rows]
    if layout in _FILLING:
        _fill(rows, _FILLING[layout])
    return "\n".join(map("\t".join, rows))


def _fill(rows: list[list[str]], filling: str) -> None:
    """Fill the empty cells within the rectangle that the numbers span."""
    filled = [row for row in rows if any(row) and all(map(_is_entry, filter(None, row)))]
    columns = [index for row in filled for index, cell in enumerate(row) if cell]
    span = slice(min(columns, default=0), max(columns, default=0) + 1)
    for row in filled:
        entries = [cell for cell in row[span] if cell]
        labels = [str(number) for number in range(len(entries) + 1)]
        is_heading = row is filled[0] and len(entries) > 2 and entries in (labels[1:], labels[:-1])
        if not is_heading:
            row[span] = [cell or filling for cell in row[span]]
