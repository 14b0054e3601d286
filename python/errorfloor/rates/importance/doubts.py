"""Reasons not to trust the interval of an importance estimate, which is then likely too low."""

from __future__ import annotations

import math

import numpy as np
from scipy import special

from ...channels import TiltableNoise
from ...codes.information import other_errors_in
from ..intervals import Moments
from ..point import Point
from .guides import Guides
from .mixture import Mixture

# With fewer, the variance that the interval rests on is itself too uncertain.
_FEWEST_EFFECTIVE_SAMPLES = 50
# The default interval is about ±10%, so a smaller share that is left out does not spoil it.
_MOST_UNGUIDED_SHARE = 0.1
# The cross-check is rough, so it has to find more than that before it counts.
_MOST_MISSED_SHARE = 0.25
# A region whose frames weigh this many typical weights is hardly ever visited.
_WEIGHT_OUT_OF_REACH = 30
# In a shorter list, the last quarter is too few to show that the mixture reaches their like.
_LONG_LIST = 32


def doubts_about_weights(weights: Moments, missed: float) -> list[str]:
    """Tell whether few frames carry the estimate, or much is `missed` from the weights' sum."""
    doubts = []
    if weights.effective_samples < _FEWEST_EFFECTIVE_SAMPLES:
        doubts.append(
            f"it rests on fewer than {_FEWEST_EFFECTIVE_SAMPLES} effective samples; "
            "raise errors, frames or seconds"
        )
    if missed > max(_MOST_MISSED_SHARE * weights.total, 2 * math.sqrt(weights.squares)):
        doubts.append(
            "a cross-check found many failures far from the known instantons; "
            "count errors at this point, or take far more frames"
        )
    return doubts


def doubts_about_other_counting(errors_in: str, own: Point, other: Point) -> list[str]:
    """The guides, the pilot and the cross-check all serve the errors that the job counts.

    That vouches for a large part of those errors, but neither for a small part nor for others.
    """
    if errors_in == "all" and other.fer >= own.fer / 2:
        return []
    wanted = other_errors_in(errors_in)
    return [f"the sampling did not aim at these errors; simulate again with errors_in={wanted!r}"]


def doubts_about_guides(
    channel: TiltableNoise, guides: Guides, chosen: list[int], mixture: Mixture, log_unit: float
) -> list[str]:
    """Tell whether failures may lie where the mixture does not go, which no weight would show."""
    doubts = []
    if not guides.is_settled:
        doubts.append(
            "the search hardly ever reached its lowest weight; give a spectrum of more trials"
        )
    if not all(guides.orbits[each].is_complete for each in chosen):
        doubts.append("an instanton has too many symmetric images to sample them all")
    shares = special.softmax([channel.log_beyond(each) for each in guides.instantons])
    log_weights = -mixture.log_density_ratio(channel, channel.noise_at(guides.instantons))
    is_remote = log_weights > log_unit + np.log(_WEIGHT_OUT_OF_REACH)
    if shares[is_remote].sum() > _MOST_UNGUIDED_SHARE:
        doubts.append("there are too many different low instantons to sample them all")
    # The end of the list stands for the instantons that would have come after it. They do no harm
    # if they are improbable, or if the mixture reaches them without components of their own.
    ranks = np.arange(len(shares))
    needs_guide = is_remote | np.isin(ranks, chosen) | (len(ranks) < _LONG_LIST)
    unknown_share = shares[needs_guide & (ranks >= len(ranks) * 3 // 4)].sum()
    if not guides.is_exhaustive and unknown_share > _MOST_UNGUIDED_SHARE:
        doubts.append("instantons beyond those known matter; give a spectrum with a larger keep")
    return doubts
