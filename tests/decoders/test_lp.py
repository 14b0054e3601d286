import copy
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest

import errorfloor as ef
from brute_force import HAMMING, REPETITION, codewords, lp_fails, random_code

FRACTIONAL_LLR = np.array([1, 1, 1, -2, 3, 3, 3])


def decoder_of(H, **options):
    return ef.LPDecoder(ef.Code(H, **options))


@pytest.mark.parametrize(
    "code",
    [
        ef.codes.tanner155(),
        ef.codes.golay(),
        random_code(1, n=30, m=24),
        random_code(2, n=30, m=24, punctured=[0, 7]),
    ],
    ids=["regular", "dense", "irregular", "punctured"],
)
def test_objectives_equal_the_belief_lp_in_any_order(code):
    rng = np.random.default_rng(0)
    llrs = 1 + rng.uniform(0.6, 1.6, (10, 1)) * rng.normal(size=(10, code.n))
    reference = ef.BeliefLP(code)
    expected = np.array([reference.solve(llr).objective for llr in llrs])
    assert (expected < -1e-3).any()
    decoder = ef.LPDecoder(code)
    for order in (np.arange(10), rng.permutation(10)):
        assert decoder.decode_batch(llrs[order]).objective == pytest.approx(
            expected[order], abs=1e-6
        )


def test_check_beliefs_have_the_bit_beliefs_as_marginals():
    lp = ef.BeliefLP(ef.Code(HAMMING))
    solution = lp.solve(FRACTIONAL_LLR)
    for check, beliefs in enumerate(solution.check_beliefs):
        assert beliefs.sum() == pytest.approx(1)
        marginals = beliefs @ lp.local_codewords(check)
        assert marginals == pytest.approx(solution.x[np.flatnonzero(HAMMING[check])])


def test_a_check_of_any_degree_decodes_but_has_no_belief_lp():
    code = ef.Code([[1] * 200])
    llr = np.r_[-3, 2, np.full(198, 5)]
    assert np.flatnonzero(ef.LPDecoder(code).decode(llr).x).tolist() == [0, 1]
    with pytest.raises(ValueError, match="degree up to 200"):
        ef.BeliefLP(code)


@pytest.mark.parametrize(
    ("H", "llr", "x", "objective"),
    [
        ([[1, 0, 0, 0], [0, 1, 1, 0], [0, 0, 0, 0]], [-5, -2, 1, -1], [0, 1, 1, 1], -2),
        (REPETITION, [800, -900, 50], [1, 1, 1], -50),
        (REPETITION, [np.inf, -1, -1], [0, 0, 0], 0),
        (REPETITION, [-np.inf, 5, 5], [1, 1, 1], -np.inf),
        (REPETITION, [1, -2, 1], [1, 1, 1], 0),
        (REPETITION, [1e12, -2e12, 1], [1, 1, 1], 1 - 1e12),
        ([[1, 1, 1, 1]], [1e30, 2, -3, 4], [0, 1, 1, 0], -1),
        ([[1, 1, 1, 1]], [1e30, 2, -1, 4], [0, 0, 0, 0], 0),
    ],
)
def test_awkward_frames(H, llr, x, objective):
    result = decoder_of(H).decode(llr)
    assert (result.x.tolist(), result.objective) == (x, objective)


@pytest.mark.parametrize("scale", [1, 1e-9, 1e9, 1e-300, 1e300])
def test_the_scale_of_the_llrs_does_not_matter(scale):
    decoder = decoder_of(HAMMING)
    assert decoder.decode(-scale * np.ones(7)).objective == pytest.approx(-7 * scale)
    result = decoder.decode(scale * FRACTIONAL_LLR)
    assert result.x == pytest.approx([0.5, 0.5, 0.5, 1, 0, 0, 0])
    assert not result.is_codeword
    assert not result.ml_certificate


@pytest.mark.parametrize(
    ("llr", "cause"),
    [
        ([1, np.nan, 1], "bit 1 is NaN"),
        ([1, 1], "expected 3 LLRs"),
        ([[1, 1, 1]], "shape"),
        ([np.inf, 0, -np.inf], "infinite LLRs contradict"),
        (["a", "b", "c"], "real numbers"),
        ([1j, 1, 1], "real numbers"),
    ],
)
def test_bad_frames_name_their_cause(llr, cause):
    with pytest.raises(ValueError, match=cause):
        decoder_of(REPETITION).decode(llr)


def test_punctured_bits_are_ignored_or_left_out():
    decoder = decoder_of(REPETITION, punctured=[0])
    assert decoder.decode([50, 1, -2]).objective == decoder.decode([1, -2]).objective == -1


@pytest.mark.parametrize("code", [ef.codes.tanner155(), random_code(3, 40, 34, punctured=[1, 2])])
def test_verdicts_are_those_of_decoding(code):
    llrs = 1 + 0.9 * np.random.default_rng(1).normal(size=(300, code.n))
    llrs[0], llrs[1, 5] = 0, np.inf
    decoder = ef.LPDecoder(code)
    expected = decoder.decode_batch(llrs).x.any(axis=1)
    assert 10 < expected.sum() < 290
    assert decoder.fails(llrs).tolist() == expected.tolist()


def test_a_tie_is_a_failure():
    code = random_code(4)
    llrs = np.random.default_rng(2).choice([-1, 0, 1], p=[0.1, 0.2, 0.7], size=(60, code.n))
    assert ef.LPDecoder(code).fails(llrs).tolist() == [lp_fails(code, llr) for llr in llrs]


@pytest.mark.parametrize("improve", [None, "facet-guessing", "redundant-checks", "loop-erasure"])
def test_certified_codewords_are_maximum_likelihood(improve):
    certified = plain = 0
    for seed in range(6):
        code = random_code(seed, n=12, m=8)
        llrs = 0.6 + np.random.default_rng(seed).normal(size=(40, code.n))
        batch = ef.LPDecoder(code, improve=improve).decode_batch(llrs)
        best = (llrs @ codewords(code).T).min(axis=1)
        assert batch.objective[batch.ml_certificate] == pytest.approx(best[batch.ml_certificate])
        certified += batch.ml_certificate.sum()
        plain += ef.LPDecoder(code).decode_batch(llrs).is_codeword.sum()
    assert certified > plain if improve not in (None, "loop-erasure") else certified == plain


@pytest.mark.parametrize("improve", ["facet-guessing", "redundant-checks", "loop-erasure"])
def test_stronger_decoders_correct_the_lowest_instantons(tanner, tanner_spectrum, improve):
    assert tanner_spectrum.corrected_by(ef.LPDecoder(tanner)).tolist() == [False] * 8
    assert (
        tanner_spectrum.corrected_by(ef.LPDecoder(tanner, improve=improve)).tolist() == [True] * 8
    )


def test_one_decoder_serves_two_threads(tanner):
    decoder = ef.LPDecoder(tanner)
    llrs = 1 + np.random.default_rng(3).normal(size=(40, tanner.n))
    with ThreadPoolExecutor(2) as pool:
        objectives = [result.objective for result in pool.map(decoder.decode, llrs)]
    assert objectives == decoder.decode_batch(llrs).objective.tolist()


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_copies_and_workers_give_the_same_answers(start):
    decoder = decoder_of(HAMMING)
    expected = decoder.decode(FRACTIONAL_LLR).x.tolist()
    for twin in (copy.deepcopy(decoder), pickle.loads(pickle.dumps(decoder))):
        assert twin.decode(FRACTIONAL_LLR).x.tolist() == expected
    with ProcessPoolExecutor(1, multiprocessing.get_context(start)) as pool:
        assert pool.submit(decoder.decode, FRACTIONAL_LLR).result().x.tolist() == expected
