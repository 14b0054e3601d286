"""When a search stops."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass, replace

from ..arguments import positive_number, whole_number
from ..runs import Record

# On codes of the paper's size this takes seconds, and reaches the lowest known weights.
DEFAULT_TRIALS = 3000

# So that a target copied from a printed weight is met by that weight.
_TARGET_ROUNDING = 1 + 1e-7


@dataclass(frozen=True)
class Limits:
    """A limit that was not given is infinite, or for the target, 0."""

    trials: float
    seconds: float
    target: float

    @classmethod
    def checked(cls, trials: int | None, seconds: float | None, target: float | None) -> Limits:
        return cls(
            math.inf if trials is None else whole_number("trials", trials, most=10**12),
            math.inf if seconds is None else positive_number("seconds", seconds),
            0 if target is None else positive_number("target", target),
        )

    @property
    def is_timed(self) -> bool:
        return self.seconds < math.inf

    def or_trials(self, trials: int) -> Limits:
        """Return these limits, or with that many trials if they might never be reached."""
        return self if self.is_timed or self.trials < math.inf else replace(self, trials=trials)

    def is_met_by(self, weight: float) -> bool:
        return weight <= self.target * _TARGET_ROUNDING

    def to_record(self) -> Record:
        return {
            name: limit if 0 < limit < math.inf else None for name, limit in asdict(self).items()
        }
