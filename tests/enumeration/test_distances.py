import math
from itertools import islice

import numpy as np
import pytest

import errorfloor as ef
from brute_force import HAMMING, REPETITION
from plain_sets import codeword_counts, cyclic_code, sparse_code, word_counts

SMALL_CODES = [
    *(sparse_code(seed, 14, 10) for seed in range(4)),
    *(sparse_code(seed, 14, 10, punctured=[0, 3, 7]) for seed in range(4, 8)),
    sparse_code(8, 15, 9, punctured=[2], shortened=[0, 5]),
    sparse_code(9, 12, 6, degrees=(0, 2, 3), punctured="0-5"),
    cyclic_code(1, 3, 5, 3),
    cyclic_code(2, 3, 4, 4, punctured="4-7"),
    ef.Code(HAMMING + HAMMING),
    ef.Code([[1] * 9]),
]


def lowest(counts, weights):
    return dict(islice(counts.items(), weights))


@pytest.mark.parametrize("code", SMALL_CODES)
@pytest.mark.parametrize("find", [ef.minimum_distance, ef.stopping_distance])
def test_the_lowest_weights_match_brute_force(code, find):
    expected = word_counts(code, stopping=find is ef.stopping_distance)
    found = find(code, next_weights=3, seed=1)
    assert lowest(found.counts, 4) == lowest(expected, 4)
    assert (found.low, found.multiplicity) == next(iter(expected.items()))
    assert found.is_proved
    assert np.isin(found.bits, code.transmitted).sum() == found.high
    assert ef.verify(found)


@pytest.mark.parametrize("seed", range(8))
def test_longer_codes_match_their_codebooks(seed):
    code = sparse_code(seed, 70, 59, degrees=(2, 3, 3, 3), punctured=range(3 * (seed % 3)))
    found = ef.minimum_distance(code, next_weights=2, seed=seed)
    assert lowest(found.counts, 3) == lowest(codeword_counts(code), 3)


@pytest.mark.parametrize(
    ("name", "counts"),
    [("tanner155", {20: 1023}), ("margulis7", {16: 42}), ("wifi-648-1/2", {15: 27})],
)
def test_built_in_codes_have_their_known_distances(name, counts):
    assert ef.minimum_distance(ef.load(name), seconds=None).counts == counts


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("ccsds_tc_128_64.alist", {14: 16}),
        ("wimax_576_288_crlf.alist", {13: 24, 16: 24}),
        ("wran_480_360.alist", {7: 20}),
    ],
)
def test_matrix_files_have_their_known_distances(corpus, name, counts):
    found = ef.minimum_distance(ef.load(corpus / name), None, next_weights=len(counts) - 1)
    assert found.counts == counts


def test_the_stopping_distance_closes_the_erasure_bracket(tanner):
    assert ef.stopping_distance(tanner).counts == {18: 465}
    bracket = ef.lower_bounds(tanner).bracket(ef.search(tanner, channel="bec", trials=2, seed=1))
    assert (bracket.low, bracket.high, bracket.is_closed) == (18, 18, True)


def test_the_gap_finds_the_distance_itself(tanner_spectrum):
    assert tanner_spectrum.gap() == tanner_spectrum.gap(20)


@pytest.mark.parametrize("name", ["wifi-1944-1/2", "nr-1000-2000", "dvbs2-16200-1/2"])
def test_an_open_bracket_is_never_called_proved(name, hourly):
    found = ef.minimum_distance(ef.load(name), 30 * 3600, seed=1, executor=hourly)
    assert 0 < found.low < found.high < math.inf
    assert (found.is_proved, found.multiplicity, found.counts) == (False, None, {})
    assert ef.verify(found).checked > 0
    assert ef.verify(found)


def test_no_time_leaves_the_trivial_bracket(tanner, stalled):
    found = ef.minimum_distance(tanner, executor=stalled)
    assert (found.low, found.high, found.is_proved, len(found.bits)) == (0, math.inf, False, 0)


@pytest.mark.parametrize("find", [ef.minimum_distance, ef.stopping_distance])
@pytest.mark.parametrize("length", [3, 1200])
def test_a_code_without_words_has_no_finite_distance(find, length):
    found = find(ef.Code(np.eye(length, dtype=int) + np.eye(length, k=1, dtype=int)))
    assert (found.low, found.high, found.is_proved) == (math.inf, math.inf, True)
    assert found.multiplicity == 0


def test_the_union_estimate_is_exact_for_a_code_with_one_word():
    found = ef.minimum_distance(ef.Code(REPETITION))
    expected = [math.erfc(math.sqrt(10 ** (point / 10))) / 2 for point in (3, 15)]
    assert found.union_estimate([3, 15]) == pytest.approx(expected, rel=1e-9, abs=0)
    assert found.union_estimate(crossover=0.1) == pytest.approx(3 * 0.01 * 0.9 + 0.001)


def test_the_union_estimate_meets_a_count_under_ml_decoding():
    code = ef.Code(HAMMING)
    estimate = ef.minimum_distance(code, next_weights=2).union_estimate(7)
    counted = ef.simulate(ef.MLDecoder(code), ebn0_db=7, errors=200, seed=1)
    assert counted.low[0] < estimate < 1.1 * counted.high[0]


def test_bad_requests_are_named(tanner):
    with pytest.raises(ValueError, match="needs count=True"):
        ef.minimum_distance(tanner, count=False, next_weights=1)
    with pytest.raises(ValueError, match="needs codewords"):
        ef.stopping_distance(ef.Code(HAMMING)).union_estimate(3)
    with pytest.raises(ValueError, match="either ebn0_db or crossover"):
        ef.minimum_distance(ef.Code(HAMMING)).union_estimate()
