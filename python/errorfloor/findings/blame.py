"""Whether a floor is the code's own, or is added by the decoder."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..decoders import Decoder, decoder_from_record, decoder_to_record
from ..decoders.record import listed_name
from ..enumeration import Distance
from ..rates import Curve, Point
from ..rates.causes import Cause
from .best_decoder import applies_to, ml_estimate
from .shape import has_rate

# The union estimate reads a little low, so a decoder within this factor of it counts as the best.
NEAR_BEST = 3
_FAR_FROM_BEST = 10
_MOST = 0.5
_LIMITS_OF_A_CHIP = ("clip", "channel_clip", "posterior_clip", "step")


@dataclass(frozen=True)
class Blame:
    """Who is at fault at one point of a curve.

    Attributes
    ----------
    culprit : {"code", "decoder", "both"}
    ml_fer : float or None
        The union estimate of the rate under maximum-likelihood decoding. Without it, the culprit
        is judged only by whether the failures end in codewords.
    codeword_share : float
        The estimated part of the failures that end in a wrong codeword.
    unquantised : Point or None
        The rate of the same decoder without rounding and saturation, if that was measured.
    """

    culprit: str
    ml_fer: float | None
    codeword_share: float
    unquantised: Point | None


def blame_at(
    curve: Curve, point: Point, distance: Distance | None, control: Curve | None
) -> Blame | None:
    """Return None if neither the point's causes nor the code's codewords are known."""
    codewords = [each for each in point.causes if each.trapping_set and not each.trapping_set[1]]
    share = sum(each.share for each in codewords)
    ml_fer = _ml_fer(curve, point, distance, codewords)
    is_near = ml_fer is not None and point.fer <= NEAR_BEST * ml_fer
    # Failures that end in codewords show that a search which has not counted them has missed many.
    if distance and distance.multiplicity is None and share > _MOST and not is_near:
        ml_fer = None
    if ml_fer is not None:
        is_far = point.fer > _FAR_FROM_BEST * ml_fer
        culprit = "code" if is_near else "decoder" if is_far else "both"
    elif point.causes:
        culprit = "code" if share > _MOST else "decoder"
    else:
        return None
    measured = [each for each in control.points if each.value == point.value] if control else []
    return Blame(culprit, ml_fer, share, next((each for each in measured if has_rate(each)), None))


def unquantised(decoder: Decoder) -> Decoder | None:
    """Return the same decoder without rounding and saturation, or None if it has neither."""
    if not listed_name(decoder) or decoder.settings.keys().isdisjoint(_LIMITS_OF_A_CHIP):
        return None
    record = decoder_to_record(decoder)
    kept = {key: record[key] for key in record if key not in _LIMITS_OF_A_CHIP}
    return decoder_from_record(decoder.code, kept)


def is_control_of(control: Curve, curve: Curve) -> bool:
    """A control is one point of the curve again, under the unquantised decoder."""
    ideal = unquantised(curve.decoder)
    return (
        ideal is not None
        and len(control.points) <= 1 < len(curve.points)
        and set(control.values) <= set(curve.values)
        and (type(control.decoder), control.decoder.settings) == (type(ideal), ideal.settings)
        and all(
            getattr(control, name) == getattr(curve, name)
            for name in ("code", "axis", "errors_in", "ties")
        )
    )


def _ml_fer(
    curve: Curve, point: Point, distance: Distance | None, codewords: list[Cause]
) -> float | None:
    if distance is None or not distance.found or not applies_to(distance, curve):
        return None
    # If the decoder has met a lighter codeword than the search did, the estimate is far too low.
    if any(np.isin(each.bits, curve.code.transmitted).sum() < distance.high for each in codewords):
        return None
    return float(ml_estimate(distance, curve.axis, [point.value])[0])
