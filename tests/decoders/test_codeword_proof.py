"""Frames that a proof settles must have the solution of the paper's LP, whichever word was sent."""

import numpy as np
import pytest

import errorfloor as ef
from brute_force import codewords, lp_fails, random_code
from errorfloor import _core


def received(code, frames, deviation, seed=1):
    sent = _core.RandomCodewords(code.graph).draw(seed, frames)
    noise = np.random.default_rng(seed).normal(1, deviation, sent.shape)
    return sent, noise * (1.0 - 2 * sent)


@pytest.mark.parametrize(
    ("code", "deviation"),
    [
        (ef.codes.tanner155(), 0.88),
        (ef.load("ccsds-tc-128"), 0.72),
        (random_code(1, n=30, m=20), 0.9),
        (random_code(2, n=30, m=22, punctured=[0, 7]), 0.9),
    ],
    ids=["regular", "ccsds", "irregular", "punctured"],
)
def test_solutions_equal_the_belief_lps_on_random_codewords(monkeypatch, code, deviation):
    sent, llrs = received(code, 20, deviation)
    reference = ef.BeliefLP(code)
    expected = np.array([reference.solve(llr).x for llr in llrs])
    assert 0 < np.isclose(expected, sent, atol=1e-6).all(axis=1).sum() < len(llrs)
    for simd in ef.available_simd():
        monkeypatch.setenv("ERRORFLOOR_SIMD", simd)
        decoder = ef.LPDecoder(code)
        batch = decoder.decode_batch(llrs)
        # A punctured bit costs nothing, so optima may differ in it.
        np.testing.assert_allclose((batch.x - expected)[:, code.transmitted], 0, atol=1e-6)
        assert (batch.ml_certificate == np.isclose(expected, expected.round()).all(axis=1)).all()
        assert [decoder.decode(llr).objective for llr in llrs] == batch.objective.tolist()


@pytest.mark.parametrize(
    ("name", "deviation"),
    [("wifi-1944-5/6", 0.45), ("nr-1000-2000", 0.5), ("dvbs2-16200-1/2", 0.75)],
)
def test_the_standards_codewords_come_back_with_known_bits_or_without(name, deviation):
    code = ef.load(name)
    sent, llrs = received(code, 20, deviation)
    for frame, size in [(1, 1e30), (2, np.inf)]:
        llrs[frame, 300:400] = np.where(sent[frame, 300:400], -size, size)
    batch = ef.LPDecoder(code).decode_batch(llrs)
    assert (batch.x == sent).all()
    assert batch.ml_certificate.all()
    costs = np.delete(np.where(sent, llrs, 0), list(code.punctured), axis=1)
    assert batch.objective == pytest.approx(costs.sum(axis=1))


def test_nothing_is_proved_just_past_an_instanton(tanner, tanner_spectrum):
    decoder = ef.LPDecoder(tanner)
    sent = _core.RandomCodewords(tanner.graph).draw(1, 8)
    for scale in (0.9, 0.99, 1 - 1e-6, 1 + 1e-6, 1.01):
        llrs = np.array([each.llr(scale=scale) for each in tanner_spectrum.lowest(8)])
        batch = decoder.decode_batch(llrs * (1.0 - 2 * sent))
        assert ((batch.x == sent).all(axis=1) == (scale < 1)).all()


@pytest.mark.parametrize("seed", range(6))
def test_llrs_beyond_the_range_of_the_integers_prove_nothing_wrong(seed):
    code = random_code(seed, n=14, m=9)
    rng = np.random.default_rng(seed)
    llrs = rng.normal(1, 0.6, (300, code.n)) * rng.choice([1, 1, 1, 7, 12, 50], (300, code.n))
    decoder = ef.LPDecoder(code)
    batch = decoder.decode_batch(llrs)
    best = (llrs @ codewords(code).T).min(axis=1)
    assert batch.objective[batch.ml_certificate] == pytest.approx(best[batch.ml_certificate])
    assert decoder.fails(llrs[:40]).tolist() == [lp_fails(code, llr) for llr in llrs[:40]]
