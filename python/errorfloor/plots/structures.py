"""The sets of bits that a result blames, the most important first."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ..arguments import whole_number
from ..enumeration import Distance, TrappingSet, TrappingSets
from ..guarantees import Guarantee
from ..rates import Curve, Point
from ..rates.wording import curve_facts
from ..results import Spectrum
from .labels import code_name, joined, place_text, title_and_labels, weight_text

Source = TrappingSet | TrappingSets | Distance | Guarantee | Curve | Spectrum
Item = TypeVar("Item")


@dataclass(frozen=True)
class Structure:
    """A set of bits, with a phrase that says what it is."""

    bits: NDArray[np.intp]
    description: str


@dataclass(frozen=True)
class Structures:
    """The first few structures of a result. `nouns` name one of them, and several."""

    subject: str
    found: list[Structure]
    nouns: tuple[str, str]


def structures_of(source: Source, count: int) -> Structures:
    """Return up to `count` structures, and none if the result is empty."""
    if isinstance(source, Curve):
        return _of_curve(source, count)
    if isinstance(source, Spectrum):
        found = [
            Structure(each.bits, f"{each.trapping_set} set of weight {weight_text(each.weight)}")
            for each in source.families(count)
        ]
        return Structures(title_and_labels([source])[0], found, ("family", "families"))
    if isinstance(source, TrappingSet):
        found = [_of_class(source)]
    elif isinstance(source, TrappingSets):
        found = [_of_class(each) for each in (source.classes or source.beyond)[:count]]
    elif isinstance(source, Distance):
        noun = "Stopping set" if source.is_stopping else "Codeword"
        words = ((weight, bits) for weight in source.found for bits in source.words(weight))
        found = [Structure(bits, f"{noun} of weight {key}") for key, bits in islice(words, count)]
    elif isinstance(source, Guarantee):
        patterns = [] if source.bits is None else [source.bits]
        found = [Structure(bits, f"{len(bits)} flips on which decoding fails") for bits in patterns]
    else:
        raise ValueError(
            f"expected a TrappingSet or a result that has one, not {type(source).__name__}"
        )
    return Structures(code_name(source.code), found, ("class", "classes"))


def lowest_explained(curve: Curve) -> Point | None:
    """Return the point with the lowest rate among those that have a structure as a cause."""
    points = [point for point in curve.points if any(each.trapping_set for each in point.causes)]
    return min(points, key=lambda point: point.fer, default=None)


def ranked(items: Sequence[Item], rank: int, nouns: str) -> Item | None:
    """Count from 1. An empty list has None as its first item, so that it can still be drawn."""
    if whole_number("rank", rank) > max(len(items), 1):
        raise ValueError(f"rank must be at most {len(items)}, the number of {nouns}, not {rank}")
    return items[rank - 1] if items else None


def _of_curve(curve: Curve, count: int) -> Structures:
    found = []
    if point := lowest_explained(curve):
        place = place_text(curve.axis.name, point.value)
        causes = [cause for cause in point.causes if cause.trapping_set]
        for cause in sorted(causes, key=lambda cause: -cause.share)[:count]:
            share = f"{cause.share:.0%}" if cause.share >= 0.01 else "under 1%"
            words = f"{cause.trapping_set} set, an estimated {share} of the errors at {place}"
            found.append(Structure(cause.bits, words))
    return Structures(joined(curve_facts(curve)), found, ("cause", "causes"))


def _of_class(one: TrappingSet) -> Structure:
    kinds = ", ".join(one.kinds).replace("elementary, leafless", "leafless")
    kinds = kinds.replace("absorbing, fully-", "fully ")
    words = f"{one.trapping_set} set, {kinds}; {one.multiplicity:,} in its class"
    return Structure(one.bits, words)
