import itertools
from collections import Counter

import numpy as np
import pytest

from errorfloor import codes
from formats.samples import SHIFTS, lifted, rows_of


def overlaps(code):
    """Count the bits that each pair of checks shares."""
    matrix = code.H.toarray().astype(int)
    return set((matrix @ matrix.T)[np.triu_indices(code.m, 1)].tolist())


def weights(code):
    """Count codewords by weight, for a matrix whose last m columns are triangular."""
    matrix = code.H.toarray().astype(int)
    words = np.zeros((2**code.k, code.n), int)
    words[:, : code.k] = list(itertools.product((0, 1), repeat=code.k))
    for index, check in enumerate(matrix):
        words[:, code.k + index] = words @ check % 2
    assert not (words @ matrix.T % 2).any()
    return Counter(words.sum(axis=1).tolist())


def test_tanner_code():
    code = codes.tanner155()
    assert (code.n, code.m, code.k, code.girth) == (155, 93, 64, 8)


@pytest.mark.parametrize(("p", "n"), [(7, 672), (11, 2640)])
def test_margulis_codes(p, n):
    code = codes.margulis(p)
    assert (code.bit_degrees, code.check_degrees) == ({3: n}, {6: n // 2})
    assert (code.k, code.girth) == (n // 2, 8)


@pytest.mark.parametrize("p", [3, 5, 13])
def test_margulis_codes_of_other_primes(p):
    assert codes.margulis(p).check_degrees == {6: p**3 - p}


def test_quasi_cyclic_code():
    assert rows_of(codes.quasi_cyclic(SHIFTS, 5)) == lifted(SHIFTS, 5)
    with pytest.warns(codes.MatrixNotice, match="modulo 4"):
        codes.quasi_cyclic(SHIFTS, 4)


def test_array_codes():
    code = codes.array_code(11, 4)
    assert (code.n, code.rank, code.girth) == (121, 4 * 11 - 3, 6)
    assert codes.array_code(11, 3, 6).check_degrees == {6: 33}


@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9, 16, 25, 27])
def test_lines_meet_as_the_geometry_demands(q):
    projective, euclidean = codes.projective_plane(q), codes.euclidean_plane(q)
    assert projective.bit_degrees == projective.check_degrees == {q + 1: q * q + q + 1}
    assert overlaps(projective) == {1}
    assert euclidean.bit_degrees == euclidean.check_degrees == {q: q * q - 1}
    assert max(overlaps(euclidean)) == 1


@pytest.mark.parametrize("s", [1, 2, 3, 4, 5])
def test_ranks_of_planes(s):
    assert codes.projective_plane(2**s).rank == 3**s + 1
    assert codes.euclidean_plane(2**s).rank == 3**s - 1


def test_hamming_columns_are_all_nonzero_words():
    columns = {tuple(column) for column in codes.hamming(4).H.toarray().T}
    assert columns == set(itertools.product((0, 1), repeat=4)) - {(0, 0, 0, 0)}


def test_golay_weight_distributions():
    halves = {0: 1, 7: 253, 8: 506, 11: 1288}
    assert weights(codes.golay()) == halves | {23 - weight: n for weight, n in halves.items()}
    assert weights(codes.golay(extended=True)) == {0: 1, 8: 759, 12: 2576, 16: 759, 24: 1}


@pytest.mark.parametrize(
    ("n", "left", "right"), [(96, 3, 6), (12, 3, 6), (8, 3, 6), (6, 3, 6), (40, 10, 20)]
)
def test_random_regular_degrees(n, left, right):
    for seed in range(10):
        code = codes.random_regular(n, left, right, seed=seed)
        assert (code.bit_degrees, code.check_degrees) == ({left: n}, {right: n * left // right})


def test_peg_avoids_short_cycles():
    assert codes.peg(504, 252, 3, seed=1).girth == 8
    degrees = [4, 2, 3] * 40
    code = codes.peg(120, 60, degrees, seed=1)
    assert code.H.sum(axis=0).tolist() == degrees
    assert max(overlaps(code)) == 1
    assert set(code.check_degrees) <= {5, 6, 7}


@pytest.mark.parametrize(
    "draw",
    [lambda s: codes.random_regular(48, 3, 6, seed=s), lambda s: codes.peg(48, 24, 3, seed=s)],
)
def test_the_seed_fixes_the_code(draw):
    assert draw(1) == draw(1) != draw(2)


def test_a_whole_float_counts_as_in_other_options():
    code = codes.random_regular(1e2, 3.0, 6.0, seed=1.0)
    assert code == codes.random_regular(100, 3, 6, seed=1)
    assert code.name == "regular(100,3,6,seed=1)"


@pytest.mark.parametrize(
    ("build", "arguments", "message"),
    [
        (codes.margulis, (9,), "odd prime"),
        (codes.margulis, (2,), "odd prime"),
        (codes.margulis, (7.5,), "whole number"),
        (codes.margulis, (1009,), "limit"),
        (codes.array_code, (5, 6), "bit_degree"),
        (codes.projective_plane, (6,), "prime power"),
        (codes.euclidean_plane, (4096,), "limit"),
        (codes.hamming, (40,), "limit"),
        (codes.random_regular, (10, 3, 4), "multiple"),
        (codes.peg, (10, 5, 6), "bit degree"),
        (codes.peg, (10**8, 5, 3), "n must be"),
        (codes.peg, (10, 5, [3, 3]), "each of 10 bits"),
        (codes.quasi_cyclic, ([[0, 1.5]], 4), "row 0, column 1"),
        (codes.quasi_cyclic, ([[0, 1], [0]], 4), "equally long"),
    ],
)
def test_bad_parameters(build, arguments, message):
    with pytest.raises(ValueError, match=message):
        build(*arguments)
