"""Lists of sets as CSV."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from typing import Any

from ..files import replace_file


def write_sets(
    path: str | os.PathLike[str], columns: Sequence[str], rows: Iterable[Sequence[Any]]
) -> None:
    """Write rows that end with a set's bits. Those share one cell, with spaces between them."""
    text = bytearray(",".join(columns).encode() + b"\n")
    for *figures, bits in rows:
        text += ",".join([*map(str, figures), " ".join(map(str, bits))]).encode() + b"\n"
    replace_file(path, bytes(text))
