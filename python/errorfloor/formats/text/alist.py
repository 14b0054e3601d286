"""MacKay's alist: sizes, degrees, then the checks of each bit and the bits of each check."""

import numpy as np

from ..binary_matrix import BinaryMatrix, binary_matrix, entry_rows
from ..limits import check_bytes, check_size
from ..stored import StoredMatrix
from .alist_lists import Half, read_half, split_lists
from .table import Table

# Written after a matrix with more checks than bits, which would otherwise look transposed.
BITS_FIRST_MARK = "# The header gives the number of bits first."


def is_alist(table: Table) -> bool:
    """Recognise the two sizes and the two largest degrees, on two lines or on one."""
    table = _without_fill(table)
    start = [int(value) for value in table.values[:5]]
    if min(start[:2]) < 1 or len(start) < 2:
        return False
    if table.is_rectangular and table.values.max() <= 1:
        return False
    if table.widths[:2].tolist() == [3, 2]:
        return start[2] >= 2  # A third number in the header is the q of GF(q).
    if table.widths[:2].tolist() in ([2], [2, 1], [2, 2]):
        return True
    if table.widths[0] in (2, 3) or len(table.values) < 4 + start[0] + start[1] or max(start) < 2:
        return False
    bit_degrees, check_degrees = np.split(table.values[4 : 4 + start[0] + start[1]], [start[0]])
    largest = [bit_degrees.max(), check_degrees.max()]
    return bool(largest == start[2:4] and bit_degrees.sum() == check_degrees.sum())


def read_alist(table: Table) -> StoredMatrix:
    """Read an alist with or without padding, and check its halves against each other."""
    table = _without_fill(table)
    bits, checks = _read_header(table)
    if _is_reduced(table, bits, checks):
        matrix = _read_reduced(table, bits, checks)
    else:
        columns, rows = split_lists(table, bits, checks)
        matrix = read_half(table, rows)
        _compare(table, rows, matrix, binary_matrix(read_half(table, columns).T))
    return StoredMatrix(matrix, orientation_known=False)


def write_alist(stored: StoredMatrix) -> bytes:
    """Write the zero-padded dialect, which MacKay's own programs require."""
    checks, bits = stored.matrix.shape
    halves = (binary_matrix(stored.matrix.T), stored.matrix)
    degrees = [np.diff(half.indptr) for half in halves]
    widths = [int(degree.max()) for degree in degrees]
    check_bytes(2 * (bits * widths[0] + checks * widths[1]), "this matrix as a padded alist")
    lines = [[bits, checks], widths, *(degree.tolist() for degree in degrees)]
    for half, width in zip(halves, widths, strict=True):
        padded = np.zeros((half.shape[0], width), np.int32)
        owners = entry_rows(half)
        padded[owners, np.arange(half.nnz) - half.indptr[owners]] = half.indices + 1
        lines += padded.tolist()
    text = "".join(" ".join(map(str, line)) + "\n" for line in lines)
    return (text + BITS_FIRST_MARK + "\n" if checks > bits else text).encode()


def _without_fill(table: Table) -> Table:
    """Undo the zeros with which MATLAB or a spreadsheet makes all lines equally long."""
    width, sizes = int(table.widths[0]), table.values[:2].tolist()
    if width < 3 or (table.widths != width).any() or table.values[2:width].any():
        return table
    if min(sizes) < 1 or max(sizes) != width or len(table) != 4 + sum(sizes):
        return table
    widths = np.array([2, 2, *sizes, *[width] * sum(sizes)])
    kept = np.arange(width) < widths[:, None]
    return Table(table.values[kept.ravel()], np.append(0, np.cumsum(widths)), table.lines)


def _read_header(table: Table) -> tuple[int, int]:
    bits, checks = (*map(int, table.values[:2]), 0)[:2]
    if len(table.values) < 2:
        raise ValueError(f"the file ends early, within the header on line {table.lines[0]}")
    if table.widths[0] == 3 and (field := table.row(0)[2]) != 2:
        raise ValueError(
            f"line {table.lines[0]}: the header announces a non-binary code over GF({field}), "
            "but only binary codes can be read"
        )
    if min(bits, checks) < 1:
        raise ValueError(
            f"line {table.lines[0]}: an alist starts with the numbers of bits and checks, "
            f"but found {bits} and {checks}"
        )
    check_size(checks, bits)
    return bits, checks


def _is_reduced(table: Table, bits: int, checks: int) -> bool:
    """Tell whether the largest degrees are followed at once by one list per bit."""
    if len(table) != bits + 2 or table.widths[1] != 2:
        return False
    has_degree_lines = table.widths[2:4].tolist() == [bits, checks]
    return not has_degree_lines and bool(table.widths[2:].max() <= table.row(1)[0])


def _read_reduced(table: Table, bits: int, checks: int) -> BinaryMatrix:
    lists = table.rows(2)
    used = lists.values != 0
    degrees = np.add.reduceat(used, lists.starts[:-1], dtype=np.int64)
    half = Half("bit", "check", checks, degrees, np.flatnonzero(used) + table.starts[2], 1)
    matrix = binary_matrix(read_half(table, half).T)
    # This dialect lists each edge only once, so only the largest degrees can reveal damage.
    largest = [int(degrees.max()), int(np.diff(matrix.indptr).max())]
    if largest != table.row(1):
        raise ValueError(
            f"line {table.lines[1]}: the largest degrees are given as {table.row(1)}, "
            f"but the lists have {largest}"
        )
    return matrix


def _compare(table: Table, rows: Half, by_rows: BinaryMatrix, by_columns: BinaryMatrix) -> None:
    unmatched = (by_rows > by_columns).tocoo()
    if unmatched.nnz:
        check, bit = int(unmatched.row[0]), int(unmatched.col[0])
        line = table.line_of(int(rows.positions[by_rows.indptr[check]]))
        raise ValueError(
            f"line {line}: the halves of the alist disagree: check {check + rows.base} lists "
            f"bit {bit + rows.base}, but that bit does not list the check"
        )
