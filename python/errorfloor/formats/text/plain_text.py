"""Telling apart the text formats that consist of nothing but numbers."""

from dataclasses import replace

import numpy as np

from ..stored import StoredMatrix
from .alist import BITS_FIRST_MARK, is_alist, read_alist
from .base_matrix import read_base_matrix
from .dense import is_packed, parse_packed, read_dense, without_labels
from .headerless import check_cells, check_titles
from .nr_table import is_nr_table, read_nr_table
from .numbers import find_body
from .qc import fitting_orders, read_qc
from .table import Table, parse_table


def read_plain_text(text: str, name: str | None, lifting: int | None) -> StoredMatrix:
    """Read the named format, or else the one that the shape of the numbers points to."""
    body = find_body(text)
    if name in (None, "dense") and lifting is None and is_packed(body):
        name, table = "dense", parse_packed(body)
    else:
        table = parse_table(body)
    name = name or _recognise(table, lifting)
    if name == "alist":
        return replace(read_alist(table), orientation_known=BITS_FIRST_MARK in text)
    if name == "nr":
        return read_nr_table(table, lifting)
    check_titles(body, table)
    if name == "qc":
        return read_qc(table)
    if name == "dense" and (unlabelled := without_labels(table)) is not table:
        return read_dense(unlabelled)
    check_cells(body, table)
    return read_base_matrix(table, lifting) if name == "base" else read_dense(table)


def _recognise(table: Table, lifting: int | None) -> str:
    rectangular = bool((table.widths == table.widths[0]).all())
    if lifting is None and without_labels(table) is not table:
        return "dense"
    if is_nr_table(table):
        return "nr"
    if fitting_orders(table) and not (rectangular and lifting not in (None, *table.row(0))):
        return "qc"
    if is_alist(table) and not (rectangular and lifting):
        return "alist"
    header = table.values[: table.widths[0]]
    could_be_sizes = len(header) == 3 and header.min() >= 1 and header.max() > 1
    if could_be_sizes and not rectangular and table.widths[1] in header:
        return "qc"
    if lifting is not None:
        return "base"
    if table.values.min() < 0:
        # With only -1, 0 and 1 it could be either; the dense reader's refusal names both.
        return "dense" if table.values.max() <= 1 else "base"
    # The dense reader's error names the first entry above 1, and suggests a lifting size.
    is_mostly_binary = 2 * np.count_nonzero(table.values > 1) <= len(table.values)
    if is_mostly_binary or (rectangular and len(table) <= table.widths[0]):
        return "dense"
    raise ValueError(
        f"the numbers from line {table.lines[0]} on form no alist, .qc file, base matrix, 5G NR "
        "table or matrix of 0 and 1; if the file is one of these, name it with format= (--format) "
        "to see where it departs. Bare lists of indices are not read, because they leave open "
        "whether they count from 0 and whether they are rows: build the matrix and use Code(H)"
    )
