"""The table of a spectrum's families, as the terminal, the report and notebooks show it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..codes.symmetry import Symmetry
from ..formats.bit_ranges import format_bits
from ..tables import cell_text
from .families import Family, multiplicities

# The columns that hold lists, and so may be long.
LISTS = ("block_columns", "bits")

_MOST_LISTED = 100


def family_rows(families: Sequence[Family], symmetry: Symmetry | None) -> list[dict[str, Any]]:
    """Return one row for people to read per family, with multiplicities if there is a symmetry."""
    rows = [family.facts() for family in families]
    if symmetry is not None:
        for row, count in zip(rows, multiplicities(families, symmetry), strict=True):
            row["multiplicity"] = multiplicity_text(count, symmetry)
    for row in rows:
        if row.pop("parity_bits", None) is not None:
            row["information"] = f"{len(row.pop('information_bits'))} of {len(row['bits'])}"
        for key in LISTS:
            if (numbers := row.pop(key)) is not None:
                row[key] = _listed(numbers)
    return rows


def multiplicity_text(count: int | None, symmetry: Symmetry) -> str:
    """A count from a group that may be only a subgroup is a lower bound."""
    return ("at least " if count and not symmetry.is_complete else "") + cell_text(count)


def _listed(numbers: list[int]) -> str:
    text = format_bits(numbers[:_MOST_LISTED]).replace(",", ", ")
    return text + (f" and {more:,} more" if (more := len(numbers) - _MOST_LISTED) > 0 else "")
