"""Low pseudo-codewords: the searches, their results, and proofs about them."""

from .bounds import LowerBounds, lower_bounds
from .families import Family
from .instanton import Instanton
from .pseudo_codeword import PseudoCodeword, pseudo_weight
from .search_job import SCHEMA
from .searches import refine, replayer, search
from .spectrum import Spectrum, combine
from .symmetry import Symmetry
from .verification import Verification, verify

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
