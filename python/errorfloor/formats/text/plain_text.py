"""A text that holds one table of numbers."""

from dataclasses import replace

from ..stored import StoredMatrix
from .alist import BITS_FIRST_MARK
from .blocks import parse_blocks
from .dense import is_packed, parse_packed
from .labels import without_row_names
from .layouts import read_table
from .numbers import Body, find_body
from .table import Table


def read_plain_text(
    text: str, name: str | None, lifting: int | None, first_line: int = 1
) -> StoredMatrix:
    """Read the named format, or else the one that the shape of the numbers points to."""
    body = find_body(without_row_names(text), first_line)
    table, name = parse_body(body, name, lifting)
    stored = read_table(table, name, lifting, body)
    return replace(stored, orientation_known=True) if BITS_FIRST_MARK in text else stored


def parse_body(body: Body, name: str | None, lifting: int | None) -> tuple[Table, str | None]:
    """Return the numbers, and their layout if it was named or their spelling shows it."""
    if name in (None, "dense") and lifting is None and is_packed(body):
        return parse_packed(body), "dense"
    return parse_blocks(body, expects_shifts=lifting is not None or name == "qc"), name
