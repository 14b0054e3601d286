import numpy as np
import pytest
from scipy import stats

import errorfloor as ef
from errorfloor.rates.intervals import Moments, count_interval


def repeats(count, decoder, **options):
    """Points a hair apart have independent noise, and so stand for repeats with other seeds."""
    ((name, value),) = options.pop("at").items()
    points = value * (1 + 1e-9 * np.arange(count))
    return ef.simulate(decoder, **{name: points}, seed=1, threads=1, **options)


def coverage(truth, low, high):
    return np.mean((low <= truth) & (truth <= high))


@pytest.mark.parametrize("limits", [{"errors": 3}, {"errors": 4, "frames": 20}])
def test_stopping_at_an_error_does_not_bias(repetition, limits):
    truth = stats.binom.sf(2, 5, 0.3)
    curve = repeats(600, ef.MinSum(repetition.code), at={"crossover": 0.3}, **limits)
    assert abs(curve.fer.mean() - truth) < 3 * stats.sem(curve.fer)
    assert np.mean(curve.errors / curve.frames) > truth + 3 * stats.sem(curve.fer)
    assert coverage(truth, curve.low, curve.high) > 0.94


def test_counted_intervals_cover_although_all_bits_of_a_frame_fail_together(repetition):
    truth = stats.binom.sf(2, 5, 0.3)
    curve = repeats(300, ef.MinSum(repetition.code), at={"crossover": 0.3}, errors=60)
    assert 0.92 < coverage(truth, curve.low, curve.high) < 0.985
    assert 0.92 < coverage(truth, curve.ber_low, curve.ber_high) < 0.99


@pytest.mark.parametrize(
    ("at", "truth"),
    [
        ({"ebn0_db": 14}, stats.norm.sf(np.sqrt(2 * 10**1.4))),
        ({"crossover": 4e-5}, stats.binom.sf(2, 5, 4e-5)),
    ],
)
def test_importance_intervals_cover_at_1e_12(repetition, at, truth):
    curve = repeats(80, ef.MinSum(repetition.code), at=at, method="importance", errors=100)
    assert truth < 1e-12
    assert abs(curve.fer.mean() - truth) < 3 * stats.sem(curve.fer)
    assert 0.9 < coverage(truth, curve.low, curve.high) < 1
    assert coverage(truth, curve.ber_low, curve.ber_high) > 0.9


def test_no_error_gives_an_upper_limit(repetition):
    curve = ef.simulate(repetition, ebn0_db=20, frames=1000, seed=1)
    assert (curve.fer, curve.low, curve.ber, curve.errors, curve.frames) == (0, 0, 0, 0, 1000)
    assert stats.binom.pmf(0, 1000, curve.high) == pytest.approx(0.025)
    assert curve.ber_high == pytest.approx(curve.high)


def test_count_intervals_invert_their_distributions():
    exact = stats.binomtest(7, 50).proportion_ci()
    assert count_interval(7, 50, ended_on_error=False) == pytest.approx(exact)
    low, high = count_interval(7, 50, ended_on_error=True)
    assert stats.nbinom.cdf(43, 7, low) == pytest.approx(0.025)
    assert stats.nbinom.sf(42, 7, high) == pytest.approx(0.025)
    assert count_interval(5, 5, ended_on_error=True)[1] == 1


def test_skewed_weights_are_covered():
    terms = np.random.default_rng(1).lognormal(sigma=2, size=(600, 5000))
    sums = [Moments.of(row) for row in terms]
    low, high = np.transpose([each.interval(5000, unseen=each.largest) for each in sums])
    assert coverage(np.exp(2), low, high) > 0.94
