"""Every job must treat a shortened code as the matrix without those columns, but for numbering."""

from dataclasses import replace

import numpy as np
import pytest

import errorfloor as ef


def pair(seed):
    """A shortened code, the same code with its columns deleted, and the columns that stay."""
    rng = np.random.default_rng(seed)
    whole = ef.codes.peg(28, 14, 3, seed=seed)
    *shortened, punctured = rng.choice(28, 6, replace=False)
    kept = np.delete(np.arange(28), shortened)
    code = ef.Code(whole.H, shortened=shortened, punctured=punctured)
    return code, ef.Code(whole.H[:, kept], punctured=np.searchsorted(kept, punctured)), kept


DECODERS = [
    ef.LPDecoder,
    lambda code: ef.LPDecoder(code, improve="redundant-checks"),
    ef.SumProduct,
    ef.MinSum,
    lambda code: ef.MinSum(code, schedule="layered", offset=0.5, step=0.5, clip=3.5),
]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("make", DECODERS)
def test_decoders(seed, make):
    code, deleted, kept = pair(seed)
    llrs = np.random.default_rng(seed).normal(2, 2, (40, code.n))
    ours, theirs = make(code).decode_batch(llrs), make(deleted).decode_batch(llrs[:, kept])
    assert np.allclose(ours.x[:, kept], theirs.x, atol=1e-6)
    assert not ours.x[:, list(code.shortened)].any()
    assert (ours.is_codeword == theirs.is_codeword).all()
    failed = make(code).fails(llrs[:, code.transmitted])
    assert (failed == make(deleted).fails(llrs[:, kept])).all()
    assert 0 < failed.sum() < 40


def test_the_belief_lp():
    code, deleted, kept = pair(0)
    for llr in np.random.default_rng(0).normal(0.5, 2, (5, code.n)):
        ours, theirs = ef.BeliefLP(code).solve(llr), ef.BeliefLP(deleted).solve(llr[kept])
        assert ours.objective == pytest.approx(theirs.objective)
        assert not ours.x[list(code.shortened)].any()


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("channel", "method"), [("awgn", "fast"), ("awgn", "lp"), ("bsc", "fast"), ("bec", "fast")]
)
def test_search(seed, channel, method):
    code, deleted, kept = pair(seed)
    options = {"channel": channel, "method": method, "trials": 300, "seed": 1}
    ours, theirs = ef.search(code, **options), ef.search(deleted, **options)
    assert ours.min_weight == pytest.approx(theirs.min_weight)
    assert ef.verify(ours)
    for result in ours.results:
        assert not result.vector[list(code.shortened)].any()
        weight = ef.pseudo_weight(deleted, result.vector[kept], channel=channel)
        assert weight == pytest.approx(result.weight)


def test_a_result_on_a_shortened_bit_does_not_verify(tanner, tanner_spectrum):
    best = tanner_spectrum.lowest(1)[0]
    code = tanner.with_bits(shortened=best.support[np.argmin(best.vector[best.support])])
    assert replace(best, code=code).flaw()


@pytest.mark.parametrize("seed", range(3))
def test_facts_bounds_and_symmetry(seed):
    code, deleted, _ = pair(seed)
    assert (code.k, code.rate, code.girth) == (deleted.k, deleted.rate, deleted.girth)
    assert ef.Symmetry(code).order == ef.Symmetry(deleted).order
    ours, theirs = ef.lower_bounds(code), ef.lower_bounds(deleted)
    assert ours.fractional_distance == pytest.approx(theirs.fractional_distance)
    assert ours.max_fractional_distance == pytest.approx(theirs.max_fractional_distance)


@pytest.mark.parametrize("make", [ef.LPDecoder, ef.MinSum])
def test_a_simulation_counts_the_same_frames(make):
    ours, theirs = (ef.simulate(make(code), ebn0_db=3, seed=1) for code in pair(0)[:2])
    assert ours.points == theirs.points


def test_the_instanton_search_and_a_user_s_function():
    code, deleted, kept = pair(1)
    options = {"trials": 200, "seed": 1, "keep": 2}
    ours = ef.find_instantons(ef.MinSum(code, iterations=3), **options)
    theirs = ef.find_instantons(ef.MinSum(deleted, iterations=3), **options)
    assert ours.min_weight == pytest.approx(theirs.min_weight, rel=0.02)
    # A decoder that knows nothing of the shortening is told through the LLRs.
    unaware = ef.MinSum(code.with_bits(shortened=()), iterations=3)
    assert unaware.fails([ours.lowest(1)[0].llr(scale=1.001)])[0]
    best = ef.find_instantons(unaware.fails, code=code, trials=2, seed=1, keep=1).lowest(1)[0]
    assert ef.MinSum(deleted, iterations=3).fails([best.llr(scale=1.001)[kept]])[0]


def test_the_shifts_that_are_left_of_a_set_are_one_family():
    code = ef.load("wifi-648-5/6", shortened="0-99")
    families = ef.search(code, seed=1, trials=1000).families(6)
    assert families[0].trapping_set == (4, 1)
    orbits = []
    for family in families:
        columns, steps = np.divmod(family.bits, 27)
        shifts = {frozenset(27 * columns + (steps + step) % 27) for step in range(27)}
        assert family.multiplicity == sum(min(bits) >= 100 for bits in shifts)
        assert all(frozenset(member.dominant_bits) in shifts for member in family.members)
        orbits.append(frozenset(shifts))
    assert len(set(orbits)) == len(families) == 6


def test_a_run_file_keeps_to_its_shortening(command, tmp_path):
    run, page = tmp_path / "run.jsonl", tmp_path / "page.html"
    start = ["search", "tanner155", "--trials", "1e1", "--out", run]
    assert "18 shortened" in command(*start, "--shortened", "0-17")[1]
    assert "its shortened bits are 0-17, not 0-16" in command(*start, "--shortened", "0-16")[2]
    assert command("verify", run)[0] == command("report", run, "--out", page)[0] == 0
    assert "--shortened 0-17" in page.read_text()
