"""Where the next point of a curve should lie."""

from __future__ import annotations

import math
from collections.abc import Collection
from itertools import pairwise

from ..findings import Assessment
from ..findings.shape import slope_between
from .pace import Pace

# The curve is followed so far below the target, which shows whether a floor is close by.
_DECADES_BELOW_TARGET = 3
# A step aims at a fall of so many decades, allowing for a waterfall that grows steeper.
_DECADES_PER_STEP = 1.7
_STEEPENING = 1.5
_TOP_OF_WATERFALL = 1e-4
# The last counted point aims so many times above the lowest rate that can be counted.
_ABOVE_COUNTABLE = 3
# A waterfall narrows with the square root of the length, so the first step is this over that root.
_FIRST_STEP_DB = 14.0
_LONGEST_STEP_DB = 1.5
_SHORTEST_STEP_DB = 0.02
# No channel of any use lies further from the waterfall.
_WIDEST_DB = 20.0
# A crossing further than this from any point is worth a point of its own.
_NEAR_DB = 0.1
# So is a stretch of the bend that falls by more decades than this.
_DECADES_IN_THE_BEND = 1.2


def steps_left(found: Assessment) -> int:
    """Guess how many more points the curve needs."""
    rate = found.levels[-1].point.fer if found.levels else 1
    return max(math.ceil(math.log10(rate / _goal(found)) / _DECADES_PER_STEP), 1)


def deeper(found: Assessment, tried: Collection[float], pace: Pace, seconds: float) -> float | None:
    """Return the Eb/N0 of the next point down the curve, or None if it can go no further."""
    levels = found.levels
    if not levels or levels[-1].point.fer <= _goal(found) or found.has_stalled:
        return None
    if (last := levels[-1].ebn0_db) > levels[0].ebn0_db + _WIDEST_DB:
        return None
    # A point that gave no rate was too far ahead for its time, so one more is tried halfway.
    if failed := [value for value in tried if value > last]:
        return _unless_tried(last, (min(failed) - last) / 2, tried) if len(failed) == 1 else None
    decades = _decades_to_fall(found, pace, seconds)
    return _unless_tried(last, _step(found, decades), tried) if decades else None


def in_between(found: Assessment, tried: Collection[float]) -> float | None:
    """Return an Eb/N0 that would place the crossing of the target or the bend more precisely."""
    crossing, floor = found.crossing, found.floor
    if crossing and all(abs(crossing.ebn0_db - value) > _NEAR_DB for value in tried):
        return _unless_tried(0, crossing.ebn0_db, tried)
    bend = [
        each
        for each in found.levels
        if floor and floor.earliest_db <= each.ebn0_db <= floor.latest_db
    ]
    middles = (
        _unless_tried(first.ebn0_db, (second.ebn0_db - first.ebn0_db) / 2, tried)
        for first, second in pairwise(bend)
        if first.point.fer > 10**_DECADES_IN_THE_BEND * second.point.fer
    )
    return next((each for each in middles if each is not None), None)


def _goal(found: Assessment) -> float:
    return found.target_fer / 10.0**_DECADES_BELOW_TARGET


def _decades_to_fall(found: Assessment, pace: Pace, seconds: float) -> float | None:
    rate = found.levels[-1].point.fer
    to_target = math.log10(rate / found.target_fer)
    # Counts are cheap and sure, so the waterfall gets all of them that it can.
    if (to_last_count := math.log10(rate / (_ABOVE_COUNTABLE * pace.countable_rate))) > 0.7:
        return min(to_last_count, _DECADES_PER_STEP)
    if not (estimates := pace.estimates_in(seconds)):
        return None
    # A point near the target says more than one on either side of it.
    if 0.5 < to_target / _DECADES_PER_STEP < 1.4:
        return to_target
    # Where time is short, a few sound points that reach the target are better than many rough ones.
    return max(_DECADES_PER_STEP, to_target / max(estimates - 1, 1))


def _step(found: Assessment, decades: float) -> float:
    *earlier, last = found.levels
    if not earlier:
        return min(_FIRST_STEP_DB / math.sqrt(len(found.code.transmitted)), _LONGEST_STEP_DB)
    stretch = max(decades / _DECADES_PER_STEP, 1)
    longest = stretch * min(2 * (last.ebn0_db - earlier[-1].ebn0_db), _LONGEST_STEP_DB)
    slope = slope_between(earlier[-1], last)
    # A long stride is meant to land on the floor, where the curve no longer grows steeper.
    slope *= _STEEPENING if last.point.fer > _TOP_OF_WATERFALL and stretch == 1 else 1
    return min(decades / slope, longest) if slope > 0 else longest


def _unless_tried(start: float, step: float, tried: Collection[float]) -> float | None:
    """Round numbers are easier to read, and to simulate again."""
    digits = 1 if abs(step) >= 0.2 else 2
    value = round(start + step, digits) + 0.0
    is_new = all(abs(value - other) >= _SHORTEST_STEP_DB / 2 for other in tried)
    return value if is_new else None
