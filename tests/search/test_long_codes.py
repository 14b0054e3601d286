"""Codes on which a vertex is out of reach, or only within it after cooling."""

import json
import pickle
from fractions import Fraction

import numpy as np
import pytest

import errorfloor as ef
from errorfloor.pseudo_codewords.job import default_trials
from errorfloor.results.wording import explanation

pytestmark = pytest.mark.xdist_group("long")

OPTIONS = {"trials": 64, "keep": 2, "seed": 1}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return tmp_path_factory.mktemp("long") / "run.jsonl"


@pytest.fixture(scope="module")
def nr(out):
    return ef.search(ef.load("nr-bg1-192"), out=out, **OPTIONS)


def summary(spectrum):
    results = [(each.trial, each.kind, each.vector.tolist()) for each in spectrum.results]
    return spectrum.weights.tolist(), spectrum.exact.tolist(), results


def proved_weight(result):
    """Check the certificate here, without the package's own checks."""
    code, integers = result.code, np.array(result.certificate(), np.int64)
    entries = code.H.multiply(integers).tocsr()
    assert integers.min() >= 0
    assert (2 * entries.max(axis=1).toarray().ravel() <= entries.sum(axis=1)).all()
    sent = np.delete(integers, code.punctured).tolist()
    return float(Fraction(sum(sent) ** 2, sum(entry**2 for entry in sent)))


def test_a_cone_vector_is_proved_and_called_one(nr):
    best = nr.lowest(1)[0]
    assert (best.kind, best.is_cooled, best.is_end_point) == ("cone vector", True, False)
    assert proved_weight(best) == pytest.approx(best.weight, rel=1e-8)
    assert nr.exact[best.trial]
    assert nr.weights[best.trial] == best.weight
    assert ef.verify(nr)
    assert "no end point" in repr(best)


def test_a_cone_vector_is_exactly_proportional_to_its_certificate():
    # On checks of high degree the move into the cone leaves entries small enough to be rounded.
    spectrum = ef.search(ef.load("dvbs2-16200-5/6"), trials=16, keep=2, seed=1)
    assert {each.kind for each in spectrum.results} == {"cone vector"}
    for each in spectrum.results:
        integers, vector = np.array(each.certificate()), each.vector
        assert np.abs(integers / integers.max() - vector / vector.max()).max() < 1e-15


def test_the_estimates_are_called_rough(nr):
    text = " ".join(explanation(nr))
    assert "cone vector" in text
    assert "can be far from" in text
    assert "0.5%" not in text


def test_cone_vectors_are_stored_and_shown(nr, out, command, tmp_path):
    assert summary(ef.load_run(out)) == summary(pickle.loads(pickle.dumps(nr))) == summary(nr)
    again = "search", out, "--out", out, "--trials", 64, "--keep", 2
    assert "cone vector" in command(*again)[1].split("\n\n")[1]
    assert json.loads(command(*again, "--json")[1])["lowest"][0]["kind"] == "cone vector"
    assert command("report", out, "--out", tmp_path / "report.html")[0] == 0
    assert "cone vector" in (tmp_path / "report.html").read_text()


def test_workers_lanes_and_resuming_do_not_change_cone_vectors(nr, out, tmp_path, monkeypatch):
    lines = out.read_text().splitlines(keepends=True)
    (cut := tmp_path / "cut.jsonl").write_text("".join(lines[: len(lines) // 2]))
    monkeypatch.setenv("ERRORFLOOR_SIMD", ef.available_simd()[-1])
    assert summary(ef.search(nr.code, out=cut, threads=3, **OPTIONS)) == summary(nr)


def test_cooling_comes_close_to_the_end_point(tmp_path):
    code = ef.load("dvbs2-16200-8/9")
    spectrum = ef.search(code, out=tmp_path / "run.jsonl", **OPTIONS)
    best = spectrum.lowest(1)[0]
    records = map(json.loads, (tmp_path / "run.jsonl").read_text().splitlines())
    cooled, vertex = (each for each in records if each.get("trial") == best.trial)
    assert (cooled["record"], vertex["record"]) == ("cone_vector", "end_point")
    assert best.weight == vertex["weight"] == pytest.approx(cooled["weight"], rel=1e-3)
    assert proved_weight(best) == pytest.approx(best.weight, rel=1e-8)
    for family in spectrum.families():
        assert family.multiplicity == (1 if code.n - 1 in family.bits else 360)


@pytest.mark.parametrize(
    ("name", "weight"),
    [("dvbs2-64800-1/2", 60.4), ("nr-bg1-384", 50.3)],
)
def test_the_longest_codes_reach_the_known_bounds(name, weight):
    spectrum = ef.search(ef.load(name), trials=2000, target=weight, keep=1, seed=1)
    assert proved_weight(spectrum.lowest(1)[0]) <= weight
    assert ef.verify(spectrum)


def test_only_long_codes_get_fewer_trials_by_default():
    assert default_trials(ef.load("dvbs2-16200-1/2")) == 3000
    assert 500 < default_trials(ef.load("dvbs2-64800-1/2")) < 1000
