"""The tables of parity addresses of DVB-S2, S2X, T2 and C2, with a row per 360 information bits."""

from dataclasses import replace

import numpy as np

from ..address_table import GROUP, expand_addresses
from ..names import format_option
from ..stored import StoredMatrix
from .list_entries import at_end, without_counts, without_padding
from .table import Table

FRAME_LENGTHS = (16200, 32400, 64800)


def read_dvb_table(table: Table, layout: str) -> StoredMatrix:
    """Read a table in the layout ``dvb``, or with its frame length, as in ``dvb-64800``."""
    rows = _addresses(table)
    k, largest = GROUP * len(rows), int(rows.values.max())
    stated = layout.partition("-")[2]
    lengths = [n for n in ([int(stated)] if stated else FRAME_LENGTHS) if largest < n - k]
    if not lengths:
        raise ValueError(
            f"{len(rows)} rows of a DVB table stand for {k} information bits, which leaves no "
            f"check {largest} in a frame of {stated or FRAME_LENGTHS[-1]} bits"
        )
    n = lengths[0]
    # The addresses of a whole table reach into the last 360 checks. With a row lost they cannot.
    doubt = (
        f"the addresses of the {len(rows)} rows end at {largest}, but a frame of {n} bits has "
        f"{n - k} checks, so rows may be missing"
    )
    notices = () if largest >= n - k - GROUP else (doubt,)
    if notices and not stated:
        choices = " or ".join(format_option(f"dvb-{length}") for length in lengths)
        raise ValueError(f"{doubt}; if none is, state the frame length with {choices}")
    matrix = expand_addresses(n, rows.widths, rows.values)
    return StoredMatrix(matrix, notices=notices, information=tuple(range(k)))


def read_proven_dvb_table(table: Table) -> StoredMatrix | None:
    """Read a table whose rows and largest address together give one of the frame lengths."""
    if not could_be_dvb_table(table):
        return None
    try:
        stored = read_dvb_table(table, "dvb")
    except ValueError:
        return None
    widths = _addresses(table).widths
    if widths[-1] < widths[:-1].min():  # The last row may have been cut.
        return None
    checks, bits = stored.matrix.shape
    notice = f"read as a DVB address table, for {bits} bits and {checks} checks"
    return replace(stored, notices=(notice,))


def could_be_dvb_table(table: Table) -> bool:
    """Tell whether a few rows hold a few large numbers, too few to name every bit or check."""
    if not 3 <= len(table) < FRAME_LENGTHS[-1] // GROUP:
        return False
    largest = int(table.values.max())
    # The highest rate of the short frames still has five times 360 checks.
    return largest > 4 * GROUP and 2 * int(np.count_nonzero(table.values > 0)) < largest


def _addresses(table: Table) -> Table:
    """Return the addresses alone. Unlike in other lists, 0 can be both an address and padding."""
    first = table.row(0)
    if len(table) > 1 and first[0] in FRAME_LENGTHS and first[1:] == [GROUP * (len(table) - 1)]:
        table = table.rows(1)  # A header of n and k.
    rows = without_counts(table)
    if rows is table and table.is_rectangular:
        is_padding = at_end(table, table.values == 0) & (table.slots > 0)
        # One row may end in the address 0, but padding fills many.
        rows = table.where(~is_padding) if is_padding.sum() > 1 else table
    # Most of DVB-S2's rows start with 0, 1, 2 and so on. MATLAB programs add 1 to each address.
    firsts = rows.values[rows.starts[:-1]]
    are_numbered = 2 * np.count_nonzero(np.diff(firsts) == 1) > len(firsts)
    return without_padding(rows, int(are_numbered and firsts.min() == 1 and rows.values.all()))
