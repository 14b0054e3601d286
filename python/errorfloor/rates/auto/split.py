"""Joins the two estimators, so that each failure is counted once.

Failures are split by their importance weight. Importance sampling counts the light ones, whose
weights are bounded. The sequential runs count the heavy ones, which it would hardly ever draw.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from ...channels import Floats
from ..intervals import gamma_interval
from .records import OCTAVES

# A weight is heavy if one such frame would be more than this share of the estimate.
_HEAVIEST_SHARE = 1 / 25
# The two estimates of the light part disagree beyond this factor and so many standard errors.
_AGREEMENT_FACTOR = 2
_AGREEMENT_ERRORS = 3
# A sequential run that reads low is allowed for in the upper limit, up to this factor.
_MOST_CORRECTION = 30
# The heavy part is seldom far below the heaviest octaves of the light one. Short sequential runs
# tend to miss it, so the upper limit allows for as much again as these hold.
_OCTAVES_OF_THE_TAIL = 3


@dataclass(frozen=True)
class Split:
    """An estimate and its 95% interval, in units of the plan's octave."""

    light: float
    heavy: float
    low: float
    high: float
    #: The last of the `OCTAVES` that is light.
    last_light: int
    effective_samples: float
    do_estimators_agree: bool

    @property
    def rate(self) -> float:
        return self.light + self.heavy


def split(masses: Floats, squares: Floats, frames: int, runs: Floats) -> Split:
    """Join importance sampling's mean masses by octave with those of each sequential run, by row.

    `squares` sums the squares of the masses, and `frames` is the number that were weighed.
    """
    count = len(runs)
    lights = np.cumsum(masses)
    heavies = runs.sum(axis=1, keepdims=True) - np.cumsum(runs, axis=1)
    heaviest = np.exp2(OCTAVES) / frames
    # The median keeps one lucky run from moving the split.
    rough = lights + np.median(heavies, axis=0)
    is_light = heaviest <= _HEAVIEST_SHARE * rough
    # The outer octaves hold all weights beyond them, so the first is light and the last is heavy.
    is_light[[0, -1]] = True, False
    index = int(np.flatnonzero(is_light)[-1])
    light, heavy_runs = float(lights[index]), np.maximum(heavies[:, index], 0)
    heavy = float(heavy_runs.mean())
    light_variance = max(float(squares[: index + 1].sum()) - light**2 / (frames + 4), 0)
    heavy_variance = _variance_of_mean(heavy_runs)
    checks = runs[:, : index + 1].sum(axis=1)
    check, check_error = float(checks.mean()), math.sqrt(_variance_of_mean(checks) + light_variance)
    # Runs that miss a part of the light failures are likely to miss as much of the heavy ones.
    correction = min(max(light / check, 1), _MOST_CORRECTION) if check else _MOST_CORRECTION
    unseen = max(
        float(heaviest[index]) / 2,
        correction * float(heavy_runs.max()) / count,
        float(masses[max(index + 1 - _OCTAVES_OF_THE_TAIL, 0) : index + 1].sum()) - heavy / 2,
    )
    variance = light_variance + heavy_variance
    low, _ = gamma_interval(light + heavy, variance, unseen=unseen)
    _, high = gamma_interval(
        light + correction * heavy, light_variance + correction**2 * heavy_variance, unseen=unseen
    )
    do_estimators_agree = (
        max(light, check) <= _AGREEMENT_FACTOR * min(light, check)
        or abs(light - check) <= _AGREEMENT_ERRORS * check_error
        # The runs have few frames to spare for a light part that hardly matters.
        or light < heavy / _AGREEMENT_FACTOR
    )
    effective_samples = (light + heavy) ** 2 / variance if variance else 0
    return Split(light, heavy, low, high, OCTAVES[index], effective_samples, do_estimators_agree)


def _variance_of_mean(values: Floats) -> float:
    """Student's factor widens it for few values. One alone could be off by its whole size."""
    if len(values) < 2:
        return float(values @ values)
    factor = float(special.stdtrit(len(values) - 1, 0.975) / special.ndtri(0.975))
    return factor**2 * float(values.var(ddof=1)) / len(values)
