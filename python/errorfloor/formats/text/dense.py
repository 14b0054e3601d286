"""Text with one row of 0 and 1 per check."""

import re

import numpy as np

from ..binary_matrix import binary_matrix, describe_non_binary, first_true
from ..limits import check_bytes
from ..stored import StoredMatrix
from .base_matrix import ASK_FOR_LIFTING
from .labels import has_numbered_rows_and_columns, numbers_columns
from .numbers import SEPARATORS, Body
from .table import Table

_WITHOUT_SEPARATORS = str.maketrans("", "", SEPARATORS)
_TWO_WORDS = re.compile(f"[0-9][{re.escape(SEPARATORS)}]+[0-9]")


def is_packed(body: Body) -> bool:
    """Tell whether digits stand side by side, as in ``0110``, and are no decimal numbers."""
    text = body.text
    if not re.search("[01]{2}", text) or re.search(f"[^0-9\n{re.escape(SEPARATORS)}]", text):
        return False
    if not _TWO_WORDS.search(text):
        # Eight binary digits in a row are no size or index, even if another digit shows damage.
        return bool(re.search("[01]{8}", text) or not re.search("[2-9]", text))
    # Blanks may group the digits of a row. In a file of one line they might separate rows instead.
    is_grouped = "\n" in text.strip() and not re.search("[2-9,;]", text)
    return is_grouped and bool(re.search("0[01]", text))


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


def without_labels(table: Table) -> Table:
    """Remove a line of sizes, or pandas's row and column numbers, from a table of 0 and 1."""
    rows = table.rows(1)
    if not len(rows) or max(heading := table.row(0)) <= 1 or not rows.is_rectangular:
        return table
    width = int(rows.widths[0])
    if has_numbered_rows_and_columns(table):
        rows = rows.where(rows.slots > 0)
    elif sorted(heading) != sorted([len(rows), width]) and not (
        len(heading) == width and numbers_columns(heading)
    ):
        return table
    return table if rows.values.min() < 0 or rows.values.max() > 1 else rows


def read_dense(table: Table) -> StoredMatrix:
    """Read equally long rows of 0 and 1."""
    entries = table.rectangle()
    if (wrong := first_true((table.values < 0) | (table.values > 1))) is not None:
        row, column = divmod(wrong, entries.shape[1])
        raise ValueError(
            f"line {table.lines[row]}: {describe_non_binary(entries[row, column], row, column)}; "
            f"if this is a base matrix of circulant shifts, {ASK_FOR_LIFTING}"
        )
    return StoredMatrix(binary_matrix(entries))


def write_dense(stored: StoredMatrix, separator: str = " ") -> bytes:
    """Write what `numpy.loadtxt`, MATLAB's ``load`` and spreadsheets read."""
    checks, bits = stored.matrix.shape
    check_bytes(2 * checks * bits, "this matrix as dense text, unlike .alist, .mtx or .npz,")
    characters = np.full((checks, 2 * bits), ord(separator), np.uint8)
    characters[:, ::2] = stored.matrix.toarray() + ord("0")
    characters[:, -1] = ord("\n")
    return characters.tobytes()
