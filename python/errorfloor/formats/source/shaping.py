"""Giving a table the shape that is declared for it, and the simplest operations after it."""

import re
from dataclasses import replace
from math import prod

import numpy as np

from ..limits import check_bytes
from ..names import format_option
from ..text.layouts import read_proven, with_offers
from ..text.table import Table
from .masking import Source
from .statements import Literal

_OPERATION = re.compile(
    r"(?P<transposes>\.?'|\.T\b|\.transpose\(\))|\.reshape\(\(?(?P<shape>-?\w+,-?\w+)\)?\)"
    r"|(?P<offset>[-+][0-9]{1,9})(?![\w.*/^'(])|\.astype\([\w.\"]+\)|\.copy\(\)|\.tolist\(\)|asconst"
)


def shaped(
    source: Source, literal: Literal, table: Table, layout: str | None
) -> tuple[Table, list[str]]:
    """Return the table as its statement leaves it, and notices."""
    is_flat = not literal.group.children and _has_no_rows(source, literal)
    if is_flat and (shape := _declared_shape(source, literal.sizes)):
        table, is_flat = _reshaped(table, shape), False
    elif literal.group.children:
        table = _filled(table, [_size(source, size) for size in literal.sizes])
    position = 0
    while position < len(literal.suffix):
        if not (operation := _OPERATION.match(literal.suffix, position)) or len(
            table.further_shifts
        ):
            raise ValueError(
                f"line {source.line(literal.group.end)}: the table is part of an expression, with "
                f"{source.quote(literal.group.end - 1)}, and source is never executed"
            )
        if operation["transposes"] and not is_flat:
            entries = table.rectangle().T
            table = Table.of_array(entries, np.repeat(table.lines[0], len(entries)))
        elif operation["shape"]:
            shape = [_size(source, size) for size in operation["shape"].split(",")]
            table, is_flat = _reshaped(table, shape), False
        elif operation["offset"]:
            table = replace(table, values=table.values + int(operation["offset"]))
        position = operation.end()
    return table, _check_lines_are_rows(table, layout) if is_flat else []


def _has_no_rows(source: Source, literal: Literal) -> bool:
    """In MATLAB a line end starts a row. In other languages it means nothing."""
    content = literal.group.content(source)
    if "," not in content or source.language == "matlab" or ";" in content:
        return False
    is_member = literal.name != literal.target.name + literal.target.subscripts
    return bool(source.language) or source.code[literal.group.start] != "[" or is_member


def _declared_shape(source: Source, sizes: tuple[str, ...]) -> list[int | None]:
    """Read ``[2][8]`` or ``[2 * 8]``; a size that is not known is None."""
    factors = [_size(source, part) for size in sizes for part in size.strip("()").split("*")]
    if len(factors) > 2:
        raise ValueError(
            "its numbers stand in one list, but it is declared with more than two sizes"
        )
    return factors if len(factors) == 2 and any(factors) else []


def _size(source: Source, size: str) -> int | None:
    size = size.strip("()")
    return int(size) if re.fullmatch("[0-9]{1,9}", size) else source.constants.get(size)


def _reshaped(table: Table, shape: list[int | None]) -> Table:
    count, known = len(table.values), prod(size for size in shape if size)
    if not any(shape) or known < 1 or count % known or (all(shape) and count != known):
        sizes = " x ".join(str(size or "?") for size in shape)
        raise ValueError(f"it is given the shape {sizes}, but has {count} numbers")
    entries = table.values.reshape([size or -1 for size in shape])
    return Table.of_array(entries, table.lines[table.owners[:: entries.shape[1]]])


def _filled(table: Table, sizes: list[int | None]) -> Table:
    """Check the rows against their declaration. C fills a short row with zeros."""
    if len(sizes) != 2:
        return table
    height, width = sizes[0] or len(table), sizes[1] or int(table.widths.max())
    if len(table) != height or table.widths.max() != width:
        is_binary = table.values.min() >= 0 and table.values.max() <= 1
        if len(table) != height or table.widths.max() > width or not is_binary:
            raise ValueError(
                f"it is declared as {height} x {width}, but has {len(table)} rows of up to "
                f"{table.widths.max()} numbers"
            )
    if table.values.max() > 1 or table.values.min() < 0 or not sizes[1]:
        return table
    check_bytes(height * width, "the declared table")
    entries = np.zeros((height, width), np.int8)
    entries[table.owners, table.slots] = table.values
    return Table.of_array(entries, table.lines)


def _check_lines_are_rows(table: Table, layout: str | None) -> list[str]:
    """Lines that were merely wrapped give a ragged table, or one with more checks than bits."""
    if read_proven(table):
        return []
    problem = "its numbers stand in one list, whose shape is not declared"
    if layout is not None:
        return []
    if table.is_rectangular and 1 < len(table) < table.widths[0]:
        return [f"{problem}, so each line was taken for a row"]
    problem += "; write each row in brackets of its own, or declare the shape as in B[12][24]"
    if len(table) == 1 or table.widths.max() == 1:
        raise ValueError(problem)
    if table.is_rectangular:
        layout = "dense" if np.isin(table.values, (0, 1)).all() else "base"
        problem += f"; if each line is a row, say so with {format_option(layout)}"
    raise with_offers(ValueError(problem), table, "dense")
