"""Tables in C, MATLAB, Python and JSON source are read as the language means them, or refused."""

import json
import re

import numpy as np
import pytest

from formats.samples import HAMMING, OTHER_SHIFTS, SHIFTS, lifted, rows_of

B = "{{0, -1, 3, 1},\n {2, 4, -1, 0}}"
PY = "[[0, -1, 3, 1],\n [2, 4, -1, 0]]"
M = "[0 -1 3 1;\n 2 4 -1 0]"
OTHER_M = "[1 -1 2 2; 0 3 -1 4]"
FLAT = "0, -1, 3,\n 1, 2, 4,\n -1, 0"

SPELLINGS = {
    "c": f"static const int8_t B[2][4] = {B};",
    "c header": (
        '/* it\'s {1, 2},\n {3, 4} */\n#ifndef B_H\n#define B_H\n#include "a.h"\n'
        '#define ROWS 2 // block rows\n#define COLS (4)\nextern "C" {\n'
        f"const int sizes[3] = {{5, 10, 20}};\nconst short B[ROWS][COLS] PROGMEM =\n{B};\n"
        "int shift(int i, int j) {\n  if (B[i][j] == -1) { return 0; }\n  return B[i][j] % 5;\n}\n"
        "}\n#endif\n"
    ),
    "c comments": "int B[][4] = {\n{0, -1, /* 7, */ 3, 1}, // row 0\n/* a\nb */{2, 4, -1, 0},\n};",
    "c flat": f"int B[2][4] = {{{FLAT}}};",
    "c flat with macros": f"#define R 2\nconst int C = 4;\nint B[R * C] = {{{FLAT}}};",
    "c flat on one line": "int B[2 * 4] = {0, -1, 3, 1, 2, 4, -1, 0};",
    "c flat with one size": f"int B[ROWS * 4] = {{{FLAT}}};",
    "c constants": "#define X -1\nint B[2][4] = {{0, X, 0x3, 1u}, {02, 4, X, 0}};",
    "c struct": f'const struct code wifi = {{"a", 5, 2, 4, {B}}};',
    "c designated": f"const code_t wifi = {{\n .z = 5,\n .base = {B},\n}};",
    "c++ vector": f"std::vector<std::vector<int>> B = {B};",
    "c++ braces": f"const std::vector<std::vector<int>> B{B};",
    "c++ array": f"constexpr std::array<std::array<int, 4>, 2> B = {{{B}}};",
    "c++ member": f"struct Wifi\n{{\n const int Z = 5;\n static int B[2][4] = {B};\n}};",
    "c macro": "#define B \\\n" + B.replace("\n", "\\\n"),
    "yaml": "B:\n - [0, -1, 3, 1]\n - [2, 4, -1, 0]",
    "nameless tuples": "((0, -1, 3, 1), (2, 4, -1, 0))",
    "python in parentheses": "B = (np.array([[1, 0, 4, 2], [3, 5, 0, 1]])\n - 1)",
    "c attribute": f"const int B[2][4] __attribute__((aligned(16))) = {B};",
    "matlab struct": f"code = struct('Z', 5, 'B', {M});",
    "java": f"class A {{\n static final int[][] B = new int[][] {B};\n}}",
    "rust": "const B: [&[i8]; 2] = [\n &[0, -1, 3, 1],\n &[2, 4, -1, 0],\n];",
    "matlab": f"Z = 5; % size [of a block\nB = {M};\nn = size(B, 2) * Z;\ndisp('it''s done')",
    "matlab function": f"function [B, Z] = f()\n%{{\nB = [1 2; 3 4];\n%}}\nB = {M};\nend",
    "matlab continued": "B = ...\n [...\n 0 -1 ... first\n 3 1; ...\n 2 4 -1 0;\n ];",
    "matlab commas": "B = [0, -1, 3, 1\n 2, 4, -1, 0];",
    "matlab rows in brackets": "B = [[0 -1 3 1]; [2 4 -1 0]];",
    "matlab transposed": "B = [0 2; -1 4; 3 -1; 1 0]';",
    "matlab from 1": "B = [1 0 4 2; 3 5 0 1] - 1;",
    "matlab converted": f"code.B = int8({M});",
    "matlab expanded": f"B = {M};\nH = ldpcQuasiCyclicMatrix(5, B);",
    "nameless transposed": "[0 2; -1 4; 3 -1; 1 0]'",
    "dashes": "B = [0 - 3 1; 2 4 -1 0]",
    "python": f'"""B = [[1], [2]]"""\nB = np.array({PY}, dtype=np.int8)\nn = 4 // 2',
    "python annotated": f"B: list[list[int]] = {PY}",
    "python tuples": "B = (\n (0, -1, 3, 1),\n (2, 4, -1, 0),\n)",
    "python returned": f"def base():\n    return np.asarray(\n        {PY}\n    )",
    "python attribute": f"class A:\n def __init__(self):\n  self.B = {PY}\n  x = self.B[0]",
    "python keyword": f"code = Code(z=5, base={PY})",
    "python transposed": "B = np.array([[0, 2], [-1, 4], [3, -1], [1, 0]], int).T",
    "python from 1": "B = np.array([[1, 0, 4, 2], [3, 5, 0, 1]]\n) - 1",
    "python reshaped": f"B = np.array([{FLAT}]).reshape((2, -1)).astype(int)",
    "python arrays as rows": "B = [np.array([0, -1, 3, 1]), np.array([2, 4, -1, 0])]",
    "python dict": f"CODES = {{(20, '1/2'): {{'z': 5, 'base': {PY}}}}}",
    "json": json.dumps({"name": "a [b", "z": 5, "snr": [1, 2.5], "base": SHIFTS}, indent=1),
    "json in a list": json.dumps([{"z": 5, "base": SHIFTS}]),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings(read, name):
    assert rows_of(read(SPELLINGS[name], lifting=5)) == lifted(SHIFTS, 5)


@pytest.mark.parametrize("mark", ["NaN", "None", "null", "np.nan", "-Inf"])
def test_other_marks_for_a_zero_block(read, mark):
    code = read(f"B = {PY}".replace("-1", mark), lifting=5, notice="read as a zero block")
    assert rows_of(code) == lifted(SHIFTS, 5)


def test_c_fills_short_rows_with_zeros_and_reads_octal(read):
    assert rows_of(read("int H[2][3] = {{1, true}, {0, 1}};")) == [[1, 1, 0], [0, 1, 0]]
    assert rows_of(read("int B[1][2] = {{010, 1}};", lifting=11)) == lifted([[8, 1]], 11)


def test_lines_of_a_flat_list_are_rows_only_if_that_gives_a_code(read):
    by_rows = "int B[] = {\n0, -1, 3, 1,\n2, 4, -1, 0\n};"
    assert rows_of(read(by_rows, lifting=5, notice="each line")) == lifted(SHIFTS, 5)
    for numbers in (FLAT, "0, -1,\n3, 1,\n2, 4,\n-1, 0", FLAT.replace("\n", "")):
        with pytest.raises(ValueError, match="shape is not declared"):
            read(f"int B[8] = {{{numbers}}};", lifting=5)


CHOICES = {
    "names": (f"A = {M};\nB = {OTHER_M};", "A", "B"),
    "switch": (f"switch r\ncase 1\nH = {M};\ncase 2\nH = {OTHER_M};\nend", "H@3", "H@6"),
    "cell": (f"B = {{{M}, {OTHER_M}}};", "B{1}", "B{2}"),
    "cells": (f"B{{1}} = {M};\nB{{2}} = {OTHER_M};", "B{1}", "B{2}"),
    "pages": (f"B(:,:,1) = {M};\nB(:,:,2) = {OTHER_M};", "B(:,:,1)", "B(:,:,2)"),
    "ifdef": (
        f"#if A\nint B[2][4] = {B};\n#else\nint B[2][4] = {{{{1,-1,2,2}},{{0,3,-1,4}}}};\n#endif",
        "B@2",
        "B@5",
    ),
    "c pages": (f"int B[2][2][4] = {{{B}, {{{{1,-1,2,2}},{{0,3,-1,4}}}}}};", "B[0]", "B[1]"),
    "c flat pages": (f"int B[2][2 * 4] = {{{{{FLAT}}}, {{1,-1,2,2,0,3,-1,4}}}};", "B[0]", "B[1]"),
    "structs": (
        f"struct A {{ int B[2][4] = {B}; }};\nstruct C {{ int B[2*4] = {{1,-1,2,2,0,3,-1,4}}; }};",
        "A.B",
        "C.B",
    ),
    "dict": (f"T = {{'1/2': {PY}, '3/4': {OTHER_SHIFTS}}}", "T.1/2", "T.3/4"),
    "json": (
        json.dumps({"codes": [{"B": SHIFTS}, {"B": OTHER_SHIFTS}]}),
        "codes[0].B",
        "codes[1].B",
    ),
    "json pages": (json.dumps([SHIFTS, OTHER_SHIFTS]), "[0]", "[1]"),
}


@pytest.mark.parametrize("name", CHOICES)
def test_each_of_several_tables_has_a_name(read, name):
    text, first, second = CHOICES[name]
    with pytest.raises(ValueError, match=re.escape(f"(--variable): {first!r} (")):
        read(text, lifting=5)
    assert rows_of(read(text, lifting=5, variable=first)) == lifted(SHIFTS, 5)
    assert rows_of(read(text, lifting=5, variable=second)) == lifted(OTHER_SHIFTS, 5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"B = {M};\nB(2,3) = 1;", r"line 3 changes it, with 'B\(2,3\) = 1;'"),
        (f"B = {M}; B = B';", "line 2 changes it"),
        (f"B = {M};\nB(B(:,1) > 0) = [];", "line 3 changes it"),
        (f"B = {M};\nif z < 96, B = mod(B, z); end", "line 3 changes it"),
        (f"B = {M};\nB(1,:) = [1 1 1 1];", "line 3 changes it"),
        (f"B = {M};\nB = [B; 1 1 1 1];", "line 3 changes it|several"),
        (f"B = {M};\nB = other(5);", r"'B@1' \(2x4\), 'B@3' \(unreadable\)"),
        (f"B = zeros(4);\nB(1:2,:) = {M};", "only a part"),
        (f"B = {PY}\nB[0][1] = 2", "line 3 changes it"),
        (f"B = {PY}\nB.append([1, 1, 1, 1])", "line 3 changes it"),
        (f"B = {M};\n[B, z] = reorder(B);", "line 3 changes it"),
        (f"B = np.array({PY})\nnp.fill_diagonal(B, 1)", "line 3 changes it"),
        ('{"rows": [0, 0, 1, 1], "columns": [0, 1, 1, 2]}', "choose one"),
        ('{"H": [1, 1, 0, 0, 1, 1], "n": 3}', "shape is not declared"),
        ("uint8_t B[2][3] = {{0, 1, 255}, {2, 255, 0}};", "if it marks the zero blocks"),
        ('[[["n/a", 2], [1, 4], [0, 3]], [[1, 3], [0, 1], [2, 4]]]', "n/a"),
        (f"B = {M};\nB = circshift(C, [0 1]);", "'B@3' .unreadable"),
        (f"B = {PY}\ndel B[0]", "line 3 changes it"),
        (f"B = np.array({PY})\nB -= 1", "line 3 changes it"),
        (f"B = np.array({PY})\nB = B.T", "line 3 changes it"),
        (f"int B[2][4] = {B};\nvoid f() {{ if (x) B[0][1] = 2; }}", "line 3 changes it"),
        (f"B = np.array({PY}) % 3", "part of an expression"),
        (f"B = np.array({PY})[:, :3]", "part of an expression"),
        (f"B = np.array({PY} * 2)", "part of an expression"),
        (f"B = {PY} + {PY}", "part of an expression|several"),
        (f"B = 2 * {M};", "part of an expression"),
        (f"B = -{M};", "part of an expression"),
        (f"B = mod({M}, 3);", "part of an expression"),
        (f"B = fliplr({M});", "part of an expression"),
        (f"B = [{M} {M}];", "joins several matrices"),
        ("B = [[0 1] [2 3]; [1 2] [3 4]];", "joins several matrices"),
        ("B = [0 1+2 3; 1 2 3];", "line 1: the table holds an expression"),
        ("B = [0 4 - 1 3; 1 2 - 1 3];", "holds an expression"),
        ("B = [0:2 3; 1:3 4];", "holds an expression"),
        ("B = [0 1 2 3;\n1 2 ones(1,2)];", "line 2: the table holds an expression"),
        ("int B[][3] = {{0, 4 -1, 3}, {1, 2 -1, 3}};", "holds an expression"),
        ("B = [[0, 1] + [2] * 2, [1, 2, 3, 4]]", "holds an expression"),
        ("B = [0 1 2 3;\n1 2 a 4];", "line 2: expected a number, but found 'a'"),
        ("B = [[0, 1, ..., 3],\n [1, 2, ..., 4]]", "expected a number, but found '...'"),
        ("int B[][2] = {\n#if A\n{0, 1},\n#else\n{1, 2},\n#endif\n};", "line 2: .*'#if A'"),
        (f"int B[3][4] = {B};", "declared as 3 x 4, but has 2 rows"),
        (f"int B[3 * 3] = {{{FLAT}}};", "3 x 3, but has 8 numbers"),
        ("int B[2][4] = {{0, -1, 3, 1},\n {2, 4, -1, 0},", "brackets do not match"),
        (f'{{"a": {PY}, "b"', "brackets do not match"),
        (f"% two\nA = {M};\nB = [1 2 3 4;\n 1 2", "several"),
    ],
)
def test_what_would_need_running_is_refused_with_its_cause(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text, lifting=5)


def test_a_change_reaches_only_the_tables_that_it_can(read):
    switch = f"switch r\ncase 1\nH = {M};\ncase 2\nH = {OTHER_M};\nH = H + 1;\nend\n"
    assert rows_of(read(switch, lifting=5, variable="H@3")) == lifted(SHIFTS, 5)
    for text, name in ((switch, "H@6"), (switch + "H(1) = 0;", "H@3")):
        with pytest.raises(ValueError, match="changes it"):
            read(text, lifting=5, variable=name)
    functions = f"def a():\n    B = {PY}\n    return B\ndef b(B):\n    B[0][0] = 1\n"
    assert rows_of(read(functions, lifting=5)) == lifted(SHIFTS, 5)


@pytest.mark.parametrize(
    "rest", ["H = [P eye(3)];", "H = np.hstack([P, np.eye(3)])", "Nm = [1 2 4; 2 3 5];"]
)
def test_a_part_or_a_generator_is_not_taken_unasked(read, rest):
    with pytest.raises(ValueError, match="choose one"):
        read(f"P = [1 1 0 1; 1 0 1 1; 0 1 1 1];\n{rest}")


def test_h_goes_before_tables_that_cannot_be_it(read):
    text = json.dumps({"results": [[1, 20], [2, 30]], "H": HAMMING})
    assert rows_of(read(text, notice="took 'H'")) == HAMMING
    with pytest.raises(ValueError, match="choose one"):
        read(json.dumps({"G": np.eye(2, dtype=int).tolist(), "H": HAMMING}))


def test_puncturing_beside_the_table_is_not_guessed_at(read):
    assert (
        read(json.dumps({"H": HAMMING, "punctured": [1, 2]}), notice="not applied").punctured == ()
    )


def test_long_matrices_of_0_and_1(read):
    matrix = np.random.default_rng(1).integers(0, 2, (200, 500)).tolist()
    assert rows_of(read(f"H = {matrix}\n")) == matrix
    assert rows_of(read(f"H = np.array({matrix}).T", format="transposed")) == matrix
    with pytest.raises(ValueError, match="choose one"):
        read(json.dumps([matrix, matrix]))


def test_nothing_is_executed(read, tmp_path):
    text = f"import os\nos.mkdir({str(tmp_path / 'ran')!r})\nH = {HAMMING}"
    assert rows_of(read(text)) == HAMMING
    assert not (tmp_path / "ran").exists()
