"""The pilot of importance sampling, which tunes the mixture and plans the sample size.

None of its frames enters the estimate. So neither the tuning nor the plan can bias it, as stopping
on the precision reached so far would: that favours runs that have met no heavy weight yet.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy import special

from ..arguments import positive_number
from ..runs import Record, Runner, Task
from .adaptation import adapt
from .doubts import doubts_about_guides
from .guides import Guides
from .intervals import Moments
from .job import PointJob, Stream
from .mixture import Failures, Mixture, batch_size

_STAGES = (1, 1, 2, 2, 4)
_FRAMES_PER_COMPONENT = 150
_MOST_STAGE_BITS = 2**22
# A short pilot rarely meets the heaviest weights, and so understates the variance.
_CAUTION = 2.0
_DECIMALS = 4


@dataclass(frozen=True, eq=False)
class Plan:
    """How to sample one point."""

    #: The indices of the guides that the mixture started from.
    chosen: list[int]
    means: list[list[float]]
    shares: list[float]
    #: The log of a typical weight. Sums are kept in this unit, so their squares do not underflow.
    log_unit: float
    frames_per_effective_sample: float
    doubts: list[str]

    @classmethod
    def from_record(cls, record: Record, job: PointJob, guides: Guides) -> Plan:
        plan = cls(
            [int(index) for index in record["chosen"]],
            np.array(record["means"], np.float64).tolist(),
            [positive_number("a share", share) for share in record["shares"]],
            float(record["log_unit"]),
            positive_number("frames_per_effective_sample", record["frames_per_effective_sample"]),
            [str(doubt) for doubt in record["doubts"]],
        )
        count, length = Mixture.start_means(job.channel, guides, plan.chosen).shape
        if np.shape(plan.means) != (count - 1, length) or len(plan.shares) != count:
            raise ValueError(f"expected a mixture of {count} components for {length} bits")
        return plan

    def mixture(self, job: PointJob, guides: Guides) -> Mixture:
        start = Mixture.around(job.channel, guides, self.chosen)
        means = np.vstack([start.means[:1], job.channel.clip(np.array(self.means))])
        return replace(start, means=means, shares=np.array(self.shares))


def make_plan(job: PointJob, guides: Guides, runner: Runner, is_late: Callable[[], bool]) -> Plan:
    """Run the pilot's stages, or those that there is time for."""
    chosen = guides.choose()
    mixture = Mixture.around(job.channel, guides, chosen)
    frames = min(_FRAMES_PER_COMPONENT * len(mixture.means), _MOST_STAGE_BITS // job.length)
    log_unit, costs = job.channel.log_beyond(guides.instantons[0]), []
    for stage, multiple in enumerate(_STAGES):
        batches = math.ceil(multiple * frames / batch_size(job))
        if (failures := _run_stage(job, mixture, stage, batches, runner, is_late)) is None:
            break
        if len(failures.log_weights):
            log_unit = float(
                special.logsumexp(2 * failures.log_weights)
                - special.logsumexp(failures.log_weights)
            )
        samples = Moments.of(np.exp(failures.log_weights - log_unit)).effective_samples
        costs.append(batches * batch_size(job) / max(samples, 1))
        mixture = adapt(mixture, job.channel, failures)
    return Plan(
        chosen,
        np.round(mixture.means[1:], _DECIMALS).tolist(),
        mixture.shares.tolist(),
        log_unit,
        _CAUTION * max(costs[-2:], default=frames),
        doubts_about_guides(job.channel, guides, chosen, mixture, log_unit),
    )


def _run_stage(
    job: PointJob,
    mixture: Mixture,
    stage: int,
    batches: int,
    runner: Runner,
    is_late: Callable[[], bool],
) -> Failures | None:
    parts: list[Failures] = []
    tasks = (
        Task(partial(mixture.failures, job, job.rng(Stream.PILOT, stage, batch)), parts.append)
        for batch in range(batches)
    )
    if not runner.run(lambda: next(tasks, None), is_late):
        return None
    return Failures(*(np.concatenate(column) for column in zip(*parts, strict=True)))
