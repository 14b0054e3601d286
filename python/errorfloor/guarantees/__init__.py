"""How many flipped bits a decoder always corrects."""

from .guarantee import Guarantee
from .guarantee_search import guaranteed_errors

__all__ = ["Guarantee", "guaranteed_errors"]
