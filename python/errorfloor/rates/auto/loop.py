"""Runs one point of the method auto to its limits."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import cached_property, partial

from ...runs import Progress, Record, Runner, Task
from ..importance.guides import Guides
from ..point_loop import PointLoop
from ..state import PointState
from .budget import Budget
from .estimate import Estimate
from .pilot import Pilot
from .records import batch_record, counted_record
from .sampler import Sampler
from .shared_guides import SharedGuides
from .structures import Structure, candidates_of
from .trial import CountingTrial

# A point keeps so many failing frames as test vectors, or fewer if they would hold more LLRs.
_VECTORS = 2, 32
_MOST_VECTOR_LLRS = 2**17
# The counted errors are diagnosed in groups, so that all workers take part.
_ERRORS_PER_TASK = 32
# A plan is kept if so many batches give this share of the errors that were asked for.
_BATCHES_OF_AN_ATTEMPT = 24
_NEAR_SHARE = 0.6


class AutoLoop(PointLoop):
    """Counts for as long as errors come often enough, and otherwise plans and samples."""

    def __init__(
        self,
        point_state: PointState,
        runner: Runner,
        enter: Callable[[Record], None],
        bar: Progress,
        label: str,
        shared: SharedGuides,
    ) -> None:
        super().__init__(point_state, runner, enter, bar, label)
        assert isinstance(point_state.estimator, Estimate)
        self._known, self._shared = point_state.estimator, shared
        self._budget = Budget(self._job, self._limits, runner)

    def _estimate(self, guides: Guides | None) -> None:
        known = self._known
        if self._job.channel.in_core is None:
            self._count(known.count)
            return
        # A stored plan is kept, unless its estimate is in doubt and there is more time now.
        has_more_time = self._seconds > known.planned_seconds
        needs_plan = known.sampling is None or (has_more_time and known.point(self._limits).doubts)
        # A second trial under other limits could throw away a count that has passed the first.
        if needs_plan and not known.has_sound_count:
            self._try_counting()
            if known.given_up_at:
                self._plan()
                while self._is_plan_poor():
                    self._budget.try_harder()
                    self._plan()
        if not known.given_up_at:
            self._count_and_diagnose()
        elif not known.is_done(self._limits):
            self._run_estimators()

    def _try_counting(self) -> None:
        trial = CountingTrial(self._job, self._known.count, self._limits, self._runner)
        self._count(self._known.count, trial.is_over)
        if (given_up_at := trial.given_up_at()) != self._known.given_up_at:
            self._enter("trial", {"given_up_at": given_up_at})

    def _count_and_diagnose(self) -> None:
        estimate, wanted = self._known, self._budget.counted_findings
        errors = estimate.count.error_frames
        self._count(
            estimate.count, lambda: len(errors) >= wanted or self._budget.is_diagnosis_due()
        )
        frames = errors[len(estimate.findings) : min(wanted, self._limits.errors or wanted)]
        frames = [each for each in frames if each < (self._limits.frames or math.inf)]
        if frames:
            sampler, vectors = self._sampler, self._vectors_wanted
            self._begin("causes")
            groups = (
                frames[at : at + _ERRORS_PER_TASK] for at in range(0, len(frames), _ERRORS_PER_TASK)
            )
            tasks = (
                Task(
                    partial(counted_record, sampler, group, 0 if index else vectors),
                    partial(self._enter, "diagnosed"),
                )
                for index, group in enumerate(groups)
            )
            self._runner.run(lambda: next(tasks, None))
        self._count(self._known.count)

    def _plan(self) -> None:
        sampler, pool = self._sampler, self._shared.pool(self._runner, self._bar)
        if not pool.guides:
            pool.add(sampler, self._shared.stored_guides(pool.symmetries))
        if earlier := self._known.sampling:
            # The earlier estimate is set aside, but the structures that it met must not be lost.
            causes = (cause for cause in earlier.points()[0].causes if cause.trapping_set)
            structures = (Structure.of_set(cause.bits.tolist()) for cause in causes)
            pool.propose(candidates_of(pool.symmetries, structures), are_urgent=True)
        self._begin("pilot")
        pilot = Pilot(sampler, pool, self._budget, self._runner, partial(self._show, 0))
        if planned := pilot.run():
            plan, doubt = planned
            self._enter("mixture", plan.to_record() | {"seconds": self._seconds, "doubt": doubt})

    def _is_plan_poor(self) -> bool:
        """Sample for a while, and tell whether a longer pilot would reach the goal sooner."""
        sampling, budget = self._known.sampling, self._budget
        if sampling is None or not self._limits.errors:
            return False
        self._run_estimators(_BATCHES_OF_AN_ATTEMPT)
        is_near = self._known.is_done(self._limits, _NEAR_SHARE)
        return not is_near and budget.has_time_for_another_attempt()

    def _run_estimators(self, most_batches: int = 2**62) -> None:
        estimate, sampling = self._known, self._known.sampling
        if sampling is None:
            return
        work = partial(batch_record, self._sampler, sampling.plan)
        first, vectors, is_done = sampling.batches, self._vectors_wanted, False

        def absorb(batch: Record) -> None:
            nonlocal is_done
            self._enter("sampled", batch)
            rate, is_done = sampling.rate(), estimate.is_done(self._limits)
            self._show(0, f"{rate.low:.2g} to {rate.high:.2g} from {sampling.runs} runs")

        def tasks() -> Iterator[Task[Record]]:
            for batch in range(first, most_batches):
                yield Task(partial(work, batch - first < vectors, estimate.plans, batch), absorb)

        self._begin("estimating")
        waiting = tasks()
        self._runner.run(lambda: next(waiting, None), lambda: is_done)

    @cached_property
    def _sampler(self) -> Sampler:
        return Sampler(self._job, self._shared.pool(self._runner, self._bar).symmetries)

    @property
    def _vectors_wanted(self) -> int:
        most = min(max(_MOST_VECTOR_LLRS // self._job.length, _VECTORS[0]), _VECTORS[1])
        return max(most - len(self._known.vectors), 0)
