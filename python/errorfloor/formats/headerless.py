"""Guards for dense and base matrices, where no header would reveal a lost row or cell."""

import re

from .table import Table
from .text import NUMBER, Body, words

_EMPTY_CELL = {
    ",": re.compile(r"(?:^|,)[ \"]*, *\"?[-0-9]", re.MULTILINE),
    ";": re.compile(r"(?:^|;)[ \"]*; *\"?[-0-9]", re.MULTILINE),
    "\t": re.compile(r"(?:^|\t)\t[-0-9]", re.MULTILINE),
}


def check_nothing_lost(body: Body, table: Table, *, labelled: bool = False) -> None:
    """Refuse a title that is really a damaged row, and cells left blank."""
    width, largest = int(table.widths.max()), max(int(table.values.max()), 1)
    for line, title in body.prose.items():
        if _resembles_row(title, width, largest):
            culprit = next((word for word in words(title) if not NUMBER.fullmatch(word)), title)
            raise ValueError(
                f"line {line}: expected a number, but found {culprit[:40]!r}; "
                "if the line is a title, start it with #"
            )
    if not labelled and "[" not in body.text:
        for separator, empty_cell in _EMPTY_CELL.items():
            if separator in body.text and empty_cell.search(body.text):
                _check_cells_align(body, separator)


def _resembles_row(title: str, width: int, largest: int) -> bool:
    cells = words(title)
    if largest == 1:  # Counting characters covers rows without separators too.
        letters = "".join(cell for cell in cells if cell not in ("0.0", "1.0"))
        entries = sum(cell in ("0.0", "1.0") for cell in cells) + len(re.findall("[01]", letters))
        if len(cells) > 1 and not any(NUMBER.fullmatch(cell) for cell in cells):
            return False  # Column names such as b0, b1.
    else:
        entries = sum(bool(NUMBER.fullmatch(cell)) for cell in cells)
        entries = entries if len(cells) <= width + 1 else 0
    return entries >= max(2, (2 * width) // 3)


def _check_cells_align(body: Body, separator: str) -> None:
    """Allow blank columns, but not blanks that stand for entries."""
    rows = [
        (line, [bool(words(cell)) for cell in text.split(separator)])
        for line, text in enumerate(body.text.split("\n"), body.first_line)
        if words(text)
    ]
    if separator == "\t" and all(len(words(cell)) != 1 for cell in body.text.split("\t")[1:3]):
        return  # Tabs that only indent.
    filled = [(line, [i for i, used in enumerate(cells) if used]) for line, cells in rows]
    for line, columns in filled:
        if columns != filled[0][1]:
            raise ValueError(
                f"line {line}: its empty cells are not those of line {filled[0][0]}; "
                "fill every cell, with 0 in a parity-check matrix or -1 in a base matrix"
            )
