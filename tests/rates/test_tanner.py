import numpy as np
import pytest
from scipy import stats

import errorfloor as ef

# Errors and frames at Eb/N0 in dB, counted with an independent LP decoder.
REFERENCE = {2: (1597, 10_000), 3: (868, 60_000), 4: (159, 600_000)}


def reference_interval(ebn0_db):
    return stats.binomtest(*REFERENCE[ebn0_db]).proportion_ci()


@pytest.mark.parametrize("ebn0_db", REFERENCE)
def test_lp_counts(tanner, ebn0_db):
    curve = ef.simulate(ef.LPDecoder(tanner), ebn0_db=ebn0_db, errors=40, seed=1)
    low, high = reference_interval(ebn0_db)
    assert curve.low[0] < high
    assert low < curve.high[0]
    assert 0 < curve.ber[0] < curve.fer[0]


def test_lp_importance_sampling_agrees_with_the_count(tanner):
    spectrum = ef.search(tanner, keep=70, seed=1)
    decoder = ef.LPDecoder(tanner)
    curve = ef.simulate(
        decoder, ebn0_db=4, method="importance", spectrum=spectrum, errors=100, seed=1
    )
    low, high = reference_interval(4)
    assert low < curve.fer[0] < high
    assert curve.high[0] < 1.5 * curve.low[0]
    sigma = (2 * 64 / 155 * 10**0.4) ** -0.5
    assert curve.asymptote == pytest.approx(465 * stats.norm.sf(np.sqrt(16.403689) / sigma), 1e-5)
    assert curve.asymptote < curve.union < curve.low


@pytest.mark.filterwarnings("ignore::errorfloor.rates.UnreliableEstimate")  # The search is short.
def test_min_sum_importance_sampling_agrees_with_the_count(tanner):
    decoder = ef.MinSum(tanner, iterations=4, early_stop=False)
    spectrum = ef.find_instantons(decoder, trials=100, keep=6, seed=1)
    counted = ef.simulate(decoder, ebn0_db=5, errors=100, seed=1)
    weighed = ef.simulate(
        decoder, ebn0_db=5, method="importance", spectrum=spectrum, frames=10_000, seed=1
    )
    assert counted.low < weighed.high
    assert weighed.low < counted.high
    assert counted.ber_low < weighed.ber_high
    assert weighed.ber_low < counted.ber_high
    assert weighed.asymptote < weighed.low
    assert np.isnan(weighed.union).all()
