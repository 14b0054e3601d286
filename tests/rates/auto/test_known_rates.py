"""The method auto against closed forms and counts."""

from itertools import product

import numpy as np
import pytest
from scipy import stats

import errorfloor as ef
from errorfloor.rates.auto.trial import CountingTrial

pytestmark = pytest.mark.filterwarnings("error::errorfloor.rates.UnreliableEstimate")


def auto(decoder, **options):
    return ef.simulate(decoder, method="auto", seed=1, threads=1, **options)


def assert_holds(point, truth):
    """Twice the 95% interval, so that a dozen comparisons all hold."""
    assert 2 * point.low - point.fer <= truth <= 2 * point.high - point.fer
    assert point.high < 1.6 * point.low


class Majority(ef.decoders.Decoder):
    """A user's decoder of a repetition code, which takes a vote on the signs."""

    settings = {}  # noqa: RUF012

    def fails(self, llrs):
        return np.sign(llrs).sum(axis=1) <= 0

    def decode_batch(self, llrs):
        signs = np.sign(llrs).sum(axis=1, keepdims=True) + np.zeros(self.code.n)
        return ef.MinSum(self.code).decode_batch(signs)

    def decode(self, llr):
        return self.decode_batch([llr])[0]


@pytest.mark.parametrize("kind", [ef.LPDecoder, ef.MinSum, ef.SumProduct])
def test_repetition_gains_nothing_down_to_1e_15(repetition, kind):
    curve = auto(kind(repetition.code), ebn0_db=[15, 2])
    truths = stats.norm.sf(np.sqrt(2 * 10 ** (curve.values / 10)))
    assert truths[0] < 1e-15
    assert [point.is_counted for point in curve.points] == [False, True]
    for point, truth in zip(curve.points, truths, strict=True):
        assert_holds(point, truth)
        assert point.ber == pytest.approx(point.fer)
        assert [(each.trapping_set, each.share) for each in point.causes] == [
            ((5, 0), pytest.approx(1))
        ]


def test_a_users_own_decoder_is_counted_and_estimated(repetition):
    curve = auto(Majority(repetition.code), ebn0_db=[3, 16])
    assert [point.is_counted for point in curve.points] == [True, False]
    for point, flip in zip(curve.points, curve.crossover, strict=True):
        assert_holds(point, stats.binom.sf(2, 5, flip))
        assert Majority(repetition.code).fails(point.failing_frames).all()


@pytest.mark.parametrize("errors_in", ["all", "information"])
def test_every_pattern_of_flips_on_a_small_code(errors_in):
    code = ef.codes.hamming(4)
    code = ef.Code(code.H, information=range(4, 15), punctured=[0])
    decoder, flip = ef.MinSum(code, iterations=5), 1e-11
    flips = np.array(list(product((0, 1), repeat=14)))
    wrong = decoder.decode_batch((1 - 2 * flips) * np.log(1 / flip)).x
    failed = wrong[:, 4:].any(axis=1) if errors_in == "information" else wrong.any(axis=1)
    truth = failed @ flip ** flips.sum(axis=1).astype(float)
    assert_holds(auto(decoder, crossover=flip, errors_in=errors_in).points[0], truth)


def test_random_ties_halve_the_errors_of_an_even_vote():
    decoder = ef.MinSum(ef.Code(np.eye(3, 4) + np.eye(3, 4, 1)), iterations=4, early_stop=False)
    for ties, share in (("error", 1), ("random", 0.5)):
        point = auto(decoder, crossover=1e-6, ties=ties, errors=400).points[0]
        assert_holds(point, share * 6e-12)


def test_an_estimate_agrees_with_a_count_and_so_do_their_causes(monkeypatch):
    code = ef.load("wifi-648-5/6")
    decoder = ef.MinSum(code, iterations=10, schedule="layered", offset=0.5, step=0.5, clip=15.5)
    counted = auto(decoder, ebn0_db=4.5, errors=200).points[0]
    monkeypatch.setattr(CountingTrial, "given_up_at", lambda trial: 1)
    estimated = auto(decoder, ebn0_db=4.5, errors=40).points[0]
    assert (counted.is_counted, estimated.is_counted) == (True, False)
    assert max(counted.low, estimated.low) < min(counted.high, estimated.high)
    assert estimated.high < 2 * estimated.low
    assert estimated.ber == pytest.approx(counted.ber, rel=0.4)
    assert estimated.other.fer == pytest.approx(counted.other.fer, rel=0.4)
    for point in (counted, estimated):
        assert sum(cause.share for cause in point.causes) == pytest.approx(1)
        assert decoder.fails(point.failing_frames).all()
        for cause in point.causes:
            odd = np.count_nonzero(code.H[:, cause.bits].sum(axis=1) % 2)
            assert cause.trapping_set in (None, (len(cause.bits), odd))
    broad = [
        sum(cause.share for cause in point.causes if cause.trapping_set is None)
        for point in (counted, estimated)
    ]
    assert broad[0] == pytest.approx(broad[1], abs=0.15)
