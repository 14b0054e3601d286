"""The tables of a source file as variables, among which the user can choose."""

import re
from collections import Counter
from dataclasses import replace
from functools import partial

from ..arrays.content import Written
from ..arrays.unreadable import unreadable
from ..arrays.variables import Variable, read_variable
from ..names import format_option
from ..stored import ReadOptions, StoredMatrix
from ..text.base_matrix import ASK_FOR_LIFTING
from ..text.numbers import without_comments
from .changes import Changes
from .groups import Group, find_groups
from .literal import read_literal, row_texts
from .masking import Source, mask
from .shaping import shaped
from .statements import Literal, find_literals

_OPENING = re.compile(r"[\[{]|= ?\(|array\(|\(\s*\(")
_BARE_NUMBERS = re.compile(r"^[-+0-9 \t.,;|\"&(\[{]+$", re.MULTILINE)
_OFFSET = re.compile(r"^[ \t]*[\[({](?: ?[-+] |[-+])[0-9]+;?[ \t]*$", re.MULTILINE)
_OPERATION = re.compile(r"\.?'|[-+][0-9]+")
_ENTRY = re.compile(r"[^\s,;]+")
# The reader of plain text is ten times faster for a lone matrix of 0 and 1. That matters
# from this length on.
_LONG_TEXT = 2**18
_BINARY_MATRIX = re.compile(r"(?:\w+ ?= ?)?\[[01\s,;.\[\]]*\];?\n?")
_NO_SINGLE_MATRIX = re.compile(r"\[\s*\[\s*\[|\]\s*\]\s*[,;]?\s*\[|\.\.\.")
# Each table is checked against the statements after it, so this bounds that work.
_MOST_TABLES = 2**14
# The usual name of the matrix. If a file computes it, no table is taken in its place unasked.
_MATRIX = "H"


def read_source(text: str, options: ReadOptions, layout: str | None) -> StoredMatrix | None:
    """Read a table in brackets; None means that the text is no source, but rows of numbers."""
    if len(text) > _LONG_TEXT and options.variable is None and _is_one_binary_matrix(text):
        return None
    if not (variables := _find_variables(text, layout, options.lifting)):
        return None
    hint = ""
    if any(name.endswith("[0]") and variables[name].kind == "table" for name in variables):
        hint = (
            "; if each innermost list holds the shifts of one block instead, give the lifting "
            f"size and use {format_option('shift-lists')}"
        )
    stored = read_variable(variables, options, layout, hint)
    unused = [
        f"its array {name!r} was not applied; use punctured= or shortened= for the bits it means"
        for name in variables
        if re.search("punct|shorten", name, re.IGNORECASE)
    ]
    return replace(stored, notices=(*stored.notices, *unused[:1]))


def _is_one_binary_matrix(text: str) -> bool:
    return bool(_BINARY_MATRIX.fullmatch(text)) and not _NO_SINGLE_MATRIX.search(text)


def _find_variables(text: str, layout: str | None, lifting: int | None) -> dict[str, Variable]:
    # Looking for single characters is far faster, and settles the large plain files.
    if not any(mark in text for mark in "[{(") or not _OPENING.search(without_comments(text)):
        return {}
    source = mask(text)
    root, is_balanced = find_groups(source)
    as_blocks = True if layout == "shift-lists" else None if lifting else False
    literals = list(find_literals(source, Literal(root), as_blocks=as_blocks))
    if sum(bool(literal.name) for literal in literals) > _MOST_TABLES:
        raise ValueError(f"the file has more named lists than the limit of {_MOST_TABLES:,}")
    shapes = [_shape(source, literal.group) for literal in literals]
    has_table = any(min(shape) > 1 for shape in shapes)
    if _has_bare_numbers(source, root, literals, shapes) and not (has_table and source.language):
        return {}
    tables = [pair for pair in zip(literals, shapes, strict=True) if _could_be_table(*pair)]
    if not tables and source.language in ("c", "python") and not _bare_lines(source, root):
        raise ValueError(
            "the source holds no table of numbers in brackets, and is never executed; "
            "save the matrix from the program"
        )
    if tables and not is_balanced and source.language is None:
        raise ValueError("the brackets do not match: the file ends early or is damaged")
    changes = Changes(source, root, [literal for literal, _ in tables], _MATRIX)
    found = [
        (
            literal.name or "table",
            literal.group.start,
            Variable(
                shape,
                partial(_load, source, literal, changes, layout, lifting),
                _kind(literal, shape) if has_table else "table",
            ),
        )
        for literal, shape in tables
    ]
    if found:
        found += _computed_variables(source, changes, [each for each, _ in tables], lifting)
    return _with_distinct_names(source, sorted(found, key=lambda entry: entry[1]))


def _could_be_table(literal: Literal, shape: tuple[int, int]) -> bool:
    """A list on one line counts only under a name of its own, or with an operation after it."""
    is_named = bool(literal.name) and literal.computed_at is None
    return shape[0] > 1 or is_named or bool(_OPERATION.fullmatch(literal.suffix))


def _kind(literal: Literal, shape: tuple[int, int]) -> str:
    """One line of numbers is a table too, if its statement gives it a shape."""
    has_shape = len(literal.sizes) > 1 or "*" in "".join(literal.sizes)
    return "table" if min(shape) > 1 or has_shape or "reshape" in literal.suffix else "array"


def _load(
    source: Source, literal: Literal, changes: Changes, layout: str | None, lifting: int | None
) -> Written:
    if literal.computed_at is not None:
        raise ValueError(
            f"line {source.line(literal.computed_at)}: the table is part of an expression, at "
            f"{source.quote(literal.computed_at)}, and source is never executed"
        )
    table, notices = read_literal(source, literal.group)
    if notices and lifting is None and table.values.max() <= 1:
        raise ValueError(
            "it has entries such as NaN or null, which can only stand for zero blocks; "
            f"if this is a base matrix of circulant shifts, {ASK_FOR_LIFTING}"
        )
    changes.refuse_changed(literal)
    table, more = shaped(source, literal, table, layout)
    return Written(table, notices=(*notices, *more))


def _shape(source: Source, group: Group) -> tuple[int, int]:
    """Count the rows and their entries as they are written."""
    try:
        rows = row_texts(source, group)
    except ValueError:
        return len(group.children) + 1, 2
    return len(rows), max((len(_ENTRY.findall(row)) for row in rows), default=0)


def _has_bare_numbers(
    source: Source, root: Group, literals: list[Literal], shapes: list[tuple[int, int]]
) -> bool:
    """Tell whether rows of numbers stand outside all brackets, or each in brackets of its own."""
    lines = _bare_lines(source, root)
    if any(len(re.findall("[0-9]", line)) > 1 for line in lines):
        return True
    are_lists = all(rows < 2 for rows, _ in shapes)
    return are_lists and bool(lines) and not all(literal.name for literal in literals)


def _bare_lines(source: Source, root: Group) -> list[str]:
    lines = _BARE_NUMBERS.findall(_OFFSET.sub("", root.outline(source)))
    return [line for line in lines if line.strip(" \t;")]


def _computed_variables(
    source: Source, changes: Changes, literals: list[Literal], lifting: int | None
) -> list[tuple[str, int, Variable]]:
    """Stand for the values that replace a table, and for a matrix that is computed from one."""
    written = {literal.target.name: literal.group.start for literal in reversed(literals)}
    if lifting is None:
        written.setdefault(_MATRIX, 0)
    return [
        (name, each.position, unreadable(_describe_computed(source, each.position)))
        for name, first in written.items()
        for each in changes.assignments.get(name, ())
        if not each.alters and each.position >= first
    ]


def _describe_computed(source: Source, position: int) -> str:
    return (
        f"line {source.line(position)} computes it, with {source.quote(position)}, and source is "
        "never executed; save the result from the program"
    )


def _with_distinct_names(
    source: Source, found: list[tuple[str, int, Variable]]
) -> dict[str, Variable]:
    """Add the line to each name that occurs more than once, as in ``H@12``."""
    counts, seen = Counter(name for name, _, _ in found), Counter[str]()
    variables = {}
    for name, position, variable in found:
        name += f"@{source.line(position)}" if counts[name] > 1 else ""
        seen[name] += 1
        variables[name if seen[name] == 1 else f"{name}.{seen[name]}"] = variable
    return variables
