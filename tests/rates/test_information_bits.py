import csv
import json
import warnings

import numpy as np
import pytest
from scipy import stats

import errorfloor as ef
from errorfloor.rates import ParityFailures

pytestmark = pytest.mark.filterwarnings("ignore::errorfloor.rates.ParityFailures")

# Two repetition codes side by side. The one of four bits carries the data, and fails far less.
TWO_REPETITIONS = ef.Code(
    [[1, 1, 0, 0, 0, 0], [0, 1, 1, 0, 0, 0], [0, 0, 1, 1, 0, 0], [0, 0, 0, 0, 1, 1]], information=0
)
DEGREE_ONE = """9 5 17
0 1 2 3 4 5 6 -1 -1
0 2 4 6 8 10 12 -1 -1
0 3 6 9 12 15 1 -1 -1
1 -1 5 -1 9 -1 -1 0 -1
-1 2 -1 7 -1 11 -1 -1 0
"""
FIXED_POINT = {"schedule": "layered", "iterations": 15, "offset": 0.5, "step": 0.5, "clip": 7.5}


def closed_forms(esn0_db):
    data, other = stats.norm.sf(np.sqrt(2 * 10 ** (esn0_db / 10) * np.array([4, 2])))
    return {"information": data, "all": data + other - data * other}


@pytest.fixture(scope="module")
def degree_one(tmp_path_factory):
    path = tmp_path_factory.mktemp("codes") / "degree_one.qc"
    path.write_text(DEGREE_ONE)
    return path


@pytest.fixture(scope="module")
def chip(degree_one):
    return ef.MinSum(ef.load(degree_one, information="0-118"), **FIXED_POINT)


@pytest.mark.parametrize("make", [ef.LPDecoder, ef.MinSum])
@pytest.mark.parametrize("errors_in", ["all", "information"])
def test_both_counted_rates_hold_the_closed_forms(make, errors_in):
    curve = ef.simulate(make(TWO_REPETITIONS), esn0_db=-3, errors_in=errors_in, errors=400, seed=2)
    assert (curve.errors_in, curve.errors[0]) == (errors_in, 400)
    for choice, rate in closed_forms(-3).items():
        counted = curve.counted_in(choice)
        assert counted.low[0] < rate < counted.high[0]
        assert counted.fer[0] == getattr(curve, f"fer_{choice}")[0]
    data = curve.counted_in("information")
    assert data.ber[0] == pytest.approx(data.fer[0])


@pytest.mark.parametrize("errors_in", ["all", "information"])
def test_stopping_on_one_kind_of_error_does_not_bias_the_other(errors_in):
    decoder, options = ef.MinSum(TWO_REPETITIONS), {"errors_in": errors_in, "threads": 1}
    curves = [ef.simulate(decoder, esn0_db=-9, errors=3, seed=n, **options) for n in range(400)]
    for choice, rate in closed_forms(-9).items():
        rates = [curve.counted_in(choice).fer[0] for curve in curves]
        assert abs(np.mean(rates) - rate) < 3 * stats.sem(rates)


def test_importance_sampling_reaches_the_information_bits():
    options = {"esn0_db": 9, "method": "importance", "seed": 1}
    curve = ef.simulate(ef.MinSum(TWO_REPETITIONS), errors_in="information", **options)
    rate = closed_forms(9)["information"]
    assert curve.trusted[0]
    assert curve.low[0] < rate < curve.high[0]
    assert curve.asymptote[0] == pytest.approx(rate, rel=0.01)
    assert not curve.counted_in("all").trusted[0]


@pytest.mark.filterwarnings("ignore::errorfloor.rates.UnreliableEstimate")
def test_importance_sampling_of_all_bits_vouches_only_for_a_large_part():
    options = {"esn0_db": 9, "method": "importance", "seed": 1}
    rare = ef.simulate(ef.LPDecoder(TWO_REPETITIONS), **options)
    assert not rare.counted_in("information").trusted[0]
    common = ef.simulate(ef.LPDecoder(TWO_REPETITIONS.with_bits(information=4)), **options)
    data = common.counted_in("information")
    assert data.trusted[0]
    assert data.low[0] < closed_forms(9)["all"] < data.high[0]


def test_a_floor_in_parity_bits_is_told_from_one_in_the_data(chip):
    with pytest.warns(ParityFailures, match="ebn0_db 6, 7 lie in parity bits alone"):
        curve = ef.simulate(chip, ebn0_db=[6, 7], frames=60_000, seed=1)
    assert curve.fer == pytest.approx([4e-3, 4e-3], rel=0.25)
    assert (curve.fer_information < [5e-4, 1.5e-4]).all()


def test_a_5g_block_has_a_floor_in_its_parity_bits_alone():
    decoder = ef.MinSum(ef.load("nr-1000-2000"), **FIXED_POINT)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        curve = ef.simulate(decoder, ebn0_db=4, errors_in="information", frames=500, seed=1)
    assert curve.errors[0] == 0
    assert curve.fer_all[0] > 0.03


def test_the_command_reports_both_rates_and_resumes(command, degree_one, tmp_path):
    run, table = tmp_path / "run.jsonl", tmp_path / "rates.csv"
    flags = [word for name, value in FIXED_POINT.items() for word in (f"--{name}", value)]
    start = ["simulate", degree_one, "--decoder", "min-sum", *flags, "--ebn0-db", 4, "--seed", 1]
    start += ["--information", "0-118"]
    status, out, _ = command(*start, "--frames", "1e3", "--out", run, "--csv", table)
    assert status == 0
    assert "fer information" in out
    (row,) = csv.DictReader(table.open())
    assert 0 < int(row["errors_information"]) < int(row["errors_all"]) == int(row["errors"])
    resumed = json.loads(command(*start, "--frames", "2e3", "--out", run, "--json")[1])
    assert resumed == json.loads(command(*start, "--frames", "2e3", "--json")[1])
    assert ef.load_run(run).fer_information[0] == resumed["points"][0]["fer_information"]
    assert "its errors_in" in command(*start, "--errors-in", "information", "--out", run)[2]
    assert "information bits are 0-118" in command(*start, "--information", "0-9", "--out", run)[2]


def test_information_bits_must_be_known(tanner):
    decoder = ef.MinSum(tanner)
    for job in (ef.simulate, ef.find_instantons):
        with pytest.raises(ValueError, match=r"not known: give them with information="):
            job(decoder, ebn0_db=3, errors_in="information")
        with pytest.raises(ValueError, match="errors_in must be one of all, information"):
            job(decoder, ebn0_db=3, errors_in="data")
    assert np.isnan(ef.simulate(decoder, ebn0_db=3, frames=16).fer_information).all()
    with pytest.raises(ValueError, match="let the function judge"):
        ef.find_instantons(decoder.fails, code=tanner, errors_in="information")


class Subclass(ef.MinSum):
    """The jobs know no more of it than of any decoder that a user wrote."""


@pytest.mark.parametrize(
    ("make", "method"), [(ef.MinSum, "gradient"), (ef.MinSum, "amoeba"), (Subclass, "evolution")]
)
def test_instantons_of_the_information_bits(make, method):
    decoder = make(TWO_REPETITIONS)
    for errors_in, weight in (("all", 2), ("information", 4)):
        found = ef.find_instantons(decoder, errors_in=errors_in, method=method, trials=8, seed=1)
        assert found.min_weight == pytest.approx(weight, rel=0.01)


def test_instantons_of_a_chip_harm_the_data_when_asked_to(chip, command, tmp_path):
    options = {"ebn0_db": 7, "trials": 16, "seed": 1, "keep": 2}
    family = ef.find_instantons(chip, **options, out=tmp_path / "all.jsonl").families()[0]
    assert (len(family.information_bits), len(family.parity_bits)) == (0, 1)
    command("report", tmp_path / "all.jsonl", "--out", page := tmp_path / "page.html")
    assert "all parity bits" in page.read_text()
    ef.find_instantons(chip, errors_in="information", **options, out=tmp_path / "data.jsonl")
    stored = ef.load_run(tmp_path / "data.jsonl")
    assert stored.errors_in == "information"
    assert ef.verify(stored)
    assert not stored.corrected_by(chip, scale=1).all()
    for result in stored.results:
        assert chip.decode(result.llr()).x[:119].any()


def test_multiplicities_keep_the_information_bits_where_they_count():
    code = ef.Code(np.kron(np.eye(3), [1, 1]), information="0,2")
    for errors_in, images in (("all", 3), ("information", 2)):
        found = ef.find_instantons(ef.MinSum(code), errors_in=errors_in, trials=8, seed=1)
        assert found.families()[0].multiplicity == images


def test_pictures_tell_the_two_kinds_of_bit_apart(chip):
    curve = ef.simulate(chip, ebn0_db=[4, 5], errors=30, seed=1)
    lines = {line.get_gid(): line.get_ydata() for line in ef.plots.error_rates(curve).lines}
    assert lines["information bits alone"].tolist() == curve.fer_information.tolist()
    best = ef.search(ef.load("wifi-648-1/2", shortened="0-26"), trials=300, seed=1).lowest(1)[0]
    drawn = {dots.get_label(): dots for dots in ef.plots.tanner_subgraph(best).collections}
    for kind, bits in (
        ("information", best.dominant_bits < 324),
        ("parity", best.dominant_bits >= 324),
    ):
        assert len(drawn[f"dominant {kind} bit"].get_offsets()) == bits.sum()
    label = ef.plots.noise_configurations(best).get_xlabel()
    assert label == "Bit (hatched: shortened; green band: information)"
