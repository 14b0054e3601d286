"""What the shape of a curve says: where its floor begins, and where it reaches a given rate."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from ..rates import Curve, Point

Found = TypeVar("Found")

# A floor falls at most this fraction as steeply as the waterfall before it.
_FLOOR_SLOPE = 0.8
# The bend is over once the slope has made this much of its way to the flattest one.
_BEND_COMPLETED = 0.75
# A stretch that looks straight may hide the bend within this share of its length.
_BEND_INSIDE = 0.4
# A structure fails at about exp(-c Eb/N0), so each dB multiplies its decades by 1.23. A floor is
# that rate times some hundred images, which gives its usual slope.
_SLOPE_PER_DECADE, _USUAL_IMAGES = 0.23, 100
_TOO_STEEP = 1.5
# A straight line between two points misses the curve by up to this share of the way to the nearer.
_INTERPOLATION_ERROR = 0.25
# A curve that has fallen by less than this factor over so many dB is not going to fall further.
_FLAT_FACTOR, _FLAT_DB = 1.5, 3.0
# The ends of the interval of a single counted error are 220 times apart.
_WIDEST_INTERVAL = 250


class Level(NamedTuple):
    """A point that has a rate, at its Eb/N0 in dB."""

    ebn0_db: float
    point: Point


@dataclass(frozen=True)
class Floor:
    """The place at which a curve flattens. All its figures are estimates.

    Attributes
    ----------
    ebn0_db, fer : float
        Where the straight lines along the waterfall and along the floor meet, and the frame error
        rate there.
    earliest_db, latest_db : float
        The range within which the curve bends.
    waterfall_slope : float
        The decades by which the rate falls per dB before the bend.
    slope : float or None
        The same after it. It is None if only one point lies beyond the bend, whose place then rests
        on the usual slope of a floor.
    is_trusted : bool
        False if it can only be seen with points that are not trusted.
    """

    ebn0_db: float
    fer: float
    earliest_db: float
    latest_db: float
    waterfall_slope: float
    slope: float | None
    is_trusted: bool


@dataclass(frozen=True)
class Crossing:
    """The Eb/N0 that a decoder needs for a frame error rate.

    Attributes
    ----------
    ebn0_db : float
        The estimate, in dB.
    low, high : float
        Its range, which allows for the 95% intervals of the points and for the gaps between them.
        `high` is infinite if no point lies clearly below the rate.
    is_trusted : bool
        False if it rests on points that are not trusted.
    """

    ebn0_db: float
    low: float
    high: float
    is_trusted: bool


def has_rate(point: Point) -> bool:
    """An estimate that ran out of time can be wrong by many decades, which its interval shows."""
    return point.high < _WIDEST_INTERVAL * point.low


def levels_of(curve: Curve) -> list[Level]:
    """Return the points that have a rate, the noisiest first."""
    pairs = zip(curve.ebn0_db.tolist(), curve.points, strict=True)
    levels = [Level(*pair) for pair in pairs if math.isfinite(pair[0]) and has_rate(pair[1])]
    return sorted(levels, key=lambda level: level.ebn0_db)


def floor_of(levels: Sequence[Level]) -> Floor | None:
    """Return where the curve first flattens by more than its intervals can explain."""
    return _from_trusted_if_possible(_floor, levels)


def crossing_of(levels: Sequence[Level], rate: float) -> Crossing | None:
    """Return where the curve first falls to this rate, if it has points on both sides of it."""
    return _from_trusted_if_possible(lambda each, flag: _crossing(each, flag, rate), levels)


def has_stalled(levels: Sequence[Level]) -> bool:
    earlier = [each for each in levels if each.ebn0_db <= levels[-1].ebn0_db - _FLAT_DB]
    return bool(earlier) and earlier[-1].point.fer < _FLAT_FACTOR * levels[-1].point.fer


def slope_between(first: Level, second: Level, lean: int = 0) -> float:
    """Return the fall in decades per dB; with `lean` ±1, the most or least the intervals allow."""
    upper, lower = {0: ("fer", "fer"), 1: ("high", "low"), -1: ("low", "high")}[lean]
    decades = math.log10(getattr(first.point, upper) / getattr(second.point, lower))
    return decades / (second.ebn0_db - first.ebn0_db)


def _from_trusted_if_possible(
    find: Callable[[Sequence[Level], bool], Found | None], levels: Sequence[Level]
) -> Found | None:
    """Points that are not trusted only serve where the trusted ones have ended."""
    trusted = [each for each in levels if not each.point.doubts]
    beyond = [each for each in levels if not trusted or each.ebn0_db > trusted[-1].ebn0_db]
    return find(trusted, True) or find(trusted + beyond, False)


def _floor(levels: Sequence[Level], is_trusted: bool) -> Floor | None:
    stretches = list(pairwise(levels))
    slopes = [slope_between(*each) for each in stretches]
    sure_slopes = [slope_between(*each, lean=-1) for each in stretches]
    for first in range(1, len(stretches)):
        steepest = int(np.argmax(sure_slopes[:first]))
        # Two points that lie close together prove little, so any pairs may confirm the bend.
        before = max(slope_between(*pair, lean=-1) for pair in combinations(levels[: first + 1], 2))
        after = min(slope_between(levels[first], each, lean=1) for each in levels[first + 1 :])
        is_bent = max(slopes[first], 0) < _FLOOR_SLOPE * slopes[steepest]
        if is_bent and max(after, 0) < before:
            least = max(min(slopes[first:]), 0)
            limit = slopes[steepest] - _BEND_COMPLETED * (slopes[steepest] - least)
            flat = next(at for at in range(first, len(slopes)) if slopes[at] <= limit)
            return _bend(levels, stretches[steepest], stretches[flat], is_trusted)
    return None


def _bend(
    levels: Sequence[Level],
    waterfall: tuple[Level, Level],
    floor: tuple[Level, Level],
    is_trusted: bool,
) -> Floor:
    steep, flat = slope_between(*waterfall), slope_between(*floor)
    start, end = waterfall[1], floor[0]
    usual = _SLOPE_PER_DECADE * math.log10(_USUAL_IMAGES / floor[1].point.fer)
    # A last stretch that is too steep for a floor holds the bend, and only its end lies beyond.
    if is_guess := floor[1] is levels[-1] and flat > _TOO_STEEP * usual:
        end, flat = floor[1], usual
    width = end.ebn0_db - start.ebn0_db
    beyond = (math.log10(start.point.fer / end.point.fer) - flat * width) / (steep - flat)
    place = start.ebn0_db + min(max(beyond, 0), width)
    places, rates = zip(*((each.ebn0_db, math.log(each.point.fer)) for each in levels), strict=True)
    # Where the lines meet, each makes half the rate. A chord between far points lies well above.
    on_the_floor = end.point.fer * 10 ** (flat * (end.ebn0_db - place))
    fer = min(2 * on_the_floor, math.exp(np.interp(place, places, rates)))
    earliest = min(start.ebn0_db, place - _BEND_INSIDE * (start.ebn0_db - waterfall[0].ebn0_db))
    latest = max(end.ebn0_db, place + _BEND_INSIDE * (floor[1].ebn0_db - end.ebn0_db))
    return Floor(place, fer, earliest, latest, steep, None if is_guess else flat, is_trusted)


def _crossing(levels: Sequence[Level], is_trusted: bool, rate: float) -> Crossing | None:
    def place(figure: str) -> float:
        values = [getattr(each.point, figure) for each in levels]
        below = next((at for at, value in enumerate(values) if value <= rate), None)
        if not below:
            return math.inf if below is None else -math.inf
        share = math.log(values[below - 1] / rate) / math.log(values[below - 1] / values[below])
        before, after = levels[below - 1].ebn0_db, levels[below].ebn0_db
        return before + share * (after - before)

    if not math.isfinite(estimate := place("fer")):
        return None
    slack = _INTERPOLATION_ERROR * min(abs(each.ebn0_db - estimate) for each in levels)
    return Crossing(estimate, place("low") - slack, place("high") + slack, is_trusted)
