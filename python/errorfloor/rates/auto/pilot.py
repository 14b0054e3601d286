"""The pilot, which finds guides and fits the mixture. None of its frames enters the estimate."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterable
from functools import partial
from itertools import count
from typing import TypeVar

import numpy as np

from ...runs import Runner
from ..job import Stream
from . import sources
from .backgrounds import FRAMES_TO_FIND_BACKGROUNDS, Background, find_backgrounds
from .batches import sequential_batch, weighed_batch
from .budget import Budget
from .guide_pool import GuidePool
from .harm import FRAMES_PER_GUIDE, harmful_among
from .lessons import lesson_of
from .plan import Component, Plan
from .sampler import Sampler
from .shares import Shares

Result = TypeVar("Result")

# A round has so many tasks of ranking, and so many of each estimator. All take about equally long.
_RANKING_TASKS = 4
_BATCHES = 2
# Even the smallest sequential runs may take longer. They get the time of so many tasks at most.
_TASKS_FOR_RUNS = 3
# A source gets this part of a task's time, or more while it is owed time.
_SOURCE_TIME = 0.5
_OWED_SOURCE_TIME = 1.0
# This share of the ranking goes to known guides, since chance in their amplitudes skews the shares.
_SHARE_MEASURED_AGAIN = 0.25
# The pilot has settled once a round's new guides are behind less than this share of the failures.
_SETTLED_SHARE = 0.1
_FEWEST_ROUNDS = 5
# If time ends it while they are behind more than this share, others are probably still missing.
_UNSETTLED_SHARE = 0.3
# The sizes of the first round are those for this error rate.
_FIRST_GUESS = 1e-9


class Pilot:
    """Each round searches for structures, ranks them by their harm, and samples failures.

    The failures give the shares of the next mixture, and the poorly covered ones give new guides.
    """

    def __init__(
        self,
        sampler: Sampler,
        pool: GuidePool,
        budget: Budget,
        runner: Runner,
        show: Callable[[str], None],
    ) -> None:
        self._sampler, self._pool, self._budget = sampler, pool, budget
        self._runner, self._show = runner, show
        self._seeds = (sampler.seed(Stream.PILOT, number) for number in count())
        self._backgrounds: list[Background] = []
        self._log_rate = math.log(_FIRST_GUESS)
        #: For each whole round, the part of the failures that its new guides were behind.
        self._novelties: list[float] = []

    def run(self) -> tuple[Plan, str | None] | None:
        """Return the plan and any reason to doubt it, or None if there was no time for one."""
        pool, budget = self._pool, self._budget
        budget.begin_pilot()
        if not (found := self._runner.call(partial(_timed, find_backgrounds, self._sampler))):
            return None
        self._backgrounds, took = found
        budget.note_pace(budget.seconds_of(FRAMES_TO_FIND_BACKGROUNDS), took)
        shares = Shares(pool, len(self._backgrounds))
        pool.move_to(self._sampler)
        for number in count():
            seconds, known = budget.task_seconds(number), set(pool.guides)
            self._search(seconds)
            self._rank(seconds)
            self._sample(seconds, shares)
            if not budget.is_pilot_late():
                self._novelties.append(shares.part_behind(set(pool.guides) - known))
            budget.is_pilot_extended &= bool(pool.half_listed_sizes)
            is_owed = any(source.is_owed for source in pool.sources)
            if budget.is_pilot_over(
                is_settled=self._is_settled(_FEWEST_ROUNDS, _SETTLED_SHARE) and not is_owed
            ):
                break
        return self._plan(budget.batch_seconds, shares, is_pilot=False)[0], self._doubt(shares)

    def _search(self, seconds: float) -> None:
        pool = self._pool
        affordable = self._affordable_candidates(seconds) * _RANKING_TASKS
        if len(pool.waiting) > affordable:
            return
        most = math.ceil(affordable / len(pool.sources))
        works = []
        for source in pool.sources:
            allowed = seconds * (_OWED_SOURCE_TIME if source.is_owed else _SOURCE_TIME)
            works.append(partial(sources.advance, pool.symmetries, source, allowed, most))
        for index, (candidates, source) in enumerate(self._gather(works)):
            pool.sources[index] = source
            pool.propose(candidates)
            self._budget.is_pilot_extended |= bool(pool.half_listed_sizes)

    def _rank(self, seconds: float) -> None:
        pool, most = self._pool, self._affordable_candidates(seconds)
        # Without any guide there is no telling what is harmless, so the first few go on their own.
        for tasks in (_RANKING_TASKS,) if pool.guides else (1, _RANKING_TASKS):
            again = pool.least_certain(math.ceil(_SHARE_MEASURED_AGAIN * tasks * most))
            taken, least = pool.waiting[: tasks * most - len(again)] + again, pool.least_log_harm
            size = max(math.ceil(len(taken) / tasks), 1)
            groups = [taken[first : first + size] for first in range(0, len(taken), size)]
            works = [
                partial(harmful_among, self._sampler, group, least, next(self._seeds))
                for group in groups
            ]
            for group, guides in zip(groups, self._gather(works), strict=False):
                tried = {candidate.key for candidate in group}
                pool.waiting = [each for each in pool.waiting if each.key not in tried]
                pool.add(self._sampler, guides)

    def _sample(self, seconds: float, shares: Shares) -> None:
        plan, keys = self._plan(seconds, shares, is_pilot=True)
        runs = self._budget.runs_in(_TASKS_FOR_RUNS * seconds, plan.sizes, self._entries(keys))
        # The runs are the longest tasks, so they start first.
        estimators = [sequential_batch] * min(runs, _BATCHES) + [weighed_batch] * _BATCHES
        results = self._gather(
            partial(_timed, lesson_of, estimator, self._sampler, plan, next(self._seeds))
            for estimator in estimators
        )
        self._budget.note_pace(seconds, min((took for _, took in results), default=0))
        if lessons := [lesson for lesson, _ in results if lesson]:
            self._log_rate = float(np.median([lesson.log_rate for lesson in lessons]))
            shares.learn(np.sum([lesson.parts for lesson in lessons], axis=0), keys)
            self._pool.propose((lead for each in lessons for lead in each.leads), are_urgent=True)

    def _plan(self, seconds: float, shares: Shares, *, is_pilot: bool) -> tuple[Plan, list[int]]:
        """Return a plan whose batches take so long, and the keys of its guides."""
        keys, parts = shares.choose(self._budget.most_entries)
        chosen = (self._pool.guides[key] for key in keys)
        guides = [Component(candidate.structure, amplitude) for candidate, amplitude in chosen]
        sizes = self._budget.sizes(seconds, self._log_rate, self._entries(keys), is_pilot=is_pilot)
        octave = self._budget.octave(self._log_rate)
        return Plan(self._backgrounds, guides, parts, sizes, octave), keys

    def _entries(self, keys: list[int]) -> int:
        return sum(self._pool.guides[key].candidate.entries for key in keys)

    def _is_settled(self, rounds: int, share: float) -> bool:
        return len(self._novelties) >= rounds and self._novelties[-1] < share

    def _doubt(self, shares: Shares) -> str | None:
        guides, sizes = self._pool.guides, self._pool.half_listed_sizes
        listed = (key for key in guides if len(guides[key].candidate.structure.bits) in sizes)
        is_settled = self._is_settled(2, _UNSETTLED_SHARE)
        if not is_settled or shares.part_behind(listed) > _UNSETTLED_SHARE:
            return "time ran out while harmful structures were still being found; raise seconds"
        cut = (key for key, guide in guides.items() if not guide.candidate.is_complete)
        if shares.part_behind(cut) > _UNSETTLED_SHARE:
            return (
                "a harmful structure has too many images to sample them all; "
                "raise seconds until the errors can be counted"
            )
        return None

    def _affordable_candidates(self, seconds: float) -> int:
        # About half of the candidates are dropped after their first few frames.
        return max(2 * self._budget.frames_in(seconds) // FRAMES_PER_GUIDE, 8)

    def _gather(self, works: Iterable[Callable[[], Result]]) -> list[Result]:
        """Return the results of the works, or of those that end within the pilot's time."""
        return self._runner.gather(
            works,
            self._budget.is_pilot_late,
            lambda: self._show(f"{len(self._pool.guides):,} guides"),
        )


def _timed(work: Callable[..., Result], *arguments: object) -> tuple[Result, float]:
    start = time.perf_counter()
    return work(*arguments), time.perf_counter() - start
