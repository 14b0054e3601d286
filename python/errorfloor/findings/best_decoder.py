"""The union estimate of maximum-likelihood decoding at the points of a curve."""

from __future__ import annotations

from collections.abc import Iterable

from ..channels import Axis, Floats
from ..enumeration import Distance
from ..rates import Curve

# The keyword of `union_estimate` for each channel that it knows.
_KEYWORDS = {"awgn": "ebn0_db", "bsc": "crossover"}


def applies_to(distance: Distance, curve: Curve) -> bool:
    """Whether these words could give an estimate for the code and the channel of this curve."""
    return not distance.is_stopping and distance.code == curve.code and curve.channel in _KEYWORDS


def ml_estimate(distance: Distance, axis: Axis, values: Iterable[float]) -> Floats:
    keyword = _KEYWORDS[axis.channel]
    return distance.union_estimate(**{keyword: [axis.convert(each, keyword) for each in values]})
