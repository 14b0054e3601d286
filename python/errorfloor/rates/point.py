"""The error rates at one operating point."""

from __future__ import annotations

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Point:
    """One row of a `Curve`, which describes the fields. A figure that is not known is NaN."""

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
