"""Frames of LLRs, as the `decode` command takes them."""

import io
import os
import re
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ...arguments import real_array
from ..unpacking import read_bytes
from .numbers import decode, words

# A spreadsheet's error values, such as #DIV/0! and #N/A, start no comment.
_COMMENT = re.compile(r"(?:#(?![A-Z/0]+[!?]|N/A)|%|//).*")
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
        frames = _parse(decode(data))
    return frames.T if frames.shape[1:] == (1,) and length > 1 else frames


def _parse(text: str) -> NDArray[np.float64]:
    rows: list[list[float]] = []
    for number, line in enumerate(text.split("\n"), start=1):
        line = _COMMENT.sub("", line)
        # Where semicolons or tabs separate the numbers, a comma between digits is a decimal point.
        if ";" in line.rstrip("; ") or "\t" in line:
            line = re.sub(r"(?<=\d),(?=\d)", ".", line)
        entries = words(line)
        non_numbers = [entry for entry in entries if not _NUMBER.fullmatch(entry)]
        is_title = not rows and len(non_numbers) > len(entries) / 2
        if not entries or is_title:
            continue
        if non_numbers:
            raise ValueError(
                f"line {number} of the LLRs: expected a number, but found {non_numbers[0]!r}"
            )
        if rows and len(entries) != len(rows[0]):
            raise ValueError(
                f"line {number} of the LLRs has {len(entries)} numbers, but the first frame has "
                f"{len(rows[0])}"
            )
        rows.append(list(map(float, entries)))
    if not rows:
        raise ValueError("the input holds no LLRs")
    return np.array(rows)
