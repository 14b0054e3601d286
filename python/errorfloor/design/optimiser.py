"""Anneals a code: the workers walk from good codes, and survey where they end."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable
from functools import partial

import numpy as np

from ..formats.binary_matrix import Integers
from ..runs import Progress, Runner, Task
from .layout import with_edges
from .listing import Reach
from .objective import Objective
from .prices import Prices, weight_of_set
from .rules import Rules
from .subject import Subject
from .survey import Survey, survey
from .tutor import Tutor
from .walk import Walk

# The lists and the searches have an effort of 1 if the optimiser has so many seconds.
_SECONDS_AT_FULL_EFFORT = 150
_EFFORTS = 0.05, 2.0
_SECONDS_OF_A_WALK = 2.0
# A short repair has fewer stages, since each begins with some seconds of preparation.
_MOST_STAGES = 8
_SECONDS_PER_STAGE = 36
# Once the smallest sets are gone, larger ones matter. The last stage lists with so much more work.
_DEEPENING = 3
# With a decoder, this share of a stage goes to estimating its rate on the stage's best code.
_SHARE_OF_MEASURING = 0.18
_FIRST_TEMPERATURE = 0.1
# A walker starts again from the best code if its own is worse by so many times the temperature.
_STRAYING = 3
# The newest codes have been searched least, so the end of a stage goes to the best of them.
_SHARE_OF_SCRUTINY = 0.06
_FINALISTS = 8


class Optimiser:
    """Passes the best values so far to `on_best`, whenever they change."""

    def __init__(
        self,
        rules: Rules,
        subject: Subject,
        runner: Runner,
        bar: Progress,
        rng: np.random.Generator,
        on_best: Callable[[Integers], None],
    ) -> None:
        self._rules, self._layout, self._subject = rules, rules.layout, subject
        self._runner, self._bar, self._rng, self._on_best = runner, bar, rng, on_best
        self._seconds = runner.seconds_left
        self._effort = float(np.clip(self._seconds / _SECONDS_AT_FULL_EFFORT, *_EFFORTS))
        #: The best codes so far, the best first.
        self._finalists: list[Survey] = []
        self._walkers: deque[Survey] = deque()
        self._tutor: Tutor | None = None

    def run(self, resumed: Integers) -> None:
        """Start from the code itself, and from these values of an earlier run."""
        starts = [self._layout.start, resumed]
        stages = int(np.clip(self._seconds // _SECONDS_PER_STAGE, 1, _MOST_STAGES))
        for stage in range(stages):
            seconds = self._runner.seconds_left / (stages - stage)
            end = self._runner.elapsed + seconds
            if not self._prepare(starts, self._effort * _DEEPENING ** (stage / max(stages - 1, 1))):
                return
            measuring = _SHARE_OF_MEASURING * seconds if self._tutor else 0
            holder = self._finalists[0]
            if stage == 0:
                self._choose(holder, holder, measuring)
            self._bar.begin("changing the code", seconds=self._runner.seconds_left)
            heat = _FIRST_TEMPERATURE * (1 - stage / stages)
            next_task = partial(self._next_task, self._runner.elapsed, end - measuring, heat)
            self._runner.run(next_task, tasks_per_worker=1)
            starts = [self._choose(holder, self._finalists[0], measuring).values]
            self._on_best(starts[0])

    def _choose(self, holder: Survey, challenger: Survey, seconds: float) -> Survey:
        if self._tutor is None:
            return challenger
        self._bar.begin("the decoder's failures", seconds=seconds)
        return self._tutor.choose(holder, challenger, seconds, self._seed())

    def _prepare(self, starts: list[Integers], effort: float) -> bool:
        """Begin a stage with these codes, unless the time runs out."""
        layout, runner = self._layout, self._runner
        self._bar.begin("listing the weak sets", seconds=runner.seconds_left)
        code = with_edges(layout.code, layout.bits(starts[0]))
        if (reach := Reach.affordable(code, effort, runner)) is None:
            return False
        self._reach = reach
        if not (surveys := [each for each in runner.gather(map(self._survey_of, starts)) if each]):
            return False
        if not self._finalists:
            self._original = surveys[0]
            self._objective = self._objective_for(surveys[0])
            if self._subject.make_decoder:
                self._tutor = Tutor(self._subject, layout, self._objective)
        # Scores under different reaches cannot be compared.
        self._finalists.clear()
        self._walkers.clear()
        for each in surveys:
            self._absorb(each)
        return True

    def _objective_for(self, original: Survey) -> Objective:
        code, subject = self._layout.code, self._subject
        weights = [each.weight for each in original.sightings]
        lowest = min([code.n, *weights, *(weight_of_set(*kind) for kind in original.counts)])
        prices = Prices.around(lowest, subject.snr_of_the_deep_floor(code))
        objective = Objective(prices, self._layout.size)
        objective.learn(original.sightings)
        objective.prices = prices.with_usual_sets(original.counts, objective.score(original))
        return objective

    def _next_task(self, start: float, end: float, heat: float) -> Task[Survey | None] | None:
        objective, best, now = self._objective, self._finalists[0], self._runner.elapsed
        if now >= end:
            return None
        share_left = (end - now) / (end - start)
        if share_left < _SHARE_OF_SCRUTINY:
            return Task(self._survey_of(best.values), self._absorb, ordered=False)
        # Each swap touches little of a code, so there it pays to mend one weakness after another.
        temperature = heat * share_left if self._layout.size > 1 else 0
        parent = self._walkers.popleft() if self._walkers else best
        if objective.score(parent) > (1 + _STRAYING * temperature) * objective.score(best):
            parent = best
        walk = Walk(
            self._rules,
            self._reach,
            objective.prices,
            parent.values,
            parent.blame(objective.prices),
            objective.prices.total(parent.counts),
            [(each.units, harm) for each, harm in objective.unlisted(parent)],
            temperature,
        )
        work = partial(_walk_and_survey, walk, self._effort, self._seed())
        return Task(work, self._absorb, ordered=False)

    def _absorb(self, found: Survey | None) -> None:
        if found is None:
            return
        objective, before = self._objective, self._finalists[:1]
        objective.learn(found.sightings)
        self._walkers.append(found)
        if not any(np.array_equal(found.values, each.values) for each in self._finalists):
            self._finalists.append(found)
        self._finalists = sorted(self._finalists, key=objective.score)[:_FINALISTS]
        score = objective.score(best := self._finalists[0])
        objective.forget_the_harmless(score)
        if [best] != before:
            self._on_best(best.values)
        gain = objective.score(self._original) / score if score else math.inf
        self._bar.update(None, f"the objective is {gain:.3g} times lower")

    def _survey_of(self, values: Integers) -> Callable[[], Survey | None]:
        return partial(survey, self._layout, values, self._reach, self._effort, self._seed())

    def _seed(self) -> int:
        return int(self._rng.integers(2**63))


def _walk_and_survey(walk: Walk, effort: float, seed: int) -> Survey | None:
    values = walk.run(_SECONDS_OF_A_WALK * effort, seed)
    return survey(walk.rules.layout, values, walk.reach, effort, seed)
