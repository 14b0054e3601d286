"""The symmetries of a Tanner graph, and what they make of a vector."""

from .group import Symmetry, symmetry_of

__all__ = ["Symmetry", "symmetry_of"]
