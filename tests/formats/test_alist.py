import numpy as np
import pytest

from formats.samples import HAMMING, REPETITION, alist_rows, rows_of, table

LINES = ["3 2", "2 2", "1 2 1", "2 2", "1 0", "1 2", "2 0", "1 2", "2 3"]
WITH_EMPTY_NODES = [[1, 0, 0, 0], [0, 1, 1, 0], [0, 0, 0, 0]]


def with_line(number, content):
    return "\n".join([*LINES[: number - 1], content, *LINES[number:]])


@pytest.mark.parametrize("text", ["\n".join(LINES), "\n".join(LINES).replace(" 0", "")])
def test_smallest_example(read, text):
    assert rows_of(read(text)) == REPETITION


@pytest.mark.parametrize("matrix", [HAMMING, WITH_EMPTY_NODES, [[1]], [[1, 1], [1, 1]]])
@pytest.mark.parametrize(
    ("padding", "base"), [(None, 1), (0, 1), (1, 1), (-1, 1), (None, 0), (-1, 0)]
)
def test_padding_and_numbering(read, matrix, padding, base):
    assert rows_of(read(table(alist_rows(matrix, padding, base)))) == matrix


@pytest.mark.parametrize("width", [1, 5, 1000])
def test_lines_may_break_anywhere(read, width):
    numbers = [number for row in alist_rows(HAMMING, 0) for number in row]
    wrapped = [numbers[start : start + width] for start in range(0, len(numbers), width)]
    assert rows_of(read(table(wrapped))) == HAMMING


def test_lines_filled_with_zeros_to_one_length(read):
    rows = [row + [0] * (7 - len(row)) for row in alist_rows(HAMMING)]
    assert rows_of(read(table(rows))) == HAMMING


def test_reduced_dialect_is_checked_against_its_largest_degrees(read):
    rows = alist_rows(HAMMING)
    assert rows_of(read(table(rows[:2] + rows[4:11]))) == HAMMING
    with pytest.raises(ValueError, match="line 2: the largest degrees"):
        read(table([*rows[:2], *rows[4:10], [1]]))


def test_header_may_name_the_binary_field(read):
    assert rows_of(read(with_line(1, "3 2 2"))) == REPETITION


def test_transposed_file_is_turned_unless_overruled(read):
    text = table(alist_rows(np.transpose(REPETITION), 0))
    assert rows_of(read(text, notice="transposed.*--format as-stored")) == REPETITION
    assert rows_of(read(text, format="transposed")) == REPETITION
    assert rows_of(read(text, format="alist:as-stored")) == np.transpose(REPETITION).tolist()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (with_line(7, "9 0"), "line 7: .*check 9 of 2"),
        (with_line(7, "1 0"), "line 9: the halves of the alist disagree"),
        (with_line(6, "2 2"), "line 6: bit 2 lists check 2 twice"),
        (with_line(6, "1"), "line 6: bit 2 has degree 2, but its list has 1"),
        (with_line(6, "1 x"), "line 6: expected a number, but found 'x'"),
        (with_line(6, "1 1.5"), "line 6: expected a whole number"),
        (with_line(6, "1 " + "9" * 30), "line 6: 9+ is beyond the limit"),
        (with_line(3, "1 2 2"), "add up to 5 .* to 4"),
        (with_line(3, "1 7 1"), "line 3: 7 cannot be a degree"),
        (with_line(1, "3 2 64"), r"line 1: .*non-binary code over GF\(64\)"),
        (with_line(10, "1 2"), "line 10: numbers follow the last list"),
    ],
)
def test_damage_is_named_with_its_line(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize("kept", range(1, len(LINES)))
def test_cut_file_ends_early(read, kept):
    with pytest.raises(ValueError, match="ends early"):
        read("\n".join(LINES[:kept]))
