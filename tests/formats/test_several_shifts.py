"""Blocks that are sums of shifted identities."""

import json

import numpy as np
import pytest

from errorfloor.codes import quasi_cyclic
from formats.samples import BLOCKS, lifted, rows_of, spelled, table, workbook, written

EXPECTED = lifted(BLOCKS, 5)
PADDED = [[block + [-1] * (2 - len(block)) for block in row] for row in BLOCKS]
MIXED = [[block[0] if len(block) == 1 else block or -1 for block in row] for row in BLOCKS]
SPELLINGS = {
    "ampersands": table(spelled("&")),
    "pluses": table(spelled("+"), ","),
    "spaced pluses": table(spelled(" + "), "\t"),
    "parentheses": table(spelled(",", "({})")),
    "brackets": table(spelled(",", "[{}]")),
    "commas between tabs": table(spelled(", "), "\t"),
    "tight commas between tabs": table(spelled(","), "\t"),
    "commas between semicolons": table(spelled(","), ";"),
    "quoted commas": table(spelled(",", '"{}"'), ","),
    "json": json.dumps(BLOCKS, indent=1),
    "mixed lists": f"B = {MIXED}",
    "c": "int B[2][4][2] = " + str(PADDED).replace("[", "{").replace("]", "}") + ";",
    "matlab cell": "B = {" + table(spelled(" ", "[{}]"), ", ").replace("\n", ";") + "};",
    "workbook": workbook({"B": spelled(", ")}),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings(read, name):
    assert rows_of(read(SPELLINGS[name], lifting=5)) == EXPECTED


@pytest.mark.parametrize(("outer", "inner"), [(" ", ","), ("  ", ", "), (",", " "), ("\t", " ")])
def test_pairs_show_which_separator_parts_the_blocks(read, outer, inner):
    pairs = [[[0, 2], [1, 4], [0, 3]], [[1, 3], [0, 1], [2, 4]]]
    text = table([[inner.join(map(str, pair)) for pair in row] for row in pairs], outer)
    assert rows_of(read(text, lifting=5)) == lifted(pairs, 5)


@pytest.mark.parametrize(
    "text", ["0, 1, 3 | 2, 4\n2, 4, 0 | 1, 1", "0 1\t3\t2\t4\n2 4\t0\t1\t1", "0,1,3,2,4; 2,4,0,1,1"]
)
def test_separators_mixed_for_the_looks_make_no_blocks(read, text):
    assert rows_of(read(text, lifting=5)) == lifted([[0, 1, 3, 2, 4], [2, 4, 0, 1, 1]], 5)


@pytest.mark.parametrize("joint", ["&", "+"])
def test_qc_file_with_a_puncture_line(read, joint):
    code = read(table([[4, 2, 5], *spelled(joint), [1, 1, 1, 0]]))
    assert (rows_of(code), code.punctured) == (EXPECTED, (15, 16, 17, 18, 19))


def test_an_array_holds_blocks_only_when_told_to(read):
    content = written(np.save, PADDED)
    with pytest.raises(ValueError, match="format='shift-lists'"):
        read(content, lifting=5)
    assert rows_of(read(content, lifting=5, format="shift-lists")) == EXPECTED


@pytest.mark.parametrize("blocks", [BLOCKS, MIXED, np.array(PADDED)])
def test_quasi_cyclic(blocks):
    assert rows_of(quasi_cyclic(blocks, 5)) == EXPECTED


@pytest.mark.parametrize(
    ("blocks", "message"),
    [
        ([[0, [1, 6]]], r"row 0, column 1 .* twice"),
        ([[0, [1, 2]], [1]], "equally long"),
        ([[0, [1, -2]]], r"row 0, column 1 .* is -2"),
        ([[0, [1, 2.5]]], "is 2.5"),
        ([[0, [[1, 2]]]], "whole numbers or lists"),
        ([[0, [1, "2"]]], "whole numbers"),
        ([[0, None]], "whole numbers"),
        ([0, [1, 2]], "whole numbers or lists"),
    ],
)
def test_quasi_cyclic_refusals(blocks, message):
    with pytest.raises(ValueError, match=message):
        quasi_cyclic(blocks, 5)


def test_qc_is_written_with_ampersands(tmp_path):
    quasi_cyclic(BLOCKS, 5).save(path := tmp_path / "code.qc")
    assert path.read_text() == table([[4, 2, 5], [], *spelled("&")])


def test_a_single_number_in_parentheses_may_be_negative(read):
    for content in ("0,1,(1)\n2,(1),0", workbook({"B": [[0, 1, "(1)"], [2, "(1)", 0]]})):
        with pytest.raises(ValueError, match=r"line 1: .*'\(1\)'"):
            read(content, lifting=5)


def test_only_shifts_come_in_sums(read):
    with pytest.raises(ValueError, match="--lifting"):
        read("0&1 1 0\n1 0 1")
    with pytest.raises(ValueError, match="line 2: only a table of shifts"):
        read("0 1 0\n1 0&1 1", format="dense")
