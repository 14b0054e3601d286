"""Tables in which a block may have several shifts: ``1&4``, ``1+4``, ``(1,4)`` or ``1, 4``."""

import re
from dataclasses import replace

import numpy as np

from .cells import as_block, join_cells
from .numbers import Body
from .table import Table, parse_table

# This number stands for the & while the text is parsed. No size, index or shift is negative.
_JOINT = 1 - 2**31
# With a blank on one side only, a plus is the sign of the next number.
_JOINED = re.compile(r"(?<=[0-9])(?: ?& ?|\+| \+ )(?=-?[0-9])")
_PARENTHESES = re.compile(r"\(([^()\n]*)\)")
_SEVERAL = re.compile(r"\( *-?[0-9.]+[, ]+-?[0-9]")
_BRACKETS = re.compile(r"[\[{]([^\[\]{}\n]*)[\]}]")
# How SciPy prints an entry of a sparse matrix.
_PRINTED_ENTRY = re.compile(r"^[ \t]*\(\d+, \d+\)\t\S+[ \t]*$", re.MULTILINE)


def parse_blocks(body: Body, *, expects_shifts: bool) -> Table:
    """Read a body's numbers, with one value for each block."""
    text = _join_groups(body.text, expects_shifts=expects_shifts)
    table = parse_joined(replace(body, text=join_cells(text, expects_shifts=expects_shifts)))
    if len(table.further_shifts) and table.widths.max() == 1 and " & " in text:
        return parse_table(replace(body, text=text.replace("&", " ")))  # LaTeX's columns.
    return table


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
    if "(" in text and not _PRINTED_ENTRY.sub("", text).strip():
        return _PARENTHESES.sub(r" \1 ", text)
    if "(" in text and "&" not in text and not _SEVERAL.search(text):
        return text  # Accountants write (1) for -1, so it is not read as the shift 1.
    if "(" in text and not _are_blocks(_PARENTHESES, text):
        return _PARENTHESES.sub(r"[\1]", text)
    if "(" in text or (expects_shifts and "\n" in text.strip() and _are_blocks(_BRACKETS, text)):
        group = _PARENTHESES if "(" in text else _BRACKETS
        return group.sub(lambda shifts: f" {as_block(shifts[1])} ", text)
    return text


def _are_blocks(group: re.Pattern[str], text: str) -> bool:
    """Tell whether groups stand beside plain shifts, or are too many and short to be rows."""
    outline = group.sub("\0", text)
    if re.search(r"[\[\]{}]", outline):
        return group is _PARENTHESES
    if re.search(r"\0[^\0\n\d]*\d|\d[^\0\n\d]*\0", outline):
        return True
    sizes = [as_block(shifts).count("&") + 1 for shifts in group.findall(text)]
    return bool(re.search(r"\0[^\0\n]*\0", outline)) and len(sizes) > max(sizes)
