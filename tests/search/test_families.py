import json

import numpy as np
import pytest

import errorfloor as ef
from brute_force import HAMMING
from errorfloor.results.family_table import family_rows


@pytest.fixture(scope="module")
def wifi():
    return ef.search(ef.load("wifi-1944-5/6"), trials=1000, seed=1)


def images_of(bits, generators):
    """Visit the whole orbit, which takes no hash on trust."""
    orbit = [frozenset(bits.tolist())]
    seen = set(orbit)
    for image in orbit:
        for moved in map(frozenset, generators[:, list(image)].tolist()):
            if moved not in seen:
                seen.add(moved)
                orbit.append(moved)
    return seen


def assert_are_the_orbits(spectrum):
    generators = ef.Symmetry(spectrum.code).generators
    families, taken = spectrum.families(), set()
    for family in families:
        orbit = images_of(family.bits, generators)
        assert family.multiplicity == len(orbit)
        assert all(frozenset(each.dominant_bits.tolist()) in orbit for each in family.members)
        assert not orbit & taken
        taken |= orbit
        odd = spectrum.code.H[:, family.bits].sum(axis=1) % 2
        assert family.trapping_set == (len(family.bits), odd.sum())
        assert family.weight == min(each.weight for each in family.members)
    assert sum(len(family.members) for family in families) == len(spectrum.results)
    assert [each.weight for each in families] == sorted(each.weight for each in families)


def test_families_are_the_orbits_of_the_dominant_bits(wifi, tanner_spectrum):
    assert_are_the_orbits(wifi)
    assert_are_the_orbits(tanner_spectrum)


@pytest.mark.parametrize(
    "options", [{}, {"channel": "bsc"}, {"channel": "bec"}, {"method": "lp", "trials": 12}], ids=str
)
def test_families_of_a_punctured_code(options):
    assert_are_the_orbits(ef.search(ef.load("nr-bg2-4"), **{"trials": 200, "seed": 1} | options))


def test_families_of_an_iterative_decoder(tanner):
    decoder = ef.MinSum(tanner, iterations=4, early_stop=False)
    assert_are_the_orbits(ef.find_instantons(decoder, trials=60, seed=1))


def test_the_search_finishes_keep_families(wifi, tanner_spectrum):
    # The eight lowest results of this code are all the same four bits.
    assert len({result.trapping_set for result in wifi.lowest()}) < 8
    for spectrum in (wifi, tanner_spectrum):
        families = spectrum.families(8)
        assert len(families) == 8
        assert all(family.members[0].is_end_point for family in families)
    lowest = wifi.families()[0]
    assert (lowest.trapping_set, lowest.block_columns) == ((4, 1), [20, 21, 22, 23])
    assert lowest.block_columns == (lowest.bits // 81).tolist()


def test_a_codeword_of_the_minimum_distance_is_among_them(wifi):
    family = next(each for each in wifi.families() if each.trapping_set[1] == 0)
    assert (family.weight, family.members[0].kind) == (pytest.approx(9), "codeword")


def test_a_bad_count_is_named(wifi):
    with pytest.raises(ValueError, match="count"):
        wifi.families(-1)


def test_the_table_has_a_row_for_each(command, tmp_path):
    arguments = "search", "wifi-648-5/6", "--trials", 300, "--seed", 1, "--out", tmp_path / "run"
    head, *rows = command(*arguments)[1].split("\n\n")[1].splitlines()
    families = ef.load_run(tmp_path / "run").families(8)
    assert head.endswith("bits")
    assert "block columns" in head
    assert len(rows) == len(families) == 8
    for row, family in zip(rows, families, strict=True):
        assert str(family.trapping_set) in row
        assert row.endswith(str(family.bits[-1]))
    listed = json.loads(command(*arguments, "--json")[1])["families"]
    assert [row["bits"] for row in listed] == [family.bits.tolist() for family in families]
    assert [row["multiplicity"] for row in listed] == [each.multiplicity for each in families]


def test_a_terminal_gets_folded_lists_with_nothing_lost(command, monkeypatch):
    arguments = "search", "margulis7", "--trials", 100, "--seed", 1, "--keep", 2
    whole = command(*arguments)[1]
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    folded = command(*arguments)[1]
    assert max(map(len, folded.splitlines())) <= 80
    assert sorted(folded.split()) == sorted(whole.split())


def test_a_code_without_circulants_has_no_block_columns():
    spectrum = ef.search(ef.Code(HAMMING), trials=50, seed=1)
    assert spectrum.families()[0].block_columns is None
    assert "block_columns" not in family_rows(spectrum.families(), None)[0]


def test_a_count_from_the_cyclic_shifts_alone_is_a_lower_bound(wifi):
    hurried = ef.Symmetry(wifi.code, seconds=1e-9)
    assert family_rows(wifi.families(1), hurried)[0]["multiplicity"] == "at least 81"


def test_the_shifts_of_a_dvb_structure_are_one_family():
    code = ef.load("dvbs2-16200-8/9")
    shift = ef.codes.circulants_of(code).shift

    def signature(bits):
        return ef._core.family_signature(code.graph, np.isin(np.arange(code.n), bits))

    inner = np.array([5, 700, 15_000, 15_001])
    assert signature(inner) == signature(shift[inner]) != signature([5, 700, 15_000, 15_002])
    # The last bit has one check fewer than its shifts.
    assert signature([code.n - 1]) != signature(shift[[code.n - 1]])
