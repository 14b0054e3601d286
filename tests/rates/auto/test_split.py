"""Joining the two estimators, on made-up failures whose total probability is 1."""

import numpy as np
import pytest

from errorfloor.rates.auto.records import OCTAVES
from errorfloor.rates.auto.split import split

WEIGHTS = np.exp2(OCTAVES)
FRAMES = 100_000
# A fifth of the probability lies in failures that importance sampling would hardly ever draw.
TRUTH = np.where((WEIGHTS > 1) & (WEIGHTS <= 2**8), 0.1, 0) + np.where(WEIGHTS == 2**22, 0.2, 0)


def joined(seed, runs_see=1.0):
    rng = np.random.default_rng(seed)
    failures = rng.poisson(FRAMES * TRUTH / WEIGHTS)
    runs = runs_see * TRUTH * rng.gamma(0.7, 1 / 0.7, (20, len(TRUTH)))
    return split(failures * WEIGHTS / FRAMES, failures * (WEIGHTS / FRAMES) ** 2, FRAMES, runs)


def test_each_failure_counts_once_and_the_interval_holds():
    results = [joined(seed) for seed in range(300)]
    assert np.mean([each.rate for each in results]) == pytest.approx(1, abs=0.015)
    assert np.mean([each.low <= 1 <= each.high for each in results]) > 0.93
    assert np.median([each.high / each.low for each in results]) < 1.5
    assert all(each.do_estimators_agree for each in results)


def test_runs_that_read_low_are_noticed_and_allowed_for():
    result = joined(1, runs_see=0.2)
    assert not result.do_estimators_agree
    assert result.rate < 0.9 < 1 < result.high


def test_one_lucky_run_raises_the_upper_limit_and_leaves_the_lower_one():
    masses, runs = np.where(WEIGHTS <= 2**8, TRUTH, 0), np.tile(TRUTH, (20, 1))
    usual = split(masses, masses * WEIGHTS / FRAMES, FRAMES, runs)
    runs[0, WEIGHTS == 2**22] *= 200
    lucky = split(masses, masses * WEIGHTS / FRAMES, FRAMES, runs)
    assert lucky.rate == pytest.approx(1 + 199 * 0.2 / 20)
    assert lucky.low > 0.9 * usual.low
    assert lucky.high > 2 * lucky.rate
