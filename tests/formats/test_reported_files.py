"""Small files that an earlier release misread or refused, each standing for its kind."""

from pathlib import Path

import numpy as np
import pytest

from errorfloor.codes import load, quasi_cyclic
from formats.samples import REPETITION, lifted, rows_of

pytestmark = pytest.mark.filterwarnings("error")

INPUTS = Path(__file__).with_name("inputs")
T = lifted([[0, 1, -1], [2, -1, 0]], 3)
PAIRS = lifted([[[0, 2], [1, 4], [0, 3]], [[1, 3], [0, 1], [2, 4]]], 5)


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("two_tables.txt", {"lifting": 3, "variable": "rate 3/4"}, lifted([[1, 2, 0, 0]], 3)),
        ("pairs_tabs.txt", {"lifting": 5}, PAIRS),
        ("pairs_nested.json", {"lifting": 5}, PAIRS),
        ("pairs_parens.txt", {"lifting": 5}, PAIRS),
        ("multi_edge.qc", {}, lifted([[0, -1, 3, [1, 4]], [2, 1, -1, [0, 2]]], 5)),
        (
            "c_flat_wrapped.h",
            {"lifting": 3},
            lifted([[0, 1, -1, 2, 2, -1, 0, 1], [1, 1, 0, -1, -1, 2, 0, 0]], 3),
        ),
        ("c_array.h", {"lifting": 3}, T),
        ("object.json", {}, REPETITION),
        ("two_variables.m", {"lifting": 3, "variable": "B"}, lifted([[1, 1, -1], [2, -1, 1]], 3)),
        ("continuation.m", {}, [[1, 1, 0, 1, 0, 0], [0, 1, 1, 0, 1, 1]]),
        ("base.xlsx", {"lifting": 3}, T),
        ("base_pandas.csv", {"lifting": 3}, T),
        ("stack.mat", {"lifting": 3, "variable": "B(:,:,1)"}, T),
        ("dense_pandas_noindex.csv", {}, REPETITION),
        ("triplets.txt", {"format": "triplets"}, [[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]]),
    ],
)
def test_read(name, options, expected):
    assert rows_of(load(INPUTS / name, **options)) == expected


@pytest.mark.parametrize(
    ("name", "lifting", "message"),
    [
        ("two_tables.txt", 3, r"variable=.*'rate 1/2' \(2x4\), 'rate 3/4' \(1x4\)"),
        ("stack.mat", 3, r"variable=.*'B\(:,:,1\)' \(2x3\), 'B\(:,:,2\)'"),
        ("triplets.txt", None, "format='triplets'"),
        ("triplets.txt", 3, "format='triplets'"),
    ],
)
def test_the_refusal_names_the_choice(name, lifting, message):
    with pytest.raises(ValueError, match=message):
        load(INPUTS / name, lifting=lifting)


@pytest.mark.parametrize("block_rows", [196, 197, 315])
def test_our_own_qc_file_is_no_5g_table(tmp_path, block_rows):
    code = quasi_cyclic(np.random.default_rng(1).integers(0, 7, (block_rows, 10)), 7)
    code.save(tmp_path / "code.qc")
    with pytest.warns(UserWarning, match="more checks"):
        assert load(tmp_path / "code.qc") == code
