"""LLRs of wildly different sizes, against brute force in exact arithmetic."""

from fractions import Fraction
from functools import cache

import numpy as np
import pytest

import errorfloor as ef
from brute_force import HAMMING, REPETITION, random_code
from decoders.exact_lp import ExactDecoding, fractions, wild_frame

IMPROVEMENTS = [None, "facet-guessing", "redundant-checks"]
CODES = {
    "hamming": lambda: ef.Code(HAMMING),
    "irregular": lambda: random_code(5, n=6, m=4),
    "punctured": lambda: random_code(6, n=6, m=3, punctured=[0]),
}
TWO_PARTS = [[1, 1, 0], [0, 0, 1]]


@cache
def exact_decoding(name):
    return ExactDecoding(CODES[name]())


@cache
def cases(name):
    """Frames, each with its optimal vertices and its maximum-likelihood codewords."""
    exact, rng = exact_decoding(name), np.random.default_rng(len(name))
    found = []
    for frame in range(80):
        llr = wild_frame(rng, exact.code.n)
        if frame % 4 == 0:
            llr = np.sign(llr) * np.abs(llr).max()
        if rng.random() < 0.3:
            llr[rng.integers(exact.code.n)] = rng.choice([-np.inf, np.inf])
        if likeliest := exact.best(exact.codewords, llr):
            found.append((llr, exact.best(exact.vertices, llr), likeliest))
    return found


@pytest.mark.parametrize("improve", IMPROVEMENTS)
@pytest.mark.parametrize("huge", [4e6, 1e12, 1e300, -4e6, -1e300, np.inf])
def test_a_huge_llr_does_not_hide_a_small_difference(improve, huge):
    decoder = ef.LPDecoder(ef.Code(TWO_PARTS), improve=improve)
    result = decoder.decode([5, -4.99, huge])
    assert (result.x.tolist(), result.objective, result.ml_certificate) == ([0, 0, 0], 0, True)
    frames = [[5, -4.99, huge], [5, -5, huge], [5, -5.01, huge]]
    assert decoder.fails(frames).tolist() == [False, True, True]


@pytest.mark.parametrize("small", [1e-6, 0, -1e-6, 5e-324, -5e-324])
def test_huge_llrs_that_cancel_leave_the_decision_to_a_small_one(small):
    result = ef.LPDecoder(ef.Code(REPETITION)).decode([1.7e308, small, -1.7e308])
    assert (result.x.tolist(), result.objective) == ([int(small <= 0)] * 3, min(small, 0))


@pytest.mark.parametrize("name", CODES)
def test_the_optimum_is_exact_and_the_zero_word_loses_only_exact_ties(name):
    exact = exact_decoding(name)
    decoder = ef.LPDecoder(exact.code)
    for llr, optima, _ in cases(name):
        result = decoder.decode(llr)
        assert fractions(result.x) in optima, llr
        assert result.x.any() == (optima != {exact.codewords[0]}), llr
        if result.is_codeword and np.isfinite(llr).all():
            (cost,) = exact.costs([fractions(result.x)], llr).values()
            assert result.objective == pytest.approx(float(cost), rel=1e-9, abs=0), llr


@pytest.mark.parametrize("improve", IMPROVEMENTS)
@pytest.mark.parametrize("name", CODES)
def test_certificates_are_true_and_verdicts_are_those_of_decoding(name, improve):
    decoder = ef.LPDecoder(exact_decoding(name).code, improve=improve)
    llrs, _, likeliest = zip(*cases(name), strict=True)
    batch = decoder.decode_batch(llrs)
    assert batch.ml_certificate.sum() >= 10
    for frame in np.flatnonzero(batch.ml_certificate):
        assert fractions(batch.x[frame]) in likeliest[frame], llrs[frame]
        assert batch.x[frame].any() or len(likeliest[frame]) == 1, llrs[frame]
    assert decoder.fails(llrs).tolist() == batch.x.any(axis=1).tolist()


@pytest.mark.parametrize("name", CODES)
def test_the_belief_lp_sees_the_smallest_llr(name):
    exact = exact_decoding(name)
    lp = ef.BeliefLP(exact.code)
    finite = [case for case in cases(name) if np.isfinite(case[0]).all()]
    for llr, optima, _ in finite[:20]:
        point = fractions(lp.solve(llr).x)
        costs = exact.costs([point, *optima], llr)
        smallest = Fraction(np.abs(llr[llr != 0]).min())
        assert costs[point] - min(costs.values()) <= smallest / 10**6, llr


@pytest.mark.parametrize("huge", [1e7, 1e300])
def test_a_longer_code_decodes_alike_beside_huge_llrs(tanner, huge):
    H = np.zeros((tanner.m + 1, tanner.n + 400), int)
    H[:-1, : tanner.n], H[-1, -2:] = tanner.H.toarray(), 1
    rng = np.random.default_rng(5)
    llrs = 1 + rng.normal(size=(4, tanner.n))
    expected = ef.LPDecoder(tanner).decode_batch(llrs).x
    assert 0 < expected.any(axis=1).sum() < len(llrs)
    padded = np.hstack([llrs, huge * rng.normal(size=(4, 400))])
    assert ef.LPDecoder(ef.Code(H)).decode_batch(padded).x[:, : tanner.n] == pytest.approx(expected)


@pytest.mark.parametrize("huge", [50, 4e6, 1e300])
def test_refining_starts_only_from_noise_that_fails(huge):
    code = ef.Code(TWO_PARTS)
    with pytest.raises(ValueError, match="decodes to the zero word"):
        ef.refine(code, (1 - np.array([5, -5 + 1e-8, huge])) / 2)
    assert ef.refine(code, (1 - np.array([5, -5, huge])) / 2).weight == 2


def test_refining_takes_noise_whose_llrs_overflow():
    assert ef.refine(ef.Code(REPETITION), [1e308, -1e308, 1]).weight == 3


@pytest.mark.parametrize("decoder", [ef.MinSum, ef.SumProduct])
@pytest.mark.parametrize("huge", [4e6, 1e300])
def test_iterative_decoders_scale_no_llr_by_another(decoder, huge):
    frames = [[5, -4.99, huge], [5, -5.01, huge]]
    assert decoder(ef.Code(TWO_PARTS)).fails(frames).tolist() == [False, True]
