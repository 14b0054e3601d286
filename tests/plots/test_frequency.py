from dataclasses import replace

import numpy as np
import pytest
from matplotlib import rc_context

import errorfloor as ef
from errorfloor.plots import frequency_spectrum
from errorfloor.plots.figures import rendered


def legend(ax):
    return [text.get_text().replace("\n", " ") for text in ax.get_legend().get_texts()]


def with_weights(spectrum, weights):
    return replace(spectrum, weights=weights, exact=np.zeros(len(weights), bool))


def test_the_line_is_the_distribution_function(ax, lp_spectrum):
    assert frequency_spectrum(lp_spectrum, ax=ax) is ax
    line, dots = ax.lines
    assert line.get_xdata()[1:].tolist() == sorted(lp_spectrum.weights)
    assert line.get_ydata() == pytest.approx([0, 0.2, 0.4, 0.6, 0.8, 1])
    assert dots.get_xdata().tolist() == [result.weight for result in lp_spectrum.lowest()]


def test_estimates_are_called_so(ax, tanner_spectrum, lp_spectrum):
    frequency_spectrum(tanner_spectrum, lp_spectrum, ax=ax)
    assert legend(ax)[0] == "method fast, 3,000 trials: lowest exact 16.4037, line estimated"
    assert "estimate" not in legend(ax)[1]
    assert legend(ax)[2:] == ["exact results (upper bound)"]
    assert ax.get_title() == "tanner155, AWGN channel"


def test_like_runs_are_told_apart_by_their_seeds(ax, run_files):
    frequency_spectrum(*map(ef.load_run, run_files), ax=ax)
    assert [text.split(":")[0] for text in legend(ax)[:2]] == ["seed 1", "seed 2"]


def test_millions_of_trials_are_thinned_without_moving_the_line(ax, tanner_spectrum):
    weights = np.random.default_rng(1).uniform(17, 30, 2_000_000)
    frequency_spectrum(with_weights(tanner_spectrum, weights), ax=ax)
    x, y = ax.lines[0].get_data()
    assert len(x) <= 4001
    assert (x[1], y[1]) == (weights.min(), 1 / len(weights))
    assert (x[-1], y[-1]) == (weights.max(), 1)
    assert np.diff(y).max() < 1e-3


def test_outliers_are_counted_but_do_not_stretch_the_axis(ax, tanner_spectrum):
    frequency_spectrum(with_weights(tanner_spectrum, np.array([17, 18, 20, 1e6])), ax=ax)
    assert 20 < ax.get_xlim()[1] < 21
    assert "1 of the trials" in ax.get_xlabel()


def test_a_result_that_is_no_end_point_is_hollow(ax, cut_short):
    frequency_spectrum(cut_short, ax=ax)
    assert ax.lines[1].get_fillstyle() == "none"
    assert "not an end point (upper bound)" in legend(ax)


def test_the_legend_of_many_runs_stays_short(ax, lp_spectrum):
    frequency_spectrum(*[lp_spectrum] * 14, ax=ax)
    assert legend(ax)[10] == "and 4 more"


@pytest.mark.filterwarnings("error")
def test_names_stay_text(ax, lp_spectrum):
    labels = ["$x^$", "_first", r"a\$b$c$", "bell\a\udcff", "long" * 100]
    named = replace(lp_spectrum, code=ef.Code(lp_spectrum.code.H, name="$y_$"))
    frequency_spectrum(*[named] * len(labels), labels=labels, ax=ax)
    with rc_context({"svg.fonttype": "none"}):
        svg = rendered(ax, "svg").decode()
    for shown in (">$y_$,", ">$x^$:", "_first:", r">a\$b$c$:", ">bell\ufffd\ufffd:", "…"):
        assert shown in svg


def test_bad_arguments(lp_spectrum):
    with pytest.raises(ValueError, match="but got list"):
        frequency_spectrum([lp_spectrum])
    with pytest.raises(ValueError, match="1 labels"):
        frequency_spectrum(lp_spectrum, labels=["a", "b"])
    with pytest.raises(ValueError, match="ax must be"):
        frequency_spectrum(lp_spectrum, ax="left")
