import io
import json

import numpy as np
import pytest

import errorfloor as ef
from brute_force import HAMMING


@pytest.fixture
def hamming(tmp_path):
    ef.Code(HAMMING).save(tmp_path / "[bold]hamming.alist")
    return tmp_path / "[bold]hamming.alist"


@pytest.fixture
def run(tanner, tmp_path):
    ef.search(tanner, trials=200, keep=2, seed=1, out=tmp_path / "run.jsonl")
    return tmp_path / "run.jsonl"


def test_search_says_what_the_number_means(command):
    status, output, errors = command("search", "tanner155", "--seed", 1)
    assert (status, errors) == (0, "")
    for words in (
        "16.4037",
        "upper bound",
        "It was hit in",
        "not a codeword",
        "exp(-d s²/2)",
        "465",
    ):
        assert words in output


def test_search_on_the_bsc_says_what_can_be_guaranteed(command):
    _, output, _ = command("search", "tanner155", "--seed", 1, "--channel", "bsc", "--keep", 1)
    assert "(5, 3) trapping set" in output
    assert "at most 4 errors" in output


def test_search_as_json_with_a_bar(command, hamming):
    _, output, errors = command("search", hamming, "--trials", 50, "--json", "--progress")
    document = json.loads(output)
    assert (document["name"], document["n"], document["trials"]) == (hamming.name, 7, 50)
    assert document["min_weight"] == document["lowest"][0]["weight"] == pytest.approx(3)
    assert isinstance(document["seed"], int)
    assert errors


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["search", "missing.alist"], "missing.alist"),
        (["search", "tanner155", "--trials", "0"], "trials"),
        (["search", "tanner155", "--trials", "many"], "--trials"),
        (["search", "tanner155", "--method", "slow"], "fast, lp"),
        (["search", "tanner155", "--colour"], "--colour"),
        (["search", "tanner155", "--out", "no/such/folder/run.jsonl"], "no/such/folder"),
        (["search", "tanner155", "--out", "."], "."),
        (["search"], "CODE"),
        (["seek"], "seek"),
        (["decode", "tanner155", "--llr", "1,2"], "expected 155"),
        (["decode", "tanner155", "missing.txt"], "missing.txt"),
        (["verify", "missing.jsonl"], "missing.jsonl"),
        (["bounds", "tanner155", "--seconds", "0"], "seconds"),
    ],
)
def test_bad_input_gets_one_message(command, arguments, cause):
    status, output, errors = command(*arguments)
    assert (status, output, errors.count("\n")) == (2, "", 1)
    assert cause in errors


def test_a_solver_failure_gets_one_message(command, monkeypatch):
    def fail(*_):
        raise ef.SolverError("HiGHS gave up")

    monkeypatch.setattr("errorfloor.pseudo_codewords.job.SearchJob.finish", fail)
    assert command("search", "tanner155", "--trials", 9) == (
        3,
        "",
        "errorfloor: error: HiGHS gave up\n",
    )


@pytest.mark.parametrize(
    "content",
    [
        b"1 1 1 -2 3 3 3",
        b"\xef\xbb\xbfllr\r\n1\r\n1\r\n1\r\n-2.0\r\n3\r\n3\r\n3e0\r\n",
        "# frame\n1,0;1,0;1,0;\u22122,0;3;3;3\n".encode("utf-16"),
    ],
)
def test_decode_reads_frames_as_people_save_them(command, hamming, tmp_path, monkeypatch, content):
    (tmp_path / "llr.csv").write_bytes(content)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(content)))
    for source in ([tmp_path / "llr.csv"], []):
        document = json.loads(command("decode", hamming, *source, "--json")[1])
        assert document["x"] == pytest.approx([0.5, 0.5, 0.5, 1, 0, 0, 0])
        assert document["objective"] == pytest.approx(-0.5)


def test_decode_takes_several_frames(command, hamming, tmp_path):
    np.save(tmp_path / "llrs.npy", [[-1] * 7, [1, 1, 1, -2, 3, 3, 3]])
    output = command("decode", hamming, tmp_path / "llrs.npy")[1]
    assert "Frame 0: a codeword; proved maximum-likelihood" in output
    assert "Frame 1: not a codeword" in output


@pytest.mark.parametrize(
    "tamper",
    [
        lambda record: record.update(weight=record["weight"] - 0.001),
        lambda record: record["values"].__setitem__(0, 1.01 * record["values"][0]),
        lambda record: record.update(bits=list(range(len(record["bits"])))),
        lambda record: (record["bits"].pop(), record["values"].pop()),
    ],
    ids=["weight", "entry", "support", "lost bit"],
)
def test_verify_catches_tampering(command, run, tamper):
    assert command("verify", run)[0] == 0
    records = [json.loads(line) for line in run.read_text().splitlines()]
    tamper(next(record for record in records if record.get("record") == "end_point"))
    run.write_text("".join(json.dumps(record) + "\n" for record in records))
    status, output, _ = command("verify", run)
    assert status == 1
    assert "FAILED" in output


def test_bounds_print_the_bracket(command, run, tmp_path):
    assert "lies in [8.210526, 16.40" in command("bounds", "tanner155", "--run", run)[1]
    ef.search(ef.codes.projective_plane(4), trials=50, seed=1, out=tmp_path / "plane.jsonl")
    assert "the minimum is proved to be 6" in command("bounds", tmp_path / "plane.jsonl")[1]
    assert json.loads(command("bounds", tmp_path / "plane.jsonl", "--json")[1])["bracket"][
        "is_closed"
    ]


def test_export(command, run, tmp_path):
    assert command("export", run, "--out", tmp_path / "trials.csv")[0] == 0
    assert len((tmp_path / "trials.csv").read_text().splitlines()) == 201
    assert command("export", run, "--out", tmp_path / "trials.xls")[0] == 2
