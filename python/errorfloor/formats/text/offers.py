"""The values of ``format=`` to offer for a table whose numbers do not prove their meaning."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from ..names import format_option
from ..stored import StoredMatrix
from .dvb_table import FRAME_LENGTHS, could_be_dvb_table, read_dvb_table
from .entry_list import read_entry_list
from .index_lists import note_empty_lines, read_index_lists
from .list_entries import UnknownOriginError
from .table import Table

# Indices that reach this many times further than there are numbers would leave most bits unused.
_SPARSEST = 4
_LISTS = {"check-lists": "the bits of a check", "bit-lists": "the checks of a bit"}


@dataclass(frozen=True)
class Offer:
    """A layout in which the table can be read. It is complete if no bit or check is left empty.

    If it needs a lifting size, its shape counts blocks.
    """

    layout: str
    meaning: str
    shape: tuple[int, int]
    is_complete: bool
    needs_lifting: bool = False

    def __str__(self) -> str:
        checks, bits = self.shape
        size = f"gives {bits} bits and {checks} checks"
        if self.needs_lifting:
            size = f"gives {checks} x {bits} blocks and needs lifting= (--lifting)"
        return f"{format_option(self.layout)} if {self.meaning}, which {size}"


def find_offers(table: Table) -> list[Offer]:
    """Try the layouts that have no mark of their own, and put the likeliest first."""
    if len(table.further_shifts) or table.values.max() <= 1:
        return []
    offers = [*triplet_offers(table), *_list_offers(table)]
    if could_be_dvb_table(table):
        offers = [offer for offer in offers if offer.is_complete]
        meaning = "these are all the rows of a DVB address table"
        for n in FRAME_LENGTHS:
            offers += _try(f"dvb-{n}", meaning, partial(read_dvb_table, table))
    return sorted(
        offers, key=lambda offer: (not offer.is_complete, offer.shape[0] >= offer.shape[1])
    )


def triplet_offers(table: Table) -> list[Offer]:
    """Offer triplets as the ones of a matrix, or else as the shifts of a base matrix."""
    meaning = "each entry is a row, a column and perhaps a value"
    if not _is_too_sparse(table) and (
        offers := _try("triplets", meaning, lambda _: read_entry_list(table, None))
    ):
        return offers
    if not table.is_rectangular or table.widths[0] != 3 or len(table) <= 3:
        return []
    # The blocks are found by taking every shift for a one.
    places = table.where(table.slots < 2)
    meaning = "each entry is a row, a column and a shift"
    if _is_too_sparse(places) or table.values.min() < -1:
        return []
    offers = _try("triplets", meaning, lambda _: read_entry_list(places, None))
    return [replace(offer, needs_lifting=True) for offer in offers if offer.is_complete]


def join_offers(offers: list[Offer]) -> str:
    """Join offers into the end of a sentence."""
    return "; or ".join(map(str, offers))


def _list_offers(table: Table) -> list[Offer]:
    if _is_too_sparse(table):
        return []
    offers, read = [], partial(read_index_lists, table)
    for kind, members in _LISTS.items():
        meaning = f"each row lists {members}"
        try:
            offers += _try(kind, meaning, read, UnknownOriginError)
        except UnknownOriginError:
            for origin in (0, 1):
                offers += _try(f"{kind}-from-{origin}", f"{meaning} counted from {origin}", read)
    return offers


def _is_too_sparse(table: Table) -> bool:
    return bool(table.values.max() > _SPARSEST * len(table.values))


def _try(
    layout: str,
    meaning: str,
    read: Callable[[str], StoredMatrix],
    passed_on: type[ValueError] | tuple[()] = (),
) -> list[Offer]:
    try:
        stored = read(layout)
    except passed_on:
        raise
    except ValueError:
        return []
    return [Offer(layout, meaning, stored.matrix.shape, note_empty_lines(stored) is stored)]
