import numpy as np
import pytest
from scipy import sparse

from formats.samples import HAMMING, matrix_market, rows_of

BANNER = "%%MatrixMarket matrix coordinate integer general\n"


@pytest.mark.parametrize("field", ["integer", "real", "pattern"])
def test_fields(read, field):
    assert rows_of(read(matrix_market(sparse.coo_array(HAMMING), field=field))) == HAMMING


@pytest.mark.parametrize("layout", [np.array, sparse.coo_array])
def test_symmetric_storage_is_mirrored(read, layout):
    matrix = [[1, 1, 0, 1], [1, 0, 1, 0], [0, 1, 1, 0], [1, 0, 0, 0]]
    assert rows_of(read(matrix_market(layout(matrix), symmetry="symmetric"))) == matrix


def test_explicit_zero_is_no_edge(read):
    assert read(BANNER + "1 2 2\n1 1 1\n1 2 0").H.nnz == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BANNER + "2 3 2\n1 1 1", "ends early"),
        (BANNER + "2 3 1\n1 1 1\n2 2 1", "line 4: the header announces 1"),
        (BANNER + "2 3 1\n0 1 1", "line 3: row 0 is not between 1 and 2"),
        (BANNER + "2 3 1\n1 4 1", "line 3: column 4"),
        (BANNER + "2 3 1\n1 2 -1", "line 3: .*row 0, column 1"),
        (BANNER + "2 3 2\n1 2 1\n1 2 1", "row 0, column 1 .* is 2"),
        (BANNER + "% Field: GF(3)\n2 3 1\n1 2 1", r"line 2: .*GF\(3\)"),
        (BANNER.replace("integer", "complex") + "2 3 1\n1 2 1 0", "line 1: .*'complex'"),
        (BANNER.replace("general", "symmetric") + "2 3 1\n1 1 1", "symmetric"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)
