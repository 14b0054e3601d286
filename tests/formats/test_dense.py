import json

import numpy as np
import pytest

from formats.samples import HAMMING, rows_of, table, written

SPELLINGS = {
    **{repr(s): table(HAMMING, s) for s in ("", " ", "\t", ",", ", ", ";", "; ", " | ")},
    "floats": table(HAMMING, " ", "{:.1f}"),
    "savetxt": written(np.savetxt, HAMMING).decode(),
    "decimal commas": table(HAMMING, ";", "{},0"),
    "decimal commas and blanks": table(HAMMING, " ", "{},00"),
    "quoted decimal commas": table(HAMMING, ",", '"{},0"'),
    "quoted": table(HAMMING, ",", '"{}"'),
    "trailing commas": table(HAMMING, "", "{},"),
    "blank first column": table([["", *row] for row in HAMMING], ","),
    "tabs for alignment": table(HAMMING, "\t").replace("\t", "\t\t", 1),
    "grouped digits": "1101 100\n1011 010\n0111 001",
    "matlab": "H = [" + table(HAMMING).strip().replace("\n", "; ") + "];",
    "matlab on lines": "H = [\n" + table(HAMMING).replace("\n", ";\n") + "];",
    "matlab without brackets": table(HAMMING, ",").strip().replace("\n", ";"),
    "json": json.dumps(HAMMING, indent=1),
    "numpy repr": repr(np.array(HAMMING, np.uint8)),
    "numpy print, wrapped": np.array2string(np.array(HAMMING), max_line_width=10),
    "title in parentheses": "(7,4)\n" + table(HAMMING),
    "rows in brackets": table(HAMMING, ", ").replace("\n", "]\n[").join("[]")[:-2],
    "packed in brackets": "H = [\n" + table(HAMMING, "") + "]",
    "sizes above": "3 7\n" + table(HAMMING),
    "column names": table([[f"b{i}" for i in range(7)], *HAMMING], ","),
    "pandas": table([["", *range(7)], *([i, *row] for i, row in enumerate(HAMMING))], ","),
    "pandas without index": table([range(7), *HAMMING], ","),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings(read, name):
    assert rows_of(read(SPELLINGS[name])) == HAMMING


def test_eight_labelled_columns_are_no_5g_table(read):
    rows = [[*row, 1] for row in HAMMING]
    assert rows_of(read(table([range(8), *([i, *row] for i, row in enumerate(rows))]))) == rows


def test_tall_matrix_stays_unless_overruled(read):
    text = table(np.transpose(HAMMING))
    assert read(text, notice="--format transposed").m == 7
    assert read(text, format="as-stored").m == 7
    assert rows_of(read(text, format="dense:transposed")) == HAMMING


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 1 0\n\n0 2 1", r"line 3: .*row 1, column 1 .* is 2"),
        ("1 1 0\n0 0.5 1", "line 2: expected a whole number, but found 0.5"),
        ("1 1 0\n0 1\n1 0 1", "line 2: expected 3 numbers, but found 2"),
        ("110\n\n01\n101", "line 3: expected 3 numbers, but found 2"),
        ("1 l 0\n0 1 1", "line 1: expected a number, but found 'l'"),
        ("1101100\n1011O10", "line 2: expected a number"),
        ("1 1 0\nnan nan nan", "line 2: expected a number"),
        ("1,1,0\n#N/A,1,1", "line 2: expected a number"),
        ("1,1,\n,1,1", "empty cells"),
        ("1\t1\n\t1\t1", "empty cells"),
        ("G\n1 1 1\nH\n1 1 0\n0 1 1", r"'G' \(1x3\), 'H' \(2x3\)"),
        ("G = [1 1 1]\nP = [1 1 0]", "several matrices"),
        ("[[1, 1, 0], [0, 1, 1]", "brackets do not match"),
        ("1 2 5\n2 3 6\n1 4 7\n3 5 7\n2 4 6", "format='check-lists'"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)
