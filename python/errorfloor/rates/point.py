"""The error rates at one operating point."""

from __future__ import annotations

import math
from dataclasses import dataclass, fields
from typing import Any

from ..arguments import whole_number
from ..records import Record, with_known_keys


@dataclass(frozen=True)
class Point:
    """One row of a `Curve`, which describes the fields. A figure that is not known is NaN.

    Where the information bits are known, `other` holds the figures of the same frames under the
    other choice of `errors_in`.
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


FIGURES = tuple(field.name for field in fields(Point) if field.name not in ("value", "other"))


def point_to_record(point: Point) -> Record:
    other = {"other": figures_of(point.other)} if point.other else {}
    return {"point": point.value} | figures_of(point) | other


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
        other = with_known_keys(record["other"], FIGURES)
        figures["other"] = point_from_record(other | {"point": record["point"]})
    return Point(float(record["point"]), **figures)


def _figure(name: str, stored: Any) -> object:
    if name == "doubts":
        return tuple(map(str, stored))
    if name in ("frames", "errors"):
        return whole_number(name, stored, least=0, most=10**19)
    return math.nan if stored is None else float(stored)
