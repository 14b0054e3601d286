"""Follows a curve from its waterfall down, and decides how much time each point gets."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace

from ..findings import Assessment
from ..rates import Curve, Point
from ..rates.curve_run import CurveRun
from ..rates.limits import DEFAULT_ERRORS, Limits
from ..runs import Progress
from . import placing
from .pace import Pace

#: No job and no point gets less time than this.
LEAST_SECONDS = 0.2
# Most points end well before their time is up, so each may take more than its even share.
_OVER_EVEN_SHARE = 1.3
# A point is first taken to about ±25%. Spare time takes it on to ±12%, ±6% and ±3%.
_ERRORS = DEFAULT_ERRORS["auto"]
_GROWTH, _LEAST_GROWTH = 4, 1.2
_MOST_ERRORS = _ERRORS * _GROWTH**2.5
_MOST_POINTS = 24
# A second attempt at a point needs at least so many times the time of the first.
_MORE_TIME = 1.5
# One point gets at most this share of the spare time at a turn, so that others have theirs.
_SHARE_OF_A_TURN = 0.5


class Tracer:
    """Works on the curve of `run`. Every `end` is a moment of `time.monotonic`."""

    def __init__(
        self,
        run: CurveRun,
        known: Assessment,
        pace: Pace,
        bar: Progress,
        on_point: Callable[[Point], object],
    ) -> None:
        self._run, self._known, self._pace = run, known, pace
        self._bar, self._on_point = bar, on_point
        self._points = run.state.points

    @property
    def values(self) -> list[float]:
        """The points that have been begun."""
        return list(self._points)

    def curve(self) -> Curve:
        return self._run.state.result().in_order()

    def assessment(self) -> Assessment:
        return replace(self._known, curve=self.curve())

    def begin(self, first: Callable[[], float], end: float) -> None:
        """Take the `first` point, or finish the last that an earlier run had begun."""
        self._take(max(self._points) if self._points else first(), self._points_left(end), end)

    def descend(self, end: float) -> None:
        """Add points down the curve."""
        while _has_time(end):
            found, left = self.assessment(), end - time.monotonic()
            if (value := placing.deeper(found, self._points, self._pace, left)) is None:
                return
            self._take(value, self._points_left(end), end)

    def visit(self, values: Sequence[float], end: float) -> None:
        """Take these points, the noisiest first, since its guides serve the others."""
        for done, value in enumerate(sorted(values)):
            self._take(value, len(values) - done, end)

    def fill_in(self, end: float) -> None:
        """Add points where the answer is least certain."""
        while len(self._points) < _MOST_POINTS and _has_time(end, self._pace.seconds):
            if (value := placing.in_between(self.assessment(), self._points)) is None:
                return
            self._take(value, 2, end)

    def remove_doubts(self, end: float) -> None:
        """A point that is not trusted starts afresh, which only pays with more time than before."""
        target = self._known.target_fer
        doubted = [point for point in self.curve().points if point.doubts]
        for point in sorted(doubted, key=lambda point: abs(math.log(point.high / target))):
            given = max(each.seconds or 0 for each in self._points[point.value].requests)
            if _has_time(end, max(_MORE_TIME * given, self._pace.seconds / 2)):
                wanted = max(_MORE_TIME**2 * given, self._pace.seconds)
                self._work(point.value, _ERRORS, min(wanted, end - time.monotonic()))

    def narrow(self, end: float) -> None:
        """Spend the rest of the time on the widest intervals."""
        levels = self.assessment().levels
        worth = {
            each.point.value: _errors_worth(each.point) for each in levels if not each.point.doubts
        }
        while worth and _has_time(end):
            value = min(worth, key=worth.__getitem__)
            before, left = worth.pop(value), end - time.monotonic()
            if before < _MOST_ERRORS:
                seconds = max(_SHARE_OF_A_TURN * left, min(left, 1))
                after = _errors_worth(self._work(value, _GROWTH * before, seconds))
                # A point that a turn has hardly improved leaves the time to the others.
                if after > _LEAST_GROWTH * before:
                    worth[value] = after

    def _points_left(self, end: float) -> int:
        affordable = self._pace.estimates_in(end - time.monotonic())
        return max(min(placing.steps_left(self.assessment()), affordable), 1)

    def _take(self, value: float, points_left: int, end: float) -> None:
        left = end - time.monotonic()
        seconds = min(_OVER_EVEN_SHARE * left / points_left, left)
        self._work(value, _ERRORS, max(seconds, LEAST_SECONDS))

    def _work(self, value: float, errors: int, seconds: float) -> Point:
        self._bar.begin(f"{self._known.name}: error rate at {value:g} dB", seconds=seconds)
        self._run.request([value], Limits(errors, None, seconds))
        point = self._run.run_point(value, Progress(False), "")
        self._on_point(point)
        return point


def _has_time(end: float, seconds: float = LEAST_SECONDS) -> bool:
    return end - time.monotonic() >= seconds


def _errors_worth(point: Point) -> int:
    """Return the number of counted errors whose interval would be as wide as this point's."""
    width = math.log(point.high / point.low) if point.low > 0 else math.inf
    return max(round((2 * 1.96 / max(width, 1e-3)) ** 2), _ERRORS // _GROWTH)
