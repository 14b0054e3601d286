"""A repaired code, with what was changed and what that gained."""

from __future__ import annotations

import os
from typing import Any, ClassVar

import numpy as np

from ..arguments import positive_number, whole_number
from ..codes import Code
from ..files import replace_file
from ..formats.binary_matrix import Integers
from ..results import Verification
from ..runs import Header, Record
from ..tables import Tabular
from .check import Check
from .comparison import comparison
from .layout import Change, EdgeChange, Layout, ShiftChange, Swaps, with_edges
from .rules import girth_of, ranks_of

_CHANGED = ("moved", "changes", "seconds")
RECORDS = {
    "candidate": _CHANGED,
    "checked": (*_CHANGED, "before", "after", "waterfall_loss_db", "notes"),
}


class Repair(Tabular):
    """The outcome of `repair`.

    Attributes
    ----------
    code : Code
        The repaired code, or the original one if nothing better was found.
    original : Code
    changes : list of ShiftChange, or of EdgeChange
    before, after : Check or None
        What a fresh search found in each. They are None if the repair was cut short before that.
    waterfall_loss_db : (float, float) or None
        With a decoder, how much more Eb/N0 the repaired code needs for a rate of about 1e-2, and
        the half width of that figure's 95% interval.
    notes : list of str
        Why nothing better was found, or what limits the gain.
    settings : dict
        The decoder's name and settings if there was one, and the other options.
    """

    kind: ClassVar[str] = "repair"

    def __init__(self, header: Header) -> None:
        self.code = self.original = header.code
        self.settings = header.settings
        self.changes: list[Change] = []
        self.before: Check | None = None
        self.after: Check | None = None
        self.waterfall_loss_db: tuple[float, float] | None = None
        self.notes: list[str] = []

    @property
    def is_better(self) -> bool:
        """Whether the code has been changed, and the fresh check has confirmed a gain."""
        return bool(self.changes and self.after)

    def replay(self, record: Record) -> None:
        """A code that has not been checked yet never takes the place of one that has."""
        positive_number("seconds", record["seconds"])
        if record["record"] == "checked":
            self.before, self.after = (
                Check.from_record(record[key]) for key in ("before", "after")
            )
            loss = record["waterfall_loss_db"]
            self.waterfall_loss_db = loss and (float(loss[0]), float(loss[1]))
            self.notes = list(map(str, record["notes"]))
        elif self.after:
            return
        self.code = with_edges(self.original, bits_in(record, self.original))
        rows = (
            [whole_number("a change", each, least=0) for each in row] for row in record["changes"]
        )
        self.changes = [ShiftChange(*row) if len(row) == 4 else EdgeChange(*row) for row in rows]

    def result(self) -> Repair:
        return self

    def table(self) -> list[dict[str, Any]]:
        return comparison(self.before, self.after) if self.before and self.after else []

    def save_csv(self, path: str | os.PathLike[str]) -> None:
        """Write the changes, one per row. `code.save` writes the matrix."""
        columns = self.changes[0]._fields if self.changes else ShiftChange._fields
        lines = (",".join(map(str, row)) + "\n" for row in (columns, *self.changes))
        replace_file(path, "".join(lines).encode())

    def recheck(self) -> Verification:
        """Check that the degrees, the girth and the dimension have been kept."""
        old, new = (_kept_figures(code) for code in (self.original, self.code))
        flaws = [f"the repair has changed the {name}" for name in old if new[name] != old[name]]
        girths = [girth_of(Swaps(code), code.H.indices) for code in (self.original, self.code)]
        if girths[1] < girths[0]:
            flaws.append(f"the repair has shortened the girth to {girths[1]}")
        return Verification(len(old) + 1, flaws, "against the matrices: degrees, rank and girth.")

    def __repr__(self) -> str:
        state = "" if self.after else ", not checked"
        return f"<Repair of {self.original!r}: {len(self.changes)} changes{state}>"


def changes_record(layout: Layout, values: Integers) -> Record:
    """The moved edges say what the code is, whatever a later release takes its blocks to be."""
    bits = layout.bits(values)
    moved = np.flatnonzero(bits != layout.code.H.indices)
    edges = np.column_stack([moved, bits[moved]]).tolist()
    return {"moved": edges, "changes": layout.changes(values)}


def bits_in(record: Record, code: Code) -> Integers:
    """Return the bit of every edge after a record's changes."""
    bits = code.H.indices.copy()
    for edge, bit in record["moved"]:
        place = whole_number("an edge", edge, least=0, most=len(bits) - 1)
        bits[place] = whole_number("a bit", bit, least=0, most=code.n - 1)
    return bits


def _kept_figures(code: Code) -> dict[str, object]:
    degrees = np.bincount(code.H.indices, minlength=code.n).tolist(), code.H.indptr.tolist()
    return {"degrees": degrees, "dimension": ranks_of(Swaps(code), code.H.indices)}
