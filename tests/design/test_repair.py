"""Whole repairs. The codes are so weak that the first few moves gain, however slow the machine."""

import json
import multiprocessing
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest

import errorfloor as ef
from errorfloor.design.optimiser import Optimiser
from plain_sets import codeword_counts

SECONDS = 3
# The first two block columns are alike, which gives codewords of two bits.
SHIFTS = np.array([[0, 0, 0, 0, 0], [1, 1, 2, 4, 3], [5, 5, 3, 1, 6]])
TWINS = ef.codes.quasi_cyclic(SHIFTS, 7)


def distance(code):
    return min(codeword_counts(code))


def assert_keeps_its_shape(found):
    old, new = found.original, found.code
    for axis in (0, 1):
        assert np.array_equal(old.H.toarray().sum(axis), new.H.toarray().sum(axis))
    assert (new.k, new.marked_bits) == (old.k, old.marked_bits)
    assert new.girth >= old.girth
    assert ef.verify(found)


def test_shifts_change_as_listed_and_the_figures_are_the_codes_own(tmp_path):
    found = ef.repair(TWINS, SECONDS, seed=1, out=tmp_path / "better.qc")
    assert found.is_better
    assert_keeps_its_shape(found)
    shifts = SHIFTS.copy()
    for row, column, old, new in found.changes:
        assert (shifts[row, column], column < 2) == (old, True)
        shifts[row, column] = new
    assert found.code == ef.codes.quasi_cyclic(shifts, 7) == ef.load(tmp_path / "better.qc")
    assert found.before.distance[1] == distance(TWINS) == 2
    assert found.after.distance[1] == distance(found.code) > 2
    assert 2 < found.after.lowest_weight <= distance(found.code)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_edges_are_swapped_as_listed_in_other_processes():
    matrix = ef.codes.random_regular(30, 3, 6, seed=1).H.toarray()
    matrix[:, 1] = matrix[:, 0]
    with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
        found = ef.repair(ef.Code(matrix), SECONDS, frozen="0, 10-14", seed=1, executor=pool)
    assert_keeps_its_shape(found)
    for check, old, new in found.changes:
        assert {old, new}.isdisjoint([0, *range(10, 15)])
        assert matrix[check, [old, new]].tolist() == [1, 0]
        matrix[check, [old, new]] = 0, 1
    assert found.code == ef.Code(matrix)
    assert distance(found.code) > 2


def test_a_decoders_gain_is_confirmed_by_counting():
    decoder = ef.MinSum(TWINS, iterations=10)
    found = ef.repair(TWINS, 2 * SECONDS, decoder=decoder, ebn0_db=6, seed=1)
    before, after = (
        ef.simulate(ef.MinSum(code, iterations=10), ebn0_db=6, errors=200, seed=2).fer[0]
        for code in (TWINS, found.code)
    )
    assert after < before / 3
    assert found.before.floor.fer == pytest.approx(before, rel=0.5)
    assert found.after.floor.fer < found.before.floor.fer / 3
    assert found.after.waterfall.value == found.before.waterfall.value


def test_a_weakness_in_the_frozen_blocks_is_named():
    found = ef.repair(TWINS, SECONDS / 2, frozen=[0, 1], seed=1)
    assert found.after.lowest_weight == pytest.approx(2)
    assert "lies in the frozen blocks" in found.notes[-1]


def test_a_code_that_no_shift_can_help_comes_back_unchanged():
    code = ef.codes.quasi_cyclic([[0, 1, 3]], 5)
    found = ef.repair(code, SECONDS / 3, frozen="none", seed=1)
    assert (found.code, found.changes, found.is_better) == (code, [], False)
    assert "no shift can break it" in found.notes[-1]


def test_changes_that_the_fresh_check_does_not_confirm_are_dropped(monkeypatch, tanner):
    def spoil(self, values):
        """Make the first block column like the second."""
        self._on_best(values[np.arange(15) + (np.arange(15) % 5 == 0)])

    monkeypatch.setattr(Optimiser, "run", spoil)
    found = ef.repair(tanner, SECONDS, seed=1)
    assert (found.code, found.changes) == (tanner, [])
    assert "no gain in the fresh check" in found.notes[0]


def test_ctrl_c_keeps_the_best_code_and_the_run_resumes(tmp_path, monkeypatch):
    path, usual = tmp_path / "run.jsonl", Optimiser._absorb

    def interrupt(self, survey):
        usual(self, survey)
        if not np.array_equal(self._finalists[0].values, self._layout.start):
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(Optimiser, "_absorb", interrupt)
        with pytest.raises(ef.Interrupted) as caught:
            ef.repair(TWINS, SECONDS, out=tmp_path / "so-far.qc", run_file=path)
    unchecked = caught.value.partial
    assert unchecked.code == ef.load_run(path).code == ef.load(tmp_path / "so-far.qc") != TWINS
    assert (unchecked.is_better, unchecked.after) == (False, None)
    found = ef.repair(TWINS, SECONDS, out=path)
    assert found.is_better
    finished = path.read_bytes()
    for again in (ef.repair(TWINS, SECONDS, out=path), ef.load_run(path)):
        assert (again.code, again.table()) == (found.code, found.table())
    assert path.read_bytes() == finished
    with pytest.raises(ef.RunFileError, match="frozen"):
        ef.repair(TWINS, SECONDS, frozen="none", out=path)


def test_every_command_takes_its_run_file(command, tmp_path):
    source, run, better = (tmp_path / name for name in ("a.qc", "run.jsonl", "b.alist"))
    TWINS.save(source)
    line = "repair", source, "--seconds", SECONDS, "--run-file", run, "--out", better
    status, output, _ = command(*line, "--csv", tmp_path / "changes.csv")
    changes = json.loads(command(*line, "--json")[1])["changes"]
    assert status == 0
    assert "Block row {}, column {}: shift {} becomes {}.".format(*changes[0].values()) in output
    assert len((tmp_path / "changes.csv").read_text().splitlines()) == 1 + len(changes)
    assert "verified" in command("verify", run)[1]
    assert command("export", run, "--out", tmp_path / "b.mtx")[0] == 0
    assert ef.load(tmp_path / "b.mtx") == ef.load(better) == ef.load_run(run).code != TWINS
    assert command("report", run, "--out", tmp_path / "page.html")[0] == 0
    assert "repaired, with" in (tmp_path / "page.html").read_text(encoding="utf-8")
    assert command("repair", source, "--out", source)[0] != 0
    assert "needs a decoder" in command("repair", source, "--offset", 0.5)[2]
    assert ef.load(source) == TWINS


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"seconds": 0}, "seconds"),
        ({"frozen": 5}, "frozen block column"),
        ({"frozen": "parity bits"}, "cannot read 'parity'"),
        ({"frozen": "3-1"}, "must rise"),
        ({"decoder": ef.MinSum}, "needs ebn0_db"),
        ({"decoder": "min-sum", "ebn0_db": 5}, "decoder must be"),
        ({"decoder": ef.MinSum(ef.codes.hamming(3)), "ebn0_db": 5}, "not for the code"),
        ({"ebn0_db": [4, 5]}, "one number"),
        ({"out": "better.pdf"}, "pdf"),
        ({"out": "missing/better.qc"}, "missing"),
    ],
)
def test_bad_input_is_refused_before_any_work(options, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises((ValueError, OSError), match=message):
        ef.repair(TWINS, run_file="run.jsonl", **options)
    assert not any(tmp_path.iterdir())
