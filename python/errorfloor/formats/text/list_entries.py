"""Telling the indices in bare lists from their padding and from counts in front of them."""

import numpy as np
from numpy.typing import NDArray

from ..binary_matrix import first_repeat, first_true
from .table import Table

# In fewer lists, each may start with its own length by chance.
_FEWEST_COUNTED_LISTS = 3


class UnknownOriginError(ValueError):
    """Lists that leave open whether their indices count from 0 or from 1."""


def at_end(table: Table, marked: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Keep the marks that only marked values follow in their row."""
    unmarked = np.cumsum(~marked)
    return np.asarray(marked & (unmarked == unmarked[table.starts[1:] - 1][table.owners]))


def without_counts(table: Table) -> Table:
    """If every row starts with the number of its entries, keep only those entries."""
    counts = table.values[table.starts[:-1]]
    if len(table) < _FEWEST_COUNTED_LISTS or (counts < 1).any() or (counts >= table.widths).any():
        return table
    is_beyond = table.slots > counts[table.owners]
    if (table.values[is_beyond] > 0).any():
        return table
    return table.where(~is_beyond & (table.slots > 0))


def find_origin(lists: Table, size: int | None) -> int:
    """Return the number of the first bit or check, given how many there are if that is known."""
    values, is_zero = lists.values, lists.values == 0
    largest = int(values.max())
    if largest == size or (not is_zero.any() and largest + 1 != size):
        _refuse_large_padding(lists)
        return 1
    if not is_zero.any():
        raise UnknownOriginError(f"the lists hold neither the index 0 nor {size}")
    is_last = at_end(lists, is_zero)
    is_repeated = first_repeat(lists.owners[is_zero]) is not None
    is_frequent = is_zero.sum() > 2 * _largest_degree(lists)
    if values.min() >= 0 and (is_last == is_zero).all():
        if is_repeated or is_frequent or (_rises(lists) and lists.slots[is_zero].all()):
            return 1
        if len(set(lists.widths[lists.owners[is_zero]].tolist())) > 1 or largest + 1 == size:
            return 0  # Padding would make these lists equally long.
    elif not is_repeated and not is_frequent:
        _refuse_large_padding(lists)
        return 0
    raise UnknownOriginError("the zeros in the lists could be indices or padding")


def without_padding(lists: Table, origin: int) -> Table:
    """Return the indices alone, counted from 0."""
    is_padding = at_end(lists, lists.values == -1) | ((lists.values == 0) & (origin == 1))
    if (wrong := first_true((lists.values < 0) & ~is_padding)) is not None:
        raise ValueError(
            f"line {lists.line_of(wrong)}: {lists.values[wrong]} is neither an index nor "
            "padding at the end of a list"
        )
    kept = lists.where(~is_padding)
    if not len(kept.values):
        raise ValueError("the lists hold no indices")
    if (repeat := first_repeat((kept.owners << 32) + kept.values)) is not None:
        raise ValueError(f"line {kept.line_of(repeat)}: the list holds {kept.values[repeat]} twice")
    return Table(kept.values - origin, kept.starts, kept.lines)


def _rises(lists: Table) -> bool:
    """Tell whether every list is sorted, but for its zeros."""
    indices = lists.where(lists.values > 0)
    steps = np.diff(indices.values)[indices.slots[1:] > 0]
    return len(steps) > 0 and bool((steps > 0).all())


def _largest_degree(lists: Table, below: int = 2**31) -> int:
    indices = lists.values[(lists.values > 0) & (lists.values < below)]
    return int(np.unique(indices, return_counts=True)[1].max(initial=1))


def _refuse_large_padding(lists: Table) -> None:
    """Some programs fill a short list with a number beyond all indices."""
    largest = int(lists.values.max())
    is_largest = lists.values == largest
    is_frequent = is_largest.sum() > 2 * _largest_degree(lists, below=largest)
    if is_frequent and lists.is_rectangular and (at_end(lists, is_largest) == is_largest).all():
        raise UnknownOriginError(
            f"{largest} ends so many lists that it may be padding, which has to be written as -1"
        )
