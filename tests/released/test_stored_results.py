"""What users stored with release 0.1.0 opens whole, resumes and extends."""

import json
import lzma
import math
import pickle

import pytest

import errorfloor as ef
from released.describing import describe
from released.jobs import (
    CURVES,
    DATA,
    JOBS,
    PICKLED_CURVES,
    PICKLED_OBJECTS,
    PICKLED_SPECTRA,
    SPECTRA,
    one_weak_error,
    unpack,
)

PICKLES = (*PICKLED_SPECTRA, *PICKLED_CURVES, *PICKLED_OBJECTS)

# These come from SciPy's special functions, whose last digits may change with its version.
INTERVAL_ENDS = {"low", "high", "ber_low", "ber_high"}


def stored(name):
    return lzma.decompress((DATA / f"{name}.xz").read_bytes())


def expected(name):
    return json.loads(stored(f"{name}.expected.json"))


def unpickled(name):
    return pickle.loads(stored(f"{name}.pickle"))


def differences(now, then, place=""):
    """Name the places that differ, since a plain comparison would print megabytes."""
    if isinstance(now, dict) and isinstance(then, dict) and now.keys() == then.keys():
        for key in then:
            yield from differences(now[key], then[key], f"{place}.{key}")
    elif isinstance(now, list) and isinstance(then, list):
        if len(now) != len(then):
            yield f"{place} has {len(now)} entries, not {len(then)}"
        elif now != then:
            for index, pair in enumerate(zip(now, then, strict=True)):
                yield from differences(*pair, f"{place}[{index}]")
    elif now != then:
        is_rounded = place.rpartition(".")[2] in INTERVAL_ENDS and type(then) is float
        if not (is_rounded and isinstance(now, float) and math.isclose(now, then, rel_tol=1e-9)):
            yield f"{place} is {now!r:.200}, not {then!r:.200}"


def assert_shows(thing, description):
    found = list(differences(describe(thing), description))
    assert not found[:10]


def whole_lines(path):
    """A torn last line is the only thing that a writer may drop."""
    data = path.read_bytes()
    return data[: data.rindex(b"\n") + 1]


def assert_verifies(spectrum):
    verdict = ef.verify(spectrum)
    assert verdict.checked == len(spectrum.results) > 0
    assert verdict.flaws == []


def test_every_stored_file_is_tested():
    names = {f"{name}.jsonl.xz" for name in JOBS} | {f"{name}.pickle.xz" for name in PICKLES}
    names |= {f"{name}.expected.json.xz" for name in (*JOBS, *PICKLES)}
    assert {path.name for path in DATA.glob("*.xz")} == names


@pytest.mark.parametrize("name", JOBS)
def test_a_run_file_opens_with_its_results_and_stays_unchanged(name, tmp_path):
    path = unpack(name, tmp_path)
    loaded = ef.load_run(path)
    assert_shows(loaded, expected(name))
    assert_shows(ef.load(path), expected(name)["code"])
    assert path.read_bytes() == stored(path.name)


@pytest.mark.parametrize("name", [name for name, job in JOBS.items() if not job.cut])
def test_the_same_call_on_a_finished_run_returns_the_same_results(name, tmp_path):
    path, job = unpack(name, tmp_path), JOBS[name]
    assert_shows(job.run(path, job.limits), expected(name))
    assert_shows(ef.load_run(path), expected(name))
    assert path.read_bytes().startswith(stored(path.name))


def continue_search(name, path, limits):
    """Check what holds however a search goes on, whatever its new trials give."""
    before, prefix = expected(name), whole_lines(path)
    returned = SPECTRA[name].run(path, limits)
    assert path.read_bytes().startswith(prefix)
    assert returned.seed == before["seed"]
    # An image of the lowest result may take its place, and differ in the last digits.
    assert returned.min_weight <= before["min_weight"] * (1 + 1e-9)
    assert_verifies(returned)
    assert_shows(ef.load_run(path), describe(returned))
    # A trial's weight only changes as its end point comes into the results or leaves them.
    assert returned.trials >= before["trials"]
    reported = {each["trial"] for each in before["results"]}
    reported |= {each.trial for each in returned.results}
    for trial in set(range(before["trials"])) - reported:
        assert returned.weights[trial] == before["weights"][trial]
    return returned


@pytest.mark.parametrize("name", [name for name, job in SPECTRA.items() if job.cut])
def test_the_same_call_resumes_an_unfinished_search(name, tmp_path):
    job = SPECTRA[name]
    returned = continue_search(name, unpack(name, tmp_path), job.limits)
    # What a timed search gets done depends on the machine.
    if job.cut != "time":
        assert returned.trials == job.limits["trials"]
        assert all(result.is_end_point for result in returned.results)


@pytest.mark.parametrize("name", SPECTRA)
def test_larger_limits_extend_a_search(name, tmp_path):
    larger = SPECTRA[name].larger
    returned = continue_search(name, unpack(name, tmp_path), larger)
    assert returned.trials == larger["trials"] > expected(name)["trials"]
    assert all(result.is_end_point for result in returned.results)


def continue_curve(name, path, limits):
    """Return the stored points, each with what became of it."""
    prefix = whole_lines(path)
    returned = CURVES[name].run(path, limits)
    assert path.read_bytes().startswith(prefix)
    assert_shows(ef.load_run(path), describe(returned))
    assert returned.values.tolist() == limits[returned.axis.name]
    assert ((returned.low <= returned.fer) & (returned.fer <= returned.high)).all()
    points = {point.value: point for point in returned.points}
    return [(before, points[before["value"]]) for before in expected(name)["points"]]


def test_the_same_call_resumes_an_unfinished_curve(tmp_path):
    name = "counted-cut"
    limits = CURVES[name].limits
    done, cut = continue_curve(name, unpack(name, tmp_path), limits)
    assert (done[1].frames, done[1].errors) == (done[0]["frames"], done[0]["errors"])
    assert cut[1].frames == limits["frames"] > cut[0]["frames"]
    assert cut[1].errors >= cut[0]["errors"]


@pytest.mark.parametrize("name", CURVES)
def test_larger_limits_extend_a_curve(name, tmp_path):
    for before, after in continue_curve(name, unpack(name, tmp_path), CURVES[name].larger):
        assert after.frames > before["frames"]
        assert after.errors >= before["errors"]


@pytest.mark.parametrize("name", PICKLES)
def test_a_pickle_opens_with_its_results(name):
    thing = unpickled(name)
    assert_shows(thing, expected(name))
    assert type(thing).__name__ in repr(thing)
    assert_shows(pickle.loads(pickle.dumps(thing)), expected(name))


@pytest.mark.parametrize("name", PICKLED_SPECTRA)
def test_a_pickled_spectrum_still_works(name, tmp_path):
    spectrum, loaded = unpickled(name), ef.load_run(unpack(name, tmp_path))
    lowest = expected(name)["lowest"][: spectrum.runs[0]["keep"]]
    assert [result.trial for result in spectrum.lowest()] == lowest
    assert [row["trial"] for row in spectrum.table()] == lowest
    assert spectrum.table() == loaded.table()
    assert repr(spectrum) == repr(loaded)
    assert_verifies(spectrum)
    # A pickle holds its signatures, while loading computes them anew.
    for old, new in zip(spectrum.results, loaded.results, strict=True):
        assert old.is_equivalent(new)
        assert new.is_equivalent(old)
        assert repr(old) == repr(new)
        assert old.llr().tolist() == new.llr().tolist()


@pytest.mark.parametrize("name", PICKLED_CURVES)
def test_a_pickled_curve_still_works(name, tmp_path):
    curve, loaded = unpickled(name), ef.load_run(unpack(name, tmp_path))
    assert curve.table() == loaded.table()
    assert repr(curve) == repr(loaded)
    assert curve.crossover.tolist() == loaded.crossover.tolist()
    assert curve.trusted.tolist() == [not point["doubts"] for point in expected(name)["points"]]
    assert not curve.decoder.decode(one_weak_error(curve.code)).x.any()


def test_pickled_bounds_still_work():
    bounds, spectrum = unpickled("lower-bounds"), unpickled("search-fast")
    bracket = bounds.bracket(spectrum)
    assert (bracket.low, bracket.high) == (bounds.awgn, spectrum.min_weight)
    assert not bracket.is_closed
    assert {"channel": "bsc", "lower_bound": bounds.bsc} in bounds.table()


def test_a_pickled_code_still_works():
    code, built = unpickled("code"), PICKLED_OBJECTS["code"]()
    assert code == built
    assert hash(code) == hash(built)
    assert (code.rate, code.girth) == (built.rate, built.girth)
    assert not ef.LPDecoder(code).decode(one_weak_error(code)).x.any()


@pytest.mark.parametrize("name", [name for name in PICKLED_OBJECTS if name.startswith("decoder")])
def test_a_pickled_decoder_still_decodes(name):
    decoder = unpickled(name)
    llr = one_weak_error(decoder.code)
    if isinstance(decoder, ef.BeliefLP):
        assert decoder.solve(llr).x == pytest.approx(0, abs=1e-9)
        return
    assert not decoder.decode(llr).x.any()
    assert decoder.fails([llr, -llr]).tolist() == [False, True]
    built = PICKLED_OBJECTS[name]()
    if hasattr(result := decoder.decode(llr), "posterior"):
        assert result.posterior.tolist() == built.decode(llr).posterior.tolist()
