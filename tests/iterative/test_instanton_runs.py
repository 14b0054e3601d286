import json
import multiprocessing
import pickle
import shlex
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import pytest

import errorfloor as ef
from errorfloor.results.wording import repeat_command

FLAGS = ["--iterations", 4, "--no-early-stop", "--trials", 40, "--keep", 2, "--seed", 5]


@pytest.fixture(scope="module")
def find(tanner):
    decoder = ef.MinSum(tanner, iterations=4, early_stop=False)
    return partial(ef.find_instantons, decoder, trials=40, keep=2, seed=5)


@pytest.fixture(scope="module")
def found(find):
    return find(threads=1)


def outcome(spectrum):
    return spectrum.weights.tolist(), [each.instanton.tolist() for each in spectrum.lowest()]


def test_workers_and_vector_widths_do_not_matter(find, found, monkeypatch):
    expected = outcome(found)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert outcome(find(executor=pool)) == expected
    monkeypatch.setenv("ERRORFLOOR_SIMD", ef.available_simd()[-1])
    assert outcome(pickle.loads(pickle.dumps(find(threads=3)))) == expected


def test_a_run_file_is_extended_and_read(find, found, tmp_path):
    out = tmp_path / "run.jsonl"
    find(trials=13, out=out)
    assert outcome(find(out=out)) == outcome(found) == outcome(ef.load_run(out))


def test_a_target_ends_the_search(find):
    spectrum = find(trials=3000, target=10.3)
    assert spectrum.min_weight <= 10.3
    assert spectrum.trials < 200


def test_a_search_without_time_for_one_trial_still_shows_a_failure(tanner, stalled):
    spectrum = ef.find_instantons(ef.MinSum(tanner), seconds=1800, seed=1, executor=stalled)
    assert not spectrum.lowest()[0].is_end_point
    assert ef.verify(spectrum)


def test_the_command_its_repetition_and_its_report(command, found, tmp_path):
    out = tmp_path / "run.jsonl"
    status, text, _ = command("instantons", "tanner155", *FLAGS, "--out", out, "--json")
    assert status == 0
    assert json.loads(text)["min_weight"] == found.min_weight
    again = shlex.split(repeat_command("instantons", ef.load_run(out).runs[0], "tanner155"))
    assert command(*again[1:], "--json")[1] == text
    assert "by decoding" in command("verify", out)[1]
    assert command("report", out, "--out", tmp_path / "report.html")[0] == 0


def test_verify_decodes_again(command, tmp_path):
    out = tmp_path / "run.jsonl"
    command("instantons", "tanner155", *FLAGS, "--trials", 4, "--out", out)
    header, records = out.read_text().split("\n", 1)
    stronger = json.loads(header)
    stronger["settings"]["iterations"] = 30
    out.write_text(f"{json.dumps(stronger)}\n{records}")
    status, text, _ = command("verify", out)
    assert status == 1
    assert "the decoder corrects it" in text


def test_decode_chooses_its_decoder(command, tmp_path):
    ef.Code([[1, 1, 0], [0, 1, 1]]).save(code := tmp_path / "repetition.alist")
    decode = partial(command, "decode", code, "--llr", "2,-4,1")
    assert json.loads(decode("--decoder", "min-sum", "--json")[1])["posterior"] == [-2, -1, -3]
    status, _, error = decode("--decoder", "sum-product", "--offset", 1)
    assert status == 2
    assert "--offset does not apply" in error
