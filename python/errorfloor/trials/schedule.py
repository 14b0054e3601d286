"""How a search divides its time between trials and finishing."""

from __future__ import annotations

import math

from ..runs import Runner

# A search finishes about this many trials for each result that it is to keep, in so many rounds.
_FINISHES_PER_RESULT = 4
_ROUNDS = 6
# Trials get this many times as long as an early finish took, before the next one.
_PAUSE_PER_EARLY_FINISH = 3


class Schedule:
    """Learns what finishing costs, and sets that much of a time limit aside for it."""

    def __init__(self, runner: Runner, seconds: float, keep: int) -> None:
        self._runner, self._seconds = runner, seconds
        self._expected_finishes = _FINISHES_PER_RESULT * keep
        self._expected_rounds = _ROUNDS
        self._running_since: dict[int, float] = {}
        self._group_seconds = 0.0
        self._group_size = 1
        self._next_early_finish = min(1.0, seconds / 20)

    def has_time_for_trials(self) -> bool:
        now = self._runner.elapsed
        slowest = max([self._group_seconds, *(now - each for each in self._running_since.values())])
        at_once = self._group_size * self._runner.workers.count
        reserve = (math.ceil(self._expected_finishes / at_once) + self._expected_rounds) * slowest
        return now < self._seconds - min(reserve, self._seconds / 2)

    def is_early_finish_due(self) -> bool:
        """Finishing the leaders now and then shows its cost, and leaves a killed run a result."""
        return self._runner.elapsed >= self._next_early_finish and not self._running_since

    def is_running(self, trial: int) -> bool:
        return trial in self._running_since

    def note_started(self, trials: list[int]) -> None:
        self._running_since |= dict.fromkeys(trials, self._runner.elapsed)
        self._group_size = max(self._group_size, len(trials))

    def note_ended(self, trials: list[int]) -> None:
        now = self._runner.elapsed
        self._group_seconds = now - min(self._running_since.pop(trial) for trial in trials)
        self._next_early_finish = now + max(now, _PAUSE_PER_EARLY_FINISH * self._group_seconds)

    def note_all_finished(self) -> None:
        """Few of the trials that are still to come will beat all those before."""
        self._expected_finishes, self._expected_rounds = 1, 2
        self._next_early_finish = math.inf

    def drop_running(self) -> None:
        self._running_since.clear()
