"""Codes: the `Code` type, constructions, and loading from files."""

from ..formats import MatrixFileError, MatrixNotice
from .cayley import margulis
from .circulant import array_code, quasi_cyclic, tanner155
from .code import Code
from .loading import load

__all__ = [
    "Code",
    "MatrixFileError",
    "MatrixNotice",
    "array_code",
    "load",
    "margulis",
    "quasi_cyclic",
    "tanner155",
]
