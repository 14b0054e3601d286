"""Sets of bit positions, and their short spelling such as ``0-19,25``."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any, TypeAlias

import numpy as np

Bits: TypeAlias = int | str | np.integer[Any] | Iterable["Bits"]

_PATTERN = re.compile(r"\s*(zeros|ones)\s*:(.*)", re.IGNORECASE | re.DOTALL)
# Two entries could be the positions 0 and 1. Three would have to repeat one.
_SHORTEST_PATTERN = 3
_MOST_SHOWN_ENTRIES = 32


def parse_bits(bits: Bits, length: int, keyword: str = "punctured") -> tuple[int, ...]:
    """Return the distinct bits of a code of this length, in increasing order.

    Errors name the `keyword` that the bits were given for.

    >>> parse_bits("4,0-1", 6), parse_bits("zeros:1,1,0", 6)
    ((0, 1, 4), (4, 5))
    """
    if isinstance(bits, str) and (match := _PATTERN.fullmatch(bits)):
        return _bits_of_pattern(match[2], "01"[match[1].lower() == "ones"], length, keyword)
    spans = list(_spans(bits, keyword))
    if pattern := _mistaken_pattern(bits, spans, length):
        raise ValueError(_advice_on_pattern(pattern, keyword))
    # Each range adds 1 at its start and -1 past its end, so the running sum marks its bits. The
    # work then does not grow with the lengths of the ranges.
    steps = np.zeros(length + 1, np.int64)
    for first, last in spans:
        if first < 0 or last >= length:
            raise ValueError(
                f"{keyword} names bit {first if first < 0 else last}, "
                f"but the code has bits 0 to {length - 1}"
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


def _spans(bits: object, keyword: str) -> Iterator[tuple[int, int]]:
    if isinstance(bits, np.ndarray | np.generic):
        bits = bits.tolist()
    if isinstance(bits, str):
        yield from _written_spans(bits, keyword)
    elif isinstance(bits, bool):
        raise ValueError(f"{keyword} takes bit positions, not a mask: use numpy.flatnonzero(mask)")
    elif isinstance(bits, int) or (isinstance(bits, float) and bits.is_integer()):
        yield int(bits), int(bits)
    elif isinstance(bits, Iterable) and not isinstance(bits, bytes):
        for item in bits:
            yield from _spans(item, keyword)
    else:
        raise ValueError(f"{keyword} bits are whole numbers, but got {bits!r}")


def _written_spans(text: str, keyword: str) -> Iterator[tuple[int, int]]:
    if text.strip().lower() == "none":
        return
    for part in re.sub(r" ?- ?", "-", " ".join(text.replace(",", " ").split())).split():
        match = re.fullmatch(r"([0-9]{1,18})(?:-([0-9]{1,18}))?", part)
        if not match or int(match[1]) > int(match[2] or match[1]):
            if digits := _digits_of_pattern(text):
                raise ValueError(_advice_on_pattern(digits, keyword))
            raise ValueError(
                f"cannot read {part[:40]!r} as {keyword} bits: "
                "expected positions from 0 and rising ranges, such as 0-19,25"
            )
        yield int(match[1]), int(match[2] or match[1])


def _mistaken_pattern(bits: Bits, spans: list[tuple[int, int]], length: int) -> str | None:
    """Return the digits of what was given as positions, if it can only be a pattern."""
    if len(spans) >= _SHORTEST_PATTERN and all(0 <= first == last <= 1 for first, last in spans):
        return "".join(str(first) for first, _ in spans)
    # Digits side by side, as in 0011 or 1110, read as one number that is padded or too large.
    digits = _digits_of_pattern(bits) if isinstance(bits, str) and len(spans) == 1 else None
    if digits and length % len(digits) == 0 and (digits[0] == "0" or spans[0][0] >= length):
        return digits
    return None


def _digits_of_pattern(text: str, shortest: int = _SHORTEST_PATTERN) -> str | None:
    digits = re.sub(r"[\s,;\[\]()]", "", text)
    return digits if len(digits) >= shortest and not digits.strip("01") else None


def _advice_on_pattern(digits: str, keyword: str) -> str:
    shown = ",".join(digits[:_MOST_SHOWN_ENTRIES]) + ",..." * (len(digits) > _MOST_SHOWN_ENTRIES)
    return (
        f"{keyword} takes bit positions, such as 0-19,25, but {shown} looks like a pattern. To "
        "give a pattern, with one entry per bit or per block column, say which entries mark the "
        f"{keyword} bits: {keyword}='zeros:{shown}' (--{keyword} zeros:{shown}), or ones: instead"
    )


def _bits_of_pattern(text: str, mark: str, length: int, keyword: str) -> tuple[int, ...]:
    if not (digits := _digits_of_pattern(text, shortest=1)):
        raise ValueError(f"the pattern for {keyword} must list 0 and 1, not {text[:40]!r}")
    if length % len(digits):
        raise ValueError(
            f"the pattern for {keyword} has {len(digits)} entries, which do not divide the "
            f"{length} bits; give one entry per bit or per block column"
        )
    is_marked = np.frombuffer(digits.encode(), np.uint8) == ord(mark)
    return tuple(np.flatnonzero(np.repeat(is_marked, length // len(digits))).tolist())
