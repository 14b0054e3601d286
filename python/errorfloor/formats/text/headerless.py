"""Checks for tables that do not state their size, where a lost row or cell would go unnoticed."""

import re

from .numbers import NUMBER, Body, words
from .table import Table

_EMPTY_CELL = {
    ",": re.compile(r"(?:^|,)[ \"]*, *\"?[-0-9]", re.MULTILINE),
    ";": re.compile(r"(?:^|;)[ \"]*; *\"?[-0-9]", re.MULTILINE),
    "\t": re.compile(r"(?:^|\t)\t[-0-9]", re.MULTILINE),
}


class EmptyCellsError(ValueError):
    """A table with blank cells where entries belong."""


def check_titles(body: Body, table: Table) -> None:
    """Refuse a title or footer that is really a damaged first or last row."""
    width, largest = int(table.widths.max()), int(table.values.max())
    # A line is taken for a row if it has two thirds of a row's entries. The lost row may hold the
    # largest shift, so shifts up to twice the largest of the others count as entries.
    largest_entry, fewest_entries = 2 * largest if largest > 1 else 1, max(1, 2 * width // 3)
    for line, title in body.prose.items():
        cells = words(title)
        if _count_entries(cells, largest_entry) >= fewest_entries:
            culprit = next((cell for cell in cells if not NUMBER.fullmatch(cell)), title)
            raise ValueError(
                f"line {line}: expected a number, but found {culprit[:40]!r}; "
                "if the line is a title, start it with #"
            )


def check_cells(body: Body, table: Table) -> None:
    """Refuse blank cells that stand for entries; wholly blank columns are only spacing."""
    if "[" in body.text:
        return
    for separator, empty_cell in _EMPTY_CELL.items():
        if separator not in body.text or not empty_cell.search(body.text):
            continue
        rows = {
            line: [bool(words(cell)) for cell in text.split(separator)]
            for line, text in enumerate(body.text.split("\n"), body.first_line)
            if words(text)
        }
        least, largest = table.values.min(), table.values.max()
        writes_out_zeros = least < 0 or (least, largest) == (0, 1)
        if separator == "\t" and writes_out_zeros and len(set(map(len, rows.values()))) > 1:
            # These tabs were typed to align columns: a spreadsheet puts equally many on each line.
            continue
        filled = {line: [i for i, used in enumerate(row) if used] for line, row in rows.items()}
        first = min(filled)
        if line := next((line for line in filled if filled[line] != filled[first]), None):
            raise EmptyCellsError(
                f"lines {first} and {line} have empty cells in different places; "
                "fill every cell, with 0 in a parity-check matrix or -1 in a base matrix"
            )


def check_gaps(body: Body) -> None:
    """Refuse a blank cell before the end of a list. After its end, blank cells are padding."""
    for separator in ",;":
        if "[" in body.text or not _EMPTY_CELL[separator].search(body.text):
            continue
        rows = enumerate(body.text.split("\n"), body.first_line)
        filled = {
            line: [i for i, cell in enumerate(text.split(separator)) if words(cell)]
            for line, text in rows
            if words(text)
        }
        longest = max(filled.values(), key=len)
        for line, cells in filled.items():
            if cells != longest[: len(cells)]:
                raise EmptyCellsError(f"line {line}: the list has an empty cell before its end")


def _count_entries(cells: list[str], largest: int) -> int:
    """Count what could be entries, with separators between them or without."""
    separate = sum(
        cell.lower() in ("-", "nan", "na", "inf")
        or bool(NUMBER.fullmatch(cell) and float(cell) <= largest)
        for cell in cells
    )
    if len(cells) - separate > max(2, separate // 2):
        separate = 0  # So many words make it a title that happens to contain numbers.
    joined = "".join(cells)
    # A row without separators, such as 01x10, counts if two thirds of it are binary digits.
    digits = joined.count("0") + joined.count("1")
    return max(separate, digits if largest == 1 and 3 * digits >= 2 * len(joined) else 0)
