import numpy as np
import pytest

from errorfloor import codes
from errorfloor.codes import Code, circulants_of, load


def moved_edges(code, blocks):
    """The edges whose images are not edges."""
    checks, bits = code.H.nonzero()
    edges = set(zip(checks.tolist(), bits.tolist(), strict=True))
    images = zip(blocks.check_shift[checks].tolist(), blocks.shift[bits].tolist(), strict=True)
    return set(images) - edges


def accumulator_code(size, stride, addresses, *, is_closed=False):
    m, k = size * stride, size * len(addresses)
    H = np.hstack([np.zeros((m, k)), np.eye(m) + np.eye(m, k=-1)])
    for bit in range(k):
        H[(np.array(addresses[bit // size]) + bit % size * stride) % m, bit] = 1
    H[0, -1] = is_closed
    return Code(H)


@pytest.mark.parametrize(
    ("name", "size", "is_exact"),
    [
        ("tanner155", 31, True),
        ("wifi-1944-5/6", 81, True),
        ("wimax-576-1/2", 24, True),
        ("nr-bg2-2", 2, True),
        ("nr-bg1-384", 384, True),
        ("ccsds-tc-128", 16, True),
        ("ccsds-c2", 511, True),
        ("ar4ja-1024-1/2", 128, True),
        ("ar4ja-1024-4/5", 32, True),
        ("dvbs2-16200-8/9", 360, False),
        ("dvbs2-64800-1/2", 360, False),
    ],
)
def test_the_blocks_of_built_in_codes(name, size, is_exact):
    code = Code(load(name).H)
    blocks = circulants_of(code)
    assert (blocks.size, blocks.is_exact) == (size, is_exact)
    assert np.bincount(blocks.columns).tolist() == [size] * (code.n // size)
    assert np.array_equal(blocks.columns[blocks.shift], blocks.columns)
    assert moved_edges(code, blocks) == (set() if is_exact else {(0, code.n - 1)})


@pytest.mark.parametrize("is_closed", [False, True])
def test_the_form_of_dvb_at_another_size(is_closed):
    code = accumulator_code(7, 3, [[0, 4, 11], [2, 9, 19]], is_closed=is_closed)
    blocks = circulants_of(code)
    assert (blocks.size, blocks.is_exact) == (7, is_closed)
    assert blocks.columns.tolist() == [0] * 7 + [1] * 7 + [2, 3, 4] * 7
    assert blocks.shift[[0, 6, 14, 34]].tolist() == [1, 0, 17, 16]


def test_checks_may_come_in_any_order(tanner):
    code = Code(tanner.H[np.random.default_rng(1).permutation(tanner.m)])
    blocks = circulants_of(code)
    assert (blocks.size, moved_edges(code, blocks)) == (31, set())


def test_the_largest_size_is_taken():
    assert circulants_of(Code(np.hstack([np.eye(12), np.eye(12)]))).size == 12
    assert circulants_of(codes.projective_plane(4)).size == 21


def test_codes_without_blocks(tanner):
    damaged = tanner.H.toarray()
    damaged[40, 77] ^= 1
    for code in (Code(damaged), codes.hamming(3), codes.random_regular(96, 3, 6)):
        assert circulants_of(code) is None


def test_a_file_gives_the_same_read_only_answer(tanner, tmp_path):
    tanner.save(tmp_path / "code.alist")
    blocks = circulants_of(load(tmp_path / "code.alist"))
    assert blocks is circulants_of(tanner)
    with pytest.raises(ValueError, match="read-only"):
        blocks.shift[0] = 0


def test_a_matrix_is_no_code():
    with pytest.raises(ValueError, match="expected a Code"):
        circulants_of([[1, 1]])
