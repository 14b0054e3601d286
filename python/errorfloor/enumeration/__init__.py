"""Exact answers by exhaustive search: trapping sets, distances and guaranteed errors."""

from .distance import Distance
from .distance_search import minimum_distance, stopping_distance
from .guarantee import Guarantee
from .guarantee_search import guaranteed_errors
from .trapping import TrappingSet, TrappingSets
from .trapping_search import trapping_sets

__all__ = [
    "Distance",
    "Guarantee",
    "TrappingSet",
    "TrappingSets",
    "guaranteed_errors",
    "minimum_distance",
    "stopping_distance",
    "trapping_sets",
]
