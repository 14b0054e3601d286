import json
import os
import subprocess
import sys

import pytest

import errorfloor as ef
from errorfloor.rates import simulate


@pytest.mark.parametrize(
    ("options", "shown"),
    [
        ([], "seed 2: lowest exact"),
        (["--label", "old", "--label", "new"], "new: lowest exact"),
        (["--combine"], "128 trials"),
        (["--kind", "noise", "--count", 1], "Noise"),
        (["--kind", "steps"], "Final weight"),
        (["--kind", "graph", "--rank", 2], "unsatisfied check"),
    ],
)
def test_each_kind(command, run_files, tmp_path, options, shown):
    out = tmp_path / "picture.svg"
    assert command("plot", *run_files, *options, "--out", out) == (0, "", "")
    assert shown in out.read_text("utf-8")


def test_no_display_is_needed_and_the_file_is_repeatable(command, run_files, tmp_path):
    here, there = tmp_path / "here.PDF", tmp_path / "there.pdf"
    status, output, _ = command("plot", run_files[0], "--out", here, "--json")
    assert (status, json.loads(output)) == (0, {"out": str(here), "kind": "spectrum"})
    subprocess.run(
        [sys.executable, "-m", "errorfloor", "plot", run_files[0], "--out", there],
        env=os.environ | {"MPLBACKEND": "TkAgg", "DISPLAY": "", "WAYLAND_DISPLAY": ""},
        check=True,
    )
    assert here.read_bytes().startswith(b"%PDF")
    assert here.read_bytes() == there.read_bytes()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--kind", "pie"], "one of spectrum, noise, steps, graph, set, base, rates, not 'pie'"),
        (["--kind", "rates"], "needs runs of `simulate`"),
        (["--count", 3], "--count does not apply to --kind spectrum"),
        (["--kind", "noise", "--count", 0], "count must be a whole number from 1 to 20"),
        (["--kind", "graph", "--rank", 99], "rank must be at most"),
        (["--label", "a", "--label", "b"], "1 labels"),
        (["--out", "picture.doc"], "one of .png, .svg, .pdf, not '.doc'"),
    ],
)
def test_bad_options_write_nothing(command, run_files, tmp_path, options, message):
    status, _, error = command("plot", run_files[0], "--out", tmp_path / "picture.png", *options)
    assert status == 2
    assert message in error
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["plot", "report"])
def test_no_input_is_overwritten(command, run_files, tmp_path, name):
    link = tmp_path / "link.png"
    link.symlink_to(run_files[1])
    before = run_files[1].read_bytes()
    status, _, error = command(name, *run_files, "--out", link)
    assert status == 2
    assert "also an input" in error
    assert run_files[1].read_bytes() == before


def test_a_report_of_pooled_runs_repeats_each(command, run_files, tmp_path):
    out = tmp_path / "report.html"
    assert command("report", *run_files, "--out", out) == (0, "", "")
    page = out.read_text("utf-8")
    assert "128 trials" in page
    assert "--seed 1 --trials 64\nerrorfloor search tanner155" in page


def test_runs_of_simulate_are_drawn_as_rates(command, tanner, run_files, tmp_path):
    run, out = tmp_path / "rates.jsonl", tmp_path / "rates.svg"
    simulate(ef.LPDecoder(tanner), ebn0_db=[1, 2], frames=20, seed=1, threads=1, out=run)
    for options, shown in (([], "frame error rate"), (["--bits"], "bit error rate")):
        assert command("plot", run, *options, "--out", out) == (0, "", "")
        assert shown in out.read_text("utf-8")
    for arguments in (
        ["plot", run, run_files[0]],
        ["plot", run_files[0], run],
        ["plot", run, run, "--kind", "base"],
    ):
        status, _, error = command(*arguments, "--out", out)
        assert status == 2
        assert "is not" in error or "cannot be combined" in error
