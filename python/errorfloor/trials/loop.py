"""Runs any `TrialJob` to its limits: batches of trials, then the finishing of the best."""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import suppress
from functools import partial
from typing import Any

from .._core import Candidate, Found
from ..results.instanton import Result_co
from ..results.spectrum import Spectrum
from ..runs import CUT_SHORT, Header, Journal, Progress, RunFileError, Runner, Task, with_partial
from .job import Batch, TrialJob
from .limits import DEFAULT_TRIALS, Limits
from .records import batch_record, report_record, result_record
from .schedule import Schedule
from .search_state import SearchState

# A search whose lowest trials are unfinished may run this much longer to finish them.
_GRACE_SECONDS = 1.0
# Remote workers cost more to talk to, so they get more trials at a time.
_REMOTE_BATCHES = 16
# The core proves this many in one pass over a long code.
_MOST_FALLBACKS = 8


def run_trials(
    make_job: Callable[[int], TrialJob[Result_co]],
    given: Limits,
    *,
    seed: int | None,
    threads: int | None,
    executor: Executor | None,
    out: str | os.PathLike[str] | None,
    progress: bool | None,
) -> Spectrum[Result_co]:
    """Run the job that `make_job` builds for the seed, resuming it if `out` holds a part of it."""
    runner = Runner(threads=threads, executor=executor, seconds=given.seconds + _GRACE_SECONDS)
    with runner, Journal(out) as journal, Progress(progress) as bar:
        job = make_job(journal.choose_seed(seed))
        state = SearchState(job, given.or_trials(DEFAULT_TRIALS).trials)
        limits = given.or_trials(job.default_trials)
        if out is not None:
            bar.begin("opening the run file")
            header = Header(job.kind, job.code, job.settings, limits.to_record(), job.fingerprint())
            journal.begin(header, job.schema, state.replay)
            if header.fingerprint and (flaw := job.first_flaw(state.stored_vectors())):
                raise RunFileError(f"{os.fspath(out)} holds another job: {flaw}; choose a new file")
        state.stored.continue_with(job.schema.revision)
        # A run that was begun with a higher default keeps its trials.
        limits = given.or_trials(max(job.default_trials, state.trials))
        # A look at the first trials of a longer run must not change what its file reports.
        store = Journal(None) if state.stored.is_abridged else journal
        loop = _Loop(state, limits, runner, store, bar)
        try:
            loop.run()
        except CUT_SHORT as cause:
            if state.trials:
                with suppress(KeyboardInterrupt):
                    loop.add_fallbacks()
            raise with_partial(cause, state.stored.result if state.trials else None) from None
    return state.stored.result()


class _Loop:
    def __init__(
        self, state: SearchState, limits: Limits, runner: Runner, journal: Journal, bar: Progress
    ) -> None:
        self._state, self._job, self._shortlist = state, state.job, state.shortlist
        self._limits, self._runner, self._journal, self._bar = limits, runner, journal, bar
        self._keep: int = state.job.settings["keep"]
        self._schedule = Schedule(runner, limits.seconds, self._keep)
        self._prepared: object = None
        self._handed_out = state.trials
        self._reached_target = limits.is_met_by(state.lowest_exact)
        self._finished = self._unfinished = 0

    def run(self) -> None:
        if not self._wants_trials() and self._state.stored.is_complete:
            return
        if self._wants_trials():
            self._begin("calibrating")
            self._prepared = self._runner.call(self._job.prepare)
        self._run_trials()
        # If finishing took less time than was set aside, the rest goes to more trials.
        while self._finish_all() and self._wants_trials() and self._run_trials():
            pass
        if self._state.trials:
            report = self._state.report(is_timed=self._limits.is_timed)
            self._state.stored.add_report(report)
            self._journal.append(partial(report_record, report))
        if not self._state.stored.is_complete:
            self.add_fallbacks()

    def add_fallbacks(self) -> None:
        """Prove what can be proved at once of the lowest trials that were not finished."""
        leaders = self._unfinished_leaders()
        if leaders or not self._state.stored.results:
            self._bar.begin("proving the best so far")
            for fallback in self._job.fallbacks(leaders, self._prepared):
                self._state.stored.add_result(fallback)
                self._journal.append(partial(result_record, fallback))

    def _run_trials(self) -> bool:
        """Return whether any were run."""
        before = self._state.trials
        if self._wants_trials():
            self._begin("trials")
            self._runner.run(self._next_task, lambda: self._reached_target or self._is_late())
        return self._state.trials > before

    def _finish_all(self) -> bool:
        """Return whether there was time for it."""
        self._begin("finishing")
        self._schedule.drop_running()
        self._finished = 0
        is_done = self._runner.run(self._next_finish, self._is_late)
        self._schedule.note_all_finished()
        return is_done

    def _is_late(self) -> bool:
        if self._runner.elapsed < self._limits.seconds or self._state.lowest_exact == math.inf:
            return False
        return not self._unfinished_leaders()

    def _unfinished_leaders(self) -> list[Found]:
        return self._shortlist.unfinished_leaders(min(self._keep, _MOST_FALLBACKS))

    def _wants_trials(self) -> bool:
        if self._reached_target or self._handed_out >= self._limits.trials:
            return False
        return self._handed_out == 0 or self._schedule.has_time_for_trials()

    def _next_task(self) -> Task[Any] | None:
        if not self._wants_trials():
            return None
        is_due = self._schedule.is_early_finish_due()
        if is_due and (leaders := self._shortlist.promising(math.inf, self._keep)):
            return self._finish_task(leaders, partial(self._absorb_results, is_early=True))
        size = self._batch_size()
        first, count = self._handed_out, int(min(size, self._limits.trials - self._handed_out))
        self._handed_out += count
        work = partial(self._job.run, self._prepared, first, count, self._shortlist.cutoffs())
        return Task(work, self._absorb_batch)

    def _batch_size(self) -> int:
        """Remote batches grow once there are cutoffs to thin out their candidates.

        They stay small enough to leave work for every worker.
        """
        workers = self._runner.workers
        if not workers.are_remote or self._state.trials == 0:
            return self._job.batch_size
        share = (self._limits.trials - self._handed_out) / (workers.count * self._job.batch_size)
        return self._job.batch_size * int(min(max(share, 1), _REMOTE_BATCHES))

    def _next_finish(self) -> Task[Any] | None:
        wanted = self._shortlist.to_finish()
        self._unfinished = len(wanted)
        waiting = [each for each in wanted if not self._schedule.is_running(each.found.trial)]
        if not waiting:
            return None
        # Smaller groups cost more in all, but leave no worker idle.
        share = math.ceil(len(wanted) / self._runner.workers.count)
        return self._finish_task(waiting[:share], self._absorb_results)

    def _finish_task(
        self, waiting: list[Candidate], absorb: Callable[[list[Candidate]], None]
    ) -> Task[Any]:
        group = waiting[: self._job.group_size(waiting[0])]
        self._schedule.note_started([each.found.trial for each in group])
        return Task(partial(self._job.finish, group), absorb, ordered=False)

    def _absorb_batch(self, batch: Batch) -> None:
        """A search ends with the very trial that meets its target, whatever the batches."""
        admitted: list[Candidate] = []
        results: list[Candidate] = []
        count = len(batch.weights)
        for candidate in filter(self._state.offer, batch.candidates):
            admitted.append(candidate)
            if self._meets_target(candidate, results):
                self._reached_target = True
                count = candidate.found.trial - batch.first + 1
                break
        kept = Batch(batch.first, batch.weights[:count], batch.steps[:count], admitted)
        self._state.add_batch(kept)
        self._journal.append(partial(batch_record, kept))
        for result in results:
            self._add_result(result, at_target=self._limits.is_met_by(result.score))
        share = self._state.trials / self._limits.trials
        self._bar.update(max(share, self._runner.elapsed / self._limits.seconds), self._status())

    def _meets_target(self, candidate: Candidate, results: list[Candidate]) -> bool:
        if not self._job.needs_finishing:
            return self._limits.is_met_by(candidate.found.weight)
        if not self._limits.target:
            return False
        promising = self._shortlist.promising(self._limits.target, self._keep)
        group = [each for each in promising if each.found.trial == candidate.found.trial]
        while group and (finished := self._runner.call(partial(self._job.finish, group))):
            results += finished
            if self._limits.is_met_by(finished[0].score):
                return True
            group = [each for each in finished if each.found.awaits_vertex]
        return False

    def _absorb_results(self, results: list[Candidate], *, is_early: bool = False) -> None:
        self._schedule.note_ended([each.found.trial for each in results])
        for result in results:
            # When a leader is finished depends on the clock, so only a timed search stops for it.
            at_target = self._limits.is_timed and self._limits.is_met_by(result.score)
            self._reached_target |= at_target
            self._add_result(result, at_target=at_target)
        if not is_early:
            self._finished += len(results)
            share = self._finished / (self._finished + max(self._unfinished - len(results), 1))
            self._bar.update(share, f"{self._finished:,} done; {self._status()}")

    def _add_result(self, result: Candidate, *, at_target: bool) -> None:
        self._state.add_result(result, at_target=at_target)
        self._journal.append(partial(result_record, result.found, at_target))

    def _begin(self, phase: str) -> None:
        status = self._status() if self._state.trials else ""
        self._bar.begin(phase, status, seconds=self._limits.seconds - self._runner.elapsed)

    def _status(self) -> str:
        state = self._state
        lowest = f"lowest {state.lowest_exact:.4f}"
        if state.lowest_estimate < 0.99 * state.lowest_exact:
            lowest = f"lowest estimate {state.lowest_estimate:.2f}"
        return f"{state.trials:,} trials, {lowest}"
