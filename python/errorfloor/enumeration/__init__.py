"""Exact answers by exhaustive search: trapping sets and distances."""

from .distance import Distance
from .distance_search import minimum_distance, stopping_distance
from .trapping import TrappingSet, TrappingSets
from .trapping_search import trapping_sets

__all__ = [
    "Distance",
    "TrappingSet",
    "TrappingSets",
    "minimum_distance",
    "stopping_distance",
    "trapping_sets",
]
