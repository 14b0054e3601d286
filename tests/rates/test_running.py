import json
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest
import threadpoolctl

import errorfloor as ef
from errorfloor.runs import Progress

STORED = Path(__file__).with_name("simulate_v1.jsonl")


@pytest.fixture(params=["monte-carlo", "importance"])
def run(request, repetition):
    options = {"ebn0_db": [3, 5], "method": request.param, "errors": 150, "seed": 7, "threads": 1}
    return lambda **changes: ef.simulate(repetition, **options | changes)


@pytest.fixture(scope="module")
def processes():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        yield executor


def test_workers_do_not_change_the_result(run, processes):
    before = threadpoolctl.threadpool_info()
    rows = run().rows()
    assert run(threads=3).rows() == rows
    assert run(threads=None, executor=processes).rows() == rows
    assert run(seed=8).rows() != rows
    assert all(library in threadpoolctl.threadpool_info() for library in before)


def test_a_point_does_not_depend_on_the_others(run):
    assert run(ebn0_db=5).rows() == run().rows()[1:]


def test_a_drawn_seed_repeats_the_run(run):
    curve = pickle.loads(pickle.dumps(run(seed=None)))
    assert run(seed=curve.seed).rows() == curve.rows()


def test_a_run_cut_anywhere_resumes_to_the_same_result(run, tmp_path):
    out = tmp_path / "run.jsonl"
    rows = run(out=out).rows()
    whole = out.read_bytes()
    assert ef.load_run(out).rows() == rows
    for share in (0.3, 0.6, 0.9):
        out.write_bytes(whole[: int(share * len(whole))])
        assert run(out=out).rows() == rows
        assert ef.load_run(out).rows() == rows


def test_limits_and_points_can_change(run, tmp_path):
    out = tmp_path / "run.jsonl"
    few = run(ebn0_db=3, errors=60, out=out).rows()
    assert run(out=out, seed=None).rows() == run().rows()
    assert run(ebn0_db=3, errors=60, out=out).rows() == few
    assert ef.load_run(out).values.tolist() == [3, 5]


def test_ctrl_c_keeps_the_points_so_far(run, tmp_path, monkeypatch):
    def interrupt(self, fraction, text):
        if text.startswith("ebn0_db 5") and "frames" in text:
            raise KeyboardInterrupt

    out = tmp_path / "run.jsonl"
    with monkeypatch.context() as patch:
        patch.setattr(Progress, "update", interrupt)
        with pytest.raises(ef.Interrupted) as caught:
            run(out=out)
    partial, whole = caught.value.partial, run()
    assert partial.rows()[0] == whole.rows()[0]
    assert 0 < partial.frames[1] <= whole.frames[1]
    assert run(out=out).rows() == whole.rows()


def test_seconds_alone_end_a_point(hamming, hourly):
    short, long = (
        ef.simulate(hamming, ebn0_db=30, seconds=hours * 3600, seed=1, executor=hourly)
        for hours in (4.5, 7.5)
    )
    assert short.errors == long.errors == 0
    assert 0 < short.frames < long.frames


def test_another_job_is_refused(hamming, tmp_path):
    out = tmp_path / "run.jsonl"
    ef.simulate(hamming, ebn0_db=1, frames=10, seed=1, out=out)
    with pytest.raises(ef.RunFileError, match="its axis is 'ebn0_db', not 'esn0_db'"):
        ef.simulate(hamming, esn0_db=1, out=out)
    with pytest.raises(ef.RunFileError, match="its decoder is 'lp', not 'min-sum'"):
        ef.simulate(ef.MinSum(hamming.code), ebn0_db=1, out=out)


def test_a_version_1_file_stays_readable():
    curve = ef.load_run(STORED)
    assert (curve.method, curve.seed, curve.values.tolist()) == ("importance", 1, [8, 14])
    # It holds a repetition code, whose rates are those of uncoded BPSK.
    assert (curve.low < [1.909e-4, 6.81e-13]).all()
    assert (curve.high > [1.909e-4, 6.81e-13]).all()
    assert curve.union == pytest.approx([1.909e-4, 6.81e-13], rel=1e-3, abs=0)


@pytest.mark.parametrize(
    ("kind", "change"),
    [
        ("batch", {"batch": 5}),
        ("batch", {"weights": [1, "x", 1]}),
        ("batch", {"weights": [-1, 1, 1]}),
        ("batch", {"point": 9}),
        ("plan", {"chosen": [4]}),
        ("plan", {"shares": [1]}),
        ("plan", {"means": [[1]]}),
        ("guides", {"generators": [[0, 0, 1]]}),
        ("guides", {"instantons": []}),
        ("request", {"record": "other"}),
    ],
)
def test_damage_is_blamed_on_its_line(tmp_path, kind, change):
    records = [json.loads(line) for line in STORED.read_text().splitlines()]
    index = [record.get("record") for record in records].index(kind)
    records[index] |= change
    (out := tmp_path / "run.jsonl").write_text("".join(f"{json.dumps(r)}\n" for r in records))
    with pytest.raises(ef.RunFileError, match=f"line {index + 1}:"):
        ef.load_run(out)
