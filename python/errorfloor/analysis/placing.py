"""Where the next point of a curve should lie."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from itertools import pairwise

from ..findings import Assessment
from ..findings.shape import Level, slope_between

# The curve is followed so far below the target, which shows whether a floor is close by.
_DECADES_BELOW_TARGET = 3
# A step aims at a fall of so many decades, allowing for a waterfall that grows steeper.
_DECADES_PER_STEP = 1.7
_STEEPENING = 1.5
_TOP_OF_WATERFALL = 1e-4
# A waterfall narrows with the square root of the length, so the first step is this over that root.
_FIRST_STEP_DB = 14.0
_LONGEST_STEP_DB = 1.5
_SHORTEST_STEP_DB = 0.02
# A curve that has fallen by less than a decade over so many dB is not going to fall further.
_FLAT_DB = 3.0
_WIDEST_DB = 15.0
# A crossing further than this from any point is worth a point of its own.
_NEAR_DB = 0.1
# So is a stretch of the bend that falls by more decades than this.
_DECADES_IN_THE_BEND = 1.2


def steps_left(found: Assessment) -> int:
    """Guess how many more points the curve needs."""
    rate = found.levels[-1].point.fer if found.levels else 1
    return max(math.ceil(math.log10(rate / _goal(found)) / _DECADES_PER_STEP), 1)


def deeper(found: Assessment, tried: Collection[float]) -> float | None:
    """Return the Eb/N0 of the next point down the curve, or None if it has gone far enough."""
    levels = found.levels
    if not levels or levels[-1].point.fer <= _goal(found) or _has_stalled(levels):
        return None
    last = levels[-1].ebn0_db
    # A point that gave no rate was too far ahead for its time, so one more is tried halfway.
    if failed := [value for value in tried if value > last]:
        return _unless_tried(last, (min(failed) - last) / 2, tried) if len(failed) == 1 else None
    return _unless_tried(last, _step(found), tried)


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


def _has_stalled(levels: Sequence[Level]) -> bool:
    last = levels[-1]
    earlier = [each for each in levels if each.ebn0_db <= last.ebn0_db - _FLAT_DB]
    is_flat = bool(earlier) and earlier[-1].point.fer < 10 * last.point.fer
    return is_flat or last.ebn0_db - levels[0].ebn0_db > _WIDEST_DB


def _step(found: Assessment) -> float:
    *earlier, last = found.levels
    if not earlier:
        return min(_FIRST_STEP_DB / math.sqrt(len(found.code.transmitted)), _LONGEST_STEP_DB)
    longest = min(2 * (last.ebn0_db - earlier[-1].ebn0_db), _LONGEST_STEP_DB)
    slope = slope_between(earlier[-1], last)
    slope *= _STEEPENING if last.point.fer > _TOP_OF_WATERFALL else 1
    # A point near the target says more than one on either side of it.
    to_target = math.log10(last.point.fer / found.target_fer)
    decades = to_target if 0.5 < to_target / _DECADES_PER_STEP < 1.4 else _DECADES_PER_STEP
    return min(decades / slope, longest) if slope > 0 else longest


def _unless_tried(start: float, step: float, tried: Collection[float]) -> float | None:
    """Round numbers are easier to read, and to simulate again."""
    digits = 1 if abs(step) >= 0.2 else 2
    value = round(start + step, digits) + 0.0
    is_new = all(abs(value - other) >= _SHORTEST_STEP_DB / 2 for other in tried)
    return value if is_new else None
