"""The searches for the pseudo-codewords on which LP decoding fails."""

from .searches import refine, search

__all__ = ["refine", "search"]
