from itertools import product

import numpy as np
import pytest
from scipy import integrate, stats

import errorfloor as ef

pytestmark = pytest.mark.filterwarnings("error::errorfloor.rates.UnreliableEstimate")


def assert_near(truth, rate, low, high):
    """Twice the 95% interval, so that a dozen comparisons all hold."""
    assert np.all(rate - 2 * (rate - low) <= truth)
    assert np.all(truth <= rate + 2 * (high - rate))
    assert np.all(high < 1.7 * low)


def assert_rates(curve, fer, ber=None):
    assert_near(fer, curve.fer, curve.low, curve.high)
    if ber is not None:
        assert_near(ber, curve.ber, curve.ber_low, curve.ber_high)


def uncoded(ebn0_db):
    return stats.norm.sf(np.sqrt(2 * 10 ** (np.array(ebn0_db) / 10)))


@pytest.mark.parametrize("kind", [ef.LPDecoder, ef.MinSum, ef.SumProduct])
def test_repetition_gains_nothing_down_to_1e_12(repetition, kind):
    points = [0, 8, 14]
    decoder = kind(repetition.code)
    curve = ef.simulate(decoder, ebn0_db=points, method="importance", frames=20_000, seed=1)
    assert uncoded(14) < 1e-12
    assert_rates(curve, uncoded(points), uncoded(points))


def test_rates_whose_squares_underflow(repetition):
    curve = ef.simulate(repetition, ebn0_db=27, method="importance", seed=1)
    assert uncoded(27) < 1e-200
    assert_rates(curve, uncoded(27))


@pytest.mark.parametrize("method", ["monte-carlo", "importance"])
def test_punctured_bits_cost_no_energy(repetition, method):
    decoder = ef.LPDecoder(repetition.code.with_punctured([0, 4]))
    curve = ef.simulate(decoder, ebn0_db=[1, 4], method=method, errors=300, seed=1)
    assert_rates(curve, uncoded([1, 4]))


@pytest.mark.parametrize(
    ("punctured", "point", "variance"),
    [((), {"ebn0_db": 0}, 1.5), ((), {"esn0_db": 0}, 0.5), ((0,), {"ebn0_db": 0}, 1.0)],
)
def test_the_noise_of_each_kind_of_snr(punctured, point, variance):
    # The third check is the sum of the others, so the rate needs the true rank.
    code = ef.Code([[1, 1, 0], [0, 1, 1], [1, 0, 1]], punctured=punctured)
    curve = ef.simulate(ef.LPDecoder(code), **point, errors=300, seed=1)
    assert curve.crossover == pytest.approx(stats.norm.sf(variance**-0.5))
    assert curve.esn0_db == pytest.approx(-10 * np.log10(2 * variance))
    assert_rates(curve, stats.norm.sf(np.sqrt((3 - len(punctured)) / variance)))


def test_hard_decisions_at_an_snr(repetition):
    curve = ef.simulate(repetition, esn0_db=-3, channel="bsc", errors=300, seed=1)
    assert_rates(curve, stats.binom.sf(2, 5, uncoded(-3)))


@pytest.mark.parametrize("kind", [ef.LPDecoder, ef.MinSum])
def test_the_bsc_by_enumeration(kind):
    # The edges of the complete graph on five nodes, whose cycles are the codewords.
    edges = [(a, b) for a in range(5) for b in range(a)]
    decoder = kind(ef.Code([[node in edge for edge in edges] for node in range(5)]))
    flips = np.array(list(product([0, 1], repeat=10)))
    failed = decoder.fails(1.0 - 2 * flips)
    wrong = (decoder.decode_batch(1.0 - 2 * flips).x > 0.499).mean(axis=1)
    for method, points in (("monte-carlo", [0.1]), ("importance", [0.1, 1e-3, 1e-7])):
        curve = ef.simulate(decoder, crossover=points, method=method, errors=600, seed=1)
        chances = np.array([np.where(flips, p, 1 - p).prod(axis=1) for p in points])
        assert_rates(curve, chances @ failed, chances @ wrong)
    assert curve.high[-1] < 1e-11


def test_a_group_too_large_to_list():
    """One check on 24 bits has 24! symmetries. It fails if the two lowest LLRs sum below 0."""
    n, sigma = 24, 0.19
    signal = stats.norm(1, sigma)

    def lowest_fails(y):
        return n * signal.pdf(y) * (signal.sf(y) ** (n - 1) - signal.sf(-y) ** (n - 1))

    truth = integrate.quad(lowest_fails, -1, 0, epsabs=0)[0]
    decoder = ef.LPDecoder(ef.Code(np.ones((1, n))))
    esn0_db = -10 * np.log10(2 * sigma**2)
    curve = ef.simulate(decoder, esn0_db=esn0_db, method="importance", seed=1)
    assert_rates(curve, truth)
    assert curve.asymptote == pytest.approx(276 * stats.norm.sf(np.sqrt(2) / sigma))
    # Its two-bit codewords are all its minimal pseudo-codewords.
    assert curve.union == pytest.approx(truth, rel=0.05, abs=0)


def test_the_union_of_overlapping_half_spaces():
    """Two separate repetition codes, of unequal lengths and so without a symmetry between them."""
    decoder = ef.LPDecoder(ef.Code([[1, 1, 0, 0, 0], [0, 0, 1, 1, 0], [0, 0, 0, 1, 1]]))
    for channel, first, second in (
        ("awgn", stats.norm.sf(0.2**0.5 * 2**0.5), stats.norm.sf(0.2**0.5 * 3**0.5)),
        ("bsc", stats.binom.sf(0, 2, uncoded(-10)), stats.binom.sf(1, 3, uncoded(-10))),
    ):
        curve = ef.simulate(decoder, esn0_db=-10, channel=channel, method="importance", seed=1)
        assert_rates(curve, first + second - first * second)
        assert curve.union[0] < 1.04 * (first + second - first * second)
        if channel == "awgn":
            assert curve.union == pytest.approx(first + second - first * second, rel=0.04)
            assert curve.asymptote == pytest.approx(first)


def test_another_decoders_instantons_give_no_asymptote(repetition, spectrum_of):
    decoder = ef.MinSum(repetition.code)
    curve = ef.simulate(decoder, ebn0_db=0, spectrum=spectrum_of(repetition), seed=1)
    assert np.isnan([curve.asymptote, curve.union]).all()
