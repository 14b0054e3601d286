"""A population of failing frames, which owes nothing to the instantons.

Multilevel splitting starts on a channel so bad that failures are common, and improves it in steps.
The frames that still fail are copied and moved at random among the failing ones. The product of the
surviving shares is a rough error rate, and the last frames show where the failures lie.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from ..._core import check_stop
from ...channels import Floats
from ..job import PointJob, Stream

# The estimate only has to be right in its order of magnitude, so the population is small. These
# three bound a run to about 100,000 frames.
_FRAMES = 96
_MOVES_PER_LEVEL = 12
_MOST_LEVELS = 80
# Each level aims to keep this share of the frames. Fewer would leave too few distinct ones.
_SURVIVAL = 0.35
# The moves are sized so that this share is accepted, near the usual best for a random walk.
_ACCEPTANCE = 0.3


def failing_frames(job: PointJob, run: int, log_floor: float) -> tuple[Floats, float] | None:
    """Return the noise of typical failures, one per row, and the log of a rough error rate.

    It gives up, and returns None, once that falls below `log_floor`.
    """
    population = _Population(job, job.rng(Stream.SPLITTING, run))
    for _ in range(_MOST_LEVELS):
        if population.shift == 0 or population.log_rate < log_floor:
            break
        population.descend()
    if population.shift > 0 or population.log_rate < log_floor:
        return None
    return job.tiltable.from_gaussian(population.frames), population.log_rate


class _Population:
    """Standard normal frames that fail once `shift` is added to them, which weakens the signal."""

    def __init__(self, job: PointJob, rng: np.random.Generator) -> None:
        self._job, self._rng = job, rng
        signal = 1 / job.axis.sigma(job.value)
        # These are first guesses. Both adapt to the shares that survive and are accepted.
        self._step, self._stride = 0.3 / math.sqrt(job.length), 0.5
        self.log_rate = 0.0
        # Start at the best channel, among 21 down to no signal at all, where failures are common.
        for shift in np.linspace(0, signal, 21):
            self.shift, self.frames = float(shift), rng.standard_normal((_FRAMES, job.length))
            if (failed := self._fails(self.frames, self.shift)).mean() > _SURVIVAL:
                self._keep(failed)
                return
        self.log_rate = -math.inf

    def descend(self) -> None:
        """Try a smaller shift, and size the next step by how many frames survive this one."""
        shift = max(0.0, self.shift - self._step)
        failed = self._fails(self.frames, shift)
        survival = float(np.clip(failed.mean(), 0.01, 0.9))
        self._step *= float(np.clip(math.log(_SURVIVAL) / math.log(survival), 0.5, 2))
        if survival > _SURVIVAL / 4:
            self.shift = shift
            self._keep(failed)

    def _keep(self, failed: NDArray[np.bool_]) -> None:
        self.log_rate += math.log(failed.mean())
        self.frames = self.frames[np.resize(self._rng.permutation(np.flatnonzero(failed)), _FRAMES)]
        for _ in range(_MOVES_PER_LEVEL):
            # This move keeps the normal distribution, so it is accepted whenever it still fails.
            moved = self._stride * self._rng.standard_normal(self.frames.shape)
            moved += math.sqrt(1 - self._stride**2) * self.frames
            accepted = self._fails(moved, self.shift)
            self.frames[accepted] = moved[accepted]
            self._stride = min(1.0, self._stride * math.exp(accepted.mean() - _ACCEPTANCE))

    def _fails(self, frames: Floats, shift: float) -> NDArray[np.bool_]:
        check_stop()
        return self._job.fails(self._job.tiltable.from_gaussian(frames + shift))
