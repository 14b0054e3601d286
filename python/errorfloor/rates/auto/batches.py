"""The work of the two estimators, as pure functions of a plan and a seed."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import special

from ...channels import Floats
from ..job import seed_from
from .diagnosis import Diagnosis, diagnose
from .plan import Plan, Weighed
from .sampler import Frames, Sampler

# The failures of one call to the core are all held in memory.
_MOST_LLRS_AT_ONCE = 2**24
#: Weighing a failure can take far longer than decoding it, so only this share of the frames is.
WEIGHED_SHARE = 0.02
_FEWEST_WEIGHED = 100
# A sequential run's light frames are diagnosed exp(this) times as often as its heavy ones.
_LEAST_LOG_CHANCE = -3


class Sample(NamedTuple):
    """A failure that stands for some others. Their probability is `log_mass`."""

    log_mass: float
    log_weight: float
    diagnosis: Diagnosis
    frame: Frames


class Batch(NamedTuple):
    """The failures among so many frames. Their masses add up to an unbiased error rate."""

    frames: int
    failures: Weighed
    log_masses: Floats
    samples: list[Sample]


def weighed_batch(sampler: Sampler, plan: Plan, seed: int) -> Batch:
    """Importance sampling: each failure counts as the channel's density over the mixture's."""
    rng, frames = np.random.default_rng(seed), plan.sizes.frames
    failed, log_bounds = plan.mixture(sampler).draw_failures(sampler.test, frames, seed_from(rng))
    log_kept = log_chances_to_keep(log_bounds, max(WEIGHED_SHARE * frames, _FEWEST_WEIGHED))
    is_kept = rng.random(len(failed)) < np.exp(log_kept)
    failures = plan.weigh(sampler, failed[is_kept], seed_from(rng))
    log_masses = failures.log_weights - log_kept[is_kept] - math.log(frames)
    # One frame that is too heavy to count must not take all the samples.
    log_chances = np.minimum(log_masses + math.log(frames), plan.octave * math.log(2))
    drawn = _samples(sampler, failures, log_masses, log_chances, plan.sizes.diagnoses, rng)
    return Batch(frames, failures, log_masses, drawn)


def sequential_batch(sampler: Sampler, plan: Plan, seed: int) -> Batch:
    """One run of sequential Monte Carlo, whose last frames share its estimate equally."""
    rng, (_, population, levels, moves, _) = np.random.default_rng(seed), plan.sizes
    log_rate, failed = plan.mixture(sampler).run_sequential(
        sampler.test, population, levels, moves, seed_from(rng)
    )
    failures = plan.weigh(sampler, failed, seed_from(rng))
    log_masses = np.full(len(failed), log_rate - math.log(population))
    # The heavy frames are the ones that will count, and that point to missing guides.
    log_chances = np.clip(failures.log_weights - plan.octave * math.log(2), _LEAST_LOG_CHANCE, 0)
    drawn = _samples(sampler, failures, log_masses, log_chances, plan.sizes.diagnoses, rng)
    return Batch(population * levels * moves, failures, log_masses, drawn)


Estimator = Callable[[Sampler, Plan, int], Batch]
#: They take turns, in this order.
ESTIMATORS: dict[str, Estimator] = {"weighed": weighed_batch, "sequential": sequential_batch}


def most_frames(length: int) -> int:
    """Return the size of the largest weighed batch, of which about a fifth fails."""
    return max(5 * _MOST_LLRS_AT_ONCE // length, 64)


def log_chances_to_keep(log_bounds: Floats, count: float) -> Floats:
    """Return chances that add up to the count, and are proportional to the bounds or else 1.

    Most failures are far too light to matter, and the few of them that are kept stand for the rest.
    """
    if len(log_bounds) <= count:
        return np.zeros(len(log_bounds))
    # If the heaviest so many are certain, the others share what is left of the count.
    certain = np.arange(math.ceil(count))
    log_rests = np.logaddexp.accumulate(np.sort(log_bounds))[::-1][certain]
    log_threshold = float(np.min(log_rests - np.log(count - certain)))
    return np.minimum(log_bounds - log_threshold, 0)


def _samples(
    sampler: Sampler,
    failures: Weighed,
    log_masses: Floats,
    log_chances: Floats,
    count: int,
    rng: np.random.Generator,
) -> list[Sample]:
    """Diagnose up to so many failures, drawn in proportion to their chances."""
    if not len(log_masses):
        return []
    expected = count * special.softmax(log_chances)
    copies = np.diff(np.floor(np.append(0, np.cumsum(expected)) + rng.random()))
    chosen = np.flatnonzero(copies)
    masses = log_masses[chosen] + np.log(copies[chosen] / expected[chosen])
    frames = failures.frames[chosen]
    diagnoses = diagnose(sampler, frames, seed_from(rng))
    columns = masses.tolist(), failures.log_weights[chosen].tolist(), diagnoses, frames
    return [Sample(*row) for row in zip(*columns, strict=True)]
