"""Readers and writers of parity-check matrix files."""

from .errors import MatrixFileError, MatrixNotice, MissingMatrixError
from .reading import read
from .stored import StoredMatrix

__all__ = ["MatrixFileError", "MatrixNotice", "MissingMatrixError", "StoredMatrix", "read"]
