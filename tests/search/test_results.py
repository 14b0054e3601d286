import csv
import itertools
import math
from fractions import Fraction

import numpy as np
import pytest

import errorfloor as ef
from brute_force import HAMMING, in_cone


def test_the_distribution_function(tanner_spectrum):
    weights, shares = tanner_spectrum.cdf()
    assert shares[-1] == 1
    assert np.interp(18, weights, shares) == pytest.approx(
        np.mean(tanner_spectrum.weights <= 18), abs=1e-3
    )
    assert tanner_spectrum.min_weight == tanner_spectrum.weights[tanner_spectrum.exact].min()
    assert ((tanner_spectrum.steps > 0) == tanner_spectrum.exact).all()


def test_certificates_are_small_where_they_can_be(tanner, tanner_spectrum):
    for result in tanner_spectrum.lowest():
        integers = result.certificate()
        assert in_cone(tanner, integers)
        assert math.gcd(*integers) == 1
        assert max(integers) < 10**5
        assert result.weight_fraction == Fraction(sum(integers) ** 2, sum(i * i for i in integers))
        assert float(result.weight_fraction) == pytest.approx(result.weight, rel=1e-12)


def test_images_are_distinct_instantons(tanner, tanner_spectrum):
    best = tanner_spectrum.lowest(1)[0]
    images = best.images()
    assert len(np.unique(images.round(6), axis=0)) == len(images) == 465
    assert ef.LPDecoder(tanner).fails(1 - 2.01 * images[::20]).all()
    assert best.images(limit=3).tolist() == images[:3].tolist()


def test_each_class_is_listed_once(tanner_spectrum):
    first, *others = tanner_spectrum.lowest(100)
    images = first.images()
    assert all(np.abs(images - other.instanton).max(axis=1).min() > 1e-6 for other in others)


@pytest.mark.parametrize("punctured", [(), (4,), (0, 3)])
def test_the_group_equals_brute_force(punctured):
    checks = {frozenset(np.flatnonzero(row)) for row in HAMMING}
    expected = sum(
        {frozenset(move[bit] for bit in check) for check in checks} == checks
        and {move[bit] for bit in punctured} == set(punctured)
        for move in itertools.permutations(range(7))
    )
    assert ef.Symmetry(ef.Code(HAMMING, punctured=punctured)).order == expected


def test_a_huge_group_is_counted_not_listed():
    best = ef.search(ef.Code([[1] * 60]), trials=20, seed=1).lowest(1)[0]
    assert best.multiplicity == math.comb(60, 2)
    symmetry = ef.Symmetry(best.code)
    assert symmetry.multiplicities([np.arange(60)]) == [math.factorial(60)]
    assert len(symmetry.images(np.arange(60), limit=50)) == 50


def test_a_group_that_takes_too_long_is_unknown():
    # No process starts within a nanosecond.
    symmetry = ef.Symmetry(ef.Code(np.ones((1, 1000))), seconds=1e-9)
    assert symmetry.order is None
    assert symmetry.multiplicities([np.ones(1000)]) == [None]


def test_runs_combine(tanner):
    runs = [ef.search(tanner, trials=60, keep=2, seed=seed) for seed in (1, 2)]
    both = ef.combine(runs)
    assert both.weights.tolist() == runs[0].weights.tolist() + runs[1].weights.tolist()
    assert both.min_weight == min(run.min_weight for run in runs)
    assert ef.verify(both)
    with pytest.raises(ValueError, match="same seed"):
        ef.combine([both, runs[0]])
    with pytest.raises(ValueError, match="channel"):
        ef.combine([both, ef.search(tanner, trials=5, seed=3, channel="bec")])
    with pytest.raises(ValueError, match="different codes"):
        ef.combine([both, ef.search(ef.Code(HAMMING), trials=5, seed=3)])


def test_exports(tanner_spectrum, tmp_path):
    tanner_spectrum.save_csv(tmp_path / "trials.csv")
    rows = list(csv.DictReader((tmp_path / "trials.csv").read_text().splitlines()))
    assert [float(row["weight"]) for row in rows] == tanner_spectrum.weights.tolist()
    assert [row["exact"] == "1" for row in rows] == tanner_spectrum.exact.tolist()
    tanner_spectrum.save_npz(tmp_path / "vectors.npz")
    with np.load(tmp_path / "vectors.npz") as stored:
        assert stored["vectors"][0].tolist() == tanner_spectrum.lowest(1)[0].vector.tolist()


def test_a_name_stays_text_in_a_notebook():
    page = ef.search(ef.Code(HAMMING, name="<b>x</b>"), trials=5, seed=1)._repr_html_()
    assert "<table>" in page
    assert "<b>" not in page
    assert "&lt;b&gt;x" in page


@pytest.mark.parametrize("channel", ["awgn", "laplace", "bsc", "bec"])
def test_lp_decoding_fails_at_the_instanton_itself(tanner, channel):
    spectrum = ef.search(tanner, channel=channel, trials=100, seed=1)
    assert not spectrum.corrected_by(ef.LPDecoder(tanner), scale=1).any()
