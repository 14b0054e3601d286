"""What an exhaustive search has found, as the records of its run file tell it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ..arguments import whole_number
from ..codes import Code
from ..runs import Record
from .bit_group import BitGroup
from .tree import Layer, Position, Row

RECORDS = {
    "symmetry": ("generators", "log_order"),
    "part": ("layer", "start", "reached", "sets"),
    "complete": ("weight", "odd_checks"),
}
#: It goes up when the tree changes, or the choice of the set that stands for a class.
REVISION = 1

Bits = tuple[int, ...]


class Figures(NamedTuple):
    """What all sets of a class share. `kinds` has a binary digit for each kind of trapping set."""

    weight: int
    odd_checks: int
    images: int
    kinds: int


class Region:
    """The pairs of a weight and a number of odd checks that lie at or below some corner."""

    def __init__(self, corners: Iterable[tuple[int, int]] = ()) -> None:
        self.corners: list[tuple[int, int]] = []
        for corner in sorted(corners, reverse=True):
            if not self.covers(*corner):
                self.corners.append(corner)

    def most_weight(self, odd_checks: int) -> int:
        """Return the highest weight that is covered with so many odd checks, or else -1."""
        return max((weight for weight, odd in self.corners if odd >= odd_checks), default=-1)

    def covers(self, weight: int, odd_checks: int) -> bool:
        return weight <= self.most_weight(odd_checks)


class Census:
    """One set from each class found, and the region in which no class is missing."""

    def __init__(self, code: Code) -> None:
        self.code = code
        self.group: BitGroup | None = None
        self.sets: dict[Bits, Figures] = {}
        self.complete = Region()
        self._searched: dict[Layer, list[tuple[Position, Position]]] = {}
        self._revision = REVISION
        # Millions of classes then share a few objects.
        self._bits = list(range(code.n))
        self._figures: dict[tuple[int, ...], Figures] = {}

    def replay(self, record: Record) -> None:
        self.use_revision(record.get("revision", REVISION))
        if record["record"] == "symmetry":
            self.group = BitGroup.from_record(self.code, record)
        elif record["record"] == "complete":
            weight, odd = (whole_number(key, record[key], least=0) for key in RECORDS["complete"])
            self.complete = Region([*self.complete.corners, (weight, odd)])
        else:
            self._add(record["sets"])
        if record["record"] == "part":
            start, reached = (tuple(map(int, record[key])) for key in ("start", "reached"))
            self._searched.setdefault(Layer(*record["layer"]), []).append((start, reached))

    def use_revision(self, revision: int) -> None:
        """Another revision cannot go on with unfinished layers, and would list their sets again."""
        if revision != self._revision:
            self._revision, self._searched = revision, {}
            self.sets = {
                bits: each for bits, each in self.sets.items() if self.complete.covers(*each[:2])
            }

    def new_among(self, rows: list[Row]) -> list[Row]:
        return [row for row in rows if tuple(row[-1]) not in self.sets]

    def left_to_search(self, layer: Layer, seeds: int) -> list[tuple[Position, Position]]:
        """Return the stretches of the layer that no part has covered."""
        gaps = []
        done: Position = (0,)
        for start, reached in [*sorted(self._searched.get(layer, ())), ((seeds,), (seeds,))]:
            if done < start:
                gaps.append((done, start))
            done = max(done, reached)
        return gaps

    def _add(self, rows: list[Row]) -> None:
        for *numbers, bits in rows:
            if (figures := self._figures.get(key := tuple(numbers))) is None:
                figures = self._figures[key] = _checked_figures(key)
            if not 0 <= min(bits) <= max(bits) < len(self._bits):
                raise ValueError(f"a set has a bit outside 0 to {len(self._bits) - 1}")
            self.sets[tuple(map(self._bits.__getitem__, bits))] = figures


def _checked_figures(numbers: tuple[int, ...]) -> Figures:
    named = zip(Figures._fields, numbers, strict=True)
    return Figures(*(whole_number(name, value, least=0, most=10**300) for name, value in named))
