"""Rows of whole numbers, each remembering the line it came from."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..binary_matrix import Integers, first_true
from .numbers import NUMBER, ROW_END, SEPARATORS, Body

#: A shorter row that counts up, such as 0 1 2, is too likely to be data to pass for column labels.
FEWEST_LABELS = 4

# Text is parsed in chunks of this size, since the temporary arrays take several bytes a character.
_CHUNK = 2**20
_TO_BLANKS = bytes.maketrans((SEPARATORS + ROW_END).encode(), b" " * (len(SEPARATORS) + 1))
_BLANK = re.compile(rb"\s")
_QUOTED_DECIMAL = re.compile(r'"(-?[0-9]+),([0-9]+(?:[eE][-+]?[0-9]+)?)"')
_OTHER_COMMA = re.compile(r",(?![0-9]+(?:[eE][-+]?[0-9]+)?(?![0-9,]))|,(?<![0-9],)")


@dataclass(frozen=True)
class Table:
    """All numbers of a text in order; row i is ``values[starts[i]:starts[i + 1]]``.

    A block with several shifts has its first in `values`. Each other one is a row of
    `further_shifts`, which holds the block's position in `values` and the shift.
    """

    values: Integers
    starts: Integers
    lines: Integers
    further_shifts: Integers = field(default_factory=lambda: np.zeros((0, 2), np.int64))

    @classmethod
    def of_array(cls, array: Integers, lines: Integers | None = None) -> "Table":
        """Wrap a 2-D array; unless lines are given, its rows count as such."""
        height, width = array.shape
        lines = np.arange(1, height + 1) if lines is None else lines
        return cls(array.ravel(), width * np.arange(height + 1), lines)

    def __len__(self) -> int:
        return len(self.lines)

    @cached_property
    def widths(self) -> Integers:
        """The number of values in each row."""
        return np.diff(self.starts)

    @property
    def is_rectangular(self) -> bool:
        """Whether all rows are equally long."""
        return bool((self.widths == self.widths[0]).all())

    @cached_property
    def owners(self) -> Integers:
        """The row of each value."""
        return np.repeat(np.arange(len(self)), self.widths)

    @cached_property
    def slots(self) -> Integers:
        """The place of each value within its row."""
        return np.arange(len(self.values)) - self.starts[self.owners]

    def row(self, index: int) -> list[int]:
        """Return one row as Python integers, whose products cannot overflow."""
        return [int(value) for value in self.values[self.starts[index] : self.starts[index + 1]]]

    def rows(self, first: int, stop: int | None = None) -> "Table":
        """Return a run of rows as a table of its own."""
        stop = len(self) if stop is None else min(stop, len(self))
        starts = self.starts[min(first, stop) : stop + 1]
        values = self.values[starts[0] : starts[-1]]
        further = self.further_shifts - [starts[0], 0]
        within = (further[:, 0] >= 0) & (further[:, 0] < len(values))
        return Table(values, starts - starts[0], self.lines[first:stop], further[within])

    def where(self, kept: NDArray[np.bool_]) -> "Table":
        """Return the same rows with only some of their values."""
        before = np.append(0, np.cumsum(kept))
        further = self.further_shifts[kept[self.further_shifts[:, 0]]]
        further[:, 0] = before[further[:, 0]]
        return Table(self.values[kept], before[self.starts], self.lines, further)

    def line_of(self, position: int) -> int:
        """Return the line on which ``values[position]`` stands."""
        return int(self.lines[np.searchsorted(self.starts, position, side="right") - 1])

    def expect_rows(self, count: int, unit: str) -> None:
        """Raise `ValueError` unless there are as many rows as a header announced."""
        if len(self) < count:
            where = f" on line {self.lines[-1]}," if len(self) else ""
            raise ValueError(f"the file ends early,{where} after {len(self)} of its {count} {unit}")
        if len(self) > count:
            where = f"line {self.lines[count]}: " if count >= 0 else ""
            raise ValueError(f"{where}the header announces {count} {unit}, but {len(self)} follow")

    def rectangle(self, width: int | None = None) -> Integers:
        """Return the rows as a 2-D array; they must be equally long."""
        width = int(np.bincount(self.widths).argmax()) if width is None else width
        if (row := first_true(self.widths != width)) is not None:
            raise ValueError(
                f"line {self.lines[row]}: expected {width} numbers, but found {self.widths[row]}"
            )
        return self.values.reshape(len(self), width)


def parse_table(body: Body) -> Table:
    """Read every number of a text's body."""
    text, breaks = _mark_rows(body.text)
    values, starts, lines = [], [], []
    count, line, row, last_row = 0, body.first_line, 0, -1
    for chunk in _chunks(text.encode()):
        blanked = chunk.translate(_TO_BLANKS)
        in_word = np.frombuffer(b" " + blanked, np.uint8) > ord(" ")
        word_starts = np.flatnonzero(in_word[1:] > in_word[:-1])
        characters = np.frombuffer(chunk, np.uint8)
        line_ends = np.flatnonzero(characters == ord("\n"))
        row_ends = (
            line_ends if breaks == "\n" else np.flatnonzero(np.isin(characters, [*breaks.encode()]))
        )
        word_rows = row + np.searchsorted(row_ends, word_starts)
        firsts = np.flatnonzero(np.diff(word_rows, prepend=last_row))
        values.append(_whole_numbers(blanked, len(word_starts), line))
        starts.append(count + firsts)
        lines.append(line + np.searchsorted(line_ends, word_starts[firsts]))
        count, line, row = count + len(word_starts), line + len(line_ends), row + len(row_ends)
        last_row = word_rows[-1] if len(word_rows) else last_row
    return Table(np.concatenate(values), np.concatenate([*starts, [count]]), np.concatenate(lines))


def counts_up(numbers: list[int]) -> bool:
    """Tell whether these are 0, 1, 2, ... or 1, 2, 3, ..., as the labels of columns are."""
    return numbers[0] in (0, 1) and numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def _mark_rows(text: str) -> tuple[str, str]:
    """Settle what commas, semicolons and brackets mean; return the characters that end a row."""
    if "[" in text or "{" in text:
        text = text.replace("{", "[").replace("}", "]")
        if text.count("[") != text.count("]"):
            raise ValueError("the brackets do not match: the file ends early or is damaged")
        if text.count("[") > 1:  # In nested lists a row may span lines, and ends at its bracket.
            return text.replace("]", ROW_END), ROW_END
        return text.replace(";", ROW_END), ROW_END + "\n"
    if '"' in text:
        text = _QUOTED_DECIMAL.sub(r"\1.\2", text)
    if "," in text and not _OTHER_COMMA.search(text) and re.search("[0-9][ \t;]+-?[0-9]", text):
        text = text.replace(",", ".")
    if ";" in text and re.search(r"[0-9][ \t,]+-?[0-9]", text) and re.search(r"; *-?[0-9]", text):
        return text.replace(";", ROW_END), ROW_END + "\n"  # MATLAB's rows without the brackets.
    return text, "\n"


def _chunks(data: bytes) -> Iterator[bytes]:
    start = 0
    while start < len(data):
        blank = _BLANK.search(data, start + _CHUNK)
        end = blank.end() if blank else len(data)
        yield data[start:end]
        start = end


def _whole_numbers(chunk: bytes, count: int, first_line: int) -> Integers:
    numbers: NDArray[np.int64 | np.float64]
    if count and not chunk.translate(None, b"0123456789 \n"):
        numbers = np.fromstring(chunk, dtype=np.int64, sep=" ")
    else:
        numbers = _any_numbers(chunk)
    if len(numbers) == count and ((np.abs(numbers) < 2**31) & (numbers == numbers.round())).all():
        return numbers.astype(np.int32)
    raise ValueError(_describe_bad_word(chunk, first_line))


def _any_numbers(chunk: bytes) -> NDArray[np.float64]:
    # Standards print a dash for a zero block.
    words = [b"-1" if word == b"-" else word for word in chunk.split()]
    try:
        return np.array(words if b"_" not in chunk else [np.nan], dtype=float)
    except ValueError:
        return np.array([np.nan])


def _describe_bad_word(chunk: bytes, first_line: int) -> str:
    for line, content in enumerate(chunk.decode().split("\n"), first_line):
        for word in filter(None, content.split(" ")):
            if not NUMBER.fullmatch(word):
                return f"line {line}: expected a number, but found {word[:40]!r}"
            if word != "-" and abs(float(word)) >= 2**31:
                return f"line {line}: {word[:40]} is beyond the limit for any size or index"
            if word != "-" and not float(word).is_integer():
                return f"line {line}: expected a whole number, but found {word[:40]}"
    return f"the text from line {first_line} on is not made of numbers"
