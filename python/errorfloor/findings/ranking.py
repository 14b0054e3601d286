"""Ranks codes by the Eb/N0 that they need. Where two ranges overlap, that is a tie."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from .assessment import Assessment
from .shape import Crossing, crossing_of


@dataclass(frozen=True)
class Standing:
    """The place of one assessment among the others.

    Attributes
    ----------
    assessment : Assessment
    rank : int
        One more than the number of those that are clearly better.
    crossing : Crossing or None
        The Eb/N0 that it needs for the ranking's rate; None if its curve ends above that rate.
    tied_with : tuple of str
        The names of those that are neither clearly better nor clearly worse.
    """

    assessment: Assessment
    rank: int
    crossing: Crossing | None
    tied_with: tuple[str, ...]


@dataclass(frozen=True)
class Ranking:
    """Several assessments in order.

    Attributes
    ----------
    fer : float
        The frame error rate at which they are compared. It is the target, unless some curve ends
        too early to be placed there.
    standings : tuple of Standing
        The best first. It is empty if there is nothing to compare, or the curves do not compare.
    obstacle : str or None
        Why several curves could not be ranked.
    """

    fer: float
    standings: tuple[Standing, ...] = ()
    obstacle: str | None = None


def ranking_of(assessments: Sequence[Assessment], target_fer: float) -> Ranking:
    entrants = [each for each in assessments if len(each.levels) > 1]
    if len(entrants) < 2:
        lack = "fewer than two of them have a curve of error rates"
        return Ranking(target_fer, obstacle=lack if len(assessments) > 1 else None)
    for name, words in {"channel": "channels", "errors_in": "bits in which errors count"}.items():
        if len({getattr(each.curve, name) for each in entrants}) > 1:
            return Ranking(target_fer, obstacle=f"their curves differ in the {words}")
    decades = range(math.floor(math.log10(target_fer)) + 1, 0)
    for rate in [target_fer, *(10.0**decade for decade in decades)]:
        if standings := _standings(entrants, rate):
            return Ranking(rate, standings)
    return Ranking(target_fer, obstacle="their curves have no error rate in common")


def _standings(entrants: list[Assessment], rate: float) -> tuple[Standing, ...]:
    """Return nothing unless each is placed: by its crossing, or as clearly behind all with one."""
    crossings = {each: crossing_of(each.levels, rate) for each in entrants}
    ranges = {each: _range(each, crossings[each], rate) for each in entrants}
    reached = [each for each in entrants if (found := crossings[each]) and found.is_trusted]
    worst = max((ranges[each][1] for each in reached), default=math.inf)
    if worst == math.inf or any(ranges[each][0] <= worst for each in ranges.keys() - reached):
        return ()

    def beats(first: Assessment, second: Assessment) -> bool:
        return ranges[first][1] < ranges[second][0]

    def standing(one: Assessment) -> Standing:
        others = [each for each in entrants if each is not one]
        tied = (each.name for each in others if not beats(each, one) and not beats(one, each))
        rank = 1 + sum(beats(each, one) for each in others)
        return Standing(one, rank, crossings[one], tuple(tied))

    return tuple(sorted(map(standing, entrants), key=lambda each: each.rank))


def _range(assessment: Assessment, crossing: Crossing | None, rate: float) -> tuple[float, float]:
    """A point that is not trusted may be too low, so it shows only what is needed at least."""
    if crossing:
        return crossing.low, crossing.high if crossing.is_trusted else math.inf
    too_noisy = (level.ebn0_db for level in assessment.levels if level.point.low > rate)
    return max(too_noisy, default=-math.inf), math.inf
