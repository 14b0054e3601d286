import math
from itertools import combinations

import numpy as np
import pytest

import errorfloor as ef
from errorfloor.guarantees.patterns import Patterns
from plain_sets import cyclic_code, sparse_code

CODES = [
    cyclic_code(3, 4, 5, 5),
    cyclic_code(5, 4, 5, 7, punctured="7-13"),
    sparse_code(2, 30, 27, degrees=(3, 4), shortened=[0], punctured=[4]),
    ef.codes.projective_plane(4),
]
DECODERS = [
    ef.LPDecoder,
    lambda code: ef.LPDecoder(code, improve="loop-erasure"),
    ef.MinSum,
    lambda code: ef.MinSum(code, schedule="layered", iterations=2),
    lambda code: ef.MinSum.fixed_point(
        code, channel_bits=4, message_bits=4, posterior_bits=5, step=0.5
    ),
    ef.SumProduct,
]


def frames(code, patterns, size):
    llrs = np.full((len(patterns), code.n), size)
    np.put_along_axis(llrs, np.array(patterns, int).reshape(len(patterns), -1), -size, axis=1)
    return llrs


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("make", DECODERS)
def test_it_matches_trying_every_pattern(code, make):
    decoder, size = make(code), math.log(19)
    found = ef.guaranteed_errors(decoder, crossover=0.05, seed=1)
    assert found.is_proved
    assert len(found.bits) == found.high + 1
    assert decoder.fails(frames(code, [found.bits], size)).all()
    for flips in range(found.low + 1):
        patterns = list(combinations(code.transmitted, flips))
        assert not decoder.fails(frames(code, patterns, size)).any()


@pytest.mark.parametrize("flips", [1, 2, 3, 4])
def test_the_numbered_patterns_have_every_pattern_among_their_images(flips):
    code = cyclic_code(1, 3, 4, 5, punctured="5-9")
    patterns = Patterns.of(ef.MinSum(code, schedule="layered"), ef.Symmetry(code))
    numbered = patterns.numbered(flips, range(patterns.count(flips)))
    shifted = (numbered // 5 * 5 + (numbered + shift) % 5 for shift in range(5))
    images = {frozenset(row) for image in shifted for row in image.tolist()}
    assert images == set(map(frozenset, combinations(code.transmitted.tolist(), flips)))
    assert len(numbered) < len(images)


def test_ml_decoding_corrects_up_to_half_the_distance():
    for code, errors in ((ef.codes.projective_plane(2), 1), (ef.codes.projective_plane(4), 2)):
        assert ef.guaranteed_errors(ef.MLDecoder(code)).low == errors


def test_lp_decoding_of_the_tanner_code_corrects_four_flips(tanner):
    found = ef.guaranteed_errors(ef.LPDecoder(tanner), seconds=None, seed=1)
    assert (found.low, found.high) == (4, 4)
    assert np.count_nonzero(tanner.H[:, found.bits].sum(axis=1) % 2) == 3


class WeakAtOnePair(ef.MinSum):
    """Its weakness has no symmetry, although the code and its base class have."""

    def fails(self, llrs):
        return super().fails(llrs) | (np.asarray(llrs)[:, [17, 140]] < 0).all(axis=1)


def test_a_decoder_of_ones_own_is_not_assumed_to_be_symmetric(tanner, tmp_path):
    found = ef.guaranteed_errors(WeakAtOnePair(tanner), out=tmp_path / "run.jsonl")
    assert (found.low, found.bits.tolist()) == (1, [17, 140])
    assert ef.load_run(tmp_path / "run.jsonl").bits.tolist() == [17, 140]


@pytest.mark.parametrize("name", ["wifi-648-1/2", "nr-200-400"])
def test_time_ends_it_with_an_open_bracket(name, hourly):
    decoder = ef.MinSum(ef.load(name), schedule="layered", iterations=10)
    found = ef.guaranteed_errors(decoder, 30 * 3600, errors_in="information", executor=hourly)
    assert 0 <= found.low < found.high
    assert not found.is_proved


def test_a_code_whose_punctured_bits_stay_unknown_corrects_nothing():
    found = ef.guaranteed_errors(ef.MinSum(ef.Code([[1, 1, 1]], punctured=[0, 1])))
    assert (found.low, found.high, found.bits.tolist()) == (-1, -1, [])


def test_bad_arguments_are_named(tanner):
    with pytest.raises(ValueError, match="expected a decoder"):
        ef.guaranteed_errors(tanner)
    with pytest.raises(ValueError, match="crossover must be below"):
        ef.guaranteed_errors(ef.MinSum(tanner), crossover=0.5)
