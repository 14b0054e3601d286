"""One step of the cross-entropy method, which moves a mixture to where the failures are."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...channels import Floats, TiltableNoise
from .mixture import Failures, Mixture

# A step goes this far towards the measured shares, and spreads a part evenly so that none dies.
_SHARE_STEP = 0.7
_EVEN_PART = 0.15
# Bits are grouped by their mean, in this many octaves below the largest.
_OCTAVES = 5
# A group's mean moves half-way once this many effective samples speak for it.
_PRIOR_SAMPLES = 10
# Softening takes off this many deviations, and at most this part of a shift.
_SOFTENING_DISTANCE = 1.2
_SOFTENING_PART = 0.25


def adapt(mixture: Mixture, channel: TiltableNoise, failures: Failures) -> Mixture:
    """Return a mixture nearer to the channel's noise given that decoding fails."""
    count = len(failures.log_weights)
    if count == 0:
        return mixture
    # A few huge weights would drag every component to their own frames.
    cap = np.sort(failures.log_weights)[-max(1, math.isqrt(count) // 2)]
    log_weights = np.minimum(failures.log_weights - cap, 0)
    means = mixture.means.copy()
    for component in np.unique(failures.components[failures.components > 0]):
        own = failures.components == component
        weights = np.exp(log_weights[own] - log_weights[own].max())
        step = _shrunk_step(
            channel, means[component], failures.aligned[own], weights / weights.sum()
        )
        means[component] = channel.clip(means[component] + step)
    measured = np.bincount(failures.components, np.exp(log_weights), len(means))
    shares = _SHARE_STEP * measured / measured.sum() + (1 - _SHARE_STEP) * mixture.shares
    return replace(mixture, means=means, shares=(1 - _EVEN_PART) * shares + _EVEN_PART / len(means))


def soften(mixture: Mixture, channel: TiltableNoise, *, first: int) -> Mixture:
    """Shorten the shifts of the minor components from `first` on, which widens their reach.

    The cross-entropy method fits the typical failure, while the variance comes from odd ones.
    """
    means = mixture.means.copy()
    for component in first + np.flatnonzero(mixture.shares[first:] < 1 / len(means)):
        shift = means[component] - channel.mean
        distance = math.sqrt((shift**2 / channel.variance(means[component])).sum())
        means[component] -= shift * min(_SOFTENING_PART, _SOFTENING_DISTANCE / max(distance, 1))
    return replace(mixture, means=means)


def _shrunk_step(channel: TiltableNoise, means: Floats, noise: Floats, weights: Floats) -> Floats:
    """Return the part of the way to the weighted mean that is more than sampling error.

    An error in each of n means would multiply the variance by about exp(n / samples). So bits with
    like means move together, and each on its own only by the factor of James and Stein.
    """
    samples = 1 / float((weights * weights).sum())
    step = (weights[:, None] * noise).sum(axis=0) - means
    relative = np.maximum(means / max(means.max(), 1e-300), 2.0**-_OCTAVES)
    _, groups, sizes = np.unique(
        np.floor(np.log2(relative)), return_inverse=True, return_counts=True
    )
    common = np.bincount(groups, step) / sizes
    own = step - common[groups]
    common *= sizes * samples / (sizes * samples + _PRIOR_SAMPLES)
    spread = float((own * own).sum())
    # The extra fifth keeps a spread that is barely above chance from moving any bit.
    by_chance = 1.2 * float(channel.variance(means).sum()) / samples
    return np.asarray(common[groups] + own * (1 - by_chance / spread if spread > by_chance else 0))
