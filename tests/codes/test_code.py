import copy
import pickle

import numpy as np
import pytest
from scipy import sparse

from errorfloor.codes import Code
from formats.samples import HAMMING, REPETITION, rows_of


@pytest.mark.parametrize(
    "convert",
    [list, np.array, lambda rows: np.array(rows, bool), lambda rows: np.array(rows, object)]
    + [getattr(sparse, f"{layout}_array") for layout in ("csc", "coo", "lil", "dok", "dia")]
    + [sparse.csr_matrix],
)
def test_any_container_gives_the_canonical_matrix(convert):
    code = Code(convert(HAMMING))
    assert isinstance(code.H, sparse.csr_array)
    assert code.H.dtype == np.uint8
    assert code.H.has_canonical_format
    assert rows_of(code) == HAMMING


def test_matrices_of_the_ldpc_package():
    ldpc_codes = pytest.importorskip("ldpc.codes")
    assert Code(ldpc_codes.hamming_code(4)).k == 11
    assert Code(ldpc_codes.ring_code(5)).k == 1


@pytest.mark.parametrize("index_type", [np.int32, np.int64])
def test_explicit_zero_is_dropped_from_a_copy(index_type):
    indices, pointers = np.array([0, 1, 2, 1, 2], index_type), np.array([0, 3, 5], index_type)
    matrix = sparse.csr_array(([1, 1, 0, 1, 1], indices, pointers))
    code = Code(matrix)
    assert matrix.data.tolist() == [1, 1, 0, 1, 1]
    matrix.data[:] = 0
    assert code == Code(REPETITION)


@pytest.mark.parametrize("value", [2, -1, 0.5, 257, np.nan, np.inf, 1j])
def test_non_binary_entry_is_located(value):
    with pytest.raises(ValueError, match="row 1, column 2"):
        Code([[1, 1, 0], [0, 1, value]])


@pytest.mark.parametrize(("dtype", "repeats"), [(int, 2), (bool, 2), (np.uint8, 257)])
def test_repeated_entries_add_up(dtype, repeats):
    with pytest.raises(ValueError, match=f"row 1, column 2 .* is {repeats}"):
        Code(sparse.coo_array((np.ones(repeats, dtype), ([1] * repeats, [2] * repeats))))


@pytest.mark.parametrize("matrix", [[1, 0], [[1, 0], [1]], [[]], [["1"]], None, np.ones((0, 3))])
def test_what_is_no_matrix(matrix):
    with pytest.raises(ValueError, match="matrix"):
        Code(matrix)


def test_redundant_checks_stay():
    code = Code([[1, 1, 0], [0, 1, 1], [1, 0, 1]])
    assert (code.m, code.rank, code.k, code.girth) == (3, 2, 1, 6)


def test_degrees_and_girth():
    code = Code([[1, 0, 0, 0], [0, 1, 1, 0], [0, 0, 0, 0]])
    assert code.bit_degrees == {0: 1, 1: 3}
    assert code.check_degrees == {0: 1, 1: 1, 2: 1}
    assert code.girth is None
    assert Code(HAMMING).girth == 4


@pytest.mark.parametrize(
    "bits",
    ["0-2,5", " 5, 0 - 2 ", [5, 2, 1, 0, 0], [range(3), 5], np.array([0.0, 1, 2, 5]), {0, 1, 2, 5}],
)
def test_spellings_of_punctured_bits(bits):
    code = Code(HAMMING, punctured=bits)
    assert repr(code.punctured) == "(0, 1, 2, 5)"
    assert code.rate == 4 / 3
    assert code.with_punctured("none") == Code(HAMMING)


@pytest.mark.parametrize("bits", [7, -1, 0.5, "3-1", "a", "0-99999999999", range(7), [True], b"1"])
def test_bad_punctured_bits(bits):
    with pytest.raises(ValueError, match="puncture"):
        Code(HAMMING, punctured=bits)


def test_equality_ignores_only_the_name():
    codes = {
        Code(HAMMING),
        Code(HAMMING, name="x"),
        Code(HAMMING, punctured=0),
        Code(HAMMING[::-1]),
    }
    assert len(codes) == 3
    assert Code([[1, 0]]) != Code([[1, 0, 0]])


@pytest.mark.parametrize(
    "clone", [lambda c: c, copy.deepcopy, lambda c: pickle.loads(pickle.dumps(c))]
)
def test_codes_and_their_copies_are_immutable(clone):
    original = Code(HAMMING, punctured=[1], name="Hamming")
    assert original.rank == 3
    code = clone(original)
    with pytest.raises(ValueError, match="read-only"):
        code.H.data[0] = 0
    with pytest.raises(AttributeError):
        code.rank = 1
    code.H.data = np.zeros(12)
    assert (code, code.name, code.graph.rank(), rows_of(code)) == (original, "Hamming", 3, HAMMING)
