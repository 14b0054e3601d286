"""Octave's text files: for each variable, ``# key: value`` lines and then its numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from math import prod
from typing import Any

import numpy as np
from scipy import sparse

from ..limits import check_size
from ..stored import ReadOptions, StoredMatrix
from ..text.numbers import HEADER_REACH, find_body, without_comments
from ..text.table import Table, parse_table
from ..text.triplets import read_triplets
from .pages import with_pages
from .unreadable import COMPLEX, object_variable, text_variable, unreadable
from .variables import DEEPEST_NESTING, Variable, read_variable

# The name of a struct's field may contain blanks.
_NAME = r"\S{1,256}(?: [^\s#%]{1,256}){0,8}"
_START = re.compile(rf"[#%] *name: *({_NAME})\s{{1,256}}[#%] *type: *(?:global )?([^\n]*)")
_MATRIX = re.compile(r"(?:sparse )?(?:bool |float |u?int[0-9]+ )?matrix")
_COMPLEX_MATRIX = re.compile(r"(?:sparse |float )?complex matrix")
_STRUCTS = ("struct", "scalar struct", "class")
# A diagonal or permutation matrix has a single bit in each check, so it is no code.
_NEVER_THE_MATRIX = re.compile(
    r".*(?:scalar|range|diagonal matrix|permutation matrix)"
    r"|bool|null_\w+|lazy_index|inline function"
)
_REAL = re.compile(r"\.[0-9]*[1-9]|[0-9]e[-+]|NaN|NA|Inf|[0-9]{10}")
_ROW_OF_TEXT = re.compile(r"[#%] *length: *[0-9]+\n([^\n]*)")
_DIMENSIONS = re.compile(r"[#%] *ndims: *[0-9]+\s+((?:[0-9]{1,18}[ \t]*){1,32})")


@dataclass(frozen=True)
class _Section:
    name: str
    kind: str
    text: str
    first_line: int

    def number(self, key: str) -> int | None:
        match = re.search(f"[#%] *{key}: *([0-9]{{1,18}})", self.text)
        return int(match[1]) if match else None

    def shape(self) -> tuple[int, ...]:
        if match := _DIMENSIONS.search(self.text):
            return tuple(map(int, match[1].split()))
        rows, columns = self.number("rows"), self.number("columns")
        if rows is None or columns is None:
            raise ValueError(f"line {self.first_line}: the size of {self.name!r} is missing")
        return rows, columns

    def table(self) -> Table:
        return parse_table(find_body(self.text, self.first_line))


def is_octave(text: str) -> bool:
    """Recognise the name and type that introduce a variable."""
    return bool(_START.search(text, 0, HEADER_REACH))


def read_octave(text: str, options: ReadOptions, layout: str | None = None) -> StoredMatrix:
    """Read a full or sparse matrix, also from within a struct or cell."""
    variables = {
        name: variable
        for name, section in _with_full_names(_sections(text))
        if (variable := _variable(section))
    }
    return read_variable(with_pages(variables, layout, is_matlab=True), options, layout)


def _variable(section: _Section) -> Variable | None:
    if _MATRIX.fullmatch(section.kind):
        return Variable(section.shape(), partial(_load, section))
    if _COMPLEX_MATRIX.fullmatch(section.kind):
        return unreadable(COMPLEX, section.shape())
    if section.kind in ("string", "sq_string"):
        rows = _ROW_OF_TEXT.findall(section.text)
        shape = (len(rows), max(map(len, rows), default=0))
        return text_variable(shape, np.frombuffer("".join(rows).encode(), np.uint8))
    return None if _NEVER_THE_MATRIX.fullmatch(section.kind) else object_variable(section.kind)


def _sections(text: str) -> Iterator[_Section]:
    starts = list(_START.finditer(text))
    ends = [*(start.start() for start in starts[1:]), len(text)]
    line, counted = 1, 0
    for start, end in zip(starts, ends, strict=False):
        line, counted = line + text.count("\n", counted, start.start()), start.start()
        yield _Section(start[1], start[2].strip(), text[counted:end], line)


def _with_full_names(
    sections: Iterator[_Section], parent: str = "", count: int | None = None, depth: int = 0
) -> Iterator[tuple[str, _Section]]:
    """Name the next `count` variables, replacing a struct or cell by the members that follow it."""
    if depth > DEEPEST_NESTING:
        raise ValueError("the variables are nested too deeply")
    index = 0
    while index != count and (section := next(sections, None)):
        index += 1
        in_cell = section.name == "<cell-element>"
        name = f"{parent}{{{index}}}" if in_cell else f"{parent}.{section.name}".lstrip(".")
        length = section.number("length") or 0
        if section.kind == "cell":
            yield from _with_full_names(sections, name, prod(section.shape()), depth + 1)
        elif section.kind in _STRUCTS:
            yield from _with_full_names(sections, name, length, depth + 1)
        elif section.kind == "function handle":  # Skip the copies of the variables that it uses.
            list(_with_full_names(sections, name, length, depth + 1))
        else:
            yield name, section
    if count is not None and index < count:
        raise ValueError(f"the file ends early, after {index} of the {count} members of {parent!r}")


def _load(section: _Section) -> Any:
    shape = section.shape()
    if (reals := _real_entries(section, shape)) is not None:
        return reals
    if len(shape) != 2:
        return _entries_by_column(section.table(), shape)
    check_size(*shape)
    table = section.table()
    if section.kind.startswith("sparse"):
        table.expect_rows(section.number("nnz") or 0, "entries")
        return read_triplets(table, shape, with_values=True)
    if section.number("ndims") is None:
        table.expect_rows(shape[0], "rows")
        return table.rectangle(shape[1])
    return _entries_by_column(table, shape)


def _real_entries(section: _Section, shape: tuple[int, ...]) -> Any:
    """Return a complete matrix that has fractions or NaN, so that it does not count as damaged."""
    text = without_comments(section.text)
    if not _REAL.search(text):
        return None
    try:
        numbers = np.array(text.replace("NA", "NaN").split(), float)
    except ValueError:
        return None
    if section.kind.startswith("sparse"):
        if len(numbers) != 3 * (section.number("nnz") or 0):
            return None
        check_size(*shape)
        rows, columns = numbers.reshape(-1, 3).T[:2].astype(int) - 1
        return sparse.coo_array((numbers[2::3], (rows, columns)), shape)
    by_column = section.number("ndims") is not None
    entries = numbers[len(shape) :] if by_column else numbers
    if len(entries) != prod(shape):
        return None
    return entries.reshape(shape, order="F" if by_column else "C")


def _entries_by_column(table: Table, shape: tuple[int, ...]) -> Any:
    """Read one entry per line, after the line that gives the shape."""
    entries = table.rows(1)
    entries.expect_rows(prod(shape), "entries")
    return np.reshape(entries.rectangle(1), shape, order="F")
