"""Runs any `TrialJob` to its limits: batches of trials, then the finishing of the best."""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from concurrent.futures import Executor
from functools import partial
from typing import Any

from .._core import Candidate
from ..runs import Header, Interrupted, Journal, Progress, Runner, Task
from .job import Batch, TrialJob
from .limits import Limits
from .spectrum import Spectrum
from .tally import Tally, batch_record, end_point_record, stopgap_record

# A search without any end point may run this much longer to get one.
_GRACE_SECONDS = 1.0
# Remote workers cost more to talk to, so they get more trials at a time.
_REMOTE_BATCHES = 16


def run_trials(
    make_job: Callable[[int], TrialJob],
    limits: Limits,
    *,
    seed: int | None,
    threads: int | None,
    executor: Executor | None,
    out: str | os.PathLike[str] | None,
    progress: bool | None,
) -> Spectrum:
    """Run the job that `make_job` builds for the seed, resuming it if `out` holds a part of it."""
    runner = Runner(threads=threads, executor=executor, seconds=limits.seconds + _GRACE_SECONDS)
    with runner, Journal(out) as journal, Progress(progress) as bar:
        job = make_job(journal.choose_seed(seed))
        tally = Tally(job)
        header = Header(job.kind, job.code, job.settings, limits.to_record())
        journal.begin(header, partial(tally.replay, most_trials=limits.trials))
        try:
            _Loop(tally, limits, runner, journal, bar).run()
        except KeyboardInterrupt:
            raise Interrupted(tally.result if tally.trials else None) from None
        if stopgap := tally.add_stopgap():
            journal.append(partial(stopgap_record, stopgap))
    return tally.result()


def _sifted(run: Callable[[], Batch], kin_cutoffs: dict[int, float]) -> Batch:
    """Leave on the worker the many candidates that the shortlist is sure to turn down."""
    batch = run()
    kept = [
        each for each in batch.candidates if each.score < kin_cutoffs.get(each.signature, math.inf)
    ]
    return batch._replace(candidates=kept)


class _Loop:
    def __init__(
        self, tally: Tally, limits: Limits, runner: Runner, journal: Journal, bar: Progress
    ) -> None:
        self._tally, self._job, self._shortlist = tally, tally.job, tally.shortlist
        self._limits, self._runner, self._journal, self._bar = limits, runner, journal, bar
        self._prepared: object = None
        self._handed_out = tally.trials
        self._finishing_since: dict[int, float] = {}
        self._finish_seconds = 0.0
        self._next_early_finish = min(1.0, limits.seconds / 20)
        self._reached_target = limits.is_met_by(tally.lowest_exact)

    def run(self) -> None:
        if self._wants_trials():
            self._prepared = self._runner.call(self._job.prepare)
        self._runner.run(self._next_task, lambda: self._reached_target or self._is_late())
        self._finishing_since.clear()
        self._runner.run(self._next_finish, self._is_late)

    def _is_late(self) -> bool:
        return self._runner.elapsed >= self._limits.seconds and self._tally.lowest_exact < math.inf

    def _wants_trials(self) -> bool:
        if self._reached_target or self._handed_out >= self._limits.trials:
            return False
        running = [self._runner.elapsed - since for since in self._finishing_since.values()]
        finishes = 2 * self._job.settings["keep"] / self._runner.workers.count + 1
        reserve = min(finishes * max([self._finish_seconds, *running]), self._limits.seconds / 2)
        return self._handed_out == 0 or self._runner.elapsed < self._limits.seconds - reserve

    def _next_task(self) -> Task[Any] | None:
        if not self._wants_trials():
            return self._next_finish() if self._tally.trials == self._handed_out else None
        # Finishing the leader now and then shows what time to reserve, and gives Ctrl-C a result.
        is_due = self._runner.elapsed >= self._next_early_finish and not self._finishing_since
        if is_due and (leaders := self._shortlist.promising(math.inf, 1)):
            self._next_early_finish = 2 * self._runner.elapsed
            return self._finish_task(leaders[0])
        size = self._batch_size()
        first, count = self._handed_out, int(min(size, self._limits.trials - self._handed_out))
        self._handed_out += count
        work = partial(self._job.run, self._prepared, first, count, self._shortlist.cutoff())
        return Task(partial(_sifted, work, self._shortlist.kin_cutoffs()), self._absorb_batch)

    def _batch_size(self) -> int:
        """Large batches wait for the first cutoffs, and must leave work for every worker."""
        workers = self._runner.workers
        if not workers.are_remote or self._tally.trials == 0:
            return self._job.batch_size
        share = (self._limits.trials - self._handed_out) / (workers.count * self._job.batch_size)
        return self._job.batch_size * int(min(max(share, 1), _REMOTE_BATCHES))

    def _next_finish(self) -> Task[Any] | None:
        for candidate in self._shortlist.to_finish():
            if candidate.found.trial not in self._finishing_since:
                return self._finish_task(candidate)
        return None

    def _finish_task(self, candidate: Candidate) -> Task[Any]:
        self._finishing_since[candidate.found.trial] = self._runner.elapsed
        return Task(partial(self._job.finish, candidate), self._absorb_end_point, ordered=False)

    def _absorb_batch(self, batch: Batch) -> None:
        """A search ends with the very trial that meets its target, whatever the batches."""
        admitted: list[Candidate] = []
        end_points: list[Candidate] = []
        count = len(batch.weights)
        for candidate in filter(self._tally.offer, batch.candidates):
            admitted.append(candidate)
            if self._meets_target(candidate, end_points):
                self._reached_target = True
                count = candidate.found.trial - batch.first + 1
                break
        kept = Batch(batch.first, batch.weights[:count], batch.steps[:count], admitted)
        self._tally.add_batch(kept)
        self._journal.append(partial(batch_record, kept))
        for end_point in end_points:
            self._absorb_end_point(end_point, at_target=self._limits.is_met_by(end_point.score))
        self._show_progress()

    def _meets_target(self, candidate: Candidate, end_points: list[Candidate]) -> bool:
        if not self._job.needs_finishing:
            return self._limits.is_met_by(candidate.found.weight)
        if not self._limits.target:
            return False
        promising = self._shortlist.promising(self._limits.target, self._job.settings["keep"])
        if candidate.found.trial not in {each.found.trial for each in promising}:
            return False
        end_point = self._runner.call(partial(self._job.finish, candidate))
        if end_point is None:
            return False
        end_points.append(end_point)
        return self._limits.is_met_by(end_point.score)

    def _absorb_end_point(self, end_point: Candidate, at_target: bool = False) -> None:
        now = self._runner.elapsed
        self._finish_seconds = now - self._finishing_since.pop(end_point.found.trial, now)
        # When a leader is finished depends on the clock, so only a timed search may stop for one.
        if self._limits.seconds < math.inf and self._limits.is_met_by(end_point.score):
            at_target = self._reached_target = True
        self._tally.add_end_point(end_point, at_target=at_target)
        self._journal.append(partial(end_point_record, end_point, at_target))
        self._show_progress()

    def _show_progress(self) -> None:
        tally = self._tally
        fraction = max(
            tally.trials / self._limits.trials, self._runner.elapsed / self._limits.seconds
        )
        lowest = f"lowest {tally.lowest_exact:.4f}"
        if tally.lowest_estimate < 0.99 * tally.lowest_exact:
            lowest = f"lowest estimate {tally.lowest_estimate:.2f}"
        self._bar.update(fraction, f"{tally.trials:,} trials, {lowest}")
