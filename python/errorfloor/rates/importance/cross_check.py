"""Looks for failures that the mixture misses, among those that multilevel splitting finds."""

from __future__ import annotations

import math

import numpy as np

from ...channels import Floats
from ..job import PointJob
from ..splitting.population import failing_frames
from .mixture import Mixture

#: One run can lose a whole kind of failure by chance, so there is a second.
RUNS = 2
#: The tail is recorded above each of this many doublings of the typical weight.
DOUBLINGS = 24
# A cap that keeps the tail finite, since JSON has no infinity.
_LARGEST_LOG_RATE = 100


def weight_tail(
    job: PointJob, mixture: Mixture, log_unit: float, log_floor: float, run: int
) -> Floats:
    """Estimate the probability of the failures that weigh over 1, 2, 4, … units, in that unit.

    It gives up, and returns zeros, once the rate falls below ``exp(log_floor)``.
    """
    if (found := failing_frames(job, run, log_floor)) is None:
        return np.zeros(DOUBLINGS)
    noise, log_rate = found
    log_weights = -mixture.log_density_ratio(job.tiltable, noise)
    is_above = log_weights - log_unit > math.log(2) * np.arange(DOUBLINGS)[:, None]
    return np.asarray(is_above.mean(axis=1) * math.exp(min(log_rate - log_unit, _LARGEST_LOG_RATE)))


def rate_out_of_reach(tail: list[float], total_weight: float) -> float:
    """Return the rate of failures too heavy for a run to measure.

    Those are the ones that would each weigh over a tenth of the run's total.
    """
    doublings = math.ceil(math.log2(max(total_weight / 10, 1)))
    return tail[doublings] if doublings < len(tail) else 0.0
