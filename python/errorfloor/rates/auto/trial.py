"""Decides whether a point's errors come often enough to be counted."""

from __future__ import annotations

import math

from ...runs import Runner
from ..counting.count import Count
from ..job import PointJob
from ..limits import Limits
from .sampler import frame_seconds

# A count needs no assumption at all, so it is preferred wherever the time gives about ±25%.
_ERRORS_WORTH_COUNTING = 70
# With a number of errors to reach, it is preferred if that takes no longer than this.
_SECONDS_WORTH_COUNTING = 10
# The guess is for so many cores, and not for the real workers, which must not change a result.
_CORES = 2
# The trial is passed once so many errors have come in time.
_ERRORS_OF_A_TRIAL = 12
# A decoder that is far slower than was guessed fails the trial after this share of the time.
_LONGEST_SHARE = 0.25
# The clock tells the pace only after this share of the time, since counting starts slowly.
_SHORTEST_SHARE = 0.02


def countable_rate(job: PointJob) -> float:
    """Return about the lowest rate that is counted, if a number of errors is to be reached."""
    return _ERRORS_WORTH_COUNTING * frame_seconds(job, 0) / (_CORES * _SECONDS_WORTH_COUNTING)


class CountingTrial:
    """Each of the first errors is due by a certain frame, and counting ends if one is late."""

    def __init__(self, job: PointJob, count: Count, limits: Limits, runner: Runner) -> None:
        assert limits.seconds is not None
        self._count, self._limits, self._runner = count, limits, runner
        self._frame_seconds = frame_seconds(job, 0)
        self._seconds = limits.seconds
        self._first_frame, self._start = count.frames, runner.elapsed

    @property
    def _frames(self) -> int:
        """The frames that it has counted."""
        return self._count.frames - self._first_frame

    @property
    def _elapsed(self) -> float:
        return self._runner.elapsed - self._start

    def is_over(self) -> bool:
        return self._next_due() is None or self.given_up_at() > 0

    def given_up_at(self) -> int:
        """Return the frames after which the trial failed, without any still in flight; or 0."""
        due, frames = self._next_due(), self._count.frames
        if due is None or (frames < due and self._elapsed < _LONGEST_SHARE * self._seconds):
            return 0
        return int(min(due, frames))

    def _next_due(self) -> float | None:
        """Return when the first error that has not come in time was due; None if all have."""
        errors, arrivals = self._limits.errors or _ERRORS_WORTH_COUNTING, self._count.error_frames
        gap = max(min(self._affordable_frames(), self._limits.frames or math.inf) / errors, 4)
        for error in range(min(_ERRORS_OF_A_TRIAL, errors)):
            # One error's grace keeps a slow start from ending a count that would do.
            if error == len(arrivals) or arrivals[error] >= (error + 2) * gap:
                return (error + 2) * gap
        return None

    def _affordable_frames(self) -> float:
        if self._limits.errors or self._limits.frames:
            seconds = min(self._seconds, _SECONDS_WORTH_COUNTING)
            return _CORES * seconds / self._frame_seconds
        if self._elapsed < _SHORTEST_SHARE * self._seconds or not self._frames:
            return math.inf
        return self._first_frame + self._frames / self._elapsed * self._seconds
