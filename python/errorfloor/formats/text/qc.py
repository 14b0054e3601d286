"""AFF3CT's ``.qc``: ``columns rows lifting``, the shifts, and optionally which blocks are sent."""

from dataclasses import replace
from itertools import groupby

import numpy as np

from ..binary_matrix import BinaryMatrix, Integers
from ..circulants import find_liftings, find_liftings_of_sums, find_shifts
from ..limits import check_bytes, check_size
from ..stored import StoredMatrix
from .base_matrix import expand_table
from .table import Table

# Where columns, rows and lifting stand in the header; the table's shape tells which applies.
_HEADER_ORDERS = {
    "columns rows lifting": (0, 1, 2),
    "rows columns lifting": (1, 0, 2),
    "lifting rows columns": (2, 1, 0),
}


def fitting_orders(table: Table) -> list[str]:
    """List the header orders that agree with the shape of the table below the header."""
    if len(table) < 2 or table.widths[0] != 3 or min(header := table.row(0)) < 1:
        return []
    return [
        name
        for name, (columns, rows, _) in _HEADER_ORDERS.items()
        if table.widths[1] == header[columns]
        and len(table) - 1 - header[rows] in ((0, 1) if columns == 0 else (0,))
    ]


def read_qc(table: Table) -> StoredMatrix:
    """Read the shifts and the puncture line."""
    if table.widths[0] != 3 or min(header := table.row(0)) < 1:
        raise ValueError(
            f"line {table.lines[0]}: a .qc file starts with three positive numbers: "
            "block columns, block rows and the lifting size"
        )
    usual = next(iter(_HEADER_ORDERS))
    order = next(iter(fitting_orders(table)), usual)
    columns, rows, lifting = (header[place] for place in _HEADER_ORDERS[order])
    check_size(rows * lifting, columns * lifting)
    if len(table) != rows + 2:
        table.rows(1).expect_rows(rows, "rows of shifts")
    stored = expand_table(table.rows(1, rows + 1), lifting, columns)
    if order != usual:
        stored = replace(stored, notices=(*stored.notices, f"the header was read as '{order}'"))
    if len(table) == rows + 1:
        return stored
    sent = table.rows(rows + 1).rectangle(columns)[0]
    if not np.isin(sent, (0, 1)).all() or len(table.rows(rows + 1).further_shifts):
        raise ValueError(
            f"line {table.lines[-1]}: after {rows} rows of shifts only a puncture line can "
            "follow, with 1 for each block column that is sent and 0 for the others"
        )
    punctured = tuple(np.flatnonzero(np.repeat(sent == 0, lifting)).tolist())
    return replace(stored, punctured=punctured, usually_punctured=0)


def write_qc(stored: StoredMatrix) -> bytes:
    """Write the largest circulants that the matrix and its puncturing are made of."""
    liftings = _liftings(stored.matrix)
    if not liftings:
        raise ValueError(
            "the matrix is not made of shifted identity blocks, so it has no quasi-cyclic "
            "structure that .qc could hold; save it as .alist, .mtx or .npz"
        )
    checks, bits = stored.matrix.shape
    sent = _sent_bits(stored)
    fitting = [size for size in liftings if _whole_blocks(sent, size)]
    lifting = (fitting or liftings)[0]
    # Most blocks of a large table are zero blocks, and "-1 " takes three bytes.
    check_bytes(3 * (checks // lifting) * (bits // lifting), "the table of shifts")
    lines: list[list[int | str]] = [[bits // lifting, checks // lifting, lifting], []]
    lines += _spell_blocks(stored.matrix, lifting)
    if stored.punctured and fitting:
        lines += [[], sent[::lifting].tolist()]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines).encode()


def qc_holds_puncturing(stored: StoredMatrix) -> bool:
    """Tell whether only whole block columns are punctured."""
    return any(_whole_blocks(_sent_bits(stored), size) for size in _liftings(stored.matrix))


def _liftings(matrix: BinaryMatrix) -> list[int]:
    """Prefer one shift to a block, since other programs read no more."""
    return find_liftings(matrix) or find_liftings_of_sums(matrix)


def _spell_blocks(matrix: BinaryMatrix, lifting: int) -> list[list[int | str]]:
    blocks: list[list[int | str]] = find_shifts(matrix, lifting).tolist()
    for row, ones in zip(blocks, matrix[::lifting].tolil().rows, strict=True):
        for column, bits in groupby(ones, lambda bit: bit // lifting):
            row[column] = "&".join(str(bit % lifting) for bit in bits)
    return blocks


def _sent_bits(stored: StoredMatrix) -> Integers:
    sent = np.ones(stored.matrix.shape[1], np.int32)
    sent[list(stored.punctured)] = 0
    return sent


def _whole_blocks(sent: Integers, lifting: int) -> bool:
    return bool((np.repeat(sent[::lifting], lifting) == sent).all())
