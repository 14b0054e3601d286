"""The numbers that define the standards, read on first use."""

import json
from functools import cache
from typing import Any


@cache
def read_table(standard: str) -> dict[str, Any]:
    """Return the content of ``tables/<standard>.json``, which callers must not change."""
    from importlib.resources import files

    table: dict[str, Any] = json.loads(
        (files(__package__) / "tables" / f"{standard}.json").read_bytes()
    )
    return table
