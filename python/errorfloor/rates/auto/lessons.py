"""What the pilot learns from a batch: which components matter, and leads to new guides."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import special

from ...channels import Floats
from .batches import Estimator
from .plan import Plan, Weighed
from .sampler import Sampler
from .structures import Candidate, Structure, candidates_of

# No one frame may decide anything, so a batch's heaviest few count alike.
_HEAVIEST = 5
# So many of the guides that matter most are reshaped, if they have so many effective failures.
_RESHAPED = 6
_FEWEST_FAILURES = 4


class Lesson(NamedTuple):
    log_rate: float
    #: For each of the plan's shares, the part of the failures that its component was behind.
    parts: Floats
    leads: list[Candidate]


def lesson_of(estimator: Estimator, sampler: Sampler, plan: Plan, seed: int) -> Lesson | None:
    """Run one batch. There is nothing to learn if no frame fails."""
    _, failures, log_masses, samples = estimator(sampler, plan, seed)
    if not len(log_masses):
        return None
    cap = np.sort(log_masses)[-min(_HEAVIEST, len(log_masses))]
    masses = special.softmax(np.minimum(log_masses, cap))
    parts = np.asarray(np.bincount(failures.components, masses, len(plan.shares)), np.float64)
    heaviest_first = sorted(samples, key=lambda sample: -sample.log_weight)
    leads = [lead for sample in heaviest_first for lead in sample.diagnosis.leads]
    leads[:0] = _reshaped(sampler, plan, failures, masses, parts)
    return Lesson(
        float(special.logsumexp(log_masses)), parts, candidates_of(sampler.symmetries, leads)
    )


def _reshaped(
    sampler: Sampler, plan: Plan, failures: Weighed, masses: Floats, parts: Floats
) -> Iterator[Structure]:
    """Yield guides with the mean noise of their failures as heights, which are seldom all equal."""
    first, sent = len(plan.backgrounds), sampler.job.decoder.code.transmitted
    for guide in np.argsort(-parts[first:], kind="stable")[:_RESHAPED]:
        own = np.flatnonzero(failures.components == first + guide)
        if masses[own].sum() ** 2 <= _FEWEST_FAILURES * (masses[own] @ masses[own]):
            continue
        images = sampler.symmetries.orbit(plan.guides[guide].structure).images
        llrs = failures.frames[own[:, None], images[failures.images[own]]]
        noise = 1 - np.average(llrs, axis=0, weights=masses[own]) / sampler.channel.clean
        if noise.max() > 0:
            yield Structure.of_vector(sent[images[0]], noise)
