"""Text with one row of 0 and 1 per check."""

import re

import numpy as np

from .base_matrix import ASK_FOR_LIFTING
from .binary_matrix import binary_matrix, describe_non_binary, first_true
from .limits import check_bytes
from .stored import StoredMatrix
from .table import Table
from .text import SEPARATORS, Body

_WITHOUT_SEPARATORS = str.maketrans("", "", SEPARATORS)
_TWO_WORDS = re.compile(f"[0-9][{re.escape(SEPARATORS)}]+[0-9]")


def is_packed(body: Body) -> bool:
    """Tell whether digits stand side by side, as in ``0110``, and are no decimal numbers."""
    if re.search(f"[^0-9\n{re.escape(SEPARATORS)}]", body.text):
        return False
    if not _TWO_WORDS.search(body.text):
        return bool(re.search("[01]{2}", body.text))
    return not re.search("[2-9]", body.text) and bool(re.search("0[01]", body.text))


def parse_packed(body: Body) -> Table:
    """Read each digit as one entry."""
    characters = np.frombuffer(f"{body.text.translate(_WITHOUT_SEPARATORS)}\n".encode(), np.uint8)
    is_end = characters == ord("\n")
    # Only the ends of filled lines are listed, so that blank lines cost no memory.
    ends = np.flatnonzero(is_end[1:] > is_end[:-1]) + 1
    starts = np.flatnonzero(np.append(True, is_end[:-1]) > is_end)
    offsets = np.append(0, np.cumsum(ends - starts))
    values = (characters[~is_end] - ord("0")).astype(np.int8)
    return Table(values, offsets, body.first_line + starts - offsets[:-1])


def has_size_header(table: Table) -> bool:
    """Tell whether a first line gives the two dimensions of the 0/1 rows below it."""
    return (
        len(table) > 1
        and table.widths[0] == 2
        and max(table.row(0)) > 1
        and sorted(table.row(0)) == sorted([len(table) - 1, table.widths[1]])
        and table.values[2:].max() <= 1
    )


def read_dense(table: Table) -> StoredMatrix:
    """Read equally long rows of 0 and 1."""
    if has_size_header(table):
        table = table.rows(1)
    entries = table.rectangle()
    if (wrong := first_true((table.values < 0) | (table.values > 1))) is not None:
        row, column = divmod(wrong, entries.shape[1])
        raise ValueError(
            f"line {table.lines[row]}: {describe_non_binary(entries[row, column], row, column)}; "
            f"if this is a base matrix of circulant shifts, {ASK_FOR_LIFTING}"
        )
    return StoredMatrix(binary_matrix(entries))


def write_dense(stored: StoredMatrix) -> bytes:
    """Write entries separated by blanks, as `numpy.loadtxt` and MATLAB's ``load`` read them."""
    checks, bits = stored.matrix.shape
    check_bytes(2 * checks * bits, "this matrix as dense text, unlike .alist, .mtx or .npz,")
    characters = np.full((checks, 2 * bits), ord(" "), np.uint8)
    characters[:, ::2] = stored.matrix.toarray() + ord("0")
    characters[:, -1] = ord("\n")
    return characters.tobytes()
