"""Frames of LLRs, as the `decode` command takes them."""

import io
import os
import re
import sys
import warnings
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...arguments import real_array
from ..unpacking import read_bytes
from .numbers import decode, words
from .table import counts_up

# A spreadsheet's error values, such as #DIV/0! and #N/A, start no comment.
_COMMENT = re.compile(r"(?:#(?![A-Z/0]+[!?]|N/A)|%|//).*")
_EMPTY_CORNER = re.compile(r'(?:"")?[,;\t]')
_FILL_IT = "write 0 where nothing is known of a bit, or remove the cell if it stands for no bit"
_NUMBER = re.compile(r"[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)", re.IGNORECASE)


def read_llr_frames(source: str, length: int) -> NDArray[np.float64]:
    """Return one frame per row, from a file, from standard input for "-", or from the text itself.

    A file with one number on each line is a single frame, unless the code has a single bit.
    """
    if source == "-":
        if sys.stdin is None or sys.stdin.isatty():
            raise ValueError("give the LLRs as a file, with --llr, or on standard input")
        data = sys.stdin.buffer.read()
    elif not os.path.exists(source) and all(map(_NUMBER.fullmatch, words(source))):
        data = source.encode()
    else:
        data = read_bytes(Path(os.path.expanduser(source)))
    if data.startswith(b"\x93NUMPY"):
        try:
            frames = np.atleast_2d(
                real_array("LLRs", np.load(io.BytesIO(data), allow_pickle=False))
            )
        except (ValueError, EOFError) as error:
            raise ValueError(f"cannot read LLRs from {source}: {error}") from None
    else:
        frames = _parse(decode(data), length)
    if np.isin(frames, (0, 1)).all() and not frames.all():
        warnings.warn(
            "the LLRs are all 0 or 1, so they look like bits; as an LLR, 0 says nothing and 1 "
            "favours the bit 0. For hard decisions, write 1 for the bit 0 and -1 for the bit 1",
            stacklevel=2,
        )
    return frames.T if frames.shape[1:] == (1,) and length > 1 else frames


def _parse(text: str, length: int) -> NDArray[np.float64]:
    rows: dict[int, list[str]] = {}
    lines = [_COMMENT.sub("", line) for line in text.split("\n")]
    has_corner = False
    for number, line in enumerate(lines, start=1):
        # Where semicolons or tabs separate the numbers, a comma between digits is a decimal point.
        if ";" in line.rstrip("; ") or "\t" in line:
            line = lines[number - 1] = re.sub(r"(?<=\d),(?=\d)", ".", line)
        entries = words(line)
        non_numbers = [entry for entry in entries if not _NUMBER.fullmatch(entry)]
        is_title = not rows and len(non_numbers) > len(entries) / 2
        if entries and not rows:
            # An empty corner in the heading announces a column of row numbers.
            has_corner = (has_corner and not is_title) or bool(_EMPTY_CORNER.match(line))
        if not entries or is_title:
            continue
        if non_numbers:
            raise ValueError(
                f"line {number} of the LLRs: expected a number, but found {non_numbers[0]!r}"
            )
        rows[number] = entries
    if not rows:
        raise ValueError("the input holds no LLRs")
    # If the last line starts with an empty cell too, the whole first column is blank.
    has_corner &= not _EMPTY_CORNER.match(lines[max(rows) - 1])
    rows, has_index = _without_labels(rows, length, has_corner=has_corner)
    _refuse_empty_cells(lines, rows, length, has_index=has_index)
    width = len(next(iter(rows.values())))
    for number, entries in rows.items():
        if len(entries) != width:
            raise ValueError(
                f"line {number} of the LLRs has {len(entries)} numbers, but the first frame has "
                f"{width}"
            )
    return np.array([list(map(float, entries)) for entries in rows.values()])


def _without_labels(
    rows: dict[int, list[str]], length: int, *, has_corner: bool
) -> tuple[dict[int, list[str]], bool]:
    """Remove the numbers that pandas gives to columns and, below an empty corner, to rows."""
    first, *others = rows
    heading, below = rows[first], {number: rows[number] for number in others}
    if len(heading) == 1 and not has_corner:
        # Above a column, the label 0 shows only by being one number too many.
        is_heading = heading == ["0"] and len(below) == length > 1
    else:
        is_heading = bool(below) and _are_labels(heading)
    if is_heading and not has_corner:
        warnings.warn(f"line {first} of the LLRs was taken to number the columns", stacklevel=4)
    frames = below if is_heading else rows
    has_index = has_corner and _are_labels([entries[0] for entries in frames.values()])
    if not has_index or (not is_heading and len(heading) in (1, length)):
        return frames, False
    return {number: entries[1:] for number, entries in frames.items()}, True


def _are_labels(entries: list[str]) -> bool:
    numbers = [float(entry) for entry in entries]
    return all(map(float.is_integer, numbers)) and counts_up(list(map(int, numbers)))


def _refuse_empty_cells(
    lines: list[str], rows: dict[int, list[str]], length: int, *, has_index: bool
) -> None:
    """A frame may leave out the punctured bits, so a lost LLR need not show in its length."""
    is_column = len(rows) > 1 and max(map(len, rows.values())) == 1
    if is_column:
        gaps = sorted(set(range(min(rows), max(rows))) - {n for n in rows if rows[n]})
        gaps = [n for n in gaps if lines[n - 1].strip() or len(gaps) + len(rows) == length]
        if gaps and len(rows) != length:
            raise ValueError(f"line {gaps[0]} of the LLRs is an empty cell; {_FILL_IT}")
    for number, entries in () if is_column else rows.items():
        line = lines[number - 1]
        separator = next((mark for mark in ";\t," if mark in line.strip(" ;")), None)
        if separator is None or len(entries) >= length:
            continue
        cells = line.split(separator)[has_index:]
        filled = [bool(words(cell)) for cell in cells]
        # Separators at the end of a line, and tabs that align numbers, stand for no cell.
        if len(cells) != length:
            last = max((index for index, used in enumerate(filled) if used), default=0)
            filled = [] if separator == "\t" else filled[:last]
        if not all(filled):
            raise ValueError(
                f"line {number} of the LLRs: cell {filled.index(False) + 1 + has_index} is empty; "
                + _FILL_IT
            )
