"""Lines of ``row column value``, counted from 1, as Matrix Market and Octave write them."""

import numpy as np

from ..binary_matrix import BinaryMatrix, describe_non_binary, first_true, from_entries
from .table import Table


def read_triplets(table: Table, shape: tuple[int, int], *, with_values: bool) -> BinaryMatrix:
    """Read one entry per row of the table."""
    entries = table.rectangle(3 if with_values else 2)
    for axis, name in enumerate(("row", "column")):
        indices = entries[:, axis]
        if (wrong := first_true((indices < 1) | (indices > shape[axis]))) is not None:
            raise ValueError(
                f"line {table.lines[wrong]}: {name} {indices[wrong]} is not "
                f"between 1 and {shape[axis]}"
            )
    rows, columns = entries[:, 0] - 1, entries[:, 1] - 1
    values = entries[:, 2] if with_values else np.ones(len(entries), np.int32)
    if (wrong := first_true((values < 0) | (values > 1))) is not None:
        cause = describe_non_binary(values[wrong], rows[wrong], columns[wrong])
        raise ValueError(f"line {table.lines[wrong]}: {cause}")
    return from_entries(shape, rows, columns, values)
