"""The pilot of importance sampling, which tunes the mixture and plans the sample size.

None of its frames enters the estimate, so neither the tuning nor the plan can bias it. Stopping
once the estimate looks precise would, because that favours runs that have met no heavy weight yet.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import numpy as np
from scipy import special

from ...arguments import positive_number, whole_number
from ...runs import Record, Runner
from ..intervals import Moments
from ..job import PointJob, Stream
from . import cross_check
from .adaptation import adapt, soften
from .doubts import doubts_about_guides
from .guides import Guides
from .mixture import Failures, Mixture, batch_size

Result = TypeVar("Result")
# Takes the name of a phase, and returns what takes the share of it that is done.
Show = Callable[[str], Callable[[float], None]]

# The lengths of the stages. Early ones only move the mixture roughly, and the last two also measure
# the cost of an effective sample.
_STAGES = (1, 1, 2, 2, 4)
# A stage of length 1 has this many frames per component, so that each sees some tens of failures.
_FRAMES_PER_COMPONENT = 150
# A stage's failures are all held in memory, so a long code gets fewer frames.
_MOST_STAGE_BITS = 2**22
# Missed failures of less than a twentieth of the rate would not show beside the interval's width.
_NEGLIGIBLE_RATIO = 20
# A short pilot rarely meets the heaviest weights, and so understates the variance.
_CAUTION = 2.0
# Any means give an unbiased estimate, so they are rounded to keep the run file small.
_DECIMALS = 4


@dataclass(frozen=True, eq=False)
class Plan:
    """How to sample one point. It holds its whole mixture, whatever pilot made it."""

    #: The indices of the guides that the last components started from.
    chosen: list[int]
    means: list[list[float]]
    shares: list[float]
    #: The log of a typical weight. Sums are kept in this unit, so their squares do not underflow.
    log_unit: float
    frames_per_effective_sample: float
    #: See `cross_check.weight_tail`; empty if that was not run.
    tail: list[float]
    doubts: list[str]

    @classmethod
    def from_record(cls, record: Record, job: PointJob, guides: Guides) -> Plan:
        last = len(guides.instantons) - 1
        plan = cls(
            [whole_number("chosen", each, least=0, most=last) for each in record["chosen"]],
            np.array(record["means"], np.float64).tolist(),
            [positive_number("a share", share) for share in record["shares"]],
            float(record["log_unit"]),
            positive_number("frames_per_effective_sample", record["frames_per_effective_sample"]),
            [float(rate) for rate in record["tail"]],
            [str(doubt) for doubt in record["doubts"]],
        )
        count = len(plan.shares)
        if np.shape(plan.means) != (count - 1, job.length) or len(plan.chosen) >= count:
            raise ValueError(f"expected a mixture of {count} components for {job.length} bits")
        return plan

    def mixture(self, job: PointJob, guides: Guides) -> Mixture:
        own = np.full(job.length, job.tiltable.mean)
        means = np.vstack([own, job.tiltable.clip(np.array(self.means))])
        return Mixture.with_orbits(means, np.array(self.shares), guides, self.chosen)


def make_plan(
    job: PointJob, guides: Guides, runner: Runner, is_late: Callable[[], bool], show: Show
) -> Plan:
    """Run the pilot's stages, or those that there is time for."""
    chosen = guides.choose()
    mixture = Mixture.around(job.tiltable, guides, chosen)
    frames = min(_FRAMES_PER_COMPONENT * len(mixture.means), _MOST_STAGE_BITS // job.length)
    log_unit, costs = job.tiltable.log_beyond(guides.instantons[0]), []
    stages = [math.ceil(multiple * frames / batch_size(job)) for multiple in _STAGES]
    gather = _Gatherer(runner, is_late, show("pilot"), sum(stages))
    for stage, batches in enumerate(stages):
        rngs = (job.rng(Stream.PILOT, stage, batch) for batch in range(batches))
        parts = gather(partial(mixture.failures, job, rng) for rng in rngs)
        if len(parts) < batches:
            break
        failures = Failures(*(np.concatenate(column) for column in zip(*parts, strict=True)))
        if len(failures.log_weights):
            log_unit = float(
                special.logsumexp(2 * failures.log_weights)
                - special.logsumexp(failures.log_weights)
            )
        samples = Moments.of(np.exp(failures.log_weights - log_unit)).effective_samples
        costs.append(batches * batch_size(job) / max(samples, 1))
        mixture = adapt(mixture, job.tiltable, failures)
    mixture = soften(mixture, job.tiltable, first=len(mixture.means) - len(chosen))
    cost = max(costs[-2:], default=frames)
    # One frame in `cost` fails with the typical weight, so the error rate is about that weight
    # divided by `cost`. The cross-check may give up once its own rate is far below that.
    find_tail = partial(
        cross_check.weight_tail,
        job,
        mixture,
        log_unit,
        log_unit - math.log(_NEGLIGIBLE_RATIO * cost),
    )
    runs = 0 if guides.is_exhaustive and len(chosen) == len(guides.instantons) else cross_check.RUNS
    gather = _Gatherer(runner, is_late, show("cross-check"), runs)
    tails = gather(partial(find_tail, run) for run in range(runs))
    doubts = doubts_about_guides(job.tiltable, guides, chosen, mixture, log_unit)
    if len(tails) < runs:
        doubts.append("there was no time to look for failures that it misses; raise seconds")
    return Plan(
        chosen,
        np.round(mixture.means[1:], _DECIMALS).tolist(),
        mixture.shares.tolist(),
        log_unit,
        _CAUTION * cost,
        np.mean(tails, axis=0).tolist() if tails else [],
        doubts,
    )


@dataclass
class _Gatherer:
    """Runs work until it is late, and shows how much of `total` pieces is done."""

    runner: Runner
    is_late: Callable[[], bool]
    show: Callable[[float], None]
    total: int
    done: int = 0

    def __call__(self, works: Iterator[Callable[[], Result]]) -> list[Result]:
        return self.runner.gather(works, self.is_late, self._advance)

    def _advance(self) -> None:
        self.done += 1
        self.show(self.done / self.total)
