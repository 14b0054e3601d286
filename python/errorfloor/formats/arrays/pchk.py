"""Radford Neal's ``.pchk``: 32-bit integers, in which a negative one starts a row."""

import numpy as np

from ..binary_matrix import first_true, from_entries
from ..limits import check_size
from ..stored import ReadOptions, StoredMatrix

PCHK_MAGIC = b"\x80P\0\0"
_HEADER = 3


def read_pchk(data: bytes, _: ReadOptions) -> StoredMatrix:
    """Read the magic number, the shape, the entries counted from 1, and the closing 0."""
    if not data.startswith(PCHK_MAGIC):
        raise ValueError("the file does not start with the magic number of a .pchk file")
    numbers = np.frombuffer(data, "<i4", len(data) // 4)
    if len(data) % 4 or len(numbers) <= _HEADER or numbers[-1] != 0:
        raise ValueError(f"the file ends early, at byte {len(data)}, without its closing 0")
    checks, bits = int(numbers[1]), int(numbers[2])
    check_size(checks, bits)
    entries = numbers[_HEADER:-1]
    starts_row = entries < 0
    invalid = (entries == 0) | (entries < -checks) | (entries > bits)
    invalid[:1] |= ~starts_row[:1]
    if (wrong := first_true(invalid)) is not None:
        raise ValueError(
            f"byte {4 * (_HEADER + wrong)}: {entries[wrong]} is neither a row nor a column "
            f"within a row of a {checks}x{bits} matrix"
        )
    rows = (-entries[starts_row] - 1)[np.cumsum(starts_row) - 1]
    matrix = from_entries((checks, bits), rows[~starts_row], entries[~starts_row] - 1)
    return StoredMatrix(matrix, orientation_known=False)
