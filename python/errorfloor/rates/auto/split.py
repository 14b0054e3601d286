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
# In the upper limit, a heavy failure that was drawn counts as so many of the heaviest light ones.
_MOST_EXCESS = 4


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

    def interval(of_runs: Floats, unseen: float) -> tuple[float, float]:
        variance = light_variance + _variance_of_mean(of_runs)
        unseen = max(unseen, float(of_runs.max()) / len(runs))
        return gamma_interval(light + float(of_runs.mean()), variance, unseen=unseen)

    checks = runs[:, : index + 1].sum(axis=1)
    check, check_error = float(checks.mean()), math.sqrt(_variance_of_mean(checks) + light_variance)
    tail = slice(max(index + 1 - _OCTAVES_OF_THE_TAIL, 0), index + 1)
    # Importance sampling has drawn a few heavy failures too, which count here as less heavy.
    cut = np.minimum(heaviest[index] * _MOST_EXCESS / heaviest[index + 1 :], 1)
    unseen = max(
        float(heaviest[index]) / 2,
        float(masses[tail].sum()) - heavy / 2,
        float(masses[index + 1 :] @ cut) - heavy,
    )
    # Most runs read low, and a rare lucky one makes up for them. It says that the rate may be
    # higher, and must not pull the lower limit down.
    usual = np.minimum(heavy_runs, np.sort(heavy_runs)[max(len(runs) - 2, 0)])
    low = max(interval(each, 0)[0] for each in (heavy_runs, usual))
    # Runs that miss a part of the light failures are likely to miss as much of the heavy ones.
    correction = max(
        _shortfall(check, light), _shortfall(runs[:, tail].sum() / len(runs), masses[tail].sum())
    )
    high = max(interval(each, unseen)[1] for each in (heavy_runs, correction * usual))
    variance = light_variance + _variance_of_mean(heavy_runs)
    do_estimators_agree = (
        max(light, check) <= _AGREEMENT_FACTOR * min(light, check)
        or abs(light - check) <= _AGREEMENT_ERRORS * check_error
        # The runs have few frames to spare for a light part that hardly matters.
        or light < heavy / _AGREEMENT_FACTOR
    )
    effective_samples = (light + heavy) ** 2 / variance if variance else 0
    return Split(light, heavy, low, high, OCTAVES[index], effective_samples, do_estimators_agree)


def _shortfall(of_runs: float, weighed: float) -> float:
    """Return the factor by which the runs read lower than importance sampling, from 1 up."""
    if weighed <= of_runs:
        return 1
    return float(weighed / max(of_runs, weighed / _MOST_CORRECTION))


def _variance_of_mean(values: Floats) -> float:
    """Student's factor widens it for few values. One alone could be off by its whole size."""
    if len(values) < 2:
        return float(values @ values)
    factor = float(special.stdtrit(len(values) - 1, 0.975) / special.ndtri(0.975))
    return factor**2 * float(values.var(ddof=1)) / len(values)
