import math

import numpy as np
import pytest
from scipy import special

import errorfloor as ef
from errorfloor.rates.intervals import Moments, count_interval


def test_a_thousand_errors():
    """SciPy's inverse of the beta function put this lower limit at 1.52e-5, above the estimate."""
    low, high = count_interval(1000, 167_500_000, ended_on_error=True)
    assert low == pytest.approx(5.606e-6, rel=1e-3)
    assert high == pytest.approx(6.346e-6, rel=1e-3)


@pytest.mark.parametrize("frames", [10**9, 10**12, 10**18])
def test_rare_errors_have_the_limits_of_a_poisson_count(frames):
    for errors in [*range(1, 40), *range(995, 1005), 2000, 10_000]:
        low, high = count_interval(errors, frames, ended_on_error=False)
        assert special.pdtrc(errors - 1, low * frames) == pytest.approx(0.025, rel=1e-3)
        assert special.pdtr(errors, high * frames) == pytest.approx(0.025, rel=1e-3)


def test_every_interval_holds_its_estimate():
    rng = np.random.default_rng(1)
    for errors in [*range(2, 1200), *rng.integers(1200, 10**7, 200).tolist()]:
        frames = errors + int(10 ** rng.uniform(-1, 15))
        for ended in (False, True):
            low, high = count_interval(errors, frames, ended_on_error=ended)
            assert 0 < low < (errors - ended) / (frames - ended) <= high <= 1
        low, high = Moments(errors, errors, 1).interval(frames, unseen=1)
        assert low < errors / frames < high


@pytest.mark.parametrize("errors", [2, 3, 1000, 1001])
def test_a_simulation_holds_both_its_rates(errors):
    decoder = ef.MinSum(ef.Code([[1, 1]]))
    for point in ef.simulate(decoder, ebn0_db=[-9, 5], errors=errors, seed=1).points:
        assert point.low < point.fer <= point.high
        assert point.ber_low < point.ber <= point.ber_high
        assert point.high / point.low < math.exp(7 / math.sqrt(errors))
