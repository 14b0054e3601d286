import csv
import json

import numpy as np
import pytest
from matplotlib.figure import Figure

import errorfloor as ef
from errorfloor.plots.rates import error_rates


@pytest.fixture
def matrix(hamming, tmp_path):
    hamming.code.save(path := tmp_path / "hamming.alist")
    return path


def test_the_command_gives_the_librarys_figures(command, hamming, matrix, tmp_path):
    run, table, exported = (tmp_path / name for name in ("run.jsonl", "a.csv", "b.csv"))
    flags = ["--decoder", "min-sum", "--iterations", 3, "--errors", 20, "--seed", 2, "--json"]
    status, out, _ = command(
        "simulate", matrix, "--ebn0-db=-0.3:0:0.1,2", *flags, "--out", run, "--csv", table
    )
    decoder = ef.MinSum(hamming.code, iterations=3)
    curve = ef.simulate(decoder, ebn0_db=[-0.3, -0.2, -0.1, 0, 2], errors=20, seed=2)
    document = json.loads(out)
    assert (status, document["iterations"], document["fer"]) == (0, 3, curve.fer.tolist())
    assert document["points"][0]["asymptote"] is None
    rows = list(csv.DictReader(table.read_text().splitlines()))
    assert [float(row["ber_high"]) for row in rows] == curve.ber_high.tolist()
    assert (rows[0]["ebn0_db"], rows[0]["union"], rows[0]["method"]) == ("-0.3", "", "monte-carlo")
    assert command("export", run, "--out", exported)[0] == 0
    assert exported.read_text() == table.read_text()


def test_the_command_labels_estimates_and_doubts(command, matrix, tmp_path):
    command("search", matrix, "--channel", "bsc", "--trials", 2, "--out", tmp_path / "s.jsonl")
    flags = ["--method", "importance", "--spectrum", tmp_path / "s.jsonl", "--frames", 1]
    status, out, err = command("simulate", matrix, "--crossover", "0.2", *flags)
    assert status == 0
    assert "effective samples" in out
    assert "union is a lower estimate" in out
    assert "do not trust the interval at crossover 0.2" in err


@pytest.mark.parametrize("points", ["x", "1:2", "1:2:0", "2:1:1", "0:9:1e-9", "0:inf:1"])
def test_bad_points(command, matrix, points):
    status, _, err = command("simulate", matrix, "--ebn0-db", points)
    assert status == 2
    assert f"not {points!r}" in err


def test_the_csv_never_replaces_the_run(command, matrix, tmp_path):
    run = tmp_path / "run.jsonl"
    status, _, _ = command("simulate", matrix, "--ebn0-db", 1, "--out", run, "--csv", run)
    assert status == 2
    assert not run.exists()


def test_curves_overlaid(hamming):
    named = ef.MinSum(ef.Code(hamming.code.H, name="_$x^$"))
    counted = ef.simulate(hamming, ebn0_db=[4, 2, 15], errors=20, frames=5000, seed=1)
    weighed = ef.simulate(hamming, ebn0_db=[4, 12], method="importance", frames=2000, seed=1)
    other = ef.simulate(named, esn0_db=[0, 1], errors=20, seed=1)
    ax = error_rates(counted, weighed, other, ax=Figure().add_subplot())
    ax.figure.draw_without_rendering()
    count, limit, estimate, union, asymptote, second = ax.lines
    assert count.get_xydata().tolist() == [[2, counted.fer[1]], [4, counted.fer[0]]]
    assert limit.get_xydata().tolist() == [[15, counted.high[2]]]
    assert union.get_ydata().tolist() == weighed.union.tolist()
    assert asymptote.get_ydata().tolist() == weighed.asymptote.tolist()
    assert second.get_xdata() == pytest.approx(np.array([0, 1]) + 10 * np.log10(7 / 4))
    assert count.get_color() == estimate.get_color() != second.get_color()
    assert count.get_markerfacecolor() != estimate.get_markerfacecolor()
    assert r"_\$x^\$, min-sum" in ax.get_legend().get_texts()[1].get_text()
    assert "<table>" in weighed._repr_html_()


def test_bit_error_rates_on_the_bsc(hamming):
    curve = ef.simulate(hamming, crossover=[0.05, 0.1], errors=20, seed=1)
    ax = error_rates(curve, bits=True, ax=Figure().add_subplot())
    assert (ax.get_xscale(), ax.get_ylabel()) == ("log", "bit error rate")
    assert ax.lines[0].get_ydata().tolist() == curve.ber.tolist()
    with pytest.raises(ValueError, match="result of simulate"):
        error_rates(hamming)


def test_points_with_unknown_figures_are_equal():
    one, same = (ef.rates.Point(1.0, 0.5, union=float("nan")) for _ in range(2))
    assert len({one, same, ef.rates.Point(1.0, 0.5, union=0.1)}) == 2
