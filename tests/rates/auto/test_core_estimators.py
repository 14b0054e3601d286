"""The core's two estimators, on events whose probabilities have closed forms."""

import itertools

import numpy as np
import pytest
from scipy import special, stats

import errorfloor as ef
from errorfloor import _core

BITS = 40
IMAGES = np.arange(36).reshape(12, 3)
BACKGROUNDS = [(1, 0.8, 0.05), (1, 0.8, 0.2)]
OF_GUIDES = 0.8, 0.06
GUIDES = [(1, [0.9, 0.7, 0.5], IMAGES, False), (2, [0.6, 0.5, 0.3], IMAGES + 2, True)]
SIGMA, FLIP = 0.6, 0.03
MEAN, SIZE = 2 / SIGMA**2, np.log((1 - FLIP) / FLIP)
# The channel's noise, a limit on the sum of a frame's LLRs, and the chance of falling below it.
EVENTS = {
    "awgn": (SIGMA, 0.65 * BITS * MEAN, special.ndtr(-0.35 * np.sqrt(BITS * MEAN / 2))),
    "bsc": (FLIP, (BITS - 13) * SIZE, stats.binom.sf(6, BITS, FLIP)),
}


def mixture_on(channel):
    llr_channel = _core.LlrChannel(channel, EVENTS[channel][0])
    return _core.Mixture(llr_channel, BITS, BACKGROUNDS, OF_GUIDES, GUIDES)


def low_sum(channel):
    limit = EVENTS[channel][1]
    return _core.FailureTest.by_function(lambda frames, seed: frames.sum(axis=1) < limit, BITS)


def test_the_weights_are_those_of_the_densities_written_out():
    frames = np.random.default_rng(1).normal(0.7 * MEAN, np.sqrt(2 * MEAN), (11, BITS))

    def density(amplitude):
        return stats.norm.pdf(frames, MEAN * (1 - np.asarray(amplitude)), np.sqrt(2 * MEAN))

    def background(amplitude, chance):
        return (1 - chance) * density(0) + chance * density(amplitude)

    total = sum(share * background(*rest).prod(axis=1) for share, *rest in BACKGROUNDS)
    for share, amplitudes, images, has_background in GUIDES:
        for image in images:
            pushes = np.zeros(BITS)
            pushes[image] = amplitudes
            others = background(*OF_GUIDES) if has_background else density(0)
            total += share / len(images) * np.where(pushes, density(pushes), others).prod(axis=1)
    expected = np.log(density(0).prod(axis=1) / (total / 5))
    assert mixture_on("awgn").weigh(frames, 0)[0] == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("channel", EVENTS)
def test_importance_sampling_is_unbiased(channel):
    mixture, frames = mixture_on(channel), 300_000
    failed, log_bounds = mixture.draw_failures(low_sum(channel), frames, 1)
    weights = np.exp(mixture.weigh(failed, 1)[0])
    assert (np.log(weights) < log_bounds + 1e-3).all()
    # One source's term stands for the whole density on average, over the 26 sources.
    assert np.exp(-log_bounds) @ weights > len(weights) / 26
    error = np.linalg.norm(weights) / frames
    assert weights.sum() / frames == pytest.approx(EVENTS[channel][2], abs=3 * error)
    assert error < 0.06 * EVENTS[channel][2]


@pytest.mark.parametrize("channel", EVENTS)
def test_sequential_runs_are_unbiased_even_when_small(channel):
    mixture, test = mixture_on(channel), low_sum(channel)
    runs = [mixture.run_sequential(test, 8, 6, 3, seed) for seed in range(800)]
    ratios = np.exp([log_rate for log_rate, _ in runs]) / EVENTS[channel][2]
    assert ratios.mean() == pytest.approx(1, abs=3 * stats.sem(ratios))
    assert stats.sem(ratios) < 0.04
    assert all((frames.sum(axis=1) < EVENTS[channel][1]).all() for _, frames in runs)


@pytest.mark.parametrize(
    "options",
    [{}, {"step": 0.5, "clip": 7.5}, {"step": 0.25, "clip": 63.75, "schedule": "layered"}],
)
def test_verdicts_in_lanes_are_the_decoders_own(options):
    decoder = ef.MinSum(ef.codes.nr(k=40, n=100), iterations=8, **options)
    length, channel = len(decoder.code.transmitted), _core.LlrChannel("awgn", 0.8)
    mixture = _core.Mixture(channel, length, [(1, 0.8, 0.1)], (1, 0), [])
    tests = (
        _core.FailureTest.in_lanes(
            decoder.compiled(), _core.SimulationOptions("awgn", 0.8, 0, False, ())
        ),
        _core.FailureTest.by_function(lambda frames, seed: decoder.fails(frames), length),
    )
    in_lanes, by_function = (mixture.draw_failures(test, 500, 3)[0] for test in tests)
    assert 50 < len(in_lanes) < 450
    assert np.array_equal(in_lanes, by_function)


def test_images_are_those_of_the_whole_group_that_keep_each_bits_kind():
    generators, kinds = [[1, 2, 3, 4, 0], [1, 0, 2, 3, 4]], [0, 0, 0, 1, 1]
    finder = _core.ImageFinder(generators, kinds)
    images, key, is_complete = finder.images_of([0, 1, 3], [1, 2, 2], 1000)
    expected = {(*pair, last) for pair in itertools.permutations(range(3), 2) for last in (3, 4)}
    assert is_complete
    assert set(map(tuple, images.tolist())) <= expected
    assert len(images) == len(expected)
    assert finder.images_of([2, 0, 4], [1, 2, 2], 1000)[1] == key
    assert not finder.images_of([0, 1, 3], [1, 2, 2], 3)[2]
