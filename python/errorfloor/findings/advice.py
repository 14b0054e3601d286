"""What to try next. Each piece of advice follows from a measurement."""

from __future__ import annotations

from .assessment import Assessment
from .blame import Blame
from .phrases import ABOUT_THE_SAME


def advice_for(found: Assessment) -> list[str]:
    if found.curve is None:
        return ["Run errorfloor analyse with your decoder's flags, which measures the error rates."]
    sentences = []
    if found.has_floor_above_target is False:
        anyway = " What follows may still lower the rates." if found.blame else ""
        sentences.append(f"For this target, there is no floor to remove.{anyway}")
    is_settled = found.crossing is not None and found.crossing.is_trusted
    if not is_settled and found.curve.method != "auto":
        sentences.append("Run errorfloor analyse, which estimates rates too low to be counted.")
    elif not is_settled and not found.has_stalled:
        sentences.append("Give the same command more --seconds, and it goes on from here.")
    return sentences + (_remedies(found, found.blame) if found.blame else [])


def _remedies(found: Assessment, blame: Blame) -> list[str]:
    assert found.point is not None
    if blame.culprit == "code":
        return [
            "No decoder can do much better, so the code has to change. Use errorfloor repair, "
            "which changes shifts or edges, or add an outer code that corrects the few wrong bits."
        ]
    ideal = blame.unquantised
    if ideal is None or ideal.doubts:
        first = "Try more iterations, the other schedule, or another offset or scale."
        first = first if _is_iterative(found) else "Try a stronger decoder."
    elif found.point.fer > ABOUT_THE_SAME * ideal.fer:
        first = "Look at the arithmetic first, and try wider messages and posteriors."
    else:
        first = (
            "Wider numbers will not help. Try more iterations, the other schedule, or another "
            "offset or scale."
        )
    return [first, "If the code may change, errorfloor repair can remove harmful structures."]


def _is_iterative(found: Assessment) -> bool:
    return found.curve is not None and "iterations" in found.curve.decoder.settings
