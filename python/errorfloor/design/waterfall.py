"""Compares two codes where the frame error rate is about 1e-2."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..codes import Code
from ..rates import Point
from .subject import Subject

_RATE = 1e-2
# Bisection between these, in dB, ends within 0.05 dB of the point.
_RANGE = -2.0, 11.0
_BISECTIONS = 8
_ERRORS_OF_A_BISECTION = 30
# The slope is measured over so many dB.
_STEP = 0.2
# So many errors give a rate to ±3%, which is some thousandths of a dB.
_ERRORS = 4000


@dataclass(frozen=True)
class Waterfall:
    ebn0_db: float
    seed: int
    #: The decades by which the rate falls per dB, or 0 if that could not be measured.
    slope: float = 0

    @classmethod
    def of(cls, subject: Subject, code: Code, seconds: float, seed: int) -> Waterfall:
        low, high = _RANGE
        limits = {"errors": _ERRORS_OF_A_BISECTION, "frames": int(_ERRORS_OF_A_BISECTION / _RATE)}
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            point = subject.rate(code, middle, seconds=seconds / _BISECTIONS, seed=seed, **limits)
            low, high = (middle, high) if point.fer > _RATE else (low, middle)
        found = round((low + high) / 2, 2)
        above, at = (
            subject.rate(code, value, errors=_ERRORS // 8, seconds=seconds / 4, seed=seed).fer
            for value in (found - _STEP, found)
        )
        return cls(found, seed + 1, math.log10(above / at) / _STEP if above > at > 0 else 0)

    def count(self, subject: Subject, code: Code, seconds: float) -> Point:
        return subject.rate(code, self.ebn0_db, errors=_ERRORS, seconds=seconds, seed=self.seed)

    def loss(self, before: Point, after: Point) -> tuple[float, float] | None:
        """Return how many more dB the second code needs, and the half width of a 95% interval."""
        if not (self.slope and before.errors and after.errors):
            return None
        error = 1.96 * math.sqrt(1 / before.errors + 1 / after.errors) / math.log(10)
        return math.log10(after.fer / before.fer) / self.slope, error / self.slope
