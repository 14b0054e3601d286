"""A file holds its results, names its revisions, and is refused if it holds anything unknown."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

import errorfloor as ef
from brute_force import REPETITION
from errorfloor.channels.awgn import GaussianNoise
from errorfloor.pseudo_codewords.job import SearchJob

VERSION_1 = Path(__file__).with_name("search-v1.jsonl")
CODE = ef.codes.array_code(5, 3)

JOBS = {
    "search": lambda **more: ef.search(CODE, **{"trials": 40, "seed": 1, "keep": 2} | more),
    "lp": lambda **more: ef.search(CODE, method="lp", **{"trials": 9, "seed": 1} | more),
    "instantons": lambda **more: ef.find_instantons(
        ef.MinSum(CODE, iterations=2), **{"trials": 8, "seed": 1, "keep": 2} | more
    ),
    "weighed": lambda **more: ef.simulate(
        ef.LPDecoder(ef.Code(REPETITION)),
        method="importance",
        **{"ebn0_db": 8, "errors": 150, "seed": 1} | more,
    ),
    "counted": lambda **more: ef.simulate(
        ef.MinSum(CODE), **{"ebn0_db": 2, "errors": 30, "seed": 1} | more
    ),
}


@pytest.fixture
def out(tmp_path):
    return tmp_path / "run.jsonl"


def read(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def write(path, records):
    path.write_text("".join(json.dumps(record) + "\n" for record in records))


def shown(result):
    if isinstance(result, ef.Curve):
        return result.rows()
    return result.weights.tolist(), [(each.trial, each.weight) for each in result.results]


def objects_in(value):
    if isinstance(value, dict):
        yield value
    for each in value.values() if isinstance(value, dict) else value:
        if isinstance(each, dict | list):
            yield from objects_in(each)


@pytest.mark.parametrize("job", JOBS)
def test_an_unknown_key_anywhere_needs_a_newer_release(job, out):
    JOBS[job](out=out)
    records = read(out)
    by_shape = {tuple(each): each for each in objects_in(records)}
    assert len(by_shape) >= 6
    for each in by_shape.values():
        each["colour"] = 1
        write(out, records)
        before = out.read_bytes()
        for use in (lambda: ef.load_run(out), lambda: JOBS[job](out=out)):
            with pytest.raises(ef.RunFileError, match="'colour' needs a newer release"):
                use()
        assert out.read_bytes() == before
        del each["colour"]


@pytest.mark.parametrize(
    "change",
    [
        lambda records: records[0].update(version=3),
        lambda records: records[0].update(kind="repair"),
        lambda records: records.append({"record": "version", "version": 3}),
        lambda records: records.append({"record": "census", "revision": 1}),
    ],
    ids=["version", "job", "extended", "record"],
)
def test_what_a_later_release_may_write_asks_for_it(change, out):
    JOBS["search"](out=out)
    change(records := read(out))
    write(out, records)
    with pytest.raises(ef.RunFileError, match="needs a newer release"):
        ef.load_run(out)


def test_a_newer_file_does_not_serve_as_a_code(out):
    JOBS["search"](out=out)
    header, *rest = read(out)
    for newer in ({"version": 3}, {"code": header["code"] | {"scrambled": [0]}}):
        write(out, [header | newer, *rest])
        with pytest.raises(ef.MatrixFileError, match="needs a newer release"):
            ef.load(out)


@pytest.mark.parametrize("job", JOBS)
def test_loading_needs_no_algorithm(job, out, monkeypatch):
    returned = JOBS[job](out=out)
    for name in (
        "_core.Shortlist",
        "trials.search_state.Shortlist",
        "pseudo_codewords.job.SearchJob.fallbacks",
        "pseudo_codewords.job.SearchJob.finish",
        "rates.importance.mixture.Mixture.around",
        "rates.counting.count.Count.point",
        "rates.importance.weighing.Weighing.point",
    ):
        monkeypatch.setattr(f"errorfloor.{name}", None)
    assert shown(ef.load_run(out)) == shown(returned)
    assert all(record["revision"] >= 1 for record in read(out)[1:])


def test_the_file_decides_which_results_are_shown(out):
    JOBS["search"](out=out)
    *records, report = read(out)
    assert len(report["reported"]) > 1
    write(out, [*records, report | {"reported": report["reported"][-1:]}])
    assert [each.trial for each in ef.load_run(out).results] == report["reported"][-1:]
    write(out, [*records, report | {"reported": [10**6]}])
    with pytest.raises(ef.RunFileError, match="does not hold"):
        ef.load_run(out)


def test_a_plan_outlives_a_change_of_the_mixture(out, monkeypatch):
    JOBS["weighed"](out=out)
    expected = JOBS["weighed"](errors=600).rows()
    usual = GaussianNoise.broad_means
    monkeypatch.setattr(GaussianNoise, "broad_means", lambda *given: [*usual(*given), 0.1])
    assert JOBS["weighed"](out=out, errors=600).rows() == expected


def test_a_later_revision_keeps_the_results_of_this_one(out, monkeypatch):
    before = JOBS["search"](out=out)
    with monkeypatch.context() as patch:
        patch.setattr(SearchJob, "schema", replace(SearchJob.schema, revision=3))
        after = JOBS["search"](out=out, trials=2000)
    assert set(shown(before)[1]) <= set(shown(after)[1])
    assert {record["revision"] for record in read(out)[1:]} == {2, 3}
    assert shown(ef.load_run(out)) == shown(after)


def test_version_1_is_extended_without_rewriting_or_losing_anything(out):
    out.write_bytes(VERSION_1.read_bytes())
    stored = ef.load_run(out)
    extended = ef.search(stored.code, trials=400, keep=2, out=out)
    old = read(VERSION_1)
    assert out.read_bytes().startswith(VERSION_1.read_bytes())
    assert read(out)[len(old)] == {"record": "version", "version": 2}
    assert set(shown(stored)[1]) <= set(shown(extended)[1])
    assert shown(ef.load_run(out)) == shown(extended)


@pytest.mark.parametrize(
    ("job", "fewer"), [("search", {"trials": 5}), ("counted", {"errors": 5})], ids=str
)
def test_smaller_limits_do_not_change_what_the_file_shows(job, fewer, out):
    whole = JOBS[job](out=out)
    assert shown(JOBS[job](out=out, **fewer)) == shown(JOBS[job](**fewer)) != shown(whole)
    assert shown(ef.load_run(out)) == shown(whole)


@pytest.mark.parametrize("seed", [-1, "one", None])
def test_a_damaged_seed_is_blamed_on_the_header(out, seed):
    header, *records = read(VERSION_1)
    write(out, [header | {"settings": header["settings"] | {"seed": seed}}, *records])
    with pytest.raises(ef.RunFileError, match="line 1: seed must be"):
        ef.load_run(out)
