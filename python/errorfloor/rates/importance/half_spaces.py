"""What the known instantons say about the error rate without any decoding."""

from __future__ import annotations

import math

import numpy as np
from scipy import special

from ...channels import SEARCHABLE, TiltableNoise
from ...runs import Record
from ..job import PointJob, Stream
from .blas import one_blas_thread
from .guides import Guides

# Each draw counts between 0 and 1, so this many give the union to a few percent.
_UNION_SAMPLES = 1000
# Leaving out a half-space can only lower the union.
_NEGLIGIBLE_SHARE = 1e-5


def has_half_spaces(job: PointJob) -> bool:
    """A discrete channel's half-spaces hold their ties, of which random codewords win some."""
    return job.ties == "error" or not SEARCHABLE[job.axis.channel].is_discrete


def half_space_rates(job: PointJob, guides: Guides) -> Record:
    """Return the asymptote and the union, each None where it does not apply."""
    log_lowest = job.tiltable.log_beyond(guides.instantons[0])
    return {
        "asymptote": guides.multiplicity * math.exp(log_lowest) if guides.multiplicity else None,
        "union": _union(job.tiltable, guides, job.rng(Stream.UNION))
        if guides.bound_half_spaces
        else None,
    }


def _union(channel: TiltableNoise, guides: Guides, rng: np.random.Generator) -> float:
    """Sample the probability of the union of the half-spaces, after Karp and Luby.

    Each draw comes from a half-space chosen by its probability, and counts as one over the number
    of half-spaces that hold it. The mean is the ratio of the union to the plain sum.
    """
    orbits, instantons = guides.orbits, guides.instantons[: len(guides.orbits)]
    log_sums = np.log(list(map(len, orbits))) + list(map(channel.log_beyond, instantons))
    kept = np.flatnonzero(special.softmax(log_sums) > _NEGLIGIBLE_SHARE)
    sources = rng.choice(kept, _UNION_SAMPLES, p=special.softmax(log_sums[kept]))
    images = [instantons[each][rng.choice(orbits[each].permutations)] for each in sources]
    noise = channel.draw_beyond(rng, np.array(images)).astype(np.float32)
    holders = np.zeros(_UNION_SAMPLES)
    with one_blas_thread():
        for each in kept:
            # The margin keeps rounding from putting a draw outside its own half-space.
            boundary = channel.boundary(instantons[each]) * (1 - 1e-6)
            holders += (orbits[each].products(instantons[each], noise) >= boundary).sum(axis=0)
    return min(
        1.0,
        math.exp(special.logsumexp(log_sums[kept])) * float(np.mean(1 / np.maximum(holders, 1))),
    )
