"""Matrix Market files, with the punctured, shortened and information bits in comments.

`scipy.io.mmread` allocates what the size line claims and can crash on a damaged file, so the
numbers go through the same table as those of every other text format.
"""

import re

import numpy as np
from scipy import sparse

from ..binary_matrix import BinaryMatrix, binary_matrix, entry_rows
from ..bit_ranges import format_bits, parse_bits
from ..limits import check_size
from ..stored import BIT_KEYWORDS, ReadOptions, StoredMatrix
from .numbers import HEADER_REACH, find_body, words
from .table import Table, parse_table
from .triplets import read_triplets

_BANNER = re.compile(r"%\s?MatrixMarket[ \t,;]+((?:matrix|vector)\b[^\n]*)", re.IGNORECASE)
_FIELD = re.compile(r"% *Field: *(GF\((?!2\))[^)\n]{1,20}\))", re.IGNORECASE)
_BITS_COMMENT = "% {} bits, counted from 0:"
_BANNER_CHOICES = (
    ("matrix",),
    ("coordinate", "array"),
    ("integer", "real", "pattern", "double", "unsigned-integer"),
    ("general", "symmetric"),
)
# The format allows 1,024 characters to a line, and a range with its comma takes at most 16.
_RANGES_PER_LINE = 50


def is_matrix_market(text: str) -> bool:
    """Recognise the banner, even below a title."""
    return bool(_BANNER.search(text, 0, HEADER_REACH))


def read_matrix_market(text: str, _: ReadOptions) -> StoredMatrix:
    """Read the coordinate or array layout, general or symmetric."""
    layout, field, symmetry = _read_banner(text)
    table = parse_table(find_body(text))
    sizes = table.rows(0, 1).rectangle(3 if layout == "coordinate" else 2)[0].tolist()
    shape, entries, symmetric = (sizes[0], sizes[1]), table.rows(1), symmetry == "symmetric"
    check_size(*sizes)
    if symmetric and shape[0] != shape[1]:
        raise ValueError(f"line {table.lines[0]}: a symmetric matrix cannot have shape {shape}")
    if layout == "coordinate":
        entries.expect_rows(sizes[2], "entries")
        matrix = read_triplets(entries, shape, with_values=field != "pattern")
    else:
        matrix = _read_array(entries, shape, symmetric=symmetric)
    if symmetric:
        matrix = binary_matrix(matrix + (sparse.tril(matrix, -1) + sparse.triu(matrix, 1)).T)
    punctured, shortened, information = (
        _read_bits(text, keyword, shape[1]) for keyword in BIT_KEYWORDS
    )
    return StoredMatrix(matrix, punctured, shortened=shortened, information=information or None)


def write_matrix_market(stored: StoredMatrix) -> bytes:
    """Write integer coordinates, which more programs accept than a bare pattern."""
    matrix = stored.matrix
    lines = ["%%MatrixMarket matrix coordinate integer general"]
    for keyword, bits in stored.marked_bits.items():
        comment, ranges = _BITS_COMMENT.format(keyword), format_bits(bits).split(",")
        for start in range(0, len(ranges), _RANGES_PER_LINE):
            lines.append(f"{comment} {','.join(ranges[start : start + _RANGES_PER_LINE])}")
    lines.append(f"{matrix.shape[0]} {matrix.shape[1]} {matrix.nnz}")
    lines += map("{} {} 1".format, (entry_rows(matrix) + 1).tolist(), (matrix.indices + 1).tolist())
    return "\n".join([*lines, ""]).encode()


def _read_bits(text: str, keyword: str, length: int) -> tuple[int, ...]:
    lines = re.findall(f"{_BITS_COMMENT.format(keyword)}([^\n]*)", text)
    return parse_bits([" ".join(words(line)) for line in lines], length, keyword)


def _read_banner(text: str) -> list[str]:
    def line_of(match: re.Match[str]) -> int:
        return text.count("\n", 0, match.start()) + 1

    if not (banner := _BANNER.search(text)):
        raise ValueError("a Matrix Market file starts with '%%MatrixMarket matrix'")
    if field := _FIELD.search(text):
        raise ValueError(
            f"line {line_of(field)}: this is a non-binary code over {field[1]}, "
            "but only binary codes can be read"
        )
    found = [*words(banner[1].lower()), "", "", ""]
    for word, choices in zip(found, _BANNER_CHOICES, strict=False):
        if word not in choices:
            raise ValueError(
                f"line {line_of(banner)}: expected {' or '.join(choices)} in the banner, "
                f"but found {word[:40]!r}"
            )
    return found[1:4]


def _read_array(entries: Table, shape: tuple[int, int], *, symmetric: bool) -> BinaryMatrix:
    """Read one entry per line, column by column; if symmetric, only the lower triangle."""
    checks, bits = shape
    entries.expect_rows(bits * (bits + 1) // 2 if symmetric else checks * bits, "entries")
    values = entries.rectangle(1)[:, 0]
    used = np.flatnonzero(values)
    heights = bits - np.arange(bits) if symmetric else np.full(bits, checks)
    ends = np.cumsum(heights)
    columns = np.searchsorted(ends, used, side="right")
    triplets = np.column_stack([checks - (ends[columns] - used) + 1, columns + 1, values[used]])
    table = Table(triplets.ravel(), 3 * np.arange(len(used) + 1), entries.lines[used])
    return read_triplets(table, shape, with_values=True)
