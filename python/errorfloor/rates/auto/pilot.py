"""The pilot, which finds guides and fits the mixture. None of its frames enters the estimate."""

from __future__ import annotations

import math
import os
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import count
from typing import Any, TypeVar

import numpy as np
from scipy import special

from ...runs import Runner, Task
from ..job import Stream
from . import sources
from .backgrounds import Background, find_backgrounds
from .batches import Batch, sequential_batch, weighed_batch
from .budget import Budget
from .guide_pool import GuidePool
from .harm import FRAMES_PER_GUIDE, Guide, harmful_among
from .plan import Component, Plan
from .sampler import Sampler
from .shares import choose_shares
from .structures import Candidate, candidates_of

Result = TypeVar("Result")
DEBUG = os.environ.get("EF_DEBUG")  # TEMP

# A round has so many tasks of each sort, and all take about the same time.
_RANKING_TASKS = 4
_BATCHES = 2
# Each batch diagnoses so many failures per second of its work, for leads to new guides.
_LEADS_PER_SECOND = 400
# At a new point, the amplitudes of so many guides are measured again.
_GUIDES_MEASURED_AGAIN = 300
# Later rounds have better mixtures, so the failures of earlier ones count this much less.
_FADING = 0.5
# The pilot has settled once a round's new guides are behind less than this share of the failures.
_SETTLED_SHARE = 0.1
_FEWEST_ROUNDS = 4
# If time ends it while they are behind more than this share, others are probably still missing.
_UNSETTLED_SHARE = 0.3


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
        #: The failures that each guide was behind, and under -1, -2, … each background.
        self._rates: Counter[int] = Counter()
        self._log_rate = -math.inf
        self._newest: set[int] = set()
        self._newest_shares: list[float] = []
        #: A reason not to trust any estimate under the plan.
        self.doubt: str | None = None

    def run(self) -> Plan | None:
        """Return the plan for the estimate, or None if there was no time for any."""
        self._backgrounds = self._runner.call(partial(find_backgrounds, self._sampler)) or []
        if not self._backgrounds:
            return None
        pool = self._pool
        pool.add(self._sampler, list(pool.guides.values()))
        pool.waiting[:0] = pool.most_harmful(_GUIDES_MEASURED_AGAIN)
        for number in count():
            seconds = self._budget.task_seconds(number)
            t0 = time.time()
            before = set(pool.guides)
            self._search(seconds)
            t1 = time.time()
            waiting = len(pool.waiting)
            self._rank(seconds)
            t2 = time.time()
            self._newest = set(pool.guides) - before
            self._sample(seconds)
            if DEBUG:
                print(f"  round {number} search {t1 - t0:.1f} rank {t2 - t1:.1f} sample {time.time() - t2:.1f} waiting {waiting}->{len(pool.waiting)} guides {len(pool.guides)} new share {self._newest_share():.2f} rate {math.exp(self._log_rate):.2e} bg {sum(v for k, v in self._rates.items() if k < 0) / (self._rates.total() or 1):.2f}")
            if not self._budget.is_pilot_late():
                self._newest_shares.append(self._newest_share())
            if self._budget.is_pilot_over(is_settled=self._is_settled(_FEWEST_ROUNDS, _SETTLED_SHARE)):
                break
        plan, keys = self._plan(self._budget.batch_seconds)
        self.doubt = self._doubt_about(plan, keys)
        return plan

    def _is_settled(self, rounds: int, share: float) -> bool:
        return len(self._newest_shares) >= rounds and self._newest_shares[-1] < share

    def _doubt_about(self, plan: Plan, keys: list[int]) -> str | None:
        shares = zip(keys, plan.shares[len(plan.backgrounds) :], strict=True)
        cut = sum(share for key, share in shares if not self._pool.guides[key].candidate.is_complete)
        if cut > _UNSETTLED_SHARE:
            return "a harmful structure has too many images to sample them all; count errors"
        if not self._is_settled(2, _UNSETTLED_SHARE):
            return "time ran out while harmful structures were still being found; raise seconds"
        return None

    def _search(self, seconds: float) -> None:
        pool = self._pool
        affordable = self._affordable_candidates(seconds) * _RANKING_TASKS
        if len(pool.waiting) > affordable:
            return
        most = math.ceil(affordable / len(pool.sources))
        works = [
            partial(sources.advance, pool.symmetries, source, seconds / 2, most)
            for source in pool.sources
        ]
        for index, (candidates, source) in enumerate(self._gather(works)):
            pool.sources[index] = source
            pool.propose(candidates)

    def _rank(self, seconds: float) -> None:
        pool, size = self._pool, self._affordable_candidates(seconds)
        # Without any guide there is no telling what is harmless, so the first few go on their own.
        for tasks in (_RANKING_TASKS,) if pool.guides else (1, _RANKING_TASKS):
            taken = pool.waiting[: tasks * size]
            size_now = max(math.ceil(len(taken) / tasks), 1)
            groups = [taken[first : first + size_now] for first in range(0, len(taken), size_now)]
            least = pool.least_log_harm
            works = [
                partial(harmful_among, self._sampler, group, least, next(self._seeds))
                for group in groups
            ]
            results: list[list[Guide]] = self._gather(works)
            for group, guides in zip(groups, results, strict=False):
                del pool.waiting[: len(group)]
                pool.add(self._sampler, guides)

    def _sample(self, seconds: float) -> None:
        plan, keys = self._plan(seconds)
        leads = math.ceil(_LEADS_PER_SECOND * seconds)
        works = [
            partial(_with_leads, work, self._sampler, plan, leads, next(self._seeds))
            for work in (sequential_batch, weighed_batch)
            for _ in range(_BATCHES)
        ]
        started = time.monotonic()
        results = self._gather(works)
        self._budget.note_pace(len(results) * seconds, time.monotonic() - started)
        for _, candidates in results:
            self._pool.propose(candidates, are_urgent=True)
        self._learn([batch for batch, _ in results if len(batch.log_masses)], keys)

    def _learn(self, batches: list[Batch], keys: list[int]) -> None:
        if not batches:
            return
        log_rates = [special.logsumexp(batch.log_masses) for batch in batches]
        if DEBUG:
            print("    ", np.exp(log_rates), [len(b.log_masses) / b.frames for b in batches][2:], len(keys))
        self._log_rate = float(np.median(log_rates))
        owners = [-1 - index for index in range(len(self._backgrounds))] + keys
        for owner in self._rates:
            self._rates[owner] *= _FADING  # type: ignore[assignment]
        for batch in batches:
            # No one frame may decide the shares.
            masses = special.softmax(batch.log_masses)
            masses = np.minimum(masses, np.sort(masses)[-min(5, len(masses))])
            totals = np.bincount(batch.components, masses / masses.sum())
            self._rates.update({owners[each]: totals[each] for each in np.flatnonzero(totals)})

    def _newest_share(self) -> float:
        total = self._rates.total()
        return sum(self._rates[key] for key in self._newest) / total if total else 1

    def _plan(self, seconds: float) -> tuple[Plan, list[int]]:
        pool, budget = self._pool, self._budget
        broad = np.array([self._rates[-1 - index] for index in range(len(self._backgrounds))], float)
        keys, shares = choose_shares(pool, self._rates, broad, budget.most_entries)  # type: ignore[arg-type]
        guides = [Component(pool.guides[key].candidate.structure, pool.guides[key].amplitude) for key in keys]
        log_rate = self._log_rate if self._log_rate > -math.inf else math.log(1e-9)
        sizes = budget.sizes(seconds, log_rate)
        return Plan(self._backgrounds, guides, shares, sizes, budget.octave(log_rate)), keys

    def _affordable_candidates(self, seconds: float) -> int:
        # Most candidates are dropped after their first few frames.
        return max(2 * self._budget.frames_in(seconds) // FRAMES_PER_GUIDE, 8)

    def _gather(self, works: Iterable[Callable[[], Result]]) -> list[Result]:
        """Return the results of the works, or of those that end within the pilot's time."""
        results: list[Result] = []

        def absorb(result: Result) -> None:
            results.append(result)
            self._show(f"{len(self._pool.guides):,} guides")

        tasks: Iterator[Task[Any]] = (Task(work, absorb) for work in works)
        self._runner.run(lambda: next(tasks, None), self._budget.is_pilot_late)
        return results


def _with_leads(
    work: Callable[[Sampler, Plan, int, int], Batch], sampler: Sampler, plan: Plan, leads: int, seed: int
) -> tuple[Batch, list[Candidate]]:
    batch = work(sampler, plan, leads, seed)
    heaviest_first = sorted(batch.samples, key=lambda sample: -sample.log_weight)
    structures = [lead for sample in heaviest_first for lead in sample.diagnosis.leads]
    return batch._replace(samples=[]), candidates_of(sampler.symmetries, structures)
