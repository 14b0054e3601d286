"""Telling an alist's indices from its padding, by the degrees that it announces."""

from dataclasses import dataclass

import numpy as np

from ..binary_matrix import BinaryMatrix, Integers, first_repeat, first_true, from_entries
from ..limits import check_size
from .table import Table


@dataclass(frozen=True)
class Half:
    """The lists of all bits, or of all checks.

    Each `owner` lists as many of the `size` nodes of kind `member` as its degree says. They are
    numbered from `base`, and stand at `positions` among the file's numbers.
    """

    owner: str
    member: str
    size: int
    degrees: Integers
    positions: Integers
    base: int


def split_lists(table: Table, bits: int, checks: int) -> tuple[Half, Half]:
    """Find the lists of the bits and of the checks, wherever the lines happen to break."""
    header = 3 if table.widths[0] == 3 else 2
    start = header + 2 + bits + checks
    if len(table.values) < start:
        raise ValueError(
            f"the file ends early, on line {table.lines[-1]}, before the degrees of the "
            f"{bits} bits and {checks} checks that an alist with this header has"
        )
    degrees = table.values[header + 2 : start].astype(np.int64)
    impossible = (degrees < 0) | (degrees > np.repeat([checks, bits], [bits, checks]))
    if (node := first_true(impossible)) is not None:
        raise ValueError(
            f"line {table.line_of(header + 2 + node)}: {degrees[node]} cannot be a degree "
            f"in an alist of {bits} bits and {checks} checks"
        )
    ones, by_checks = int(degrees[:bits].sum()), int(degrees[bits:].sum())
    if ones != by_checks:
        raise ValueError(
            f"line {table.line_of(start - 1)}: the degrees of the bits add up to {ones} and "
            f"those of the checks to {by_checks}, but in an alist they are equal"
        )
    check_size(checks, bits, ones)
    widths = np.repeat(table.values[header : header + 2].astype(np.int64), [bits, checks])
    numbers = table.values[start:]
    base = 0 if _counts_from_zero(numbers, ones, bits, checks) else 1
    positions = _locate_indices(numbers, degrees, widths, base)
    if positions is None:
        raise ValueError(_describe_mismatch(table, start, degrees, bits))
    positions = positions + start
    return (
        Half("bit", "check", checks, degrees[:bits], positions[:ones], base),
        Half("check", "bit", bits, degrees[bits:], positions[ones:], base),
    )


def read_half(table: Table, half: Half) -> BinaryMatrix:
    """Return the matrix with one row per list."""
    members = table.values[half.positions].astype(np.int64) - half.base
    owners = np.repeat(np.arange(len(half.degrees)), half.degrees)

    def describe(entry: int) -> str:
        return (
            f"line {table.line_of(int(half.positions[entry]))}: {half.owner} "
            f"{owners[entry] + half.base} lists {half.member} {members[entry] + half.base}"
        )

    if (entry := first_true((members < 0) | (members >= half.size))) is not None:
        raise ValueError(f"{describe(entry)} of {half.size}")
    if (repeat := first_repeat(owners * half.size + members)) is not None:
        raise ValueError(f"{describe(repeat)} twice")
    return from_entries((len(half.degrees), half.size), owners, members)


def _counts_from_zero(numbers: Integers, ones: int, bits: int, checks: int) -> bool:
    """Tell whether the zeros are indices and not padding.

    They are if the lists would be too short without them, and no index is too large for counting
    from 0.
    """
    indices = numbers[numbers >= 0]
    if not ones or len(indices) != 2 * ones or indices.min() > 0:
        return False
    return bool(indices[:ones].max() < checks and indices[ones:].max() < bits)


def _locate_indices(
    numbers: Integers, degrees: Integers, widths: Integers, base: int
) -> Integers | None:
    positions = np.flatnonzero(numbers >= base)
    if len(positions) == degrees.sum() and numbers.min(initial=0) >= -1:
        return positions
    if len(numbers) != widths.sum() or (degrees > widths).any():
        return None
    # Some programs pad with 1, which is also a valid index. Then the degree of each list says where
    # its padding starts.
    slots = np.arange(len(numbers)) - np.repeat(np.cumsum(widths) - widths, widths)
    is_index = slots < np.repeat(degrees, widths)
    return np.flatnonzero(is_index) if np.isin(numbers[~is_index], (0, 1)).all() else None


def _describe_mismatch(table: Table, start: int, degrees: Integers, bits: int) -> str:
    """Find the first list of the wrong length, taking one list to a line."""
    lists = table.rows(int(np.searchsorted(table.starts, start)))
    nodes = np.flatnonzero(degrees)
    lengths = np.diff(np.append(0, np.cumsum(lists.values > 0))[lists.starts])
    lines, lengths = lists.lines[lengths > 0], lengths[lengths > 0]
    common = min(len(nodes), len(lengths))
    wrong = first_true(lengths[:common] != degrees[nodes[:common]])
    if len(lengths) < len(nodes) and (wrong is None or wrong == common - 1):
        return (
            f"the file ends early, on line {table.lines[-1]}, "
            f"after {len(lengths)} of its {len(nodes)} lists"
        )
    if wrong is not None:
        node = int(nodes[wrong])
        owner = f"bit {node + 1}" if node < bits else f"check {node - bits + 1}"
        short = f"; the file also ends early, after {len(lengths)} of its {len(nodes)} lists"
        return (
            f"line {lines[wrong]}: {owner} has degree {degrees[node]}, but its list has "
            f"{lengths[wrong]} entries{short if len(lengths) < len(nodes) else ''}"
        )
    if len(lengths) > common:
        return f"line {lines[common]}: numbers follow the last list of the alist"
    lowest = int(table.values.argmin())
    return f"line {table.line_of(lowest)}: {table.values[lowest]} is neither index nor padding"
