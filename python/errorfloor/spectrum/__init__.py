"""The searches for pseudo-codewords, their results and their bounds, under one name.

This only gathers what `pseudo_codewords`, `results`, `bounds` and `codes.symmetry` define.
"""

from typing import TYPE_CHECKING

from .._moved import moved_names
from ..bounds import LowerBounds, lower_bounds
from ..codes.symmetry import Symmetry
from ..pseudo_codewords import refine, search
from ..pseudo_codewords.job import SCHEMA
from ..pseudo_codewords.searches import replayer
from ..results import (
    Family,
    Instanton,
    PseudoCodeword,
    Spectrum,
    Verification,
    combine,
    pseudo_weight,
    verify,
)

__all__ = [
    "SCHEMA",
    "Family",
    "Instanton",
    "LowerBounds",
    "PseudoCodeword",
    "Spectrum",
    "Symmetry",
    "Verification",
    "combine",
    "lower_bounds",
    "pseudo_weight",
    "refine",
    "replayer",
    "search",
    "verify",
]

if not TYPE_CHECKING:
    __getattr__ = moved_names(__name__)
