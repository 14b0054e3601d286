"""No output replaces an input or a run, however its name is spelled; and ``~`` works everywhere."""

import os

import pytest

import errorfloor as ef

SIMULATE = "simulate", "tanner155", "--decoder", "min-sum", "--ebn0-db", 1, "--frames", 20
SEARCH = "search", "tanner155", "--trials", 16, "--keep", 1, "--seed", 1
INSTANTONS = "instantons", "tanner155", "--iterations", 2, "--trials", 1, "--keep", 1


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    (home := tmp_path / "home").mkdir()
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.chdir(tmp_path)
    return home


@pytest.mark.parametrize("job", [SIMULATE, SEARCH, INSTANTONS], ids=lambda job: job[0])
@pytest.mark.parametrize(
    "spelling", ["~/z.jsonl", "home/../home/z.jsonl", "link", "folder/z.jsonl"]
)
def test_the_csv_is_refused_before_the_run_begins(command, home, job, spelling):
    os.symlink(home / "z.jsonl", "link")
    os.symlink(home, "folder")
    status, output, error = command(*job, "--out", home / "z.jsonl", f"--csv={spelling}")
    assert (status, output, list(home.iterdir())) == (2, "", [])
    assert "would be lost" in error


def test_no_command_writes_over_its_input(command, home, tanner):
    tanner.save("~/code.alist")
    command(*SEARCH, "--out", "~/run.csv")
    os.link(home / "code.alist", "hard.alist")
    before = [path.read_bytes() for path in sorted(home.iterdir())]
    for arguments in (
        ["convert", "~/code.alist", "hard.alist"],
        ["convert", "~/run.csv", "home/run.csv"],
        ["export", "~/run.csv", "--out", "home/run.csv"],
        ["export", "home/run.csv", "--out", "~/run.csv"],
        ["report", "~/run.csv", "--out", home / "run.csv"],
        ["simulate", "~/code.alist", *SIMULATE[2:], "--csv", "hard.alist"],
        [*SIMULATE, "--spectrum", "home/run.csv", "--csv", "~/run.csv"],
    ):
        status, _, error = command(*arguments)
        assert (status, "would be lost" in error) == (2, True), arguments
    assert [path.read_bytes() for path in sorted(home.iterdir())] == before


def test_no_method_writes_over_a_run_file(tanner):
    spectrum = ef.search(tanner, trials=16, keep=1, out="run.csv")
    for save in (spectrum.save_csv, spectrum.save_npz, tanner.save):
        with pytest.raises(ValueError, match="is a run file"):
            save("run.csv")
    assert ef.load_run("run.csv").trials == 16


def test_a_tilde_works_in_every_path(command, home):
    (home / "llrs.txt").write_text("1 " * 155)
    for arguments in (
        ["convert", "tanner155", "~/code.alist"],
        ["decode", "~/code.alist", "~/llrs.txt"],
        ["decode", "~/code.alist", "--llr=~/llrs.txt"],
        [*SEARCH, "--out=~/run.jsonl"],
        [*SEARCH, "--out=~/run.jsonl", "--csv=~/trials.csv"],
        ["info", "~/run.jsonl"],
        ["verify", "~/run.jsonl"],
        ["export", "~/run.jsonl", "--out=~/vectors.npz"],
        ["plot", "~/run.jsonl", "--out=~/picture.svg"],
        [*SIMULATE, "--spectrum=~/run.jsonl", "--out=~/rates.jsonl", "--csv=~/rates.csv"],
        ["report", "~/rates.jsonl", "--out=~/page.html"],
    ):
        assert command(*arguments)[0] == 0, arguments
    assert len(list(home.iterdir())) == 9
    assert os.listdir() == ["home"]
    ef.search(ef.codes.hamming(3), trials=16, out="~/small.jsonl")
    for arguments in (["~/small.jsonl"], ["~/small.jsonl", "--run=~/small.jsonl"]):
        assert "minimum weight lies in" in command("bounds", *arguments)[1]


def test_a_run_saved_by_an_editor_is_still_a_code(tanner, home):
    ef.search(tanner, trials=16, keep=1, out=(path := home / "run.jsonl"))
    path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
    assert ef.load(path) == ef.load_run(path).code == tanner
