"""Lower bounds on the weights of all pseudo-codewords."""

from .lower import LowerBounds, lower_bounds

__all__ = ["LowerBounds", "lower_bounds"]
