"""From the brackets of one table in source to its numbers."""

import re
from collections.abc import Iterator

from ..text.blocks import parse_joined
from ..text.cells import as_block
from ..text.dense import is_packed, parse_packed
from ..text.numbers import Body
from ..text.table import Table
from .groups import Group
from .masking import CONTINUED, DIRECTIVE, Source

_WORD = re.compile(r"[\w.]+")
_NAME = re.compile(r"(?<![\w.])-?[A-Za-z_][\w.]*")
_NO_SHIFT = re.compile(r"-?(?:(?:np|numpy|math)\.)?(?:nan|inf|none|null)", re.IGNORECASE)
_TRUTH = {"true": "1", "false": "0"}
_SPELLED_NUMBER = re.compile(r"(?<![\w.])(?:0[xXbB]\w+|0[0-9]+|[0-9.]+[uUlLfF]+)(?![\w.])")
_EXPRESSION = re.compile(
    r"[*/^:%<>~&'\\?]|(?<![0-9][eE])(?<=[\w\])}])[-+]|\w[\[(]|\+\s|[-+] ?[\[({]"
)
_DIFFERENCE = re.compile(r"[\w\])][ \t]+-[ \t]+[-\w]")
_SPACED_SIGN = re.compile(r"\w\s+[-+]\w")
_TEXT = re.compile(f'{DIRECTIVE}|"_')
_CELL = re.compile(r"[\[({]|[^\s,\[({]+")


def is_numeric(source: Source, group: Group) -> bool:
    """Tell whether brackets hold mostly numbers, and no statements or named fields."""
    content = group.content(source)
    if "=" in content or (source.language == "c" and ";" in content):
        return False
    if re.search(r'"\s*:', content) or (source.code[group.start] == "{" and ":" in content):
        return False
    names = [name for name in _NAME.findall(content) if _value_of(source, name) is None]
    return len(_WORD.findall(content, 0, 200 * (len(names) + 1))) > 2 * len(names)


def is_list_of_rows(source: Source, group: Group) -> bool:
    """Tell nested lists from a struct, which also has numbers of its own."""
    return bool(group.children) and not _WORD.search(group.outline(source))


def row_texts(source: Source, group: Group) -> list[str]:
    """Spell each row as numbers between separators, with the shifts of a block joined by &."""
    if is_list_of_rows(source, group) and not _has_matlab_cells(source, group):
        _refuse_concatenation(source, group)
        return [" ".join(_cells(source, row, row.outline(source))) for row in group.children]
    return list(_cells(source, group, group.outline(source), by_rows=True))


def read_literal(source: Source, group: Group) -> tuple[Table, list[str]]:
    """Return the rows with their lines in the file, and notices."""
    content, line = group.content(source), source.line(group.start)
    if not group.is_closed:
        raise ValueError(f"the brackets do not match: the one on line {line} is never closed")
    if source.language != "c" and not group.children and is_packed(body := Body(content, line, {})):
        return parse_packed(body), []
    _refuse_expressions(source, group)
    rows = row_texts(source, group)
    if is_list_of_rows(source, group) and not _has_matlab_cells(source, group):
        lines = [source.line(row.start) for row in group.children]
        # An empty list is kept as padding alone, so that the next one keeps its number.
        rows = [row if _WORD.search(row) or "-" in row else "-1" for row in rows]
    else:
        lines = _lines_of_rows(group.outline(source), line)
    steps = [later - earlier for earlier, later in zip([line, *lines], lines, strict=False)]
    text = "".join(f"{chr(10) * step}[{row}]" for step, row in zip(steps, rows, strict=True))
    text, notices = _with_plain_numbers(source, text)
    return parse_joined(Body(f"[{text}]", line, {})), notices


def _has_matlab_cells(source: Source, group: Group) -> bool:
    """Recognise a cell array with rows, as in ``{[0 2], []; 1, [1 4]}``."""
    if source.code[group.start] != "{" or source.language in ("c", "python"):
        return False
    rows = re.split("[;\n]", group.outline(source))
    rows = [row for row in rows if _CELL.search(row)]
    is_matlab = all(source.code[child.start] == "[" for child in group.children)
    return is_matlab and len(rows) > 1 and len(_CELL.findall(rows[0])) > 1


def is_two_dimensional(source: Source, group: Group) -> bool:
    """Tell whether the brackets are one table, and no collection of tables or other fields."""
    if group.height > 2:
        return False
    if any(_has_rows(source, child) for child in group.children):
        return source.code[group.start] == "[" and source.language != "python"
    is_struct = source.code[group.start] != "[" and not is_list_of_rows(source, group)
    is_call = all(source.code[child.start] == "(" for child in group.children)
    return not is_struct or is_call or _has_matlab_cells(source, group)


def _has_rows(source: Source, group: Group) -> bool:
    content = group.content(source).strip()
    breaks = ";" in content.rstrip(";") or ("\n" in content and source.language == "matlab")
    return source.code[group.start] == "[" and breaks


def _cells(source: Source, group: Group, outline: str, *, by_rows: bool = False) -> Iterator[str]:
    """Replace each child by its joined shifts, and split into rows if asked to."""
    children = iter(group.children)
    for part in re.split("[;\n]", outline) if by_rows else [outline]:
        text = part.replace("\n", " ").replace(CONTINUED, " ")
        if group.children:
            text = re.sub(
                r"[\[({]", lambda _: f" {as_block(next(children).content(source))} ", text
            )
        if _CELL.search(text):
            yield text


def _lines_of_rows(outline: str, line: int) -> list[int]:
    lines = []
    for part in re.findall(r"[^;\n]*[;\n]?", outline):
        if cell := _CELL.search(part.rstrip(";")):
            lines.append(line + part.count(CONTINUED, 0, cell.start()))
        line += part.count(CONTINUED) + part.count("\n")
    return lines


def _refuse_concatenation(source: Source, group: Group) -> None:
    """MATLAB puts lists side by side where other languages make rows of them."""
    outline = group.outline(source)
    is_matlab = source.code[group.start] == "[" and (source.language == "matlab" or ";" in outline)
    side_by_side = is_matlab and ";" in outline and re.search(rf"\[[ \t,{CONTINUED}]*\[", outline)
    if side_by_side or any(_has_rows(source, child) for child in group.children):
        raise ValueError(
            f"line {source.line(group.start)} joins several matrices into one, and source is "
            "never executed; write the result out, or save it from the program"
        )


def _refuse_expressions(source: Source, group: Group) -> None:
    start, end = group.start + 1, group.end - 1
    if text := _TEXT.search(source.code, start, end):
        position = text.start()
        raise ValueError(
            f"line {source.line(position)}: expected a number, but found {source.quote(position)}"
        )
    # In MATLAB, 3 -1 is two numbers. Where commas must separate, it is their difference.
    needs_commas = source.language in ("c", "python") and "," in group.content(source)
    patterns = [_EXPRESSION, _SPACED_SIGN] if needs_commas else [_EXPRESSION]
    for pattern in [*patterns, _DIFFERENCE]:
        found = pattern.search(source.code, start, end)
        if found and not (pattern is _DIFFERENCE and _has_dashes_for_blocks(source, group)):
            raise ValueError(
                f"line {source.line(found.start())}: the table holds an expression, at "
                f"{source.quote(found.start())}, and source is never executed; write the numbers "
                "out, or save them from the program"
            )


def _has_dashes_for_blocks(source: Source, group: Group) -> bool:
    """A file that is no program may mark zero blocks with dashes, as in ``[0 - 3; - 2 1]``."""
    if source.language is not None:
        return False
    rows = [_CELL.findall(row) for row in row_texts(source, group)]
    # As minus signs, the dashes would leave the rows unequally long, or stand before nothing.
    counts = {row.count("-") for row in rows}
    is_marked = len(counts) > 1 or any("-" in (row[0], row[-1]) for row in rows if row)
    return is_marked and len(set(map(len, rows))) == 1


def _with_plain_numbers(source: Source, text: str) -> tuple[str, list[str]]:
    """Replace constants, and numbers that are spelled in a language's own way."""
    if source.language == "c" or re.search("0[xXbB]", text):
        text = _SPELLED_NUMBER.sub(lambda number: _plain_number(source, number[0]), text)
    marks = sorted({name for name in _NAME.findall(text) if _NO_SHIFT.fullmatch(name)})
    if marks and re.search(r"-[0-9]", text):
        raise ValueError(f"the table holds both {marks[0]} and negative numbers")
    text = _NAME.sub(lambda name: _value_of(source, name[0]) or name[0], text)
    if marks and re.search("-1&[0-9]", text):
        raise ValueError(f"{marks[0]} stands before a shift of the same block")
    return text, [f"{mark} was read as a zero block" for mark in marks]


def _plain_number(source: Source, word: str) -> str:
    digits = word.rstrip("uUlL")
    is_octal = source.language == "c" and re.fullmatch("0[0-7]+", digits)
    try:
        return str(int(digits[:20], 8 if is_octal else 0))
    except ValueError:
        return digits.rstrip("fF")


def _value_of(source: Source, name: str) -> str | None:
    if _NO_SHIFT.fullmatch(name):
        return "-1"
    value = _TRUTH.get(name.lower(), source.constants.get(name.lstrip("-")))
    return None if value is None else str(-int(value) if name.startswith("-") else value)
