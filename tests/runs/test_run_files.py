import json
import re
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import errorfloor as ef
from brute_force import HAMMING

VERSION_1 = Path(__file__).with_name("search-v1.jsonl")
ENDLESS = ("--trials", str(10**12))


def summary(spectrum):
    weights = [result.weight for result in spectrum.lowest()]
    return spectrum.weights.tolist(), spectrum.exact.tolist(), spectrum.steps.tolist(), weights


@pytest.fixture
def out(tmp_path):
    return tmp_path / "run.jsonl"


def search(code, out=None, **options):
    return ef.search(code, out=out, **{"trials": 700, "seed": 3, "keep": 2, **options})


def start_search(out, *options, **popen):
    command = [sys.executable, "-m", "errorfloor", "search", "tanner155", "--out", out, *options]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([*command, "--seed", "3", "--keep", "2"], **pipes, **popen)


def wait_for(out, pattern, process):
    while not (out.exists() and re.search(pattern, out.read_text())):
        assert process.poll() is None
        time.sleep(0.02)


@pytest.mark.parametrize("options", [{}, {"method": "lp", "trials": 9}, {"channel": "bec"}])
def test_a_file_holds_the_result(tanner, out, options):
    assert summary(search(tanner, out, **options)) == summary(ef.load_run(out))
    assert ef.load(out) == ef.load_run(out).code == tanner
    before = out.read_bytes()
    assert summary(search(tanner, out, **options)) == summary(ef.load_run(out))
    assert out.read_bytes() == before


def test_a_run_extends_and_takes_its_seed_from_the_file(tanner, out):
    search(tanner, out, trials=101)
    assert summary(search(tanner, out, seed=None)) == summary(search(tanner))
    assert summary(search(tanner, out, trials=50)) == summary(search(tanner, trials=50))
    assert summary(ef.load_run(out)) == summary(search(tanner))


def test_a_file_cut_anywhere_resumes(tanner, out):
    expected = summary(search(tanner, out))
    whole = out.read_bytes()
    ends = [index for index, byte in enumerate(whole) if byte == ord("\n")]
    for size in (0, 5, 900, ends[0], ends[1] + 1, ends[2] - 40, ends[-2], ends[-1] - 1):
        out.write_bytes(whole[:size])
        assert summary(search(tanner, out)) == expected
        assert summary(ef.load_run(out)) == expected


def test_a_killed_run_resumes_and_no_second_writer_gets_in(tanner, out):
    with start_search(out, *ENDLESS) as process:
        try:
            wait_for(out, '"trials","first":256', process)
            with pytest.raises(ef.RunFileError, match="another job is writing"):
                search(tanner, out)
        finally:
            process.kill()
    trials = ef.load_run(out).trials + 100
    assert summary(search(tanner, out, trials=trials)) == summary(search(tanner, trials=trials))


def test_a_full_disk_loses_nothing(tanner, out):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    process = start_search(out, "--trials", "20000", preexec_fn=limit_file_size)
    _, errors = process.communicate()
    assert process.returncode == 2
    assert errors.count("\n") == 1
    assert "the same command resumes it" in errors
    trials = ef.load_run(out).trials + 100
    assert summary(search(tanner, out, trials=trials)) == summary(search(tanner, trials=trials))


def test_ctrl_c_prints_what_was_found(out):
    with start_search(out, *ENDLESS) as process:
        try:
            wait_for(out, r'"end_point".*"weight":16\.4', process)
            process.send_signal(signal.SIGINT)
            output, errors = process.communicate()
        finally:
            process.kill()
    assert process.returncode == 130
    assert "Lowest weight found: 16.4" in output
    assert "Traceback" not in errors


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"seed": 4}, "its seed is 3, not 4"),
        ({"channel": "bsc"}, "its channel"),
        ({"code": ef.Code(HAMMING, punctured=[0])}, "another matrix or puncturing"),
    ],
)
def test_another_job_is_refused(out, change, cause):
    search(ef.Code(HAMMING), out)
    before = out.read_bytes()
    with pytest.raises(ef.RunFileError, match=cause):
        search(**{"code": ef.Code(HAMMING), "out": out, **change})
    assert out.read_bytes() == before


@pytest.mark.parametrize(
    "content", [b"my notes", b'{"a": 1}\n', b"\x00\xff" * 9, b"errorfloor-run\n", b"[1]\n"]
)
def test_a_file_that_is_no_run_is_refused(tanner, out, content):
    out.write_bytes(content)
    for use in (lambda: search(tanner, out), lambda: ef.load_run(out)):
        with pytest.raises(ef.RunFileError, match="not an errorfloor run file"):
            use()
    assert out.read_bytes() == content


def test_a_refused_job_leaves_no_file(tanner, out):
    with pytest.raises(ValueError, match="method"):
        search(tanner, out, method="slow")
    assert not out.exists()


def test_damage_anywhere_gives_a_result_or_names_the_line(out):
    lines = [json.loads(line) for line in VERSION_1.read_text().splitlines()]
    refused = 0
    for number, line in enumerate(lines):
        for key in line:
            for junk in (None, -1, "x", [], [[1]], {}, [1e99], 10**30):
                changed = [*lines[:number], {**line, key: junk}, *lines[number + 1 :]]
                out.write_text("".join(json.dumps(each) + "\n" for each in changed))
                try:
                    ef.verify(ef.load_run(out))
                except ef.RunFileError as error:
                    refused += "line " in str(error)
    assert refused > 100


def test_a_version_1_file_opens_and_extends(out):
    stored = ef.load_run(VERSION_1)
    assert (stored.trials, stored.seed, stored.code.n) == (20, 3, 21)
    assert stored.min_weight == pytest.approx(6)
    assert ef.verify(stored)
    out.write_bytes(b"\xef\xbb\xbf" + VERSION_1.read_bytes().replace(b"\n", b"\r\n\r\n"))
    assert summary(ef.load_run(out)) == summary(stored)
    assert search(stored.code, out, trials=30).trials == ef.load_run(out).trials == 30
