"""An assessment in plain words: the answers with which the page and the terminal open."""

from __future__ import annotations

import math
from itertools import compress

from ..codes.blocks import circulants_of
from ..enumeration.wording import bracket_text, listed_bits
from ..options import listed
from ..rates import Point
from ..rates.causes import shares_by_type, type_in_words
from ..rates.wording import parity_in_words
from .advice import advice_for
from .assessment import Assessment
from .blame import NEAR_BEST, Blame
from .phrases import factor_text, place_text, point_text, rate_text
from .shape import Crossing

_TYPES_NAMED = 3
# Where even the largest cause has a smaller share, sampling may have missed some that matter.
_THINLY_SPREAD = 0.1
_CULPRITS = {"code": "The code", "decoder": "The decoder", "both": "Both"}


def verdict(found: Assessment) -> str:
    """Return the whole answer as one sentence."""
    floor, target = found.floor, rate_text(found.target_fer)
    if not found.levels:
        return "No error rate has been measured, so nothing can be said of the floor."
    points = [level.point for level in found.levels]
    lowest = rate_text(min(points, key=lambda point: (bool(point.doubts), point.fer)).fer)
    if floor:
        axis = "Eb/N0 " if found.curve and found.curve.axis.name == "ebn0_db" else ""
        place = (
            f"begins near {axis}{place_text(found, floor.ebn0_db)}, at an estimated frame error "
            f"rate of {rate_text(floor.fer, digits=1)}"
        )
        if not found.has_floor_above_target:
            return f"No floor was found above {target}. One {place}."
        verb = "is" if floor.is_trusted else "seems to be"
        return f"There {verb} a floor above {target}. It {place}."
    if found.has_floor_above_target is None:
        question = f"It is still open whether there is a floor above {target}."
        return f"{question} None shows down to {lowest}."
    but = ", although small structures cause its errors" if found.blame and found.causes else ""
    return f"No floor was found above {target}. The curve does not flatten down to {lowest}{but}."


def answers(found: Assessment) -> dict[str, str]:
    """Return a paragraph for each question that can be answered."""
    sentences = {
        "Where the floor begins": [*_shape(found), *_target(found)],
        "How sure that is": _sureness(found),
        "What causes it": _causes(found),
        "Who is to blame": _blame(found, found.blame) if found.blame else [],
        "The code itself": _code(found),
        "What to try next": advice_for(found),
    }
    return {question: " ".join(text) for question, text in sentences.items() if text}


def range_text(found: Assessment, crossing: Crossing) -> str:
    """Return an Eb/N0 with its range."""
    low, estimate, high = (
        place_text(found, each, digits=2) if math.isfinite(each) else "unknown"
        for each in (crossing.low, crossing.ebn0_db, crossing.high)
    )
    trust = "" if crossing.is_trusted else ", not trusted"
    return f"{estimate} ({low.removesuffix(' dB')} to {high.removesuffix(' dB')}{trust})"


def _shape(found: Assessment) -> list[str]:
    if floor := found.floor:
        ends = (place_text(found, each, digits=2) for each in (floor.earliest_db, floor.latest_db))
        bend = f"The curve bends between {listed(ends)}."
        if floor.slope is None:
            return [f"{bend} Only one point lies beyond that, so the place and its rate are rough."]
        after = f"only {floor.slope:.1f}" if floor.slope >= 0.05 else "not at all"
        return [
            f"{bend} It falls by {floor.waterfall_slope:.1f} decades per dB before that, and "
            f"{after} after."
        ]
    if len(found.levels) < 3:
        return ["The curve has too few points to show a bend."] if found.levels else []
    return ["The curve has no bend that is clear from its intervals."]


def _target(found: Assessment) -> list[str]:
    target = rate_text(found.target_fer)
    if found.crossing:
        return [f"It reaches {target} at {range_text(found, found.crossing)}."]
    if not found.levels:
        return []
    lowest = min((level.point for level in found.levels), key=lambda point: point.fer)
    relation = "has not reached" if lowest.fer > found.target_fer else "lies wholly below"
    place = point_text(found, lowest)
    return [f"It {relation} {target}: its lowest rate is {rate_text(lowest.fer)}, at {place}."]


def _sureness(found: Assessment) -> list[str]:
    curve, point = found.curve, found.point
    if curve is None or point is None:
        return []
    counted = list(compress(curve.points, curve.is_counted))
    rates = [each.fer for each in counted if each.fer > 0]
    if len(counted) == len(curve.points):
        sentences = ["Every rate comes from counted errors."]
    else:
        counts = (
            f"Rates down to {rate_text(min(rates))} are counted, and the lower ones"
            if rates
            else "The rates"
        )
        sentences = [f"{counts} are estimates from biased noise."]
    sentences.append(
        f"At {point_text(found, point)} the rate is {rate_text(point.fer)}, with a 95% interval "
        f"from {rate_text(point.low)} to {rate_text(point.high)}."
    )
    if doubted := [point_text(found, each) for each in curve.points if each.doubts]:
        sentences.append(f"The figures at {listed(doubted)} are not trusted, and may be too low.")
    if len(counted) < len(curve.points):
        sentences.append(_what_is_missed(point))
    if curve.errors_in == "information":
        sentences.append("A frame counts as wrong only if one of its information bits is.")
    elif parity := parity_in_words(curve):
        sentences.append(f"Errors count in all bits, and {parity}.")
    return sentences


def _what_is_missed(point: Point) -> str:
    shares = [each.share for each in point.causes if each.trapping_set]
    if not point.is_counted and point.causes and max(shares, default=0) < _THINLY_SPREAD:
        return (
            "The failures are spread over many causes, of which sampling may have missed some, so "
            "the true rates may be a few times higher."
        )
    return "A kind of failure that the sampling never met would make the true rates higher."


def _causes(found: Assessment) -> list[str]:
    # In the waterfall, the failures have no cause but the noise.
    if found.point is None or not found.blame or not found.causes:
        return []
    types = list(shares_by_type(found.causes).items())[:_TYPES_NAMED]
    shares = listed(
        f"{share:.0%} {'in' if place else 'end in'} {type_in_words(kind)}"
        for place, (kind, share) in enumerate(types)
    )
    sentences = [f"Of the failures at {point_text(found, found.point)}, an estimated {shares}."]
    if any(kind and kind[1] for kind, _ in types):
        sentences.append(
            "An (a, b) set is a group of a wrong bits that leaves b checks unsatisfied."
        )
    if main := next((each for each in found.causes if each.trapping_set), None):
        copies = (
            f", with {main.multiplicity - 1:,} symmetric copies" if main.multiplicity > 1 else ""
        )
        blocks = circulants_of(found.code)
        columns = sorted(set(blocks.columns[main.bits].tolist())) if blocks else []
        where = f" It lies in block column{'s' * (len(columns) > 1)} {listed_bits(columns)}."
        sentences.append(
            f"The most harmful structure is made of bit{'s' * (len(main.bits) > 1)} "
            f"{listed_bits(main.bits)}{copies}." + (where if columns else "")
        )
    return sentences


def _blame(found: Assessment, blame: Blame) -> list[str]:
    assert found.point is not None
    fer, culprit = found.point.fer, _CULPRITS[blame.culprit]
    if blame.ml_fer is None:
        sentences = [
            f"Probably {culprit.lower()}, since {blame.codeword_share:.0%} of the failures end in "
            "a wrong codeword. The lightest codewords have not been counted, which would settle it."
        ]
    else:
        best = (
            "From the codewords found, the best possible decoder would have about "
            f"{rate_text(blame.ml_fer, digits=1)} at {point_text(found, found.point)}"
        )
        if blame.ml_fer > NEAR_BEST * found.point.high:
            sentences = [f"{culprit}. {best}. No decoder beats that, so the curve reads too low."]
        elif blame.culprit == "code":
            sentences = [f"{culprit}. {best}, and this one is within a factor of {NEAR_BEST}."]
        else:
            sentences = [f"{culprit}. {best}, which is {factor_text(fer, blame.ml_fer)}."]
            if found.distance and not found.distance.is_proved:
                sentences.append("Lighter codewords have not been ruled out, and would raise that.")
    if ideal := blame.unquantised:
        trust = ", but that figure is not trusted" if ideal.doubts else ""
        sentences.append(
            f"Without rounding and saturation, the same decoder has an estimated "
            f"{rate_text(ideal.fer)} there, which is {factor_text(fer, ideal.fer)}{trust}."
        )
    return sentences


def _code(found: Assessment) -> list[str]:
    sentences = []
    if distance := found.distance:
        sentences.append(f"Its minimum distance is {bracket_text(distance)}.")
    if found.spectrum and found.spectrum.results:
        sentences.append(
            f"Its lightest pseudo-codeword, which limits LP decoding as a codeword limits every "
            f"decoder, has a weight of at most {found.spectrum.min_weight:.2f}."
        )
    if found.trapping_sets and (counts := found.trapping_sets.counts):
        # The fewer checks a set leaves unsatisfied for its size, the more harmful it is.
        worst = sorted(counts, key=lambda kind: (kind[0] + 2 * kind[1], kind))[:_TYPES_NAMED]
        sets = listed(f"{counts[kind]:,} of type {kind}" for kind in worst)
        sentences.append(f"Among the smallest trapping sets that were listed are {sets}.")
    return sentences
