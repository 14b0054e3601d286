"""Low pseudo-codewords: the searches, their results, and proofs about them."""

from .bounds import LowerBounds, lower_bounds
from .instanton import Instanton
from .pseudo_codeword import PseudoCodeword, pseudo_weight
from .searches import refine, replayer, search
from .spectrum import Spectrum, combine
from .symmetry import Symmetry
from .verification import Verification, verify

__all__ = [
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
