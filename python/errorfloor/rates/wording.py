"""How a curve is described to people, in the terminal and on pictures."""

from __future__ import annotations

import inspect

import numpy as np

from ..channels import CHANNELS
from ..codes.facts import unsent_in_words
from ..codes.information import other_errors_in
from ..decoders import Decoder
from ..decoders.record import listed_name
from ..tables import cell_text, heading_text
from .causes import causes_in_words, type_in_words
from .curve import Curve
from .point import Point

_METHODS = {
    "monte-carlo": "Monte Carlo",
    "importance": "importance sampling",
    "auto": "counted or estimated",
}
_CAUSES_SHOWN = 5


def curve_facts(curve: Curve) -> list[str]:
    """Return the code, the channel and the decoder, as short phrases."""
    code = curve.code
    return [
        code.name or f"{code.n} bits",
        *unsent_in_words(code),
        CHANNELS[curve.channel].title,
        *_decoder_facts(curve.decoder),
        *([] if curve.errors_in == "all" else ["errors in information bits"]),
        *([] if curve.ties == "error" else ["random ties"]),
    ]


def headline(curve: Curve) -> str:
    return f"{', '.join(curve_facts(curve))}: {_METHODS[curve.method]}, seed {curve.seed}"


def point_in_words(point: Point) -> str:
    """Return the line that tells of a point as soon as it ends."""
    if not point.fer > 0:
        return f"at {point.value:g}: fer below {point.high:.3g}"
    how = "counted" if point.is_counted else "estimated"
    facts = [how, *(["not trusted"] if point.doubts else []), causes_in_words(point.causes, 1)]
    rate = f"fer {point.fer:.3g} ({point.low:.3g} to {point.high:.3g})"
    return f"at {point.value:g}: {rate}, {', '.join(filter(None, facts))}"


def explanation(curve: Curve) -> list[str]:
    """Say what the columns of the curve's table are, and are not."""
    lines = [
        "fer and ber estimate the frame and bit error rates; low to high is fer's 95% interval."
    ]
    if curve.code.information:
        lines += _both_countings(curve)
    if (curve.fer == 0).any():
        lines.append("Where no error was seen, only the upper limit, high, tells anything.")
    if not np.isnan(curve.asymptote).all():
        lines.append("asymptote counts only the lowest known instanton and its images.")
    if not np.isnan(curve.union).all():
        lines.append("union is a lower estimate: the chance that a known pseudo-codeword wins.")
    return lines + _lowest_causes(curve)


def _lowest_causes(curve: Curve) -> list[str]:
    if not (points := [point for point in curve.points if point.causes]):
        return []
    lowest = min(points, key=lambda point: point.fer)
    lines = [
        "",
        f"Estimated shares of the errors at {curve.axis.name} {lowest.value:g}, where an "
        "(a, b) set has a bits and leaves b checks unsatisfied:",
    ]
    for cause in lowest.causes[:_CAUSES_SHOWN]:
        bits = " ".join(map(str, cause.bits))
        which = f", {cause.multiplicity:,} like bits {bits}" if cause.trapping_set else ""
        lines.append(f"{cause.share:4.0%}  {type_in_words(cause.trapping_set)}{which}")
    if len(rest := lowest.causes[_CAUSES_SHOWN:]):
        lines.append(f"{sum(each.share for each in rest):4.0%}  {len(rest):,} other causes")
    return lines


def doubts_in_words(curve: Curve) -> list[str]:
    """Return one message per reason for doubt, with the points that it applies to."""
    places: dict[str, list[str]] = {}
    for point in curve.points:
        for doubt in point.doubts:
            places.setdefault(doubt, []).append(f"{point.value:g}")
    return [
        f"do not trust the interval at {curve.axis.name} {', '.join(values)}: {doubt}"
        for doubt, values in places.items()
    ]


def parity_in_words(curve: Curve) -> str | None:
    """Name the points at which most failures lie in parity bits alone, if there are any."""
    is_mostly_parity = curve.fer_information < curve.fer_all / 2
    if not is_mostly_parity.any():
        return None
    values = ", ".join(f"{value:g}" for value in curve.values[is_mostly_parity])
    return f"most failures at {curve.axis.name} {values} lie in parity bits alone"


def _both_countings(curve: Curve) -> list[str]:
    other = other_errors_in(curve.errors_in)
    if curve.errors_in == "all":
        lines = ["They count all bits. fer information counts only frames with wrong data."]
    else:
        lines = ["They count the information bits. fer all also counts frames with wrong parity."]
    if finding := parity_in_words(curve):
        lines.append(f"{finding[0].upper()}{finding[1:]}, so those frames deliver their data.")
    if (is_rough := curve.trusted & ~curve.counted_in(other).trusted).any():
        values = ", ".join(f"{value:g}" for value in curve.values[is_rough])
        lines.append(
            f"At {curve.axis.name} {values}, fer {other} is a by-product that may be far too low. "
            f"To estimate it, give errors_in={other!r} (--errors-in {other})."
        )
    return lines


def _decoder_facts(decoder: Decoder) -> list[str]:
    kind = type(decoder)
    name = listed_name(decoder)
    facts = [(kind.display_name or name) if name else kind.__name__]
    defaults = {key: each.default for key, each in inspect.signature(kind).parameters.items()}
    for key, value in decoder.settings.items():
        if key == "iterations":
            facts.append(f"{value} iteration{'' if value == 1 else 's'}")
        elif isinstance(value, list):
            facts.append(f"a given {heading_text(key)}")
        elif value != defaults.get(key):
            words = heading_text(key)
            facts.append(f"no {words}" if value is False else f"{words} {cell_text(value)}")
    return facts
