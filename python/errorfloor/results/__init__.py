"""What the searches return: spectra, instantons, their families and their proofs."""

from .families import Family
from .instanton import Instanton
from .pseudo_codeword import PseudoCodeword, pseudo_weight
from .spectrum import Spectrum, combine
from .verification import Verification, verify

__all__ = [
    "Family",
    "Instanton",
    "PseudoCodeword",
    "Spectrum",
    "Verification",
    "combine",
    "pseudo_weight",
    "verify",
]
