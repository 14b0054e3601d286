import os
import signal
import threading

import numpy as np
import pytest

import errorfloor as ef
from errorfloor.runs import Progress

LONG = ef.codes.margulis(19)
NOISE = np.random.default_rng(1).normal(size=LONG.n)
ENDLESS = ef.MinSum(LONG, iterations=10**9, early_stop=False)


@pytest.mark.parametrize(
    "call",
    [
        lambda decoder: decoder.decode(1 + NOISE),
        lambda decoder: decoder.fails(np.tile(1 + 0.85 * NOISE, (500, 1))),
        lambda decoder: ef.refine(LONG, NOISE / 2),
        lambda decoder: ef.search(LONG, trials=10**12),
        lambda decoder: ef.search(LONG, method="lp"),
        lambda decoder: ef.lower_bounds(LONG),
        # This one would take days, so it ends only if the core itself looks for signals.
        lambda decoder: ENDLESS.decode(1 + NOISE),
    ],
    ids=["decode", "fails", "refine", "fast", "lp", "bounds", "endless"],
)
def test_ctrl_c_ends_a_long_call_and_leaves_all_usable(call):
    decoder = ef.LPDecoder(LONG)
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))

    def repeat_until_pressed():
        timer.start()
        while timer.is_alive():
            call(decoder)

    try:
        with pytest.raises(KeyboardInterrupt):
            repeat_until_pressed()
    finally:
        timer.cancel()
    assert not [each for each in threading.enumerate() if each.name.startswith("errorfloor")]
    assert not decoder.decode(1 + NOISE / 3).x.any()


def interrupt_at(monkeypatch, method, words):
    """Press Ctrl-C once, when the progress first shows these words."""
    usual = getattr(Progress, method)

    def interrupt(self, *given, **more):
        if words in str(given):
            monkeypatch.setattr(Progress, method, usual)
            raise KeyboardInterrupt
        usual(self, *given, **more)

    monkeypatch.setattr(Progress, method, interrupt)


@pytest.mark.parametrize("name", ["wifi-648-1/2", "nr-bg2-64", "dvbs2-16200-1/2"])
def test_ctrl_c_before_any_finish_leaves_proved_vectors(name, monkeypatch, tmp_path):
    interrupt_at(monkeypatch, "update", "trials")
    with pytest.raises(ef.Interrupted) as caught:
        ef.search(ef.load(name), seed=1, out=tmp_path / "run.jsonl")
    partial, stored = caught.value.partial, ef.load_run(tmp_path / "run.jsonl")
    assert {result.kind for result in partial.results} == {"unfinished"}
    assert partial.min_weight == stored.min_weight < 1.3 * partial.weights.min()
    assert ef.verify(stored)


def test_ctrl_c_while_counting_images_still_prints_the_answer(command, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr("errorfloor.jobs.spectra.Symmetry", interrupt)
    status, output, _ = command("search", "tanner155", "--trials", 200, "--seed", 1)
    assert (status, "Lowest weight found: 16.4" in output) == (130, True)


def test_ctrl_c_leaves_the_bounds_that_are_settled(command, monkeypatch):
    interrupt_at(monkeypatch, "begin", "checks")
    status, output, _ = command("bounds", "tanner155")
    assert status == 130
    assert "Max-fractional distance  8.210526" in output


def test_ctrl_c_leaves_the_rates_in_the_csv(command, monkeypatch, tmp_path):
    interrupt_at(monkeypatch, "begin", "point 2")
    flags = "--decoder", "min-sum", "--ebn0-db", "1,2", "--csv", tmp_path / "rates.csv"
    assert command("simulate", "tanner155", *flags)[0] == 130
    assert len((tmp_path / "rates.csv").read_text().splitlines()) == 2
