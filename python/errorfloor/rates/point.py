"""The error rates at one operating point."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np

from ..arguments import whole_number
from ..channels import Floats
from ..records import Record, with_known_keys
from .causes import Cause


@dataclass(frozen=True, eq=False)
class Point:
    """One row of a `Curve`, which describes the fields. A figure that is not known is NaN.

    Where the information bits are known, `other` holds the figures of the same frames under the
    other choice of `errors_in`. The method auto also gives the `causes` of the errors, the largest
    share first, and says whether the point `is_counted` or estimated from biased noise.
    """

    value: float
    fer: float = math.nan
    low: float = 0.0
    high: float = 1.0
    ber: float = math.nan
    ber_low: float = 0.0
    ber_high: float = 1.0
    frames: int = 0
    errors: int = 0
    effective_samples: float = 0.0
    asymptote: float = math.nan
    union: float = math.nan
    doubts: tuple[str, ...] = ()
    other: Point | None = None
    is_counted: bool | None = None
    causes: tuple[Cause, ...] = field(default=(), repr=False)
    _vectors: tuple[tuple[float, ...], ...] = field(default=(), repr=False)

    @property
    def failing_frames(self) -> Floats:
        """Under the method auto, the LLRs of some typical frames that fail, one per row.

        They are those of the transmitted bits, and the word that was sent is zero.
        """
        return np.array(self._vectors, np.float64) if self._vectors else np.zeros((0, 0))

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Point) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[object, ...]:
        """Two unknown figures are equal, although NaN is unequal to itself."""
        return self.value, *figures_of(self).values(), self.other, self.is_counted, self.causes


#: What only the method auto stores of a point.
EXTRAS = ("is_counted", "causes")
FIGURES = tuple(
    each.name for each in fields(Point) if each.name not in ("value", "other", "_vectors", *EXTRAS)
)


def point_to_record(point: Point) -> Record:
    other = {"other": figures_of(point.other) | extras_of(point.other)} if point.other else {}
    return {"point": point.value} | figures_of(point) | extras_of(point) | other


def extras_of(point: Point) -> Record:
    if point.is_counted is None:
        return {}
    return {"is_counted": point.is_counted, "causes": [each.to_record() for each in point.causes]}


def figures_of(point: Point) -> Record:
    """JSON has no NaN, so an unknown figure is None."""
    figures = {name: getattr(point, name) for name in FIGURES}
    return {
        name: None if isinstance(value, float) and math.isnan(value) else value
        for name, value in figures.items()
    }


def point_from_record(record: Record) -> Point:
    figures: Record = {name: _figure(name, record[name]) for name in FIGURES}
    if "other" in record:
        other = with_known_keys(record["other"], (*FIGURES, *EXTRAS))
        figures["other"] = point_from_record(other | {"point": record["point"]})
    if "is_counted" in record:
        figures["is_counted"] = bool(record["is_counted"])
        figures["causes"] = tuple(map(Cause.from_record, record["causes"]))
    return Point(float(record["point"]), **figures)


def _figure(name: str, stored: Any) -> object:
    if name == "doubts":
        return tuple(map(str, stored))
    if name in ("frames", "errors"):
        return whole_number(name, stored, least=0, most=10**19)
    return math.nan if stored is None else float(stored)
