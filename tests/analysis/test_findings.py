"""The findings are checked on curves whose shape is given by a formula."""

import csv
import math
from dataclasses import replace

import numpy as np
import pytest

import errorfloor as ef
from errorfloor.channels import Axis
from errorfloor.rates import Cause, Point

TANNER = ef.load("tanner155")
HAMMING = ef.codes.hamming(3)
POINTS = np.arange(1, 8.1, 0.5)
ON_A_SET = (Cause(0.9, (5, 3), 155, (43, 62, 76, 84, 136)), Cause(0.1))


def curve_of(law, points=POINTS, *, decoder=None, width=1.2, causes=ON_A_SET, doubted=(), **more):
    decoder = decoder or ef.MinSum(TANNER)
    made = [
        Point(x, law(x), law(x) / width, law(x) * width, frames=1, causes=causes, is_counted=False)
        for x in map(float, points)
    ]
    made = [replace(each, doubts=("why",)) if each.value in doubted else each for each in made]
    axis = Axis.checked(decoder.code, "ebn0_db", more.pop("channel", None))
    return ef.Curve(decoder, axis, "auto", 1, tuple(made), **more)


def with_floor(knee=3.2, steep=3.0, flat=1.0):
    """Two straight lines that meet at `knee`, as the sum of two kinds of failure."""
    at_knee = 10 ** (-steep * (knee - 0.9))
    return lambda x: at_knee * (10 ** (steep * (knee - x)) + 10 ** (flat * (knee - x)))


def named(name, decoder=ef.MinSum):
    return decoder(ef.Code(TANNER.H, name=name))


def assessed(*results, **options):
    return ef.Study(results, **options).assessments[0]


@pytest.mark.parametrize("seed", range(30))
def test_the_floor_is_found_where_the_lines_meet(seed):
    rng = np.random.default_rng(seed)
    knee, steep, flat = rng.uniform(2.6, 5), rng.uniform(3, 6), rng.uniform(0, 1.5)
    law = with_floor(knee, steep, flat)
    noise = dict(zip(POINTS, rng.uniform(0.85, 1.15, len(POINTS)), strict=True))
    floor = assessed(curve_of(lambda x: law(x) * noise[x])).floor
    assert floor.earliest_db < knee < floor.latest_db
    assert floor.ebn0_db == pytest.approx(knee, abs=0.2)
    assert floor.waterfall_slope == pytest.approx(steep, rel=0.1)


def test_a_bend_inside_the_last_long_step_is_placed_near_its_end():
    law = with_floor(knee=1.4, steep=14, flat=2.2)
    floor = assessed(curve_of(law, [0.95, 1, 1.1, 1.55])).floor
    assert (floor.slope, floor.latest_db) == (None, 1.55)
    assert floor.ebn0_db == pytest.approx(1.4, abs=0.03)
    assert floor.fer == pytest.approx(law(1.4), rel=0.5)


def test_a_gentle_bend_is_a_floor_too():
    assert assessed(curve_of(with_floor(steep=2.9, flat=1.9))).floor is not None


@pytest.mark.parametrize("seed", range(30))
def test_noise_on_a_waterfall_is_no_floor(seed):
    rng = np.random.default_rng(seed)
    points = np.sort(rng.uniform(1, 6, 12))
    noise = dict(zip(points, 2 ** rng.uniform(-1, 1, 12), strict=True))
    found = assessed(curve_of(lambda x: noise[x] * 10 ** (-x - 0.2 * x * x), points, width=2))
    assert found.floor is None


@pytest.mark.parametrize(
    ("curve", "target", "answer", "words"),
    [
        (
            curve_of(with_floor()),
            1e-9,
            True,
            "There is a floor above 1e-9. It begins near Eb/N0 3.",
        ),
        (curve_of(with_floor()), 1e-5, False, "No floor was found above 1e-5. One begins near"),
        (curve_of(lambda x: 10 ** (-2 * x)), 1e-9, False, "does not flatten down to 1e-16"),
        (curve_of(lambda x: 10**-x), 1e-9, None, "still open"),
        (curve_of(with_floor(), doubted=POINTS[4:]), 1e-9, True, "There seems to be a floor"),
        (curve_of(lambda x: 10 ** (-2 * x), doubted=POINTS[5:]), 1e-9, None, "down to 1e-6"),
        (curve_of(lambda x: 0.0), 1e-9, None, "No error rate has been measured"),
    ],
)
def test_the_verdict_claims_only_what_was_seen(curve, target, answer, words):
    study = ef.Study([curve], target_fer=target)
    assert study.assessments[0].has_floor_above_target is answer
    assert words in study.verdict
    assert "What to try next" in study.answers()


def test_a_point_that_is_not_trusted_makes_no_floor():
    dip = curve_of(lambda x: 10 ** (-2 * x - 1.9 * (x == 4)), doubted=[4])
    assert assessed(dip).floor is None


def test_the_range_of_a_crossing_holds_the_truth():
    law = with_floor()
    for truth in np.linspace(1.3, 7.8, 40):
        crossing = assessed(curve_of(law), target_fer=law(truth)).crossing
        assert crossing.low < truth < crossing.high < crossing.low + 0.4


def shifted(name, by, **options):
    return curve_of(lambda x: 10 ** (-2 * (x - by)), decoder=named(name), **options)


def test_ties_are_ties():
    study = ef.Study([shifted("c", 0.8), shifted("b", 0.05), shifted("a", 0)])
    standings = {each.assessment.name: each for each in study.ranking.standings}
    assert {name: each.rank for name, each in standings.items()} == {"a": 1, "b": 1, "c": 3}
    assert [standings[name].tied_with for name in "abc"] == [("b",), ("a",), ()]
    assert study.verdict.startswith("b and a are tied")
    assert [row["rank"] for row in study.table()] == ["1 (tie)", "1 (tie)", "3"]


def test_the_floor_decides_the_ranking_at_a_low_rate():
    curves = [curve_of(with_floor(), decoder=named("floored")), shifted("steady", 0.5)]
    assert ef.Study(curves, target_fer=1e-6).verdict.startswith("floored needs the least")
    assert ef.Study(curves, target_fer=1e-11).verdict.startswith("steady needs the least")
    behind = ef.Study(curves, target_fer=1e-13).ranking
    assert (behind.fer, [each.rank for each in behind.standings]) == (1e-13, [1, 2])


@pytest.mark.parametrize("short", [{"points": POINTS[:7]}, {"doubted": POINTS[7:]}])
def test_a_curve_that_ends_early_is_compared_where_it_can_be(short):
    ranking = ef.Study([shifted("long", 0.8), shifted("short", 0, **short)]).ranking
    assert ranking.fer == pytest.approx(1e-7)
    assert ranking.standings[0].assessment.name == "short"


def test_curves_of_different_channels_are_not_ranked():
    study = ef.Study([shifted("a", 0), shifted("b", 1, channel="bsc")])
    assert study.verdict == "These are not ranked, because their curves differ in the channels."


def test_decoders_of_one_code_are_named_by_what_differs():
    curves = [curve_of(with_floor(), decoder=ef.MinSum(TANNER, offset=each)) for each in (1, 2, 2)]
    names = [each.name for each in ef.Study(curves).assessments]
    assert names == ["tanner155, offset 1", "tanner155, offset 2", "tanner155, offset 2 (2)"]


def seven_triples(x):
    """The chance that one of the Hamming code's seven words of weight 3 wins."""
    return 7 * math.erfc(math.sqrt(3 * 4 / 7 * 10 ** (x / 10))) / 2


@pytest.mark.parametrize(("excess", "culprit"), [(1.5, "code"), (5, "both"), (40, "decoder")])
def test_the_blame_follows_the_distance_from_the_best_decoder(excess, culprit):
    causes = (Cause(1, (1, 1), 1, (0,)),)
    decoder = ef.MinSum(HAMMING)
    curve = curve_of(
        lambda x: excess * seven_triples(x), range(6, 13), decoder=decoder, causes=causes
    )
    found = assessed(curve, ef.minimum_distance(HAMMING))
    assert found.blame.culprit == culprit
    assert found.blame.ml_fer == pytest.approx(seven_triples(found.point.value))


def test_a_curve_below_the_best_decoder_is_called_too_low():
    options = {"decoder": ef.MinSum(HAMMING), "causes": (Cause(1, (1, 1), 1, (0,)),)}
    curve = curve_of(lambda x: seven_triples(x) / 20, range(6, 13), **options)
    study = ef.Study([curve, ef.minimum_distance(HAMMING)])
    assert "the curve reads too low" in study.answers()["Who is to blame"]


def test_without_a_distance_the_causes_hint_at_the_blame():
    words = (Cause(0.8, (20, 0), 31, tuple(range(20))), Cause(0.2))
    on_words, on_sets = (
        ef.Study([curve_of(with_floor(), causes=each)]) for each in (words, ON_A_SET)
    )
    assert on_words.answers()["Who is to blame"].startswith("Probably the code")
    assert on_sets.answers()["Who is to blame"].startswith("Probably the decoder")


@pytest.mark.parametrize(("gain", "advice"), [(100, "arithmetic first"), (1.1, "will not help")])
def test_the_unquantised_decoder_is_a_control_and_no_rival(gain, advice):
    law = with_floor()
    chip = curve_of(law, decoder=ef.MinSum(TANNER, offset=0.5, clip=7.5, step=0.5))
    ideal = curve_of(lambda x: law(x) / gain, [5], decoder=ef.MinSum(TANNER, offset=0.5))
    study = ef.Study([ideal, chip])
    (found,) = study.assessments
    assert found.blame.unquantised.fer == pytest.approx(found.point.fer / gain)
    assert advice in study.answers()["What to try next"]


def test_a_name_is_no_formula_in_a_spreadsheet(tmp_path):
    ef.Study([shifted("=1+1", 0), shifted("@b", 0)]).save_csv(tmp_path / "summary.csv")
    with open(tmp_path / "summary.csv") as file:
        first, _ = csv.DictReader(file)
    assert (first["code"], first["tied_with"]) == ("'=1+1", "'@b")
    assert float(first["target_ebn0_db"]) == pytest.approx(4.5)
