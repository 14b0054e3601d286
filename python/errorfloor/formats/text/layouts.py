"""What the numbers of a table mean: the layout that the user names, or that they point to."""

import numpy as np

from ..names import format_option
from ..stored import StoredMatrix
from .alist import is_alist, read_alist
from .base_matrix import ASK_FOR_LIFTING, read_base_matrix
from .dense import read_dense, without_labels
from .dvb_table import read_dvb_table, read_proven_dvb_table
from .entry_list import has_keyed_header, read_entry_list
from .headerless import EmptyCellsError, check_cells, check_gaps, check_titles
from .index_lists import read_index_lists, read_proven_lists
from .labels import (
    has_numbered_columns,
    has_numbered_rows_and_columns,
    note_numbered_columns,
    without_row_numbers,
)
from .nr_table import is_nr_table, read_nr_table
from .numbers import Body
from .offers import find_offers, join_offers, triplet_offers
from .qc import fitting_orders, read_qc
from .table import Table

#: These layouts state their size, so nothing can be added to them or lost unnoticed.
SIZED_LAYOUTS = ("alist", "qc", "nr")

# As many numbers as the four triplets of the smallest code with two checks.
_FEWEST_TELLING = 12
_NO_TEXT = Body("", 1, {})
_SHIFT_LAYOUTS = ("qc", "base", "shift-lists")


def read_table(
    table: Table, layout: str | None, lifting: int | None, body: Body = _NO_TEXT
) -> StoredMatrix:
    """Read a table; `body` is the text that it was parsed from, if that has titles or cells."""
    if layout is None and has_keyed_header(body.prose.values()):
        layout = "triplets"
    if layout not in SIZED_LAYOUTS:
        table = without_row_numbers(body, table)
    if layout is not None:
        return _read_layout(table, layout, lifting, body)
    layout = recognise(table, lifting)
    if layout == "qc" and lifting is None and (lists := _lists_in_place_of_qc(table)):
        return lists
    if layout == "base" and lifting is not None:
        refuse_as_shifts(table, lifting)
        if has_numbered_columns(table):
            stored = _read_layout(table.rows(1), layout, lifting, _NO_TEXT)
            return note_numbered_columns(stored, table.lines[0])
    try:
        if layout is None:
            raise ValueError(
                f"the numbers from line {table.lines[0]} on form no alist, .qc file, base matrix, "
                "5G NR table or matrix of 0 and 1; name the format with format= (--format) to see "
                "where the file departs from it"
            )
        return _read_layout(table, layout, lifting, body)
    except EmptyCellsError:
        raise
    except ValueError as error:
        if proven := read_proven(table):
            check_titles(body, table)
            check_gaps(body)
            return proven
        raise with_offers(error, table, layout, lifting) from None


def recognise(table: Table, lifting: int | None) -> str | None:
    """Name the layout that the shape of the numbers points to."""
    rectangular = table.is_rectangular
    if lifting is None and without_labels(table) is not table:
        return "dense"
    if has_numbered_rows_and_columns(table) and not fitting_orders(table):
        return "base"
    if fitting_orders(table) and not (rectangular and lifting not in (None, *table.row(0))):
        return "qc"
    if is_nr_table(table):
        return "nr"
    if is_alist(table) and not (rectangular and lifting) and not len(table.further_shifts):
        return "alist"
    header = table.values[: table.widths[0]]
    could_be_sizes = len(header) == 3 and header.min() >= 1 and header.max() > 1
    if could_be_sizes and not rectangular and table.widths[1] in header:
        return "qc"
    if lifting is not None or len(table.further_shifts):
        return "base"
    if table.values.min() < 0:
        # With only -1, 0 and 1 it could be either; the dense reader's refusal names both.
        return "dense" if table.values.max() <= 1 else "base"
    # The dense reader's error names the first entry above 1, and suggests a lifting size.
    is_mostly_binary = 2 * np.count_nonzero(table.values > 1) <= len(table.values)
    return "dense" if is_mostly_binary or (rectangular and len(table) <= table.widths[0]) else None


def read_proven(table: Table) -> StoredMatrix | None:
    """Read lists of indices or a DVB table, if the numbers leave no doubt."""
    if len(table.further_shifts):
        return None
    return read_proven_lists(table) or read_proven_dvb_table(table)


def with_offers(
    error: ValueError, table: Table, layout: str | None, lifting: int | None = None
) -> ValueError:
    """Add the other layouts in which the table can be read to the error of the one it resembles."""
    offers = find_offers(table)
    complete = [offer for offer in offers if offer.is_complete]
    if not (complete if layout in SIZED_LAYOUTS else offers):
        return error
    if lifting is not None:
        offered = f"without lifting= (--lifting), use {join_offers(complete)}"
        return ValueError(f"{error}; or, {offered}") if complete else error
    if not complete and layout is not None:
        return ValueError(f"{error}; otherwise use {join_offers(offers)}")
    message = f"the numbers leave their meaning open: use {join_offers(complete or offers)}"
    if table.is_rectangular:
        message += f"; or, only if this is a base matrix of circulant shifts, {ASK_FOR_LIFTING}"
    return ValueError(message)


def _read_layout(table: Table, layout: str, lifting: int | None, body: Body) -> StoredMatrix:
    if len(table.further_shifts) and layout not in _SHIFT_LAYOUTS:
        raise ValueError(
            f"line {table.line_of(table.further_shifts[0, 0])}: only a table of shifts can have "
            "several numbers in one entry"
        )
    if layout == "alist":
        return read_alist(table)
    if layout == "nr":
        return read_nr_table(table, lifting)
    if not has_keyed_header(body.prose.values()):
        check_titles(body, table)
    if layout == "qc":
        return read_qc(table)
    if layout == "triplets":
        return read_entry_list(table, lifting, body.prose.values())
    if layout.startswith(("dvb", "check-lists", "bit-lists")):
        check_gaps(body)
        return (read_dvb_table if layout.startswith("dvb") else read_index_lists)(table, layout)
    if layout == "dense" and (unlabelled := without_labels(table)) is not table:
        return read_dense(unlabelled)
    if layout != "dense" and has_numbered_rows_and_columns(table):
        rows = table.rows(1)
        return read_base_matrix(rows.where(rows.slots > 0), lifting)
    check_cells(body, table)
    return read_dense(table) if layout == "dense" else read_base_matrix(table, lifting)


def _lists_in_place_of_qc(table: Table) -> StoredMatrix | None:
    """The header "bits checks degree" of lists also fits "lifting rows columns" of shifts."""
    size, rows, columns = table.row(0)
    if fitting_orders(table)[:1] != ["lifting rows columns"] or len(table.further_shifts):
        return None
    if rows <= columns and table.rows(1).values.max() < size:
        return None
    return read_proven_lists(table)


def refuse_as_shifts(table: Table, lifting: int) -> None:
    """Refuse triplets and lists, which as a table of shifts would give more checks than bits."""
    # A few short rows fit some other layout by chance.
    if (
        len(table) <= table.widths.max()
        or len(table.values) < _FEWEST_TELLING
        or len(table.further_shifts)
    ):
        return
    offers = find_offers(table) if table.values.max() >= lifting else triplet_offers(table)
    if offers := [offer for offer in offers if offer.is_complete]:
        raise ValueError(
            f"as shifts, these numbers would give more checks than bits: use {join_offers(offers)}"
            f"{'' if offers[0].needs_lifting else ', without lifting= (--lifting)'}; "
            f"or {format_option('base')} if each row does hold the shifts of a block row"
        )
