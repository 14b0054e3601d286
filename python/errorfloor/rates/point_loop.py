"""Runs one point of a curve to its limits."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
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

Absorb = Callable[[Record], None]
_Batched = counting.Count | weighing.Weighing


class PointLoop(ABC):
    """Passes what it learns to `enter`, and shows its progress under the point's `label`."""

    def __init__(
        self, point_state: PointState, runner: Runner, enter: Absorb, bar: Progress, label: str
    ) -> None:
        self._state, self._job, self._limits = point_state, point_state.job, point_state.limits
        self._runner, self._enter_record, self._bar, self._label = runner, enter, bar, label
        self._seconds = self._limits.seconds or math.inf

    def run(self, guides: Guides | None) -> None:
        try:
            self._sample(guides)
        except CUT_SHORT:
            self._store_rates()
            raise
        self._store_rates()

    @abstractmethod
    def _estimate(self, guides: Guides | None) -> None: ...

    def _sample(self, guides: Guides | None) -> None:
        if guides and not self._state.half_spaces and has_half_spaces(self._job):
            self._begin("asymptote")
            if rates := self._runner.call(partial(half_space_rates, self._job, guides)):
                self._enter("half-spaces", rates)
        self._estimate(guides)

    def _count(self, count: counting.Count, until: Callable[[], bool] = lambda: False) -> None:
        self._begin("counting")
        job, absorb = self._job, partial(self._absorb, count)
        tasks: Iterator[Task[Any]]
        if job.counts_in_core:
            tasks = core_batches(job, count.frames, count.frames_wanted(self._limits), absorb)
        else:
            work, size = partial(counting.count_batch, job), partial(counting.batch_size, job)
            tasks = self._numbered_batches(count, work, size)
        self._run(count, tasks, until)

    def _numbered_batches(
        self, estimator: _Batched, work: Callable[[int], Record], size: Callable[[int], int]
    ) -> Iterator[Task[Record]]:
        batch, frames = estimator.batches, estimator.frames
        while frames < estimator.frames_wanted(self._limits):
            yield Task(partial(work, batch), partial(self._absorb, estimator))
            batch, frames = batch + 1, frames + size(batch)

    def _run(
        self,
        estimator: _Batched,
        tasks: Iterator[Task[Any]],
        until: Callable[[], bool] = lambda: False,
    ) -> None:
        self._runner.run(
            lambda: next(tasks, None), lambda: estimator.share_done(self._limits) >= 1 or until()
        )

    def _absorb(self, estimator: _Batched, batch: Record) -> None:
        self._enter("batch", {"batch": estimator.batches, **batch})
        self._show(estimator.share_done(self._limits), estimator.status())

    def _show(self, share_done: float, status: str) -> None:
        share = max(share_done, self._runner.elapsed / self._seconds)
        self._bar.update(min(share, 1), f"{self._label}, {status}")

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


class CountingLoop(PointLoop):
    def _estimate(self, guides: Guides | None) -> None:
        assert isinstance(self._state.estimator, counting.Count)
        self._count(self._state.estimator)


class ImportanceLoop(PointLoop):
    def _estimate(self, guides: Guides | None) -> None:
        job, runner, estimator = self._job, self._runner, self._state.estimator
        assert isinstance(estimator, weighing.Weighing)
        assert guides is not None
        if estimator.plan is None:
            deadline = runner.elapsed + _PILOT_SHARE_OF_TIME * runner.seconds_left
            plan = make_plan(job, guides, runner, lambda: runner.elapsed > deadline, self._begin)
            self._enter("plan", vars(plan))
        assert estimator.plan is not None
        self._begin("weighing")
        chosen = estimator.plan.mixture(job, guides)
        work = partial(weighing.weigh_batch, job, chosen, estimator.plan.log_unit)
        self._run(
            estimator, self._numbered_batches(estimator, work, lambda _: mixture.batch_size(job))
        )
