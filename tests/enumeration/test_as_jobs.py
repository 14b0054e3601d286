import json
import multiprocessing
from concurrent.futures import ProcessPoolExecutor

import pytest

import errorfloor as ef
from errorfloor.runs import Progress

TANNER = ef.codes.tanner155()
WIFI = ef.load("wifi-648-1/2")


def sets(**options):
    return ef.trapping_sets(TANNER, 10, 4, **options)


def distance(**options):
    return ef.minimum_distance(WIFI, None, **options)


def guarantee(**options):
    return ef.guaranteed_errors(ef.MinSum(TANNER, iterations=4), None, **options)


def answer(result):
    if isinstance(result, ef.TrappingSets):
        return result.is_complete, result.counts, [each.bits.tolist() for each in result.classes]
    if isinstance(result, ef.Distance):
        return result.multiplicity is not None, result.counts, result.bits.tolist()
    return result.is_proved, result.low, result.high


JOBS = [sets, distance, guarantee]


@pytest.mark.parametrize("job", JOBS)
def test_ctrl_c_gives_an_unproved_part_and_the_run_resumes(job, tmp_path, monkeypatch):
    path, updates, usual = tmp_path / "run.jsonl", iter(range(5)), Progress.update

    def interrupt(self, *arguments):
        if next(updates, None) is None:
            raise KeyboardInterrupt

    monkeypatch.setattr(Progress, "update", interrupt)
    with pytest.raises(ef.Interrupted) as caught:
        job(out=path)
    monkeypatch.setattr(Progress, "update", usual)
    assert answer(caught.value.partial) == answer(ef.load_run(path))
    assert not answer(caught.value.partial)[0]
    assert answer(job(out=path)) == answer(ef.load_run(path)) == answer(job(threads=1))
    finished = path.read_bytes()
    assert answer(job(out=path))[0]
    assert path.read_bytes() == finished


def test_a_run_resumes_from_any_line_and_extends(tmp_path):
    path, expected = tmp_path / "run.jsonl", answer(sets())
    ef.trapping_sets(TANNER, 7, 3, out=path)
    assert answer(sets(out=path)) == expected
    lines = path.read_text().splitlines(keepends=True)
    for kept in range(1, len(lines), 3):
        path.write_text("".join(lines[:kept]) + lines[kept][:20])
        assert answer(sets(out=path)) == expected
    assert ef.trapping_sets(TANNER, 5, 3, out=path).counts == {(5, 3): 155}
    assert ef.load_run(path).counts == expected[1]


def test_another_revision_loses_only_the_unfinished_layer(tmp_path):
    path = tmp_path / "run.jsonl"
    expected = answer(sets(out=path))
    header, *records, _ = map(json.loads, path.read_text().splitlines())
    for record in records:
        record["revision"] = 7
        for row in record.get("sets", ()):
            row[-1] = sorted(bit // 31 * 31 + (bit + 1) % 31 for bit in row[-1])
    path.write_text(
        "".join(json.dumps(each, separators=",:") + "\n" for each in [header, *records])
    )
    assert sets(out=path).counts == ef.load_run(path).counts == expected[1]


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_other_processes_give_the_same_answers():
    with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
        assert [answer(job(executor=pool)) for job in JOBS] == [answer(job()) for job in JOBS]


COMMANDS = {
    "trapping-sets tanner155 --max-bits 8 --max-checks 3": "complete for a ≤ 8 with b ≤ 3",
    "distance wifi-648-1/2 --ebn0-db 4,5": "minimum distance 15, proved",
    "distance wifi-648-5/6 --stopping": "stopping distance 7, proved",
    "guaranteed-errors tanner155 --iterations 2": "guaranteed errors 2, proved",
}


@pytest.mark.parametrize("line", COMMANDS)
def test_every_command_takes_their_run_files(command, tmp_path, line):
    run, table = tmp_path / "run.jsonl", tmp_path / "table.csv"
    status, output, _ = command(*line.split(), "--out", run, "--csv", table)
    assert status == 0
    assert COMMANDS[line] in output
    assert json.loads(command(*line.split(), "--out", run, "--json")[1])["n"] in (155, 648)
    assert "verified" in command("verify", run)[1]
    for name, file in (("export", "again.csv"), ("plot", "set.svg"), ("report", "page.html")):
        assert command(name, run, "--out", tmp_path / file)[0] == 0
    assert (tmp_path / "again.csv").read_text() == table.read_text()
    assert COMMANDS[line] in (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "rank must be" in command("plot", run, "--rank", 999, "--out", tmp_path / "set.svg")[2]


@pytest.mark.parametrize("job", JOBS)
def test_verify_notices_a_changed_set(job, tmp_path):
    path = tmp_path / "run.jsonl"
    job(out=path)
    records = list(map(json.loads, path.read_text().splitlines()))
    for record in records:
        for bits in [record.get("bits", []), *(row[-1] for row in record.get("sets", ()))]:
            bits[:] = range(0, 9 * len(bits), 9)
    path.write_text("".join(json.dumps(each, separators=",:") + "\n" for each in records))
    assert not ef.verify(ef.load_run(path))


def test_the_picture_shows_a_bits_and_b_odd_checks():
    from errorfloor.plots.figures import offscreen_axes

    one = ef.trapping_sets(TANNER, 8, 2).classes[0]
    ax = ef.plots.trapping_set(one, ax=offscreen_axes())
    drawn = {each.get_label(): len(each.get_offsets()) for each in ax.collections[1:]}
    assert drawn == {"bit": 8, "even check": 11, "odd check": 2}
    assert [text.get_text() for text in ax.texts] == [str(bit) for bit in one.bits]
