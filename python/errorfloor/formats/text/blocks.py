"""Tables in which a block may have several shifts: ``1&4``, ``1+4``, ``(1,4)`` or ``1, 4``."""

import re
from dataclasses import replace

import numpy as np

from .numbers import Body
from .table import Table, parse_table

# This number stands for the & while the text is parsed. No size, index or shift is negative.
_JOINT = 1 - 2**31
# With a blank on one side only, a plus is the sign of the next number.
_JOINED = re.compile(r"(?<=[0-9])(?: ?& ?|\+| \+ )(?=-?[0-9])")
_PARENTHESES = re.compile(r"\(([^()\n]*)\)")
_BRACKETS = re.compile(r"[\[{]([^\[\]{}\n]*)[\]}]")
# How SciPy prints an entry of a sparse matrix.
_PRINTED_ENTRY = re.compile(r"^[ \t]*\(\d+, \d+\)\t\S+[ \t]*$", re.MULTILINE)
_CELL = re.compile(r"(?:^|(?<=[\t;|\"]))( *-?\d+(?:(?:, ?| )-?\d+)+ *)(?=[\t;|\"]|$)", re.MULTILINE)


def as_block(shifts: str) -> str:
    """Spell a list of shifts as one entry of a table."""
    return "&".join(shifts.replace(",", " ").split()) or "-1"


def parse_blocks(body: Body, *, expects_shifts: bool) -> Table:
    """Read a body's numbers, with one value for each block."""
    text = _join_groups(body.text, expects_shifts=expects_shifts)
    if (expects_shifts or '"' not in text) and _has_lists_in_cells(text):
        text = _CELL.sub(lambda cell: as_block(cell[1]), text)
    return parse_joined(replace(body, text=text))


def parse_joined(body: Body) -> Table:
    """Read numbers of which those joined by & or + belong to one block."""
    text, count = body.text, 0
    if "&" in text or "+" in text:
        text, count = _JOINED.subn(f"|{_JOINT}|", text)
    table = parse_table(replace(body, text=text))
    joints = np.flatnonzero(table.values == _JOINT)
    if not count or len(joints) != count:
        return table
    is_first = np.ones(len(table.values), bool)
    is_first[joints] = is_first[joints + 1] = False
    further = np.column_stack([np.cumsum(is_first)[joints] - 1, table.values[joints + 1]])
    return replace(table.where(is_first), further_shifts=further)


def _join_groups(text: str, *, expects_shifts: bool) -> str:
    """Turn parentheses and brackets into blocks, unless each encloses a row."""
    if "(" in text:
        if _PRINTED_ENTRY.sub("", text).strip() and _shares_a_line(_PARENTHESES, text):
            return _PARENTHESES.sub(lambda group: f" {as_block(group[1])} ", text)
        return _PARENTHESES.sub(r" \1 ", text)
    if not expects_shifts or "\n" not in text.strip() or not _shares_a_line(_BRACKETS, text):
        return text
    groups, rest = _BRACKETS.findall(text), _BRACKETS.sub("", text)
    # As rows, these groups would give more checks than bits.
    are_short = len(groups) > max(as_block(group).count("&") + 1 for group in groups)
    if re.search(r"[\[\]{}]", rest) or not (are_short or re.search("[0-9]", rest)):
        return text
    return _BRACKETS.sub(lambda group: f" {as_block(group[1])} ", text)


def _shares_a_line(group: re.Pattern[str], text: str) -> bool:
    """Tell whether some group has another entry beside it."""
    return bool(re.search(r"\0[^\0\n\d]*[\0\d]|\d[^\0\n\d]*\0", group.sub("\0", text)))


def _has_lists_in_cells(text: str) -> bool:
    """Tell whether tabs, semicolons, bars or quotes part the blocks, and commas their shifts."""
    # The same marks also serve to align numbers, to end rows, and around decimal commas.
    if "," not in text or "[" in text or "{" in text or re.search(r",[ \t]*$|,\t", text, re.M):
        return False
    if not re.search(r"\d, |,0*[1-9]", text) or not re.search("[2-9]", text):
        return False
    if not any(mark in text for mark in '\t;|"'):
        return False
    rows = [row.strip(" \t;|") for row in text.split("\n") if row.strip(" \t;|")]
    if '"' in text:
        return any("," in cell for cell in text.split('"')[1::2])
    cells = [re.split(r"[\t;|]+", row) for row in rows]
    # A bar or a tab may also set the parity part apart. There are then few cells, and long ones.
    longest = max(cell.count(",") + 1 for row in cells for cell in row)
    return len(cells[-1]) > len(rows) > 1 and len(cells[-1]) >= longest
