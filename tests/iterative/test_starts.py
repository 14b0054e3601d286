"""The default searches start from trapping sets, codewords and LP pseudo-codewords."""

import numpy as np
import pytest

import errorfloor as ef
from errorfloor import _core
from errorfloor.instantons.decoder_under_test import DecoderUnderTest
from errorfloor.instantons.job import InstantonJob
from errorfloor.instantons.starts import noise_of, ranked_starts
from errorfloor.rates.importance.structure_guides import flip_guides

FIXED_POINT = {"schedule": "layered", "offset": 0.5, "step": 0.5, "clip": 15.5}


@pytest.fixture(scope="module")
def wifi():
    return ef.load("wifi-648-5/6")


def clean_llr(code, ebn0_db):
    return 4 * code.rate * 10 ** (ebn0_db / 10)


def scaled_until_it_fails(decoder, direction, ebn0_db):
    """Return the least whole hundredth of weight from which on every longer noise fails."""
    weights = np.arange(1200, 0, -1) / 100
    noises = np.sqrt(weights / (4 * direction @ direction))[:, None] * direction
    fails = decoder.fails(clean_llr(decoder.code, ebn0_db) * (1 - 2 * noises))
    return weights[fails.argmin() - 1] if fails[0] else np.inf


@pytest.mark.parametrize(
    ("kind", "options"),
    [(ef.MinSum, {"scale": 0.75}), (ef.MinSum, FIXED_POINT), (ef.SumProduct, {})],
    ids=["float", "fixed point", "sum-product"],
)
def test_one_trial_matches_the_scaled_lp_instanton_and_codeword(wifi, kind, options):
    decoder = kind(wifi, iterations=8, **options)
    lp = ef.search(wifi, trials=100, keep=1, seed=2, threads=1).lowest()[0]
    # The code has words of weight 8, and a decoder that is even-handed fails halfway to one.
    bound = min(scaled_until_it_fails(decoder, lp.instanton, 5), 8)
    found = ef.find_instantons(decoder, ebn0_db=5, trials=1, keep=1, seed=1, threads=1)
    assert found.min_weight <= bound
    assert ef.verify(found)


def test_a_needle_is_found_by_default_and_not_by_the_published_method(tanner):
    def fails(llrs):
        """Fail when just the bits of a (5, 3) set are wrong, or in overwhelming noise."""
        wrong = (llrs <= 0).astype(int)
        odd_checks = (tanner.H @ wrong.T % 2).sum(axis=0)
        return ((wrong.sum(axis=1) == 5) & (odd_checks == 3)) | (llrs.mean(axis=1) <= 0)

    options = {"code": tanner, "trials": 2, "keep": 1, "seed": 1}
    found = ef.find_instantons(fails, **options)
    assert found.min_weight == pytest.approx(5, rel=1e-3)
    assert found.lowest()[0].trapping_set == (5, 3)
    assert found.weights[1] > 100  # The second trial starts at random.
    assert ef.find_instantons(fails, method="amoeba", **options | {"trials": 1}).min_weight > 100


def test_starts_spare_unsent_bits_and_spoil_information_bits(wifi):
    code = ef.Code(wifi.H, punctured=range(630, 648), shortened=range(40), information=range(540))
    decoder = ef.MinSum(code, iterations=8, **FIXED_POINT)
    subject = DecoderUnderTest.checked(decoder, None, 5, "information")
    noises = np.array([noise_of(each, code.n) for each in ranked_starts(subject, 1, fragile=False)])
    assert len(noises) > 8
    assert not noises[:, :40].any()
    assert not noises[:, 630:].any()
    assert (np.diff(np.square(noises).sum(axis=1)) > -1e-9).all()
    words = decoder.decode_batch(clean_llr(code, 5) * (1 - 2 * noises)).x
    assert words[:, 40:540].any(axis=1).all()


def test_the_shifts_of_a_5g_codeword_are_one_start():
    code = ef.load("nr-1000-2000")
    subject = DecoderUnderTest.checked(ef.MinSum(code, iterations=8, **FIXED_POINT), None, 3)
    lowest = ranked_starts(subject, 1, fragile=False)[:8]
    assert len({round(each.weight, 1) for each in lowest}) > 3


def test_the_starts_are_reported_if_no_trial_ends(tanner, monkeypatch, tmp_path):
    def out_of_time(*arguments):
        raise _core.Stopped

    out, decoder = tmp_path / "run.jsonl", ef.MinSum(tanner, iterations=10)
    options = {"trials": 4, "keep": 3, "seed": 1, "threads": 1}
    with monkeypatch.context() as patch:
        patch.setattr(InstantonJob, "run", out_of_time)
        early = ef.find_instantons(decoder, out=out, **options)
    assert (early.trials, len(early.results)) == (0, 3)
    assert ef.verify(early)
    assert ef.load_run(out).min_weight == early.min_weight
    resumed = ef.find_instantons(decoder, out=out, **options)
    assert resumed.min_weight == ef.find_instantons(decoder, **options).min_weight
    assert resumed.min_weight < early.min_weight


def test_guides_on_the_bsc_reach_the_fewest_flips_that_fail(tanner):
    decoder = ef.MinSum(tanner, iterations=3)
    flips = np.array([each.instanton for each in flip_guides(decoder, 0.01, "all", seed=1)])
    assert decoder.fails(1 - 2 * flips).all()
    assert flips.sum(axis=1).min() == ef.guaranteed_errors(decoder, threads=1).high + 1
