import re

import pytest

import errorfloor as ef
from errorfloor.runs import Progress, progress

SMALL = ef.load("wifi-648-5/6")
DECODER = ef.MinSum(ef.load("tanner155"), iterations=4, early_stop=False)
TINY = ef.LPDecoder(ef.codes.hamming(3))


@pytest.fixture
def clock(monkeypatch):
    class Clock:
        now = 0.0

        @classmethod
        def monotonic(cls):
            return cls.now

    monkeypatch.setattr(progress, "time", Clock)
    return Clock


def test_the_time_left_follows_the_pace_and_the_limit(clock, capsys):
    with Progress(True) as bar:
        bar.begin("trials")
        # A resumed job starts half done, which says nothing of its pace.
        bar.update(0.5, "resumed")
        clock.now = 10
        bar.update(0.75, "going")
        bar.begin("finishing", seconds=600)
    assert capsys.readouterr().err.splitlines() == [
        "errorfloor: trials, time left not known yet",
        "errorfloor: trials, about 10 s left: going",
        "errorfloor: finishing, at most 10 min left",
    ]


def test_a_terminal_gets_a_bar(clock, capsys, monkeypatch):
    monkeypatch.setenv("TTY_COMPATIBLE", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    with Progress(None) as bar:
        bar.begin("trials", "[bold]text", seconds=3600)
    assert "trials, at most 60 min left: [bold]text" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("job", "phases"),
    [
        (lambda **more: ef.search(SMALL, trials=64, **more), "calibrating trials finishing"),
        (lambda **more: ef.find_instantons(DECODER, trials=20, **more), "trials finishing"),
        (lambda **more: ef.simulate(DECODER, ebn0_db=1, **more), "counting"),
        (
            lambda **more: ef.simulate(TINY, ebn0_db=6, method="importance", **more),
            "trials symmetries pilot cross-check weighing",
        ),
        (lambda **more: ef.lower_bounds(DECODER.code, **more), "symmetries max-fractional"),
    ],
    ids=["search", "instantons", "counted", "weighed", "bounds"],
)
def test_every_long_job_names_its_phases(job, phases, capsys):
    job(progress=True)
    lines = capsys.readouterr().err.splitlines()
    assert all(" left" in line for line in lines)
    assert set(phases.split()) <= {re.split("[ ,]", line)[1] for line in lines}
