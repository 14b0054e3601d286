"""Sets of bit positions, and their short spelling such as ``0-19,25``."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any, TypeAlias

import numpy as np

Bits: TypeAlias = int | str | np.integer[Any] | Iterable["Bits"]


def parse_bits(bits: Bits, length: int) -> tuple[int, ...]:
    """Return the distinct punctured bits of a code of this length, in increasing order."""
    # Each range adds 1 at its start and -1 past its end, so the running sum marks its bits. The
    # work then does not grow with the lengths of the ranges.
    steps = np.zeros(length + 1, np.int64)
    for first, last in _spans(bits):
        if first < 0 or last >= length:
            raise ValueError(
                f"cannot puncture bit {first if first < 0 else last}: "
                f"the code has bits 0 to {length - 1}"
            )
        steps[first] += 1
        steps[last + 1] -= 1
    return tuple(np.flatnonzero(steps.cumsum()).tolist())


def format_bits(bits: Iterable[int]) -> str:
    """Spell increasing bit positions as ranges.

    >>> format_bits([0, 1, 2, 7])
    '0-2,7'
    """
    runs = ([bit for _, bit in run] for _, run in groupby(enumerate(bits), lambda p: p[1] - p[0]))
    return ",".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _spans(bits: object) -> Iterator[tuple[int, int]]:
    if isinstance(bits, np.ndarray | np.generic):
        bits = bits.tolist()
    if isinstance(bits, str):
        yield from _written_spans(bits)
    elif isinstance(bits, bool):
        raise ValueError("punctured takes bit positions, not a mask: use numpy.flatnonzero(mask)")
    elif isinstance(bits, int) or (isinstance(bits, float) and bits.is_integer()):
        yield int(bits), int(bits)
    elif isinstance(bits, Iterable) and not isinstance(bits, bytes):
        for item in bits:
            yield from _spans(item)
    else:
        raise ValueError(f"punctured bits are whole numbers, but got {bits!r}")


def _written_spans(text: str) -> Iterator[tuple[int, int]]:
    if text.strip().lower() == "none":
        return
    for part in re.sub(r" ?- ?", "-", " ".join(text.replace(",", " ").split())).split():
        match = re.fullmatch(r"([0-9]{1,18})(?:-([0-9]{1,18}))?", part)
        if not match or int(match[1]) > int(match[2] or match[1]):
            raise ValueError(
                f"cannot read {part!r} as punctured bits: "
                "expected positions from 0 and rising ranges, such as 0-19,25"
            )
        yield int(match[1]), int(match[2] or match[1])
