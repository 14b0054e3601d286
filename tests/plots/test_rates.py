"""Curves, with their causes and the estimate for maximum-likelihood decoding."""

import math
from dataclasses import replace

import numpy as np
import pytest

import errorfloor as ef
from errorfloor.enumeration.distance import WordCensus
from errorfloor.plots import error_rates, frequency_spectrum

HAMMING = [[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]]


@pytest.fixture(scope="module")
def hamming():
    return ef.minimum_distance(ef.Code(HAMMING, name="hamming"), seed=1, threads=1)


def legend(ax):
    return [text.get_text().replace("\n", " ") for text in ax.get_legend().get_texts()]


def lines(ax, gid):
    return [line for line in ax.lines if line.get_gid() == gid]


def test_counted_points_are_filled_and_estimated_ones_hollow(ax, tanner, make_curve):
    error_rates(make_curve(ef.MinSum(tanner)), ax=ax)
    (counted,), (estimated,) = lines(ax, "counted"), lines(ax, "estimated")
    assert (counted.get_xdata().tolist(), estimated.get_xdata().tolist()) == ([3], [5, 7])
    assert counted.get_markerfacecolor() != estimated.get_markerfacecolor() == "white"
    assert legend(ax) == ["counted", "estimated"]


def test_each_cause_is_its_share_of_the_rate(ax, tanner, make_curve):
    error_rates(make_curve(ef.MinSum(tanner)), causes=True, ax=ax)
    drawn = {line.get_label(): line.get_ydata() for line in ax.lines}
    # The two structures of the type (2, 4) add up.
    assert drawn["(2, 4) sets, estimate"] == pytest.approx([np.nan, 3e-6, 8e-9], nan_ok=True)
    assert drawn["no small structure, estimate"] == pytest.approx([1e-2, 7e-6, 2e-9], rel=1e-9)


def test_of_several_curves_the_legend_names_the_main_cause(ax, tanner, make_curve):
    curves = [make_curve(ef.MinSum(tanner, iterations=count)) for count in (10, 20)]
    error_rates(*curves, causes=True, ax=ax)
    assert legend(ax)[1] == "20 iterations: 80% (2, 4) sets at 7 dB"


def test_like_runs_get_unlike_names_and_styles(ax, tanner, make_curve):
    fixed = {"schedule": "layered", "offset": 0.5, "step": 0.5, "clip": 15.5, "channel_clip": 7.5}
    first = make_curve(ef.MinSum(tanner, **fixed))
    namesake = ef.Code(tanner.H[:, ::-1], name=tanner.name)
    curves = [
        first,
        replace(first, seed=2),
        make_curve(ef.MinSum(namesake, **fixed)),
        *(make_curve(ef.MinSum(tanner, **fixed, posterior_clip=clip)) for clip in (31.5, 63.5)),
    ]
    error_rates(*curves, ax=ax)
    names = legend(ax)[:5]
    assert len(set(names)) == 5
    marks = ["seed 1", "seed 2", namesake.fingerprint[:6], "clip 31.5", "clip 63.5"]
    assert all(map(str.endswith, names, marks))
    assert len({line.get_marker() for line in lines(ax, "counted")}) == 5


def test_spectra_differ_in_grey(ax, lp_spectrum):
    frequency_spectrum(*[lp_spectrum] * 3, ax=ax)
    keys = ax.get_legend().legend_handles[:3]
    assert len({key.get_marker() for key in keys}) == 3
    assert keys[0].get_linestyle() != keys[1].get_linestyle()
    assert [name[:5] for name in legend(ax)[:3]] == ["run 1", "run 2", "run 3"]


@pytest.mark.parametrize(("size", "is_inside"), [(None, True), ((2.5, 2.5), False)])
def test_the_legend_hides_no_line(ax, tanner, make_curve, size, is_inside):
    error_rates(make_curve(ef.MinSum(tanner)), causes=True, size=size, ax=ax)
    ax.figure.draw_without_rendering()
    box = ax.get_legend().get_window_extent()
    assert box.overlaps(ax.bbox) == is_inside
    for line in ax.lines:
        corners = ax.transData.transform(line.get_xydata())
        assert not box.count_contains(np.linspace(corners[:-1], corners[1:], 50).reshape(-1, 2))


def test_the_ml_estimate_goes_with_its_own_code(ax, tanner, hamming, make_curve):
    own = make_curve(ef.MinSum(hamming.code), axis="esn0_db")
    error_rates(make_curve(ef.MinSum(tanner)), own, ml=[hamming], ax=ax)
    (line,) = lines(ax, "ml")
    assert line.get_label() == "ML union estimate, hamming"
    place, rate = line.get_xydata()[-1]
    assert place == pytest.approx(7 + 10 * math.log10(7 / 4))
    terms = (count * math.erfc((w * 10**0.7) ** 0.5) / 2 for w, count in hamming.found.items())
    assert rate == pytest.approx(sum(terms), rel=1e-9)


@pytest.mark.parametrize(("values", "is_shown"), [((3, 9, 15), True), ((14, 15, 16), False)])
def test_the_ml_estimate_barely_stretches_the_axis(ax, hamming, make_curve, values, is_shown):
    error_rates(make_curve(ef.MinSum(hamming.code), values), ml=hamming, ax=ax)
    assert ax.get_ylim()[0] >= 1e-8 / 100
    assert bool(lines(ax, "ml")) == is_shown
    assert legend(ax)[-1].endswith("below the picture") != is_shown


def test_without_a_codeword_there_is_no_ml_estimate(ax, hamming, make_curve):
    stopping = ef.stopping_distance(hamming.code, seed=1, threads=1)
    empty = ef.Distance(WordCensus(hamming.code), is_stopping=False, seed=1)
    curve = make_curve(ef.MinSum(hamming.code))
    error_rates(curve, ml=(stopping, empty), ax=ax)
    assert legend(ax) == ["counted", "estimated"]
    with pytest.raises(ValueError, match="minimum_distance, not int"):
        error_rates(curve, ml=20)
    with pytest.raises(ValueError, match="leave out bits"):
        error_rates(curve, ml=hamming, bits=True)


def test_a_run_of_distance_gives_the_estimate(command, hamming, tanner, tmp_path):
    curve, own, other, out = (tmp_path / name for name in ("curve", "own", "other", "out.svg"))
    ef.simulate(ef.MinSum(hamming.code), crossover=[0.1, 0.2], errors=5, seed=1, out=curve)
    ef.minimum_distance(hamming.code, seed=1, threads=1, out=own)
    ef.minimum_distance(ef.Code([[1, 1]]), seed=1, threads=1, out=other)
    flags = ["--size", "3.5x2.5", "--title", "Mine", "--xlabel", "p", "--label", "A"]
    assert command("plot", own, curve, *flags, "--out", out) == (0, "", "")
    for shown in ('width="252pt" height="180pt"', "ML union estimate", "<!-- Mine", "<!-- A -->"):
        assert shown in out.read_text("utf-8")
    for extra, message in (
        ([other], "gives no ML estimate"),
        (["--causes"], "--method auto"),
        (["--size", "wide"], "such as 3.5x2.6"),
    ):
        status, _, error = command("plot", curve, *extra, "--out", out)
        assert (status, message in error) == (2, True)
