"""Compares two codes where the frame error rate is about 1e-2."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

from ..codes import Code
from ..rates import Point
from ..rates.bisection import ebn0_at_rate
from .subject import Subject

_RATE = 1e-2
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
        count = partial(subject.rate, code, seed=seed)
        found = round(ebn0_at_rate(count, _RATE, _ERRORS_OF_A_BISECTION, seconds), 2)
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
