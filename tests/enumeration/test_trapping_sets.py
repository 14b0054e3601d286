import csv
import pickle

import numpy as np
import pytest

import errorfloor as ef
from brute_force import HAMMING
from errorfloor.enumeration import sweep
from plain_sets import KINDS, cyclic_code, sparse_code, trapping_counts

SMALL_CODES = [
    *(sparse_code(seed, 13, 8) for seed in range(4)),
    sparse_code(4, 13, 8, punctured=[0, 5], shortened=[1, 2]),
    sparse_code(5, 12, 6, degrees=(0, 2, 3, 5)),
    cyclic_code(1, 3, 4, 3),
    cyclic_code(2, 3, 3, 4, punctured="0-3"),
    ef.Code(HAMMING + HAMMING[:2]),
    ef.codes.projective_plane(2),
    ef.Code([[1] * 8]),
]

# Hashemi and Banihashemi's counts of leafless sets, and of the fully absorbing ones among them.
TANNER = {
    **{(4, 4): (465, 0), (5, 3): (155, 155), (6, 4): (930, 0), (7, 3): (930, 0)},
    **{(8, 2): (465, 465), (8, 4): (5115, 1395), (9, 3): (1860, 930), (10, 2): (1395, 1395)},
    **{(10, 4): (29295, 17670), (11, 3): (6200, 5270), (12, 2): (930, 930)},
    (12, 4): (180885, 115320),
}


def with_fully_absorbing(sets):
    return {(row["a"], row["b"]): (row["sets"], row["fully_absorbing"]) for row in sets.table()}


@pytest.mark.parametrize("code", SMALL_CODES)
def test_all_sets_of_a_small_code_match_brute_force(code):
    expected = trapping_counts(code, code.n, code.m)
    for kind in KINDS:
        everything = ef.trapping_sets(code, kind=kind)
        assert everything.is_complete
        assert everything.counts == expected[kind]
        assert ef.verify(everything)
        some = ef.trapping_sets(code, max_bits=6, max_checks=2, kind=kind).counts
        assert some == {(a, b): n for (a, b), n in expected[kind].items() if a <= 6 and b <= 2}


def test_a_sparse_code_matches_brute_force():
    """It has enough checks for the search to look ahead."""
    code = sparse_code(0, 44, 42, degrees=(1, 2, 2, 2, 3, 3))
    expected = trapping_counts(code, 7, 3)
    assert sum(expected["leafless"].values()) > 20
    for kind in KINDS:
        assert ef.trapping_sets(code, 7, 3, kind).counts == expected[kind]


def test_the_tanner_code_has_the_published_sets(tanner):
    sets = ef.trapping_sets(tanner, max_bits=12, max_checks=4)
    assert with_fully_absorbing(sets) == TANNER
    assert (sets.is_complete, sets.complete_to, sets.beyond) == (True, [(12, 4)], [])


def test_other_constructions_have_the_published_sets():
    array = ef.trapping_sets(ef.codes.array_code(13, 3), max_bits=6, max_checks=3).counts
    assert array == {(3, 3): 2028, (4, 2): 3042, (5, 3): 83148, (6, 0): 3718, (6, 2): 142974}
    margulis = ef.trapping_sets(ef.codes.margulis(11), max_bits=14, max_checks=5)
    assert margulis.counts == {
        **{(4, 4): 1320, (5, 5): 11088, (7, 5): 7920, (9, 5): 2640},
        **{(11, 5): 5280, (12, 4): 1320, (13, 5): 2640, (14, 4): 1320},
    }


def test_matrix_files_have_the_published_sets(corpus):
    wimax = ef.trapping_sets(ef.load(corpus / "wimax_576_288_crlf.alist"), 10, 2).counts
    assert wimax == {(6, 2): 72, (7, 2): 24, (8, 2): 24, (9, 2): 120, (10, 2): 168}
    mackay = with_fully_absorbing(ef.trapping_sets(ef.load(corpus / "mackay_1008_504.alist"), 8, 3))
    assert [mackay[a, 3] for a in (3, 5, 7)] == [(165, 153), (100, 92), (116, 110)]
    assert [mackay[a, 2][0] for a in (4, 6, 8)] == [6, 5, 3]


def test_each_class_stands_for_its_own_images(tanner):
    symmetry, seen = ef.Symmetry(tanner), set()
    for each in ef.trapping_sets(tanner, 8, 4).classes:
        images = {row.tobytes() for row in symmetry.images(np.isin(range(155), each.bits))}
        assert len(images) == each.multiplicity
        assert not images & seen
        seen |= images
        assert each.trapping_set == (len(each.bits), len(each.unsatisfied_checks))
    assert len(seen) == sum(count for (a, _), (count, _) in TANNER.items() if a <= 8)


@pytest.mark.parametrize("name", ["wifi-648-1/2", "nr-200-400", "dvbs2-16200-1/2"])
def test_standards_give_true_sets(name):
    sets = ef.trapping_sets(ef.load(name), max_bits=6, max_checks=4)
    assert sets.is_complete
    assert ef.verify(sets).checked == len(sets.classes) > 0
    assert ef.verify(sets)


@pytest.mark.parametrize("limits", [(40, 4), (None, 4), (12, None), (None, None)])
def test_time_ends_it_with_the_part_that_is_complete(tanner, hourly, limits):
    sets = ef.trapping_sets(tanner, *limits, seconds=60 * 3600, executor=hourly)
    assert not sets.is_complete
    assert sets.covers(5, 3)
    assert not sets.covers(12, 12)
    expected = {pair: count for pair, (count, _) in TANNER.items() if sets.covers(*pair)}
    assert {(a, b): n for (a, b), n in sets.counts.items() if a <= 12 and b <= 4} == expected
    assert not any(sets.covers(*each.trapping_set) for each in sets.beyond)


def test_too_many_classes_end_it(tanner, monkeypatch):
    monkeypatch.setattr(sweep, "MOST_CLASSES", 100)
    sets = ef.trapping_sets(tanner, 30, 30, "elementary")
    assert not sets.is_complete
    assert len(sets.classes) + len(sets.beyond) >= 100


def test_the_csv_and_a_pickle_hold_every_class(tanner, tmp_path):
    sets = pickle.loads(pickle.dumps(ef.trapping_sets(tanner, 8, 3)))
    sets.save_csv(tmp_path / "sets.csv")
    rows = list(csv.DictReader((tmp_path / "sets.csv").read_text().splitlines()))
    assert [[int(bit) for bit in row["bits"].split()] for row in rows] == [
        each.bits.tolist() for each in sets.classes
    ]
    assert list(rows[0].values())[:-1] == ["1", "5", "3", "155", "1", "1", "1", "1"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"kind": "stopping"}, "kind must be one of elementary"),
        ({"max_bits": 0}, "max_bits must be"),
        ({"max_checks": -1}, "max_checks must be"),
        ({"seconds": 0}, "seconds must be"),
    ],
)
def test_bad_options_are_named(tanner, options, message):
    with pytest.raises(ValueError, match=message):
        ef.trapping_sets(tanner, **options)
