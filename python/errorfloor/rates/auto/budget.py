"""How the time of one point is divided."""

from __future__ import annotations

import math

from ...runs import Runner
from ..job import PointJob
from ..limits import Limits
from .batches import WEIGHED_SHARE, most_frames
from .plan import Sizes
from .sampler import diagnosis_seconds, frame_seconds

# Diagnosing failures for their causes gets this share of the time.
_DIAGNOSIS_SHARE = 0.05
_COUNTED_FINDINGS = 16, 400
# The share of a batch's time for diagnoses, and the limits on their number. A pilot needs more.
_FINDINGS = _DIAGNOSIS_SHARE, (4, 32)
_LEADS = 0.3, (4, 400)
# The pilot's frames do not enter the estimate, so it must leave time for those that do.
_PILOT_SHARE = 0.4
# It gets this share while it is halfway through the sets that may make the whole floor.
_LONGEST_PILOT_SHARE = 0.65
# The pilot's tasks start this short, and double with each round up to the length of a batch.
_FIRST_TASK_SECONDS = 0.04
# A batch takes this share of the point's time, so that two cores complete some tens of runs.
_BATCH_SHARE = 1 / 60
_LONGEST_BATCH_SECONDS = 2.0
# With a precision to reach, batches start small enough to stop soon after it is reached. Each new
# attempt has larger ones, and none begins once this share of the time has passed.
_FIRST_FRAMES_TOWARDS_A_GOAL = 30_000
# An LP decoder's failures are slow, but its guides are so good that it needs few.
_FIRST_FRAMES_OF_LP = 6000
_GROWTH = 2
_SHARE_FOR_ATTEMPTS = 0.5
# The shares of failing frames under a mixture, and among the moves of a sequential run.
_FAILING_DRAWS = 0.12
_FAILING_MOVES = 0.6
# Weighing a failure should take no longer than so many frames do, and an entry takes about so long.
_FRAMES_PER_WEIGHING = 5
_SECONDS_PER_ENTRY = 5e-10
# The backgrounds take as long as so many entries for each bit of the frame.
_ENTRIES_PER_BIT = 20
_ENTRIES = 500_000, 8_000_000
# A decoder is held to be slower than was guessed once the clock shows this factor, on a task
# that is too long for chance delays to matter, and takes at least this share of the time.
_SLOW_FACTOR = 4
_SHORTEST_SLOW_TASK = 0.5
_SHARE_OF_A_SLOW_TASK = 1 / 30
# A level changes the likelihood ratio by about half a deviation.
_LEVELS_PER_DEVIATION = 2
_LEVELS = 2, 40
# The widest vectors hold so many frames. A run has about `_FRAMES_PER_MOVE` frames for each move.
_LANES = 32
_POPULATIONS = _LANES, 512
_FRAMES_PER_MOVE = 16
_MOVES = 2, 24


class Budget:
    """Sizes come from a guess at the decoder's speed, and the clock only cuts the work short."""

    def __init__(self, job: PointJob, limits: Limits, runner: Runner) -> None:
        assert limits.seconds is not None
        self._job, self._limits, self._runner = job, limits, runner
        self._seconds = limits.seconds
        self._pilot_start = 0.0
        #: Whether the pilot needs more than its usual share of the time.
        self.is_pilot_extended = False
        self._slowness = 1.0
        is_lp = job.decoder.abilities.has_costly_words
        self._frames_towards_a_goal = _FIRST_FRAMES_OF_LP if is_lp else _FIRST_FRAMES_TOWARDS_A_GOAL

    @property
    def counted_findings(self) -> int:
        return self._diagnoses_in(_DIAGNOSIS_SHARE * self._seconds, _COUNTED_FINDINGS)

    def is_diagnosis_due(self) -> bool:
        return self._runner.seconds_left < 4 * _DIAGNOSIS_SHARE * self._seconds

    @property
    def batch_seconds(self) -> float:
        seconds = min(_BATCH_SHARE * self._seconds, _LONGEST_BATCH_SECONDS)
        most = self._frames_towards_a_goal if self._limits.errors else math.inf
        most = min(most, (self._limits.frames or math.inf) * _BATCH_SHARE)
        return min(seconds, most * self._frame_seconds(_FAILING_MOVES))

    def task_seconds(self, round_number: int) -> float:
        return min(_FIRST_TASK_SECONDS * 2.0 ** min(round_number, 10), self.batch_seconds / 2)

    def seconds_of(self, frames: int) -> float:
        return frames * self._frame_seconds(_FAILING_MOVES)

    def frames_in(self, seconds: float) -> int:
        return math.ceil(seconds / self._frame_seconds(_FAILING_DRAWS))

    @property
    def most_entries(self) -> int:
        affordable = _FRAMES_PER_WEIGHING * frame_seconds(self._job, 1) / _SECONDS_PER_ENTRY
        return _within(_ENTRIES, affordable)

    def sizes(self, seconds: float, log_rate: float, entries: int, *, is_pilot: bool) -> Sizes:
        """Return the sizes at which a weighed batch and a sequential run each take so long."""
        weighing = self._weighing_seconds(entries)
        frames = seconds / (self._frame_seconds(_FAILING_DRAWS) + WEIGHED_SHARE * weighing)
        deviations = math.sqrt(max(-2 * log_rate, 0))
        levels = _within(_LEVELS, math.ceil(_LEVELS_PER_DEVIATION * deviations))
        per_move = self._frame_seconds(_FAILING_MOVES)
        moves = _within(_MOVES, math.sqrt(seconds / levels / per_move / _FRAMES_PER_MOVE))
        population = seconds / levels / (moves * per_move + 2 * weighing)
        share, diagnoses = _LEADS if is_pilot else _FINDINGS
        return Sizes(
            _within((_LANES, most_frames(self._job.length)), frames),
            _within(_POPULATIONS, population // _LANES * _LANES),
            levels,
            moves,
            self._diagnoses_in(share * seconds, diagnoses),
        )

    def runs_in(self, seconds: float, sizes: Sizes, entries: int) -> int:
        """Return how many sequential runs fit in so long. On a long code even the least is slow."""
        per_level = sizes.moves * self._frame_seconds(_FAILING_MOVES)
        per_level += 2 * self._weighing_seconds(entries)
        return int(seconds / (sizes.population * sizes.levels * per_level))

    def octave(self, log_rate: float) -> int:
        """Return the base-2 log of the weight of a frame that alone would be 1% of the estimate."""
        frames = self.frames_in(self.batch_seconds / _BATCH_SHARE / 4)
        return round((log_rate + math.log(frames / 100)) / math.log(2))

    def note_pace(self, guessed_seconds: float, seconds: float) -> None:
        """Shrink the work of a decoder whose task took a worker far longer than was guessed."""
        shortest = max(_SHORTEST_SLOW_TASK, _SHARE_OF_A_SLOW_TASK * self._seconds)
        if seconds > max(_SLOW_FACTOR * guessed_seconds, shortest):
            self._slowness *= 2 ** math.floor(math.log2(seconds / guessed_seconds))

    def has_time_for_another_attempt(self) -> bool:
        return self._runner.elapsed < _SHARE_FOR_ATTEMPTS * self._seconds

    def try_harder(self) -> None:
        self._frames_towards_a_goal *= _GROWTH

    def begin_pilot(self) -> None:
        self._pilot_start = self._runner.elapsed

    def is_pilot_late(self) -> bool:
        share = _LONGEST_PILOT_SHARE if self.is_pilot_extended else _PILOT_SHARE
        spent = self._runner.elapsed - self._pilot_start
        return spent > share * (spent + self._runner.seconds_left)

    def is_pilot_over(self, *, is_settled: bool) -> bool:
        """With nothing but a time limit, the pilot takes its whole share, settled or not."""
        has_goal = self._limits.errors is not None or self._limits.frames is not None
        return self.is_pilot_late() or (is_settled and has_goal)

    def _diagnoses_in(self, seconds: float, limits: tuple[int, int]) -> int:
        return _within(limits, seconds / (self._slowness * diagnosis_seconds(self._job)))

    def _weighing_seconds(self, entries: int) -> float:
        return (entries + _ENTRIES_PER_BIT * self._job.length) * _SECONDS_PER_ENTRY

    def _frame_seconds(self, failing: float) -> float:
        return self._slowness * frame_seconds(self._job, failing)


def _within(limits: tuple[int, int], value: float) -> int:
    return int(min(max(value, limits[0]), limits[1]))
