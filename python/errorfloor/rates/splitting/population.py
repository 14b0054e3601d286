"""A search for failures that the mixture misses, which owes nothing to the instantons.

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
from ..importance.mixture import Mixture
from ..job import PointJob, Stream

RUNS = 2
#: The tail is recorded above each of this many doublings of the typical weight.
DOUBLINGS = 24

_FRAMES = 96
_MOVES_PER_LEVEL = 12
_MOST_LEVELS = 80
_SURVIVAL = 0.35
_ACCEPTANCE = 0.3


def weight_tail(
    job: PointJob, mixture: Mixture, log_unit: float, log_floor: float, run: int
) -> Floats:
    """Estimate the probability of the failures that weigh over 1, 2, 4, … units, in that unit.

    It gives up, and returns zeros, once the rate falls below ``exp(log_floor)``.
    """
    swarm = _Swarm(job, job.rng(Stream.SPLITTING, run))
    for _ in range(_MOST_LEVELS):
        if swarm.shift == 0 or swarm.log_rate < log_floor:
            break
        swarm.descend()
    if swarm.shift > 0 or swarm.log_rate < log_floor:
        return np.zeros(DOUBLINGS)
    log_weights = -mixture.log_density_ratio(job.tiltable, job.tiltable.from_gaussian(swarm.frames))
    is_above = log_weights - log_unit > math.log(2) * np.arange(DOUBLINGS)[:, None]
    return np.asarray(is_above.mean(axis=1) * math.exp(min(swarm.log_rate - log_unit, 100)))


def rate_out_of_reach(tail: list[float], total_weight: float) -> float:
    """Return the rate of failures too heavy for a run to measure: a tenth of its total weight."""
    doublings = math.ceil(math.log2(max(total_weight / 10, 1)))
    return tail[doublings] if doublings < len(tail) else 0.0


class _Swarm:
    """Standard normal frames that fail once `shift` is added to them, which weakens the signal."""

    def __init__(self, job: PointJob, rng: np.random.Generator) -> None:
        self._job, self._rng = job, rng
        signal = 1 / job.axis.sigma(job.value)
        self._step, self._stride = 0.3 / math.sqrt(job.length), 0.5
        self.log_rate = 0.0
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
        channel = self._job.tiltable
        return self._job.decoder.fails(channel.llrs(channel.from_gaussian(frames + shift)))
