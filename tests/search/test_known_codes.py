import numpy as np
import pytest

import errorfloor as ef


def assert_on_error_surface(code, result):
    decoder = ef.LPDecoder(code)
    assert not decoder.decode(result.llr(scale=0.999)).x.any()
    assert decoder.decode(result.llr(scale=1.001)).x.any()


def test_tanner_by_default(tanner, tanner_spectrum):
    best = tanner_spectrum.lowest(8)[0]
    assert best.weight == pytest.approx(16.403689, abs=1e-6)
    assert (len(best.support), best.multiplicity, best.is_codeword) == (53, 465, False)
    assert best.weight == pytest.approx(4 * best.instanton @ best.instanton)
    assert tanner_spectrum.gap(20) == pytest.approx(-3.5963, abs=1e-4)
    assert len(tanner_spectrum.lowest()) == 8
    for result in tanner_spectrum.results:
        assert_on_error_surface(tanner, result)


def test_tanner_by_the_published_search(tanner):
    spectrum = ef.search(tanner, method="lp", trials=3000, target=16.4037, seed=1)
    assert spectrum.gap(20) == pytest.approx(-3.5963, abs=1e-4)
    assert spectrum.exact.all()
    assert 5 <= np.median(spectrum.steps) <= 15
    for result in spectrum.lowest(20):
        assert_on_error_surface(tanner, result)
    reference = ef.BeliefLP(tanner)
    best = spectrum.lowest(1)[0]
    assert reference.solve(best.llr(scale=0.999)).objective == pytest.approx(0, abs=1e-7)
    assert reference.solve(best.llr(scale=1.001)).objective < -1e-3


def test_margulis7_has_a_codeword_then_a_gap():
    spectrum = ef.search(ef.codes.margulis(7), seed=1)
    best = spectrum.lowest(1)[0]
    assert (best.weight, best.is_codeword, best.multiplicity) == (16, True, 42)
    assert spectrum.gap(16) == pytest.approx(9)
    assert np.count_nonzero(spectrum.exact & (spectrum.weights == 16)) < spectrum.hits() / 50


def test_margulis11_has_a_rare_codeword():
    best = ef.search(ef.codes.margulis(11), trials=60_000, target=40, seed=5).lowest(1)[0]
    assert (best.weight, best.is_codeword, best.multiplicity) == (40, True, 66)


@pytest.mark.parametrize(
    ("name", "weight"),
    [
        ("ccsds-tc-128", 10.531545),
        ("wifi-648-1/2", 15),
        ("wifi-1944-5/6", 8.899148),
        ("nr-bg2-10", 23.196),
        ("wimax_576_288_crlf.alist", 13),
        ("mackay_1008_504.alist", 22.510021),
    ],
)
def test_real_codes_by_default(request, name, weight):
    code = ef.load(request.getfixturevalue("corpus") / name if "." in name else name)
    spectrum = ef.search(code, seed=1)
    assert spectrum.min_weight == pytest.approx(weight, rel=1e-4)
    assert ef.verify(spectrum)
    assert_on_error_surface(code, spectrum.lowest(1)[0])


def test_tanner_on_the_other_channels(tanner):
    flips, laplace, erasures = (
        ef.search(tanner, channel=channel, seed=1).lowest(2)
        for channel in ("bsc", "laplace", "bec")
    )
    assert (flips[0].weight, flips[0].trapping_set, flips[0].multiplicity) == (9, (5, 3), 155)
    assert [result.weight for result in laplace] == pytest.approx([9.95, 11.5973], abs=1e-4)
    assert erasures[0].weight == erasures[0].instanton.sum() == 18


@pytest.mark.parametrize(
    ("order", "method", "weights"), [(2, "lp", [4, 6.25]), (4, "fast", [6, 8, 9.8])]
)
def test_projective_planes(order, method, weights):
    spectrum = ef.search(ef.codes.projective_plane(order), method=method, trials=300, seed=1)
    assert [result.weight for result in spectrum.lowest(len(weights))] == pytest.approx(weights)
