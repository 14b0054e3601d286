from dataclasses import replace

import numpy as np
import pytest
from scipy import linalg, stats

import errorfloor as ef
from errorfloor.channels.axis import Axis
from errorfloor.rates import UnreliableEstimate
from errorfloor.rates.importance import orbit
from errorfloor.rates.importance.cross_check import weight_tail
from errorfloor.rates.importance.mixture import Mixture
from errorfloor.rates.job import PointJob


def doubted(match, decoder, **options):
    with pytest.warns(UnreliableEstimate) as caught:
        curve = ef.simulate(decoder, method="importance", frames=1, seed=1, **options)
    assert any(match in str(warning.message) for warning in caught)
    assert not curve.trusted.any()
    assert "not trusted" in repr(curve)
    return curve


def test_few_effective_samples(repetition):
    assert doubted("effective samples", repetition, ebn0_db=27).effective_samples < 50


def test_a_spectrum_that_stops_short(hamming):
    spectrum = ef.search(hamming.code, keep=1, seed=1)
    doubted("larger keep", hamming, ebn0_db=10, spectrum=spectrum)


def test_a_search_that_has_not_settled(hamming):
    doubted("more trials", hamming, ebn0_db=10, spectrum=ef.search(hamming.code, trials=2, seed=1))


def test_failures_that_the_spectrum_does_not_know():
    """Of two separate repetition codes, only the far safer one's codeword is given."""
    code = ef.Code(linalg.block_diag(*(np.eye(n - 1, n) + np.eye(n - 1, n, 1) for n in (7, 41))))
    safer = ef.refine(code, np.repeat([0, 1], [7, 41]))
    spectrum = replace(ef.search(code, keep=1, trials=16, seed=1), results=[safer])
    doubted("cross-check", ef.MinSum(code, iterations=41), esn0_db=1, spectrum=spectrum)


@pytest.mark.parametrize(
    ("axis", "value", "truth"),
    [
        (Axis("esn0_db", "awgn", 0.2), 0, stats.norm.sf(np.sqrt(10))),
        (Axis("crossover", "bsc", 0.2), 0.02, stats.binom.sf(2, 5, 0.02)),
    ],
)
def test_splitting_finds_the_rate_roughly(repetition, axis, value, truth):
    job = PointJob(ef.MinSum(repetition.code), axis, value, seed=1)
    unbiased = Mixture(np.full((1, 5), job.channel.mean), np.ones(1), [orbit.Orbit.trivial(5)])
    # In a unit of 1/3, weights of 1 lie above the first two thresholds only.
    tail = np.mean([weight_tail(job, unbiased, -np.log(3), -99, run) for run in range(20)], axis=0)
    assert tail[:3] / 3 == pytest.approx([truth, truth, 0], rel=0.3)


def test_more_images_than_can_be_listed(monkeypatch):
    monkeypatch.setattr(orbit, "_MOST_IMAGES", 20)
    doubted("symmetric images", ef.LPDecoder(ef.Code(np.ones((1, 13)))), ebn0_db=10)


def test_no_time_for_any_frame(hamming, spectrum_of):
    curve = doubted("no frame", hamming, ebn0_db=3, spectrum=spectrum_of(hamming), seconds=1e-9)
    assert np.isnan(curve.fer[0])
    assert (curve.low[0], curve.high[0]) == (0, 1)
