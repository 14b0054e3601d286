"""Noise for the failures that have no small structure: bits all over the frame are hit at random."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..job import Stream
from .sampler import Sampler

# A hit nearly erases its bit. That sampled the waterfall several times as well as a weaker signal.
_AMPLITUDE = 0.8
# The strongest background fails this share of its frames, and the others have parts of its chance.
_FAILING = 0.25
_PARTS = (1.0, 0.88, 0.72, 0.5)
_CHANCES = 1e-4, 0.95
_RUNGS = 12
_FRAMES_PER_RUNG = 16


class Background(NamedTuple):
    """Each bit is pushed by the amplitude with this chance."""

    amplitude: float
    chance: float


def find_backgrounds(sampler: Sampler) -> list[Background]:
    """Search ever finer ladders of chances for the one at which failures become common."""
    low, high = _CHANCES
    for ladder in range(2):
        chances = np.geomspace(low, high, _RUNGS)
        rows = [(1.0, _AMPLITUDE, np.full(sampler.job.length, chance)) for chance in chances]
        seed = sampler.seed(Stream.BACKGROUNDS, ladder)
        failures = sampler.mixture(rows, []).failures_by_component(
            sampler.test, _FRAMES_PER_RUNG, seed
        )
        # Counting the rungs is steadier than taking the first that fails enough.
        rung = min(np.count_nonzero(failures < _FAILING * _FRAMES_PER_RUNG), _RUNGS - 1)
        low, high = chances[max(rung - 1, 0)], chances[rung]
    return [Background(_AMPLITUDE, float(f"{part * high:.4g}")) for part in _PARTS]
