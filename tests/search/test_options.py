import copy
import pickle

import numpy as np
import pytest

import errorfloor as ef
from brute_force import HAMMING, REPETITION


def summary(spectrum):
    vectors = [result.vector.tolist() for result in spectrum.lowest()]
    return spectrum.weights.tolist(), spectrum.exact.tolist(), spectrum.steps.tolist(), vectors


@pytest.mark.parametrize(
    "options",
    [
        {"trials": 700},
        {"trials": 300, "channel": "bsc", "keep": 2},
        {"trials": 12, "method": "lp"},
        {"trials": 3000, "target": 16.4037},
    ],
)
def test_threads_do_not_change_the_result(tanner, options):
    one, three = (ef.search(tanner, seed=5, threads=threads, **options) for threads in (1, 3))
    assert summary(one) == summary(three)


@pytest.mark.parametrize("width", ef.available_simd())
def test_every_vector_width_gives_the_same_result(tanner, tanner_spectrum, width, monkeypatch):
    monkeypatch.setenv("ERRORFLOOR_SIMD", width)
    assert ef.active_simd() == width
    assert summary(ef.search(tanner, seed=1)) == summary(tanner_spectrum)


def test_an_unknown_width_lists_the_choices(tanner, monkeypatch):
    monkeypatch.setenv("ERRORFLOOR_SIMD", "mmx")
    with pytest.raises(ValueError, match=f"'mmx'.*{ef.available_simd()[0]}"):
        ef.search(tanner)


def test_a_drawn_seed_repeats_the_run(tanner):
    first, second = (ef.search(tanner, trials=50, keep=1) for _ in range(2))
    assert first.seed != second.seed
    assert summary(ef.search(tanner, trials=50, keep=1, seed=first.seed)) == summary(first)


def test_the_first_limit_ends_the_search(tanner):
    reached = ef.search(tanner, trials=10**9, target=16.41, seed=1)
    assert reached.min_weight <= 16.41
    assert reached.exact[-1]
    assert ef.search(tanner, trials=40, seconds=1e6, target=1, seed=1).trials == 40


def test_seconds_alone_end_a_search_in_time_to_finish_the_best(tanner, clock, hourly):
    timed = ef.search(tanner, seconds=20.5 * 3600, keep=1, seed=1, executor=hourly)
    assert 10 < clock.hours < 25
    assert timed.trials > 0
    assert timed.lowest(1)[0].is_end_point


def test_without_time_to_finish_the_vector_is_still_proved(tanner, stalled, tmp_path):
    out = tmp_path / "run.jsonl"
    spectrum = ef.search(tanner, method="lp", seconds=1800, seed=1, executor=stalled, out=out)
    (best,) = spectrum.lowest()
    assert not best.is_end_point
    assert "not yet an end point" in repr(best)
    assert ef.verify(spectrum)
    assert ef.load_run(out).min_weight == spectrum.min_weight


@pytest.mark.parametrize(
    "options",
    [
        {"trials": 0},
        {"trials": 2.5},
        {"trials": "many"},
        {"seconds": -1},
        {"seconds": np.nan},
        {"target": 0},
        {"seed": -1},
        {"keep": 0},
        {"threads": 0},
        {"method": "slow"},
        {"channel": "rayleigh"},
        {"executor": 4},
        {"out": 3},
    ],
    ids=str,
)
def test_a_bad_option_is_named(tanner, options):
    with pytest.raises(ValueError, match=next(iter(options))):
        ef.search(tanner, **options)


@pytest.mark.parametrize("method", ["fast", "lp"])
def test_degenerate_codes(method):
    loose = ef.Code([[1, 0, 0, 0], [0, 1, 1, 0], [0, 0, 0, 0]])
    assert ef.search(loose, method=method, trials=50, seed=1).min_weight == 1
    assert ef.search(ef.Code([[0]]), method=method, trials=5, seed=1).min_weight == 1
    short = ef.Code(REPETITION, punctured=[0, 1])
    assert ef.search(short, method=method, trials=5, seed=1).min_weight == pytest.approx(1)
    with pytest.raises(ValueError, match="no non-zero pseudo-codeword"):
        ef.search(ef.Code(np.eye(4)), method=method)
    with pytest.raises(ValueError, match="fails without noise"):
        ef.search(ef.Code(HAMMING, punctured=[0, 4, 5]), method=method)
    with pytest.raises(ValueError, match="expected a Code"):
        ef.search(HAMMING, method=method)


def test_refine_follows_the_published_steps(tanner):
    noise = 0.7 * np.random.default_rng(1).normal(size=tanner.n)
    result = ef.refine(tanner, noise)
    reference = ef.BeliefLP(tanner)
    for weight in result.history:
        vertex = reference.solve(1 - 2 * noise).x
        assert vertex.sum() ** 2 / (vertex @ vertex) == pytest.approx(weight, rel=1e-4)
        noise = 1.0001 * vertex * vertex.sum() / (2 * vertex @ vertex)
    assert result.steps > 3


@pytest.mark.parametrize(
    ("noise", "channel", "cause"),
    [
        ([0.1, 0, 0], "awgn", "decodes to the zero word"),
        ([1, 1], "awgn", "3 bits"),
        ([1, np.nan, 1], "awgn", "NaN"),
        ([0.5, 1, 1], "bsc", "0 or 1"),
    ],
)
def test_refine_refuses_useless_noise(noise, channel, cause):
    with pytest.raises(ValueError, match=cause):
        ef.refine(ef.Code(REPETITION), noise, channel=channel)


def test_results_survive_copying(tanner_spectrum):
    for twin in (copy.deepcopy(tanner_spectrum), pickle.loads(pickle.dumps(tanner_spectrum))):
        assert summary(twin) == summary(tanner_spectrum)
        assert twin.lowest(1)[0].certificate() == tanner_spectrum.lowest(1)[0].certificate()
