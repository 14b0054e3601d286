"""Noise for failures without a small structure: bits all over the frame are hit at random."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..job import Stream
from .sampler import Sampler

# A hit nearly erases its bit. That sampled the waterfall several times as well as a weaker signal.
_AMPLITUDE = 0.8
# The strongest background fails this share of its frames, and the others have parts of its chance.
_FAILING = 0.25
_PARTS = (1.0, 0.86, 0.7, 0.55, 0.4)
_CHANCES = 1e-4, 0.95
# The guides' background is as strong as this χ² distance from the channel allows. A failure that it
# does not help then still has a weight that can be measured.
_DISTANCE_OF_GUIDES = 8
_RUNGS = 12
_FRAMES_PER_RUNG = 16
_LADDERS = 2
FRAMES_TO_FIND_BACKGROUNDS = _LADDERS * _RUNGS * _FRAMES_PER_RUNG


class Background(NamedTuple):
    """Each bit is pushed by the amplitude with this chance."""

    amplitude: float
    chance: float


def find_backgrounds(sampler: Sampler) -> list[Background]:
    """Search ever finer ladders of chances for the one at which failures become common."""
    low, high = _CHANCES
    for ladder in range(_LADDERS):
        chances = np.geomspace(low, high, _RUNGS)
        rows = [(1.0, _AMPLITUDE, chance) for chance in chances]
        seed = sampler.seed(Stream.BACKGROUNDS, ladder)
        failures = sampler.mixture(rows).failures_by_component(sampler.test, _FRAMES_PER_RUNG, seed)
        # Counting the rungs is steadier than taking the first that fails enough.
        rung = min(int(np.count_nonzero(failures < _FAILING * _FRAMES_PER_RUNG)), _RUNGS - 1)
        low, high = chances[max(rung - 1, 0)], chances[rung]
    return [Background(_AMPLITUDE, float(f"{part * high:.4g}")) for part in _PARTS]


def background_of_guides(sampler: Sampler, strongest: Background) -> Background:
    """Return a background that seldom fails by itself."""
    amplitude, normaliser = strongest.amplitude, sampler.channel.log_normaliser
    per_hit = math.expm1(min(normaliser(2 * amplitude) - 2 * normaliser(amplitude), 100))
    chance = math.sqrt(_DISTANCE_OF_GUIDES / (sampler.job.length * per_hit))
    return Background(amplitude, min(chance, strongest.chance / 2))
