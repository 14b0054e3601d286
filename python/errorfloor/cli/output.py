"""Printing. Everything is plain text, so a user's names and paths stay as they are."""

from __future__ import annotations

import json
import math
import shutil
import sys
import textwrap
from collections.abc import Collection
from itertools import zip_longest
from typing import Any

from ..tables import cell_text, heading_text

# The heading "block columns" must fit.
_NARROWEST_LIST = 13


def note(text: str) -> None:
    """Print one line to standard error."""
    print(f"errorfloor: {text}", file=sys.stderr)


def print_paragraphs(*paragraphs: str) -> None:
    """Print each on its own line, folded only for a terminal."""
    width = _line_width()
    for text in paragraphs:
        print(textwrap.fill(text, width, break_on_hyphens=False) if sys.stdout.isatty() else text)


def print_table(rows: list[dict[str, Any]], *, lists: Collection[str] = ()) -> None:
    """Print rows with the same keys, in right-aligned columns.

    The columns named in `lists` are aligned left, and folded to fit a terminal.
    """
    if not rows:
        return
    columns = {key: [heading_text(key), *(cell_text(row[key]) for row in rows)] for key in rows[0]}
    widths = {key: max(map(len, texts)) for key, texts in columns.items()}
    if sys.stdout.isatty():
        folded = [key for key in widths if key in lists]
        room = _line_width() + 2 - sum(widths[key] + 2 for key in widths if key not in folded)
        for place, key in enumerate(folded):
            share = room // (len(folded) - place) - 2
            widths[key] = min(widths[key], max(share, _NARROWEST_LIST))
            room -= widths[key] + 2
    for texts in zip(*columns.values(), strict=True):
        cells = [textwrap.wrap(*pair) for pair in zip(texts, widths.values(), strict=True)]
        for line in zip_longest(*cells, fillvalue=""):
            aligned = [
                text.ljust(width) if key in lists else text.rjust(width)
                for text, (key, width) in zip(line, widths.items(), strict=True)
            ]
            print("  ".join(aligned).rstrip())


def print_json(document: dict[str, Any]) -> None:
    """Print one object. JSON has no infinity, so such a number becomes null."""
    print(json.dumps(_portable(document), allow_nan=False))


def _line_width() -> int:
    return min(shutil.get_terminal_size().columns, 100)


def _portable(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _portable(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_portable(each) for each in value]
    if isinstance(value, int) and value.bit_length() > 1000:
        return None
    return None if isinstance(value, float) and not math.isfinite(value) else value
