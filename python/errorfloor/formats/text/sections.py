"""Several tables in one plain text, apart from each other by headings or blank lines."""

import re
from dataclasses import dataclass, replace
from functools import partial

from ..arrays.content import Written
from ..arrays.variables import Variable, read_variable
from ..stored import ReadOptions, StoredMatrix
from .labels import without_row_names
from .layouts import SIZED_LAYOUTS, read_proven, recognise
from .numbers import find_body, holds_only_numbers, without_comments, words
from .plain_text import parse_body, read_plain_text

#: The name that takes all rows as one table.
WHOLE = "all"

_FIRST_ROW = re.compile(r"^[ \t,;|\"(\[{]*[-+0-9]", re.MULTILINE)
# A line that is blank, or does not start as a row does.
_GAP = re.compile(r"\n[ \t,;|\"]*[^-+0-9 \t,;|\"(\[{]")
# Such a heading belongs to a part of a matrix.
_PART = re.compile(r"\b(?:rows?|layers?|checks?|bands?|part|core|extension)\b", re.IGNORECASE)
# A text with more gaps than this has them between its rows.
_MOST_SECTIONS = 1000


@dataclass
class _Section:
    """A run of rows on the lines from `start`, which is where its headings begin, to `stop`."""

    start: int
    headings: list[str]
    follows_blank: bool
    widths: list[int]
    stop: int = 0
    # The columns that hold a zero block in every row so far, once any row has one.
    unused: set[int] | None = None

    @property
    def heading(self) -> str:
        return " ".join(words(self.headings[-1])).strip("#%!/*=-: ") if self.headings else ""


def read_sections(text: str, layout: str | None, options: ReadOptions) -> StoredMatrix:
    """Read a text's only table, or the one that the user chooses among several."""
    tables, are_distinct = split_tables(text, layout, options.lifting)
    if tables and options.variable not in (None, WHOLE):
        return read_variable(tables, options, layout)
    if are_distinct and options.variable is None:
        hint = f"; to join rows that only comments or blank lines part, give the name {WHOLE}"
        return read_variable(tables, options, layout, hint)
    stored = read_plain_text(text, layout, options.lifting)
    if tables and options.variable == WHOLE:
        return replace(stored, variable=WHOLE)
    if not any(table.shape and table.shape[0] > 1 for table in tables.values()):
        return stored
    notice = (
        f"{len(tables)} groups of rows were read as one table; if each is a table of its own, "
        f"choose one with variable= (--variable), such as {next(iter(tables))!r}"
    )
    return replace(stored, notices=(*stored.notices, notice))


def split_tables(
    text: str, layout: str | None, lifting: int | None
) -> tuple[dict[str, Variable], bool]:
    """Name the groups of rows if there are several, and tell whether they are distinct tables."""
    if layout in SIZED_LAYOUTS or not _has_gap(text) or _is_whole(text, lifting):
        return {}, False
    lines = text.split("\n")
    if len(sections := _find_sections(lines)) < 2:
        return {}, False
    return _variables(lines, sections), _are_distinct(sections)


def _has_gap(text: str) -> bool:
    """Tell quickly whether anything but a row stands between two rows."""
    first = _FIRST_ROW.search(text)
    gap = first and _GAP.search(text, first.end())
    return bool(gap and _FIRST_ROW.search(text, gap.start()))


def _is_whole(text: str, lifting: int | None) -> bool:
    """Tell whether all the numbers together confirm one layout."""
    try:
        table, _ = parse_body(find_body(without_row_names(text)), None, lifting)
    except ValueError:
        return False
    return recognise(table, lifting) in SIZED_LAYOUTS or read_proven(table) is not None


def _find_sections(lines: list[str]) -> list[_Section]:
    sections = [_Section(0, [], follows_blank=False, widths=[])]
    for index, line in enumerate(lines):
        last, code = sections[-1], without_comments(line)
        if re.search("[0-9]", code) and holds_only_numbers(code):
            cells = words(code)
            zeros = {i for i, cell in enumerate(cells) if cell[0] == "-"} if "-" in code else set()
            if zeros or last.unused is not None:
                last.unused = zeros & (last.unused or set()) if last.widths else zeros
            last.widths.append(len(cells))
            last.stop = index + 1
            continue
        if last.widths:
            if len(sections) == _MOST_SECTIONS:
                return []
            sections.append(last := _Section(index, [], follows_blank=False, widths=[]))
        if re.search("[A-Za-z0-9]", line):
            last.headings.append(line)
        last.follows_blank |= not words(line)
    return [section for section in sections if section.widths]


def _are_distinct(sections: list[_Section]) -> bool:
    """Tell tables from groups of rows, which comments and blank lines also set apart."""
    first, *others = sections
    if all(len(section.widths) < 2 for section in sections):
        return False
    are_tables = all(len(set(section.widths)) == 1 < len(section.widths) for section in sections)
    if are_tables and len({section.widths[0] for section in sections}) > 1:
        return True
    if any(_PART.search(section.heading) for section in others):
        return False
    # Among zero blocks, a mere group of rows would hardly reach every column.
    if are_tables and all(section.unused == set() for section in sections):
        return True
    return bool(first.heading) and any(
        section.heading
        and (
            section.follows_blank
            or _outline(section.heading) == _outline(first.heading)
            or (without_comments(section.headings[-1]).strip() and len(words(section.heading)) < 3)
        )
        for section in others
    )


def _outline(heading: str) -> str:
    """Return what the headings of a series share: their first word, without its digits."""
    return re.sub("[0-9]", "", re.split(r"[ _=:]", heading.lower())[0])


def _variables(lines: list[str], sections: list[_Section]) -> dict[str, Variable]:
    """Name the sections by their headings if these tell them apart, and else by their order."""
    names = [section.heading[:60] for section in sections]
    if len({*names, "", WHOLE}) < len(names) + 2:
        names = [f"table {number}" for number in range(1, len(names) + 1)]
    variables = {}
    for name, section in zip(names, sections, strict=True):
        load = partial(Written, "\n".join(lines[section.start : section.stop]), section.start + 1)
        shape = (len(section.widths), max(section.widths))
        variables[name] = Variable(shape, load, "table")
    return variables
