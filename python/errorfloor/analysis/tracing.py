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

#: No job and no point gets less time than this.
LEAST_SECONDS = 0.2
# The first points end long before their time is up, so each may take more than its even share.
_OVER_EVEN_SHARE = 1.5
# A point is first taken to about ±25%. Spare time takes it on to ±12%, ±6% and ±3%.
_ERRORS = DEFAULT_ERRORS["auto"]
_GROWTH = 4
_MOST_ERRORS = _ERRORS * _GROWTH**3
_MOST_POINTS = 24
# One point gets at most this share of the spare time at a turn, so that others have theirs.
_SHARE_OF_A_TURN = 0.5


class Tracer:
    """Works on the curve of `run`. Every `end` is a moment of `time.monotonic`."""

    def __init__(
        self, run: CurveRun, known: Assessment, bar: Progress, on_point: Callable[[Point], object]
    ) -> None:
        self._run, self._known, self._bar, self._on_point = run, known, bar, on_point
        self._points = run.state.points
        # What the last point that needed a second attempt was given.
        self._patience = LEAST_SECONDS

    @property
    def values(self) -> list[float]:
        """The points that have been begun."""
        return list(self._points)

    def curve(self) -> Curve:
        return self._run.state.result().in_order()

    def assessment(self) -> Assessment:
        return replace(self._known, curve=self.curve())

    def descend(self, first: Callable[[], float], end: float) -> None:
        """Go down from the `first` point, or from the last that an earlier run had begun."""
        value: float | None = max(self._points) if self._points else first()
        while value is not None:
            self._settle(value, placing.steps_left(self.assessment()), end)
            value = placing.deeper(self.assessment(), self._points) if _has_time(end) else None

    def visit(self, values: Sequence[float], end: float) -> None:
        """Take these points, the noisiest first, since its guides serve the others."""
        for done, value in enumerate(sorted(values)):
            self._settle(value, len(values) - done, end)

    def fill_in(self, end: float) -> None:
        """Add points where the answer is least certain."""
        while len(self._points) < _MOST_POINTS and _has_time(end, 2 * self._patience):
            if (value := placing.in_between(self.assessment(), self._points)) is None:
                return
            self._settle(value, 3, end)

    def remove_doubts(self, end: float) -> None:
        """A point that is not trusted starts afresh, which only pays with more time than before."""
        target = self._known.target_fer
        doubted = [point for point in self.curve().points if point.doubts]
        for point in sorted(doubted, key=lambda point: abs(math.log(point.high / target))):
            if _has_time(end, seconds := 2 * self._seconds_given(point.value)):
                self._work(point.value, _ERRORS, seconds)

    def narrow(self, end: float) -> None:
        """Spend the rest of the time on the widest intervals."""
        while _has_time(end):
            levels = self.assessment().levels
            trusted = [level.point for level in levels if not level.point.doubts]
            wanted = {point: _GROWTH * _errors_worth(point) for point in trusted}
            open_points = [point for point in trusted if self._may_go_on(point, wanted[point])]
            if not open_points:
                return
            point = min(open_points, key=wanted.__getitem__)
            left = end - time.monotonic()
            self._work(point.value, wanted[point], max(_SHARE_OF_A_TURN * left, min(left, 1)))

    def _may_go_on(self, point: Point, errors: int) -> bool:
        return errors <= _MOST_ERRORS and len(self._points[point.value].requests) < _MOST_POINTS

    def _settle(self, value: float, points_left: int, end: float) -> None:
        left = end - time.monotonic()
        seconds = max(_OVER_EVEN_SHARE * left / points_left, self._patience)
        point = self._work(value, _ERRORS, max(min(seconds, left), LEAST_SECONDS))
        # The next points build on this one, so a sound figure here is worth more than depth.
        if point.doubts and _has_time(end, 2 * seconds):
            self._patience = 2 * seconds
            self._work(value, _ERRORS, self._patience)

    def _work(self, value: float, errors: int, seconds: float) -> Point:
        self._bar.begin(f"{self._known.name}: error rate at {value:g} dB", seconds=seconds)
        self._run.request([value], Limits(errors, None, seconds))
        point = self._run.run_point(value, Progress(False), "")
        self._on_point(point)
        return point

    def _seconds_given(self, value: float) -> float:
        return max(each.seconds or 0 for each in self._points[value].requests)


def _has_time(end: float, seconds: float = LEAST_SECONDS) -> bool:
    return end - time.monotonic() >= seconds


def _errors_worth(point: Point) -> int:
    """Return the number of counted errors whose interval would be as wide as this point's."""
    return max(round((2 * 1.96 / max(math.log(point.high / point.low), 1e-3)) ** 2), _ERRORS // 4)
