"""Octave's text files: for each variable, ``# key: value`` lines and then its numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from math import prod
from typing import Any

import numpy as np

from ..limits import check_size
from ..stored import ReadOptions, StoredMatrix
from ..text.numbers import find_body
from ..text.table import Table, parse_table
from ..text.triplets import read_triplets
from .variables import Variable, read_variable

_START = re.compile(r"[#%] *name: *(\S{1,256})\s{1,256}[#%] *type: *(?:global )?([^\n]*)")
_MATRIX = re.compile(r"(?:sparse )?(?:bool |float |u?int[0-9]+ )?matrix")
_DIMENSIONS = re.compile(r"[#%] *ndims: *[0-9]+\s+((?:[0-9]{1,18}[ \t]*){1,32})")
_DEEPEST_NESTING = 32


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
    return bool(_START.search(text, 0, 2**16))


def read_octave(text: str, options: ReadOptions) -> StoredMatrix:
    """Read a full or sparse matrix, also from within a struct or cell."""
    variables = {
        name: Variable(section.shape(), partial(_load, section))
        for name, section in _with_full_names(_sections(text))
        if _MATRIX.fullmatch(section.kind)
    }
    return read_variable(variables, options)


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
    """Name the next `count` sections; the members of a struct or cell follow it in the file."""
    if depth > _DEEPEST_NESTING:
        raise ValueError("the variables are nested too deeply")
    index = 0
    while index != count and (section := next(sections, None)):
        index += 1
        in_cell = section.name == "<cell-element>"
        name = f"{parent}{{{index}}}" if in_cell else f"{parent}.{section.name}".lstrip(".")
        yield name, section
        if section.kind == "cell":
            yield from _with_full_names(sections, name, prod(section.shape()), depth + 1)
        elif section.kind.endswith("struct"):
            yield from _with_full_names(sections, name, section.number("length") or 0, depth + 1)


def _load(section: _Section) -> Any:
    shape = section.shape()
    if len(shape) != 2:
        raise ValueError(f"a parity-check matrix has two dimensions, but got shape {shape}")
    check_size(*shape)
    table = section.table()
    if section.kind.startswith("sparse"):
        table.expect_rows(section.number("nnz") or 0, "entries")
        return read_triplets(table, shape, with_values=True)
    if section.number("ndims") is None:
        table.expect_rows(shape[0], "rows")
        return table.rectangle(shape[1])
    entries = table.rows(1)
    entries.expect_rows(prod(shape), "entries")
    return np.reshape(entries.rectangle(1), shape, order="F")
