"""Printing. Everything is plain text, so a user's names and paths stay as they are."""

from __future__ import annotations

import json
import math
import shutil
import sys
import textwrap
from typing import Any

from ..tables import cell_text, heading_text


def note(text: str) -> None:
    """Print one line to standard error."""
    print(f"errorfloor: {text}", file=sys.stderr)


def print_paragraphs(*paragraphs: str) -> None:
    """Print each on its own line, folded only for a terminal."""
    width = min(shutil.get_terminal_size().columns, 100)
    for text in paragraphs:
        print(textwrap.fill(text, width, break_on_hyphens=False) if sys.stdout.isatty() else text)


def print_table(rows: list[dict[str, Any]]) -> None:
    """Print rows with the same keys, in right-aligned columns."""
    if not rows:
        return
    lines = [
        list(map(heading_text, rows[0])),
        *(list(map(cell_text, row.values())) for row in rows),
    ]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join(text.rjust(width) for text, width in zip(line, widths, strict=True)))


def print_json(document: dict[str, Any]) -> None:
    """Print one object. JSON has no infinity, so such a number becomes null."""
    print(json.dumps(_portable(document), allow_nan=False))


def _portable(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _portable(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_portable(each) for each in value]
    if isinstance(value, int) and value.bit_length() > 1000:
        return None
    return None if isinstance(value, float) and not math.isfinite(value) else value
