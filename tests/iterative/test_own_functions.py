"""A run file cannot hold a user's function, and must still not be resumed with another."""

import json

import pytest

import errorfloor as ef

CODE = ef.codes.array_code(5, 3)


def function(**settings):
    decoder = ef.MinSum(CODE, **{"iterations": 3, "early_stop": False} | settings)
    return lambda llrs: decoder.fails(llrs)


def find(decoder, out=None, trials=2):
    return ef.find_instantons(decoder, code=CODE, trials=trials, keep=1, seed=1, out=out)


@pytest.fixture
def out(tmp_path):
    find(function(), path := tmp_path / "run.jsonl")
    return path


@pytest.mark.parametrize(
    "other",
    [
        function(iterations=20),
        function(scale=0.99),
        # This one fails wherever the first does, so its stored instantons alone would pass.
        (lambda first: lambda llrs: first(llrs) | (llrs[:, 0] < 0))(function()),
    ],
    ids=["better", "nearly the same", "worse"],
)
def test_another_function_is_refused(out, other):
    other.__qualname__ = function().__qualname__
    before = out.read_bytes()
    with pytest.raises(ef.RunFileError, match=r"another job.*other verdicts"):
        find(other, out)
    assert out.read_bytes() == before


def test_the_same_function_resumes(out):
    assert find(function(), out, 4).weights.tolist() == find(function(), None, 4).weights.tolist()


def test_without_a_fingerprint_the_stored_instantons_decide(out):
    header, rest = out.read_text().split("\n", 1)
    header = json.loads(header)
    del header["fingerprint"]
    out.write_text(f"{json.dumps(header)}\n{rest}")
    with pytest.raises(ef.RunFileError, match="decoded again, and the decoder corrects it"):
        find(function(iterations=20, scale=0.8), out)
    assert ef.verify(find(function(), out, 3))


def test_the_fingerprint_never_changes(tmp_path):
    out = tmp_path / "run.jsonl"
    find(lambda llrs: llrs.sum(axis=1) <= 0, out)
    assert json.loads(out.read_text().split("\n")[0])["fingerprint"] == "07e0079c90b4ffaf"
