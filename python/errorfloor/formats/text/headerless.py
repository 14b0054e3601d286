"""Guards for tables in which no count would reveal a lost row or cell."""

import re

from .numbers import NUMBER, Body, words
from .table import Table

_EMPTY_CELL = {
    ",": re.compile(r"(?:^|,)[ \"]*, *\"?[-0-9]", re.MULTILINE),
    ";": re.compile(r"(?:^|;)[ \"]*; *\"?[-0-9]", re.MULTILINE),
    "\t": re.compile(r"(?:^|\t)\t[-0-9]", re.MULTILINE),
}


def check_titles(body: Body, table: Table) -> None:
    """Refuse a title or footer that is really a damaged first or last row."""
    width, largest = int(table.widths.max()), int(table.values.max())
    for line, title in body.prose.items():
        cells = words(title)
        if _count_entries(cells, 2 * largest if largest > 1 else 1) >= max(1, 2 * width // 3):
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
        spells_zeros = table.values.min() < 0 or (table.values.min(), table.values.max()) == (0, 1)
        if separator == "\t" and spells_zeros and len(set(map(len, rows.values()))) > 1:
            continue  # Typed for alignment: a spreadsheet puts as many tabs on every line.
        filled = {line: [i for i, used in enumerate(row) if used] for line, row in rows.items()}
        first = min(filled)
        if line := next((line for line in filled if filled[line] != filled[first]), None):
            raise ValueError(
                f"lines {first} and {line} have empty cells in different places; "
                "fill every cell, with 0 in a parity-check matrix or -1 in a base matrix"
            )


def _count_entries(cells: list[str], largest: int) -> int:
    """Count what could be entries, with separators between them or without."""
    apart = sum(
        cell.lower() in ("-", "nan", "na", "inf")
        or bool(NUMBER.fullmatch(cell) and float(cell) <= largest)
        for cell in cells
    )
    if len(cells) - apart > max(2, apart // 2):
        apart = 0  # Mostly words.
    joined = "".join(cells)
    digits = joined.count("0") + joined.count("1")
    return max(apart, digits if largest == 1 and 3 * digits >= 2 * len(joined) else 0)
