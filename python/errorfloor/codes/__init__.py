"""Codes: the `Code` type, constructions, standards, and loading from files."""

from typing import TYPE_CHECKING

from .._moved import moved_names
from ..formats import MatrixFileError, MatrixNotice
from .blocks import Circulants, circulants_of
from .built_in import built_in_codes
from .code import Code
from .constructions.cayley import margulis
from .constructions.circulant import array_code, quasi_cyclic, tanner155
from .constructions.cyclic import euclidean_plane, golay, projective_plane
from .constructions.ensembles import peg, random_regular
from .constructions.hamming_code import hamming
from .facts import describe, describe_in_words
from .families import BuiltInCode
from .loading import load
from .standards.nr_block import nr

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
    "nr",
    "peg",
    "projective_plane",
    "quasi_cyclic",
    "random_regular",
    "tanner155",
]

if not TYPE_CHECKING:
    __getattr__ = moved_names(__name__)
