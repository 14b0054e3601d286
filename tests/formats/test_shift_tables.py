"""The .qc format, bare base matrices and the 5G NR table."""

import numpy as np
import pytest

from formats.samples import SHIFTS, lifted, matlab, rows_of, table, written

QC = table([[4, 2, 5], [], *SHIFTS])


def test_puncture_line(read):
    text = QC + "\n1 0 1 1\n"
    assert rows_of(read(text)) == lifted(SHIFTS, 5)
    assert read(text).punctured == (5, 6, 7, 8, 9)
    assert read(text, punctured="0").punctured == (0,)
    assert read(text, punctured=()).punctured == ()


@pytest.mark.parametrize(
    ("header", "order"), [([5, 2, 4], "lifting rows"), ([2, 4, 5], "rows columns")]
)
def test_other_header_orders_are_pointed_out(read, header, order):
    assert rows_of(read(table([header, *SHIFTS]), notice=order)) == lifted(SHIFTS, 5)


def test_three_columns_are_a_header_only_if_the_lifting_agrees(read):
    rows = [[3, 1, 4], [0, 2, 1]]
    assert rows_of(read(table(rows))) == lifted(rows[1:], 4)
    assert rows_of(read(table(rows), lifting=7)) == lifted(rows, 7)


def test_dash_is_a_zero_block(read):
    assert rows_of(read(table(SHIFTS).replace("-1", "-"), lifting=5)) == lifted(SHIFTS, 5)


def test_large_shifts_wrap_with_a_notice(read):
    assert rows_of(read(table(SHIFTS), lifting=3, notice="modulo 3")) == lifted(SHIFTS, 3)


def test_table_that_looks_dense(read):
    shifts = [[0, 1, -1], [1, -1, 0]]
    assert rows_of(read(table(shifts), lifting=2)) == lifted(shifts, 2)
    with pytest.raises(ValueError, match=r"line 1: .*row 0, column 2.*--lifting"):
        read(table(shifts))
    assert read("0 1 1\n1 0 0", lifting=2, notice="each 0 was read as an identity").n == 6


def test_column_numbers_above_shifts_are_pointed_out(read):
    read(table([range(4), *SHIFTS]), lifting=5, notice="if it numbers the columns")


def test_shifts_in_binary_files(read):
    expected = lifted(SHIFTS, 5)
    assert rows_of(read(written(np.save, SHIFTS), lifting=5)) == expected
    both = matlab({"H": expected, "base": SHIFTS})
    assert rows_of(read(both, lifting=5, notice="took 'base'")) == expected
    with pytest.raises(ValueError, match="--lifting"):
        read(written(np.save, SHIFTS))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (table(SHIFTS), {}, "--lifting"),
        (table(SHIFTS), {"lifting": 0}, "positive whole number"),
        (table(SHIFTS), {"lifting": 2.5}, "positive whole number"),
        (QC, {"lifting": 6}, "has lifting size 5"),
        (QC.replace("-1 0", "-2 0"), {}, "line 4: -2 is no shift"),
        (QC.replace("-1 0", "-1"), {}, "line 4: expected 4 numbers, but found 3"),
        (table([[4, 3, 5], *SHIFTS]), {}, "ends early"),
        (QC + "1 2 1 1", {}, "line 5: .*puncture line"),
        (QC + "1 o 1 1", {}, "line 5: expected a number"),
        (QC + "0 0 0 0", {}, "nothing is transmitted"),
        ("0&5 2 3 4\n1 2&3 0 4", {"lifting": 5}, "shift 0 twice"),
        ("0,,3,1\n2,4,,0", {"lifting": 5}, "empty cells"),
    ],
)
def test_refusals(read, text, options, message):
    with pytest.raises(ValueError, match=message):
        read(text, **options)


def nr_table(*, repeat_row_index=False):
    """Invent a table laid out like that of base graph 2, and return it with its eight sets."""
    rng = np.random.default_rng(5)
    used = np.zeros((42, 52), bool)
    used[:, :3] = True
    used[:, 3:].flat[rng.choice(42 * 49, 197 - 42 * 3, replace=False)] = True
    sets = np.where(used, rng.integers(0, 384, (8, 42, 52)), -1)
    rows = [["Row", "Column", "Set"], ["", "", *range(8)]]
    for row, column in np.argwhere(used):
        rows.append([row if repeat_row_index or not column else "", column, *sets[:, row, column]])
    return table(rows, ";"), sets


@pytest.mark.parametrize("repeat_row_index", [False, True])
@pytest.mark.parametrize(("lifting", "index"), [(2, 0), (6, 1), (10, 2), (13, 6), (15, 7)])
def test_nr_table_takes_the_set_of_its_lifting(read, lifting, index, repeat_row_index):
    text, sets = nr_table(repeat_row_index=repeat_row_index)
    code = read(text, lifting=lifting, notice=f"--punctured 0-{2 * lifting - 1}")
    assert rows_of(code) == lifted(sets[index], lifting)
    assert code.punctured == ()


@pytest.mark.parametrize("punctured", [(), "0-19"])
def test_no_reminder_once_the_user_has_chosen(read, punctured):
    read(nr_table()[0], lifting=10, punctured=punctured)


def test_nr_table_refusals(read):
    text, _ = nr_table()
    lines = text.splitlines()
    with pytest.raises(ValueError, match="--lifting"):
        read(text)
    with pytest.raises(ValueError, match="no lifting size 17"):
        read(text, lifting=17)
    with pytest.raises(ValueError, match="ends early"):
        read("\n".join(lines[:100]), lifting=10)
    with pytest.raises(ValueError, match=r"line 5: .*out of order"):
        read("\n".join([*lines[:3], lines[4], lines[3], *lines[5:]]), lifting=10)
