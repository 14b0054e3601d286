"""Reading a matrix file."""

from pathlib import Path

from .alist import read_alist
from .errors import MissingMatrixError
from .qc import fitting_orders, read_qc
from .stored import StoredMatrix
from .table import parse_table
from .text import decode, find_body


def read(
    path: Path,
    *,
    format: str | None = None,
    lifting: int | None = None,
    variable: str | None = None,
) -> StoredMatrix:
    """Read an alist or a .qc file."""
    path = Path(path)
    if not path.exists():
        raise MissingMatrixError(f"{path}: no such file")
    table = parse_table(find_body(decode(path.read_bytes())))
    return read_qc(table) if fitting_orders(table) else read_alist(table)
