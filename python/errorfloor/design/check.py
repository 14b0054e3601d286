"""Measures a code afresh, with searches that the optimiser has not seen."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..codes import Code
from ..enumeration import minimum_distance, trapping_sets
from ..pseudo_codewords import search
from ..rates import Point
from ..rates.point import point_from_record, point_to_record
from ..records import Record, with_known_keys
from ..runs import Progress
from .subject import Subject
from .survey import CORE
from .waterfall import Waterfall

# The parts of a check share its time in these proportions. The last two need a decoder.
_SHARES = {"search": 3, "distance": 1.5, "sets": 1.5, "floor": 7, "waterfall": 2}
_FAMILIES = 16
_MOST_TRIALS = 100_000


@dataclass(frozen=True, repr=False)
class Check:
    """What a fresh search found in one code.

    Attributes
    ----------
    lowest_weight : float
        The lowest AWGN weight of any pseudo-codeword found, which bounds the minimum from above.
    distance : (int, int)
        The minimum distance is at least the first number and at most the second.
    trapping_sets : dict
        The number of leafless (a, b) sets, for all the pairs within `complete_to`.
    complete_to : list of (int, int)
        The list is complete up to each of these pairs.
    floor, waterfall : Point or None
        With a decoder, its error rates at `ebn0_db`, and where the original code has about 1e-2.
    """

    lowest_weight: float
    distance: tuple[float, float]
    trapping_sets: dict[tuple[int, int], int]
    complete_to: list[tuple[int, int]]
    #: The weight and the number of images of each of the lowest families.
    families: list[tuple[float, int]]
    _weakest_bits: list[int] = field(default_factory=list)
    floor: Point | None = None
    waterfall: Point | None = None

    @property
    def weakest_bits(self) -> NDArray[np.intp]:
        """The main bits of the pseudo-codeword that has the lowest weight."""
        return np.array(self._weakest_bits, np.intp)

    def most_bits(self, odd_checks: int) -> int:
        """Return the size up to which all sets with so many odd checks were listed."""
        return max((a for a, b in self.complete_to if b >= odd_checks), default=0)

    def to_record(self) -> Record:
        """Return its figures as plain values. One that is infinite is None."""
        points = {"floor": self.floor, "waterfall": self.waterfall}
        return {
            "lowest_weight": _finite(self.lowest_weight),
            "distance": [_finite(each) for each in self.distance],
            "trapping_sets": [[*kind, count] for kind, count in self.trapping_sets.items()],
            "complete_to": self.complete_to,
            "families": self.families,
            "weakest_bits": self._weakest_bits,
            **{name: point and point_to_record(point) for name, point in points.items()},
        }

    @classmethod
    def from_record(cls, record: Record) -> Check:
        """Undo `to_record`."""
        with_known_keys(record, [each.name.lstrip("_") for each in fields(cls)])
        low, high = (math.inf if each is None else int(each) for each in record["distance"])
        lowest = record["lowest_weight"]
        return cls(
            math.inf if lowest is None else float(lowest),
            (low, high),
            {(int(a), int(b)): int(count) for a, b, count in record["trapping_sets"]},
            [(int(a), int(b)) for a, b in record["complete_to"]],
            [(float(weight), int(images)) for weight, images in record["families"]],
            list(map(int, record["weakest_bits"])),
            *(record[name] and point_from_record(record[name]) for name in ("floor", "waterfall")),
        )

    def __repr__(self) -> str:
        fer = self.floor.fer if self.floor else 0
        floor = f", estimated floor {fer:.2g}" if fer > 0 else ""
        distance = "from {} to {}".format(*self.distance)
        return (
            f"<Check: lowest weight at most {self.lowest_weight:.6g}, distance {distance}{floor}>"
        )


class Checker:
    """Gives every code the same time and the same seed."""

    def __init__(self, subject: Subject, seconds: float, seed: int, bar: Progress) -> None:
        self._subject, self._seed, self._bar = subject, seed, bar
        parts = list(_SHARES)[: None if subject.make_decoder else -2]
        total = sum(_SHARES[part] for part in parts)
        self._seconds = {part: seconds * _SHARES[part] / total for part in parts}
        self.waterfall: Waterfall | None = None

    def check(self, code: Code, label: str) -> Check:
        """The first code sets the point in the waterfall."""
        subject = self._subject

        def begin(part: str) -> dict[str, Any]:
            self._bar.begin(f"checking {label}: {part}", seconds=self._seconds[part])
            return {"seconds": self._seconds[part], **subject.running}

        spectrum = search(
            code, trials=_MOST_TRIALS, keep=_FAMILIES, seed=self._seed, **begin("search")
        )
        distance = minimum_distance(code, count=False, seed=self._seed, **begin("distance"))
        sets = trapping_sets(code, **begin("sets"))
        # A weight of 9 must not come out as 8.999999999999998.
        families = [(round(each.weight, 9), each.multiplicity or 1) for each in spectrum.families()]
        bits = [
            np.flatnonzero(each.vector > CORE * each.vector.max()) for each in spectrum.lowest(1)
        ]
        if len(distance.bits) and not any(weight <= distance.high for weight, _ in families):
            families.insert(0, (float(distance.high), distance.found[int(distance.high)]))
            bits = [distance.bits]
        found = Check(
            min((weight for weight, _ in families), default=math.inf),
            (distance.low, distance.high),
            {kind: count for kind, count in sets.counts.items() if kind[1]},
            list(sets.complete_to),
            families,
            bits[0].tolist() if bits else [],
        )
        if not subject.make_decoder:
            return found
        options = {"method": "auto", "seconds": begin("floor")["seconds"], "seed": self._seed}
        floor = subject.rate(code, subject.ebn0_db, **options)
        seconds = begin("waterfall")["seconds"]
        if self.waterfall is None:
            self.waterfall = Waterfall.of(subject, code, seconds, self._seed)
        return replace(found, floor=floor, waterfall=self.waterfall.count(subject, code, seconds))


def _finite(number: float) -> float | None:
    return number if math.isfinite(number) else None
