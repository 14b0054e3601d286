"""How hard the noise must hit a structure before this decoder fails."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...channels import Floats
from ..job import seed_from
from .sampler import Sampler
from .structures import Candidate

# An amplitude of 1 erases a bit and 2 inverts it. A pseudo-codeword's largest bits go further.
_AMPLITUDES = np.geomspace(0.3, 2.4, 33)
# A guide is pushed so far that this share of its frames fails, with ordinary noise elsewhere.
_FAILING = 0.25
# Most candidates fail none of so many frames even at their largest amplitude, which settles them.
_FIRST_FRAMES = 4
_FRAMES_PER_STEP = 6
_STEPS = 4
# The strides are counted in places among the amplitudes. They shrink by less than half, so that a
# wrong step can be undone.
_FIRST_STRIDE = 0.4
_LONGEST_STRIDE = 10
_SHRINKING = 0.6
#: A candidate that is not dropped at once takes so many frames.
FRAMES_PER_GUIDE = _FIRST_FRAMES + _STEPS * _FRAMES_PER_STEP
# The other bits' noise often helps, so failures come sooner than the push alone would need.
_HELPED = 0.6


class Guide(NamedTuple):
    """A candidate, and the amplitude at which it makes the decoder fail."""

    candidate: Candidate
    amplitude: float


def log_harm(sampler: Sampler, guide: Guide) -> float:
    """Return a rough measure of the probability of its failures, good only for comparing guides."""
    _, heights = sampler.symmetries.sent_part(guide.candidate.structure)
    cost = sampler.channel.divergence(guide.amplitude * heights)
    return math.log(guide.candidate.images) - _HELPED * cost


def harmful_among(
    sampler: Sampler, candidates: list[Candidate], least_log_harm: float, seed: int
) -> list[Guide]:
    """Find each candidate's amplitude, and drop those whose harm is below the given one."""
    rng = np.random.default_rng(seed)
    parts = [sampler.symmetries.sent_part(each.structure) for each in candidates]

    def failing(chosen: NDArray[np.intp], steps: Floats, frames: int) -> Floats:
        pairs = zip(chosen, _amplitudes_at(steps), strict=True)
        rows = [
            (1.0, amplitude * parts[each][1], parts[each][0], False) for each, amplitude in pairs
        ]
        if not rows:
            return np.zeros(0)
        mixture = sampler.mixture(guides=rows)
        return mixture.failures_by_component(sampler.test, frames, seed_from(rng)) / frames

    allowances = [(math.log(each.images) - least_log_harm) / _HELPED for each in candidates]
    highest = np.array(
        [
            _highest_step(sampler, part[1], most)
            for part, most in zip(parts, allowances, strict=True)
        ]
    )
    alive = np.flatnonzero(highest > 0)
    alive = alive[failing(alive, highest[alive], _FIRST_FRAMES) > 0]
    # This is a bisection, except that a near miss moves less far.
    stride = np.minimum(_FIRST_STRIDE * highest[alive], _LONGEST_STRIDE)
    steps = highest[alive] - stride
    for _ in range(_STEPS):
        moves = np.interp(failing(alive, steps, _FRAMES_PER_STEP), [0, _FAILING, 0.9], [1, 0, -1])
        stride *= _SHRINKING
        steps = np.maximum(steps + stride * moves, 0)
    pairs = zip(alive, _amplitudes_at(steps), strict=True)
    return [Guide(candidates[each], float(amplitude)) for each, amplitude in pairs]


def _amplitudes_at(steps: Floats) -> Floats:
    return np.interp(steps, np.arange(len(_AMPLITUDES)), _AMPLITUDES)


def _highest_step(sampler: Sampler, heights: Floats, most_divergence: float) -> float:
    low, high = 0, len(_AMPLITUDES)
    while high - low > 1:
        middle = (low + high) // 2
        is_within = sampler.channel.divergence(_AMPLITUDES[middle] * heights) <= most_divergence
        low, high = (middle, high) if is_within else (low, middle)
    return float(low)
