"""The core's noise against closed forms, and its counts against decoding the same frames."""

import numpy as np
import pytest
from scipy import stats

import errorfloor as ef
from errorfloor import _core

pytestmark = pytest.mark.filterwarnings("ignore::errorfloor.rates.ParityFailures")


def chip(code, **options):
    widths = {"channel_bits": 5, "message_bits": 6, "posterior_bits": 8} | options
    return ef.MinSum.fixed_point(code, schedule="layered", offset=0.5, iterations=8, **widths)


DECODERS = {
    "bytes": chip,
    "shorts": lambda code: chip(code, posterior_bits=None),
    "fine steps": lambda code: chip(
        code, channel_bits=12, message_bits=12, posterior_bits=14, step=2**-7
    ),
    "floats": lambda code: ef.MinSum(code, iterations=8, scale=0.75, clip=6),
    "sum-product": lambda code: ef.SumProduct(code, iterations=8),
    "lp": ef.LPDecoder,
}


def simulation_of(decoder, channel, noise):
    options = _core.SimulationOptions(channel, noise, 1, False, decoder.code.information or ())
    return decoder.abilities.simulate(options)


def assert_fits(counts, probabilities):
    expected = probabilities * counts.sum()
    p_values = 2 * np.minimum(
        stats.poisson.cdf(counts, expected), stats.poisson.sf(counts - 1, expected)
    )
    assert p_values.min() > 1e-3 / len(counts)


def test_gaussians_have_their_tails_and_are_independent(tanner):
    llrs = simulation_of(ef.MinSum(tanner), "awgn", 0.5).llrs(0, 30_000).reshape(-1, tanner.n)
    noise = (llrs - 8) / 4
    edges = np.r_[-np.inf, np.arange(-5, 5.1, 0.25), np.inf]
    assert_fits(np.histogram(noise, edges)[0], np.diff(stats.norm.cdf(edges)))
    for values in (noise, noise**2):
        beside_the_next = np.hstack([values[:-1], values[1:]])
        correlations = np.corrcoef(beside_the_next.T) - np.eye(2 * tanner.n)
        assert np.abs(correlations).max() < 5.5 / np.sqrt(len(noise))


@pytest.mark.parametrize("sigma", [0.3, 0.6, 1.5])
def test_quantised_levels_have_their_probabilities(tanner, sigma):
    llrs = simulation_of(chip(tanner), "awgn", sigma).llrs(0, 30_000)
    edges = np.r_[-np.inf, np.arange(-7.25, 7.5, 0.5), np.inf]
    assert_fits(
        np.histogram(llrs, edges)[0], np.diff(stats.norm.cdf(edges, 2 / sigma**2, 2 / sigma))
    )


@pytest.mark.parametrize("crossover", [1e-5, 0.02, 0.499])
def test_flips_have_their_probability(tanner, crossover):
    llrs = simulation_of(ef.MinSum(tanner), "bsc", crossover).llrs(0, 30_000)
    assert_fits(np.bincount(llrs > 0), np.array([crossover, 1 - crossover]))
    assert np.unique(np.abs(llrs)) == pytest.approx([np.log(1 / crossover - 1)])


@pytest.mark.parametrize("kind", DECODERS)
@pytest.mark.parametrize(("channel", "noise"), [("awgn", 0.85), ("bsc", 0.08)])
def test_the_errors_are_those_of_decoding_the_frames(monkeypatch, tanner, kind, channel, noise):
    code = tanner.with_bits(punctured="30-37,100-111", shortened="0-2", information="3-29")
    decoder = DECODERS[kind](code)
    llrs = simulation_of(decoder, channel, noise).llrs(1000, 150).reshape(-1, code.n)
    words = decoder.decode_batch(llrs).x
    data = words[:, list(code.information)]
    columns = (
        1000 + np.arange(150),
        (words > 0.499999).sum(1),
        data.any(1),
        (data > 0.499999).sum(1),
    )
    expected = np.column_stack(columns)[words.any(axis=1)]
    assert 0 < len(expected) < 150
    for simd in ef.available_simd():
        monkeypatch.setenv("ERRORFLOOR_SIMD", simd)
        simulation = simulation_of(decoder, channel, noise)
        assert (simulation.llrs(1000, 150) == llrs.ravel()).all()
        parts = [simulation.count_errors(*span)[0] for span in [(1000, 3), (1003, 147)]]
        np.testing.assert_array_equal(np.vstack(parts), expected)


@pytest.mark.parametrize("ties", ["error", "random"])
@pytest.mark.parametrize(
    ("name", "ebn0_db"), [("wifi-648-1/2", 2), ("nr-1000-2000", 2), ("dvbs2-16200-8/9", 4)]
)
def test_a_seed_fixes_the_result_on_any_threads_and_vectors(monkeypatch, name, ebn0_db, ties):
    decoder = chip(ef.load(name))
    results = []
    for threads, simd in zip((1, 3), ef.available_simd()[::-1] * 2, strict=False):
        monkeypatch.setenv("ERRORFLOOR_SIMD", simd)
        curve = ef.simulate(decoder, ebn0_db=ebn0_db, errors=30, ties=ties, seed=1, threads=threads)
        results.append(curve.rows())
    assert results[0] == results[1]
    assert curve.errors == 30 < curve.frames


def test_a_subclass_is_counted_by_its_own_decoding(tanner):
    class Deaf(ef.MinSum):
        def fails(self, llrs):
            return np.ones(len(llrs), bool)

    assert ef.simulate(Deaf(tanner), ebn0_db=9, frames=50, seed=1).errors == 50
