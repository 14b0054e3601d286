"""Sheets of a workbook, pages of an array, and tables one below another."""

import re

import numpy as np
import pytest

from formats.samples import (
    HAMMING,
    OTHER_SHIFTS,
    SHIFTS,
    lifted,
    matlab,
    octave,
    rows_of,
    table,
    workbook,
    written,
)

FIRST, SECOND = table(SHIFTS), table(OTHER_SHIFTS)
BY_LAST, BY_FIRST = np.dstack([SHIFTS, OTHER_SHIFTS]), np.stack([SHIFTS, OTHER_SHIFTS])
OCTAVE_STACK = "# name: B\n# type: matrix\n# ndims: 3\n 2 4 2\n" + table(BY_LAST.T.reshape(-1, 1))
CHOICES = {
    "comments": (f"# rate 1/2\n{FIRST}\n# high rate\n{SECOND}", "rate 1/2", "high rate"),
    "no blank line": (f"% Z = 5, A\n{FIRST}% Z = 5, B\n{SECOND}", "Z = 5 A", "Z = 5 B"),
    "titles": (f"Base:\n{FIRST}Other:\n{SECOND}", "Base", "Other"),
    "equal headings": (f"# code\n{FIRST}# code\n{SECOND}", "table 1", "table 2"),
    "blank line": (f"{FIRST}\n{SECOND}", "table 1", "table 2"),
    "one sheet": (workbook({"s": [["a"], *SHIFTS, [], ["b"], *OTHER_SHIFTS]}), "s: a", "s: b"),
    "sheets": (workbook({"a": SHIFTS, "notes": [["Z", 5]], "b c": OTHER_SHIFTS}), "a", "b c"),
    "mat": (matlab({"B": BY_LAST}), "B(:,:,1)", "B(:,:,2)"),
    "octave": (OCTAVE_STACK, "B(:,:,1)", "B(:,:,2)"),
    "npy": (written(np.save, BY_FIRST), "[0]", "[1]"),
    "npz": (written(np.savez, B=BY_FIRST), "B[0]", "B[1]"),
}


@pytest.mark.parametrize("name", CHOICES)
def test_each_table_has_a_name(read, name):
    content, first, second = CHOICES[name]
    with pytest.raises(ValueError, match=re.escape(f"{first!r} (2x4), {second!r} (2x4)")):
        read(content, lifting=5)
    assert rows_of(read(content, lifting=5, variable=first)) == lifted(SHIFTS, 5)
    assert rows_of(read(content, lifting=5, variable=second)) == lifted(OTHER_SHIFTS, 5)


def test_pages_at_the_other_end_of_an_array(read):
    content = written(np.save, np.dstack([HAMMING, np.flipud(HAMMING)]))
    assert rows_of(read(content, variable="[:,:,0]")) == HAMMING
    assert rows_of(read(written(np.save, [HAMMING]))) == HAMMING


def test_a_page_is_not_chosen_by_its_values(read):
    content = matlab({"G": np.eye(2), "x": np.dstack([HAMMING, np.multiply(HAMMING, 2)])})
    with pytest.raises(ValueError, match="choose one"):
        read(content)
    assert rows_of(read(content, variable="x(:,:,1)")) == HAMMING


def test_groups_of_rows_stay_one_table(read):
    both = lifted(SHIFTS + OTHER_SHIFTS, 5)
    layers = f"# layer 1\n{FIRST}\n# layer 2\n{SECOND}"
    assert rows_of(read(layers, lifting=5, notice="2 groups of rows")) == both
    assert rows_of(read(CHOICES["comments"][0], lifting=5, variable="all")) == both
    bands = f"{table(HAMMING[:2])}\n{table(HAMMING[2:])}"
    assert rows_of(read(bands, notice="2 groups of rows")) == HAMMING
    assert rows_of(read(bands, variable="table 1")) == HAMMING[:2]


def test_tables_of_different_widths_need_no_headings(read):
    with pytest.raises(ValueError, match=r"'table 1' \(2x4\), 'table 2' \(3x7\)"):
        read(f"{FIRST}\n{table(HAMMING)}", lifting=5)


def test_a_section_keeps_its_line_numbers(read):
    with pytest.raises(ValueError, match="line 6: -2 is no shift"):
        read(f"# a 1\n{FIRST}# a 2\n0 1 2\n1 -2 0", lifting=5, variable="a 2")


NUMBERED = [[None, *range(4)], *([number, *row] for number, row in enumerate(SHIFTS))]
NAMED = [[None, *"abcd"], *([f"row {number}", *row] for number, row in enumerate(SHIFTS, 1))]
CELLS = {
    "numbered": NUMBERED,
    "named": NAMED,
    "named columns": [NAMED[0], *NUMBERED[1:]],
    "named rows": [NUMBERED[0], *NAMED[1:]],
    "title and margin": [["Rate 1/2, Z = 5 [draft]"], [], *([None, *row] for row in SHIFTS)],
    "dashes": [["\N{EN DASH}" if shift < 0 else str(shift) for shift in row] for row in SHIFTS],
    "floats": np.array(SHIFTS, float).tolist(),
}


@pytest.mark.parametrize("name", CELLS)
def test_labels_and_titles_in_a_sheet_and_in_csv(read, name):
    text = table([["" if cell is None else cell for cell in row] for row in CELLS[name]], ",")
    for content in (workbook({"B": CELLS[name]}), text):
        assert rows_of(read(content, lifting=5)) == lifted(SHIFTS, 5)


def test_numbers_above_a_wide_table_are_labels_unless_overruled(read):
    wide = np.hstack([SHIFTS, SHIFTS]).tolist()
    text = table([range(8), *wide], ",")
    assert rows_of(read(text, lifting=9, notice="taken to number")) == lifted(wide, 9)
    assert read(text, lifting=9, format="base", notice="read as shifts").m == 27


def test_empty_cells_count_only_when_their_meaning_is_given(read):
    content = workbook({"B": [[None if shift < 0 else shift for shift in row] for row in SHIFTS]})
    with pytest.raises(ValueError, match=r"empty cells.*format='base'"):
        read(content, lifting=5)
    assert rows_of(read(content, lifting=5, format="base")) == lifted(SHIFTS, 5)
    content = workbook({"H": [[entry or None for entry in row] for row in HAMMING]})
    assert rows_of(read(content, format="dense")) == HAMMING


@pytest.mark.parametrize(
    ("cell", "message"),
    [("=A1+1", "row 2, column 2 holds a formula"), ("#REF!", "line 2: .*#REF!"), (0.5, "line 2")],
)
def test_bad_cells_are_named(read, cell, message):
    with pytest.raises(ValueError, match=message):
        read(workbook({"H": [[1, 1, 0], [0, cell, 1]]}))


@pytest.mark.parametrize("reals", [[[0.5, 1], [2, 3]], [[1e-12, np.nan], [np.inf, 3]]])
def test_a_real_matrix_in_an_octave_file_is_not_the_code(read, reals):
    other = octave("rates", reals).replace("nan", "NaN").replace("inf", "Inf")
    assert (
        rows_of(read(other + octave("M", HAMMING), notice="took 'M' among its matrices;"))
        == HAMMING
    )
    assert read(other + octave("B", SHIFTS), lifting=5, notice="took 'B'").n == 20
