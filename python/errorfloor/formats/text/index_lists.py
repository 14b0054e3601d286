"""One list of indices per check, per bit, or both, with or without a header of sizes."""

from dataclasses import dataclass, replace

import numpy as np

from ..binary_matrix import BinaryMatrix, binary_matrix, from_entries
from ..names import format_option
from ..stored import StoredMatrix
from .list_entries import UnknownOriginError, find_origin, without_counts, without_padding
from .table import Table, counts_up

# How many numbers stand on each line of a header: the sizes, and perhaps the largest degrees.
_HEADER_SHAPES = ([2], [3], [4], [1, 1], [2, 1], [2, 2], [1, 1, 1])
# A first column may count up this far because the matrix starts with an identity block.
_FEWEST_NUMBERED_LISTS = 4


@dataclass(frozen=True)
class _Header:
    """The rows that a header takes, and the number of bits or checks that the lists choose from."""

    rows: int = 0
    size: int | None = None
    has_both_halves: bool = False
    # The smaller size is the dimension, as in "n k", unless just so many lists were lost.
    is_doubtful: bool = False


def read_index_lists(table: Table, layout: str) -> StoredMatrix:
    """Read lists in the layout ``check-lists`` or ``bit-lists``, perhaps with ``-from-0``."""
    kind, _, stated = layout.partition("-from-")
    try:
        stored = _read_lists(table, _find_header(table), int(stated) if stated else None)
    except UnknownOriginError as error:
        raise UnknownOriginError(
            f"{error}; say where the indices start with {format_option(f'{kind}-from-0')} "
            f"or {format_option(f'{kind}-from-1')}"
        ) from None
    rows, columns = stored.matrix.shape
    has_both_halves = not stored.orientation_known
    transposes = rows > columns if has_both_halves and rows != columns else kind == "bit-lists"
    matrix = binary_matrix(stored.matrix.T) if transposes else stored.matrix
    return note_empty_lines(StoredMatrix(matrix, notices=stored.notices))


def read_proven_lists(table: Table) -> StoredMatrix | None:
    """Read lists that a header or a second half confirms, with the fewer nodes as the checks."""
    if table.values.max() > len(table.values):  # Then some bit or check would be empty.
        return None
    try:
        header = _find_header(table)
        stored = _read_lists(table, header, None)
    except ValueError:
        return None
    rows, columns = stored.matrix.shape
    is_confirmed = (header.rows and not header.is_doubtful) or not stored.orientation_known
    if not is_confirmed or rows == columns or note_empty_lines(stored) is not stored:
        return None
    matrix = binary_matrix(stored.matrix.T) if rows > columns else stored.matrix
    notice = (
        f"read as lists of indices for {max(rows, columns)} bits and {min(rows, columns)} checks; "
        f"if it is the other way round, use {format_option('transposed')}"
    )
    return StoredMatrix(matrix, notices=(*stored.notices, notice))


def note_empty_lines(stored: StoredMatrix) -> StoredMatrix:
    """Point out bits and checks without a one, which a lost line or a wrong origin leaves."""
    matrix = stored.matrix
    bits = np.count_nonzero(np.bincount(matrix.indices, minlength=matrix.shape[1]) == 0)
    checks = np.count_nonzero(np.diff(matrix.indptr) == 0)
    if not bits and not checks:
        return stored
    notice = f"{bits} of the bits are in no check, and {checks} of the checks hold no bit"
    return replace(stored, notices=(*stored.notices, notice))


def _read_lists(table: Table, header: _Header, origin: int | None) -> StoredMatrix:
    """Return one row per list, or per list of the first half; two halves leave the orientation."""
    lists = without_counts(table.rows(header.rows))
    origin = find_origin(lists, header.size) if origin is None else origin
    lists = without_padding(lists, origin)
    if (matrix := _join_halves(lists)) is not None:
        return StoredMatrix(matrix, orientation_known=False)
    if header.has_both_halves:
        raise ValueError(
            f"line {table.lines[0]} announces the lists of the bits and of the checks, "
            "but the two halves disagree"
        )
    largest = int(lists.values.max())
    if header.size is not None and largest >= header.size:
        line = lists.line_of(int(lists.values.argmax()))
        raise ValueError(f"line {line}: {largest + origin} is beyond the size in the header")
    matrix = from_entries((len(lists), header.size or largest + 1), lists.owners, lists.values)
    notices = []
    if header.is_doubtful:
        notices.append("the header was read as length and dimension; otherwise lists are missing")
    firsts = lists.values[lists.slots == 0].tolist()
    if len(firsts) >= _FEWEST_NUMBERED_LISTS and counts_up(firsts):
        notices.append("the lists' first entries count up; if they only number them, remove them")
    return StoredMatrix(matrix, notices=tuple(notices))


def _join_halves(lists: Table) -> BinaryMatrix | None:
    """Return the matrix of the first half, if the remaining lists are those of its columns."""
    count = int(np.searchsorted(lists.starts, len(lists.values) / 2))
    first, second = lists.rows(0, count), lists.rows(count)
    if len(first.values) != len(second.values):
        return None
    if first.values.max() >= len(second) or second.values.max() >= len(first):
        return None
    shape = (len(first), len(second))
    matrix = from_entries(shape, first.owners, first.values)
    other = from_entries(shape, second.values, second.owners)
    return None if (matrix > other).nnz else matrix


def _find_header(table: Table) -> _Header:
    """Recognise the sizes by their agreeing with the lists below them."""
    if len(table) < 3:
        return _Header()
    starts = [np.trim_zeros(table.row(index), "b") for index in range(3)]
    for shape in _HEADER_SHAPES:
        numbers = [number for row in starts[: len(shape)] for number in row]
        lists = table.rows(len(shape))
        if [len(row) for row in starts[: len(shape)]] != shape or min(numbers) < 1:
            continue
        if len(lists) < 2 or not _are_degrees(numbers[2:], without_counts(lists), numbers[:2]):
            continue
        small, large = sorted(numbers[:2])
        size = {large - small: large, large: small, small: large, small + large: large}
        if size.get(len(lists), -1) >= without_counts(lists).values.max():
            both, is_doubtful = len(lists) == small + large, len(lists) not in numbers[:2]
            return _Header(len(shape), size[len(lists)], both, is_doubtful and not both)
    _refuse_unfitting_sizes(table, starts[0])
    return _Header()


def _are_degrees(numbers: list[int], lists: Table, sizes: list[int]) -> bool:
    """Tell whether what follows the sizes is the largest degrees, the dimension or the ones."""
    if not numbers:
        return True
    indices = lists.values[lists.values > 0]
    degree = int(np.unique(indices, return_counts=True)[1].max(initial=0))
    width = int(lists.widths.max())
    if len(numbers) == 2:
        return sorted(numbers) == sorted([degree, width])
    return numbers[0] in (degree, width, len(lists.values), len(indices), abs(sizes[0] - sizes[1]))


def _refuse_unfitting_sizes(table: Table, first: list[int]) -> None:
    """A header must not pass for a list just because the lists below it are incomplete."""
    lists = table.rows(1)
    if not 1 <= len(first) <= 3 or min(first) < 1 or lists.values.max() < 1:
        return
    excess = max(first) - int(lists.values.max())
    is_shortest = len(first) < lists.where(lists.values > 0).widths.min()
    is_falling = len(first) > 1 and first[0] > first[1]
    if excess >= len(first) + 1 or (excess >= 0 and is_shortest and (is_falling or excess > 0)):
        raise ValueError(
            f"line {table.lines[0]} seems to give the sizes {first[:2]}, but {len(lists)} lists "
            f"with indices up to {lists.values.max()} follow"
        )
