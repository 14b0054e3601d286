"""The base matrix with its marks, and the sets that it and the picture of one set are given."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

import errorfloor as ef
from errorfloor.design import EdgeChange, Repair, ShiftChange
from errorfloor.enumeration.distance import WordCensus
from errorfloor.plots import base_matrix, trapping_set
from errorfloor.plots.figures import offscreen_axes
from errorfloor.rates.causes import Cause


def cells(ax, shade):
    (shapes,) = (each for each in ax.collections if each.get_gid() == shade)
    middles = [path.vertices[:4].mean(axis=0).round().astype(int) for path in shapes.get_paths()]
    return {(row, column) for column, row in middles}


def texts(ax):
    return {tuple(map(round, each.get_position()[::-1])): each.get_text() for each in ax.texts}


def blocks_at_fault(code, bits, size):
    columns = code.H[:, bits].toarray()
    checks, places = np.nonzero(columns * (columns.sum(axis=1, keepdims=True) > 1))
    return {
        (check // size, bits[place] // size) for check, place in zip(checks, places, strict=True)
    }


def blaming(curve, *sets):
    causes = tuple(Cause(0.5 / rank, (len(bits), 1), 1, bits) for rank, bits in enumerate(sets, 1))
    return replace(curve, points=(*curve.points[:-1], replace(curve.points[-1], causes=causes)))


def repair_with(code, changes):
    repair = Repair(SimpleNamespace(code=code, settings={}))
    repair.changes = changes
    return repair


@pytest.mark.parametrize(("name", "size"), [("wifi-648-5/6", 27), ("margulis7", 1)])
def test_the_marks_are_the_edges_inside_the_sets(ax, make_curve, name, size):
    code = ef.load(name)
    first, second = (code.H[[check]].indices[:3].tolist() for check in (0, code.m - 1))
    base_matrix(blaming(make_curve(ef.MinSum(code)), first, second), ax=ax)
    expected = blocks_at_fault(code, first, size)
    assert cells(ax, "first") == expected
    assert cells(ax, "next") == blocks_at_fault(code, second, size) - expected
    assert ax.lines[0].get_xdata().tolist() == sorted({bit // size for bit in first})
    ones = {(check // size, bit // size) for check, bit in zip(*code.H.nonzero(), strict=True)}
    assert cells(ax, "plain") | cells(ax, "next") | expected == ones
    assert ax.get_xlabel() == ("Bit" if size == 1 else "Block column")


def test_the_shifts_are_tanners(ax, tanner_spectrum):
    base_matrix(tanner_spectrum, count=1, ax=ax)
    assert texts(ax) == {(r, c): str(5**r * 2**c % 31) for r in range(3) for c in range(5)}
    bits = tanner_spectrum.families(1)[0].bits
    assert cells(ax, "first") == blocks_at_fault(tanner_spectrum.code, bits, 31)


def test_a_repair_shows_old_and_new(tanner):
    ax = base_matrix(repair_with(tanner, [ShiftChange(1, 2, 20, 3)]), ax=offscreen_axes())
    assert cells(ax, "first") == {(1, 2)}
    assert texts(ax)[1, 2] == "20\n→3"
    assert "1 shift changed, not yet checked" in ax.get_title()
    ax = base_matrix(repair_with(tanner, [EdgeChange(0, 1, 5)]), ax=offscreen_axes())
    assert (cells(ax, "next"), cells(ax, "first")) == ({(0, 1)}, {(0, 5)})


def test_changes_that_fit_no_cell_are_in_the_legend(ax):
    repair = repair_with(ef.load("wifi-648-5/6"), [ShiftChange(0, 1, 13, 9)])
    base_matrix(repair, size=3.5, ax=ax)
    assert ax.get_legend().get_texts()[1].get_text() == "row 0, column 1: 13 → 9"


@pytest.mark.parametrize(
    ("name", "shape"),
    [("nr-bg1-8", (46, 68)), ("nr-1000-2000", (12, 22)), ("dvbs2-16200-8/9", (5, 45))],
)
def test_an_empty_result_of_a_standard_code(ax, name, shape):
    base_matrix(ef.Distance(WordCensus(ef.load(name)), is_stopping=False, seed=1), ax=ax)
    assert (np.ptp(ax.get_ylim()), np.ptp(ax.get_xlim())) == shape
    assert not cells(ax, "first")
    assert "No set was found" in ax.get_title()


def test_other_empty_results(tanner, make_curve, cut_short):
    curve = replace(make_curve(ef.MinSum(tanner)), points=())
    for empty in curve, replace(cut_short, results=[]), repair_with(tanner, []):
        assert not cells(base_matrix(empty, ax=offscreen_axes()), "first")
    assert "No set" in trapping_set(curve, ax=offscreen_axes()).get_title()
    assert not ef.plots.error_rates(curve, causes=True, ax=offscreen_axes()).lines


def test_a_curve_gives_the_cause_of_that_rank(ax, make_curve):
    code = ef.load("nr-bg2-8")
    curve = blaming(make_curve(ef.MinSum(code)), (20, 21), (0, 30, 31, 200))
    trapping_set(curve, rank=2, ax=ax)
    assert [text.get_text() for text in ax.texts] == ["0", "30", "31", "200"]
    assert "25% of the errors at 7 dB" in ax.get_title()
    drawn = {each.get_label(): len(each.get_offsets()) for each in ax.collections[1:4]}
    assert drawn == {"information bit": 2, "punctured information bit": 1, "parity bit": 1}
    with pytest.raises(ValueError, match="at most 2, the number of causes"):
        trapping_set(curve, rank=3)


def test_a_spectrum_gives_the_family_of_that_rank(ax, tanner_spectrum):
    trapping_set(tanner_spectrum, rank=2, ax=ax)
    assert [int(each.get_text()) for each in ax.texts] == list(tanner_spectrum.families()[1].bits)
