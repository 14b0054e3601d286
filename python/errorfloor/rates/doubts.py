"""Reasons not to trust the interval of an importance estimate, which is then likely too low."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy import special

from .channels import Channel
from .guides import Guides
from .intervals import Moments

_FEWEST_EFFECTIVE_SAMPLES = 50
_MOST_UNGUIDED_SHARE = 0.1


def doubts_about_weights(weights: Moments) -> list[str]:
    """Tell whether so few frames carry the estimate that its variance is itself a guess."""
    if weights.effective_samples >= _FEWEST_EFFECTIVE_SAMPLES:
        return []
    return [
        f"it rests on only {int(weights.effective_samples)} effective samples; "
        "raise errors, frames or seconds"
    ]


def doubts_about_guides(
    channel: Channel, guides: Guides, chosen: list[int], is_covered: NDArray[np.bool_]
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
    if shares[~is_covered].sum() > _MOST_UNGUIDED_SHARE:
        doubts.append("there are too many different low instantons to sample them all")
    # If the end of the list still matters, so do the instantons that would have come after it.
    if not guides.is_exhaustive and shares[len(shares) * 3 // 4 :].sum() > _MOST_UNGUIDED_SHARE:
        doubts.append("instantons beyond those known matter; give a spectrum with a larger keep")
    return doubts
