"""Codes: the `Code` type, constructions, standards, and loading from files."""

from ..formats import MatrixFileError, MatrixNotice
from .blocks import Circulants, circulants_of
from .built_in import built_in_codes
from .cayley import margulis
from .circulant import array_code, quasi_cyclic, tanner155
from .code import Code
from .cyclic import euclidean_plane, golay, projective_plane
from .ensembles import peg, random_regular
from .facts import describe, describe_in_words
from .families import BuiltInCode
from .hamming_code import hamming
from .loading import load

__all__ = [
    "BuiltInCode",
    "Circulants",
    "Code",
    "MatrixFileError",
    "MatrixNotice",
    "array_code",
    "built_in_codes",
    "circulants_of",
    "describe",
    "describe_in_words",
    "euclidean_plane",
    "golay",
    "hamming",
    "load",
    "margulis",
    "peg",
    "projective_plane",
    "quasi_cyclic",
    "random_regular",
    "tanner155",
]
