"""A guess at what the points of a curve cost, from which their time is shared out."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..rates.auto.sampler import frame_seconds
from ..rates.auto.trial import countable_rate
from ..rates.job import PointJob
from ..rates.state import SimulationState

# An estimate is usually trusted after so many frames, of which this share fails.
_FRAMES_OF_AN_ESTIMATE, _FAILING = 450_000, 0.6
# With less than this share of that time, an estimate is more likely to mislead than to inform.
_LEAST_SHARE = 0.25


@dataclass(frozen=True)
class Pace:
    #: The time that a sound estimate takes.
    seconds: float
    #: The lowest rate that is counted and not estimated.
    countable_rate: float

    @classmethod
    def of(cls, state: SimulationState, workers: int) -> Pace:
        job = PointJob(state.decoder, state.axis, 0, state.seed, state.errors_in, state.ties)
        return cls(
            _FRAMES_OF_AN_ESTIMATE * frame_seconds(job, _FAILING) / workers, countable_rate(job)
        )

    def estimates_in(self, seconds: float) -> int:
        """Return how many estimates to attempt in so long. It takes two to show a slope."""
        rough = math.floor(seconds / (_LEAST_SHARE * self.seconds))
        return max(math.floor(seconds / self.seconds), min(rough, 2), 0)
