"""Seeds, run files, doubts and the command, under the method auto."""

import json
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
import pytest

import errorfloor as ef
from errorfloor.enumeration.bit_group import BitGroup
from errorfloor.rates import UnreliableEstimate
from errorfloor.rates.auto.structures import Structure, Symmetries


@pytest.fixture(scope="module")
def simulate(hamming):
    decoder = ef.MinSum(hamming.code, iterations=4)
    return partial(ef.simulate, decoder, ebn0_db=[13, 3], method="auto", seed=1)


@pytest.fixture(scope="module")
def curve(simulate):
    return simulate(threads=1)


def test_a_seed_fixes_the_result_whatever_the_workers(simulate, curve):
    assert simulate(threads=3).points == curve.points
    with ProcessPoolExecutor(2, multiprocessing.get_context("forkserver")) as pool:
        assert simulate(executor=pool).points == curve.points


def test_points_are_told_as_they_end_with_the_noisiest_first(simulate, curve):
    told = []
    simulate(on_point=told.append)
    assert told == list(curve.points[::-1])


def test_a_run_file_holds_it_all_and_is_extended(simulate, curve, tmp_path):
    simulate(out=(path := tmp_path / "run.jsonl"))
    loaded = ef.load_run(path)
    assert loaded.points == curve.points
    assert np.array_equal(loaded.points[0].failing_frames, curve.points[0].failing_frames)
    assert simulate(out=path).points == curve.points
    mixtures = path.read_text().count('"record":"mixture"')
    closer = simulate(out=path, errors=200)
    assert (closer.high / closer.low < 1.33).all()
    assert path.read_text().count('"record":"mixture"') == mixtures


def test_a_killed_run_is_summed_from_its_batches_and_resumed(simulate, curve, tmp_path):
    simulate(out=(path := tmp_path / "run.jsonl"))
    lines = path.read_text().splitlines(keepends=True)
    path.write_text("".join(lines[:-6]))
    cut = ef.load_run(path).points[0]
    assert cut.fer == pytest.approx(curve.points[0].fer, rel=0.5)
    assert simulate(out=path).points == curve.points


def test_ctrl_c_keeps_the_points_so_far(simulate, curve):
    def interrupt(point):
        raise KeyboardInterrupt

    with pytest.raises(ef.Interrupted) as caught:
        simulate(on_point=interrupt)
    assert caught.value.partial.points == curve.points[1:]


def test_a_doubt_has_one_remedy_which_works_on_the_same_file(simulate, tmp_path):
    path = tmp_path / "run.jsonl"
    with pytest.warns(UnreliableEstimate, match="raise seconds$"):
        hurried = simulate(ebn0_db=13, seconds=0.002, out=path)
    assert len(hurried.points[0].doubts) == 1
    assert simulate(ebn0_db=13, errors=80, seconds=60, out=path).trusted.all()


def test_the_command_tells_each_point_and_exports_frames_that_fail(command, hamming, tmp_path):
    hamming.code.save(matrix := tmp_path / "code.alist")
    run, table = tmp_path / "run.jsonl", tmp_path / "rates.csv"
    decoder = ["--decoder", "min-sum", "--iterations", 4]
    job = ["simulate", matrix, *decoder, "--method", "auto", "--ebn0-db", "3,13", "--out", run]
    status, out, err = command(*job, "--seed", 1, "--csv", table)
    assert status == 0
    assert ["counted" in line for line in err.splitlines()] == [True, False]
    assert "main cause" in out
    assert "Estimated shares of the errors at ebn0_db 13" in out
    assert "is_counted,causes" in table.read_text()
    causes = json.loads(command(*job, "--json")[1])["points"][1]["causes"]
    assert sum(cause["share"] for cause in causes) == pytest.approx(1)
    for name in ("frames.txt", "frames.npy"):
        assert command("export", run, "--failures", "--out", tmp_path / name)[0] == 0
        frames = json.loads(command("decode", matrix, tmp_path / name, *decoder, "--json")[1])
        assert len(frames["frames"]) > 32
        assert all(any(frame["x"]) for frame in frames["frames"])
    assert command("report", run, "--out", tmp_path / "report.html")[0] == 0


def test_other_methods_have_no_frames_to_export(hamming, tmp_path):
    with pytest.raises(ValueError, match="method='auto'"):
        ef.simulate(hamming, ebn0_db=1, errors=5).save_failures(tmp_path / "frames.txt")


@pytest.mark.parametrize(("name", "least"), [("dvbs2-16200-1/2", 360), ("nr-1000-2000", 50)])
def test_codes_without_exact_symmetry_still_have_images(name, least):
    code = ef.load(name)
    check = code.H[[code.m // 2]].indices
    pair = np.intersect1d(check, code.transmitted)[:2]
    orbit = Symmetries.of(code, "all", BitGroup.trivial(code)).orbit(Structure.of_set(pair))
    shared = [code.H[:, bits].sum(axis=1).max() for bits in code.transmitted[orbit.images[::20]]]
    assert len(orbit.images) >= least
    assert np.mean(np.equal(shared, 2)) > 0.8
