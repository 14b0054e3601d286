"""Only some of the light failures are weighed, and they stand for the rest."""

import numpy as np
import pytest

from errorfloor.rates.auto.batches import log_chances_to_keep


@pytest.mark.parametrize("spread", [0, 1, 30])
def test_the_chances_add_up_and_follow_the_bounds(spread):
    log_bounds = np.random.default_rng(1).normal(-700, spread, 1000)
    log_chances = log_chances_to_keep(log_bounds, 50.5)
    assert np.exp(log_chances).sum() == pytest.approx(50.5)
    is_certain = log_chances == 0
    assert np.ptp((log_chances - log_bounds)[~is_certain]) < 1e-9
    assert log_bounds[is_certain].min(initial=np.inf) > log_bounds[~is_certain].max()


def test_a_few_failures_are_all_kept():
    assert not log_chances_to_keep(np.array([-5.0, -50.0]), 2).any()
