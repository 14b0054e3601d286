"""How the time of one point is divided."""

from __future__ import annotations

import math

from ...runs import Runner
from ..counting.count import Count
from ..job import PointJob
from ..limits import Limits
from .batches import most_frames
from .plan import Sizes
from .sampler import frame_seconds

# Counting is worth it if the time is expected to give so many errors; the estimators do about as well.
_ERRORS_WORTH_COUNTING = 300
# With a number of errors to reach, it is worth it if that takes no longer than this.
_SECONDS_WORTH_COUNTING = 10
# Sizes are guessed for so many cores, and not for the real workers, which must not change a result.
_CORES = 2
# Counting is on trial until so many errors have come in time, or this share of the time has passed.
_ERRORS_OF_A_TRIAL = 20
_TRIAL_SHARE = 0.1
# Diagnosing a failure takes as long as decoding so many, and gets this share of the time.
_FRAMES_PER_DIAGNOSIS = 8
_DIAGNOSIS_SHARE = 0.05
_COUNTED_FINDINGS = 16, 400
_FINDINGS_PER_BATCH = 4, 32
_PILOT_SHARE = 0.4
# The pilot's tasks start this short, and double with each round up to the length of a batch.
_FIRST_TASK_SECONDS = 0.04
# A batch takes this share of the point's time, so that two cores complete some tens of runs.
_BATCH_SHARE = 1 / 60
_LONGEST_BATCH_SECONDS = 2.0
# With a precision to reach, batches stay small enough to stop soon after it is reached.
_MOST_FRAMES_TOWARDS_A_GOAL = 30_000
# The shares of failing frames under a mixture, and among the moves of a sequential run.
_FAILING_DRAWS = 0.25
_FAILING_MOVES = 0.6
# Weighing a failure should take no longer than a few frames do, and an entry takes about this long.
_SECONDS_PER_ENTRY = 6e-11
_ENTRIES = 1_000_000, 8_000_000
# A decoder is held to be slower than was guessed once the clock shows this factor.
_SLOW_FACTOR = 4
# A level changes the likelihood ratio by about a third of a deviation.
_LEVELS_PER_DEVIATION = 2.5
_POPULATIONS = 32, 512
_MOVES = 2, 24


class Budget:
    """Sizes come from a guess at the decoder's speed, and the clock only cuts the work short."""

    def __init__(self, job: PointJob, limits: Limits, runner: Runner) -> None:
        assert limits.seconds is not None
        self._job, self._limits, self._runner = job, limits, runner
        self._seconds = limits.seconds
        self._pilot_end = runner.elapsed + _PILOT_SHARE * runner.seconds_left
        self._slowness = 1.0

    def is_countable(self, count: Count) -> bool | None:
        """Whether errors come often enough to be counted, or None while that is open."""
        if (overdue := self._overdue_frame(count)) is None:
            return True
        is_late = self._runner.elapsed > _TRIAL_SHARE * self._seconds
        return False if count.frames >= overdue or (is_late and count.frames) else None

    def frames_of_trial(self, count: Count) -> int:
        """Return the frames on which counting was given up, without any that were still in flight."""
        return min(self._overdue_frame(count) or count.frames, count.frames)

    @property
    def counted_findings(self) -> int:
        return self._findings_in(self._seconds, _COUNTED_FINDINGS)

    @property
    def findings_per_batch(self) -> int:
        return self._findings_in(self.batch_seconds, _FINDINGS_PER_BATCH)

    def is_diagnosis_due(self) -> bool:
        return self._runner.seconds_left < 4 * _DIAGNOSIS_SHARE * self._seconds

    @property
    def batch_seconds(self) -> float:
        seconds = min(_BATCH_SHARE * self._seconds, _LONGEST_BATCH_SECONDS)
        most = _MOST_FRAMES_TOWARDS_A_GOAL if self._limits.errors else math.inf
        most = min(most, (self._limits.frames or math.inf) * _BATCH_SHARE)
        return min(seconds, most * self._frame_seconds(_FAILING_MOVES))

    def task_seconds(self, round_number: int) -> float:
        return min(_FIRST_TASK_SECONDS * 2.0 ** min(round_number, 10), self.batch_seconds / 2)

    def frames_in(self, seconds: float) -> int:
        return math.ceil(seconds / self._frame_seconds(_FAILING_DRAWS))

    @property
    def most_entries(self) -> int:
        affordable = 3 * self._frame_seconds(1) / _SECONDS_PER_ENTRY
        return int(min(max(affordable, _ENTRIES[0]), _ENTRIES[1]))

    def sizes(self, seconds: float, log_rate: float) -> Sizes:
        """Return the sizes at which a weighed batch and a sequential run each take so long."""
        weighing = self.most_entries * _SECONDS_PER_ENTRY
        frames = seconds / (self._frame_seconds(_FAILING_DRAWS) + _FAILING_DRAWS * weighing)
        levels = min(max(math.ceil(_LEVELS_PER_DEVIATION * math.sqrt(max(-2 * log_rate, 0))), 2), 40)
        per_move = self._frame_seconds(_FAILING_MOVES)
        # More moves help up to a point, and then more frames do.
        moves = int(min(max(math.sqrt(seconds / levels / per_move / 16), _MOVES[0]), _MOVES[1]))
        population = seconds / levels / (moves * per_move + 2 * weighing)
        population = min(max(population // 32 * 32, _POPULATIONS[0]), _POPULATIONS[1])
        frames = min(max(frames, 32), most_frames(self._job.length))
        return Sizes(int(frames), int(population), levels, moves)

    def octave(self, log_rate: float) -> int:
        """Return the base-2 log of the weight of a frame that alone would be 1% of the estimate."""
        frames = self.frames_in(self._seconds / 4)
        return round((log_rate + math.log(frames / 100)) / math.log(2))

    def note_counting(self, frames: int, seconds: float) -> None:
        self.note_pace(frames * self._frame_seconds(0), seconds)

    def note_pace(self, guessed_seconds: float, seconds: float) -> None:
        """Shrink the work of a decoder that proves to be far slower than was guessed."""
        if seconds > _SLOW_FACTOR * guessed_seconds > 0 and seconds > self.batch_seconds:
            self._slowness *= seconds / guessed_seconds

    def is_pilot_late(self) -> bool:
        return self._runner.elapsed > self._pilot_end

    def is_pilot_over(self, is_settled: bool) -> bool:
        """With nothing but a time limit, the pilot takes its whole share, settled or not."""
        has_goal = self._limits.errors is not None or self._limits.frames is not None
        return self.is_pilot_late() or (is_settled and has_goal)

    def _overdue_frame(self, count: Count) -> int | None:
        """Return the frame by which the first error that is late was due; None if all came in time."""
        limits, seconds, errors = self._limits, self._seconds, _ERRORS_WORTH_COUNTING
        if limits.errors:
            seconds, errors = min(seconds, _SECONDS_WORTH_COUNTING), limits.errors
        frames = min(_CORES * seconds / frame_seconds(self._job, 0), limits.frames or math.inf)
        for error in range(min(_ERRORS_OF_A_TRIAL, errors)):
            # One error's grace keeps a slow start from ending a count that would do.
            due = max(math.ceil((error + 2) * frames / errors), 4 * (error + 2))
            if error == len(count.error_frames) or count.error_frames[error] >= due:
                return due
        return None

    def _findings_in(self, seconds: float, limits: tuple[int, int]) -> int:
        affordable = _DIAGNOSIS_SHARE * seconds / (_FRAMES_PER_DIAGNOSIS * self._frame_seconds(1))
        return int(min(max(affordable, limits[0]), limits[1]))

    def _frame_seconds(self, failing: float) -> float:
        return self._slowness * frame_seconds(self._job, failing)
