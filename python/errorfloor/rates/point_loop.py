"""Runs one point of a curve to its limits."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from ..runs import CUT_SHORT, Progress, Record, Runner, Task
from .counting import count as counting
from .counting.core_batches import core_batches
from .importance import mixture, weighing
from .importance.guides import Guides
from .importance.half_spaces import half_space_rates, has_half_spaces
from .importance.pilot import make_plan
from .point import point_to_record
from .state import PointState

# The pilot's frames do not enter the estimate, so it must leave time for those that do.
_PILOT_SHARE_OF_TIME = 0.5


class PointLoop:
    """Passes what it learns to `enter`, and shows its progress under the point's `label`."""

    def __init__(
        self,
        point_state: PointState,
        runner: Runner,
        enter: Callable[[Record], None],
        bar: Progress,
        label: str,
    ) -> None:
        self._state = point_state
        self._job, self._estimator = point_state.job, point_state.estimator
        self._runner, self._enter_record, self._bar, self._label = runner, enter, bar, label
        self._seconds = point_state.limits.seconds or math.inf

    def run(self, guides: Guides | None) -> None:
        try:
            self._sample(guides)
        except CUT_SHORT:
            self._store_rates()
            raise
        self._store_rates()

    def _sample(self, guides: Guides | None) -> None:
        if guides and not self._state.half_spaces and has_half_spaces(self._job):
            self._begin("asymptote")
            if rates := self._runner.call(partial(half_space_rates, self._job, guides)):
                self._enter("half-spaces", rates)
        if isinstance(self._estimator, counting.Count):
            self._count()
        elif guides:
            self._weigh(self._estimator, guides)

    def _count(self) -> None:
        self._begin("counting")
        job, estimator = self._job, self._estimator
        if job.counts_in_core:
            wanted = estimator.frames_wanted(self._state.limits)
            self._run(core_batches(job, estimator.frames, wanted, self._absorb))
        else:
            work, size = partial(counting.count_batch, job), partial(counting.batch_size, job)
            self._run(self._numbered_batches(work, size))

    def _weigh(self, estimator: weighing.Weighing, guides: Guides) -> None:
        if estimator.plan is None:
            job, runner = self._job, self._runner
            deadline = runner.elapsed + _PILOT_SHARE_OF_TIME * runner.seconds_left
            plan = make_plan(job, guides, runner, lambda: runner.elapsed > deadline, self._begin)
            self._enter("plan", vars(plan))
        assert estimator.plan is not None
        self._begin("weighing")
        chosen = estimator.plan.mixture(self._job, guides)
        work = partial(weighing.weigh_batch, self._job, chosen, estimator.plan.log_unit)
        self._run(self._numbered_batches(work, lambda _: mixture.batch_size(self._job)))

    def _numbered_batches(
        self, work: Callable[[int], Record], size: Callable[[int], int]
    ) -> Iterator[Task[Record]]:
        batch, frames = self._estimator.batches, self._estimator.frames
        while frames < self._estimator.frames_wanted(self._state.limits):
            yield Task(partial(work, batch), self._absorb)
            batch, frames = batch + 1, frames + size(batch)

    def _run(self, tasks: Iterator[Task[Any]]) -> None:
        limits = self._state.limits
        self._runner.run(lambda: next(tasks, None), lambda: self._estimator.share_done(limits) >= 1)

    def _absorb(self, batch: Record) -> None:
        self._enter("batch", {"batch": self._estimator.batches, **batch})
        share = max(
            self._estimator.share_done(self._state.limits), self._runner.elapsed / self._seconds
        )
        self._bar.update(min(share, 1), f"{self._label}, {self._estimator.status()}")

    def _store_rates(self) -> None:
        """A command with lower limits than before must not reduce what the file shows."""
        point, stored = self._state.fullest_point(), self._state.stored
        if stored is None or point.frames > stored.frames:
            self._enter("rates", point_to_record(point))

    def _begin(self, phase: str) -> Callable[[float], None]:
        self._bar.begin(phase, self._label, seconds=self._runner.seconds_left)
        return lambda share: self._bar.update(share, self._label)

    def _enter(self, kind: str, contents: Record) -> None:
        self._enter_record({"record": kind, "point": self._job.value, **contents})
