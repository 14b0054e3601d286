"""The error rates of one code: its curve, and one point of it under the unquantised decoder."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from ..decoders import Decoder
from ..findings import Assessment
from ..findings.blame import unquantised
from ..rates import SCHEMA, Curve, Point
from ..rates.bisection import ebn0_at_rate
from ..rates.curve_run import CurveRun
from ..rates.limits import Limits
from ..rates.wording import point_in_words
from ..runs import Journal, Progress
from .question import Question
from .tracing import Tracer

_SHARE_OF_THE_CONTROL = 0.15
_SHARE_OF_THE_BISECTION = 0.05
# The curve begins near this rate, which a few errors are enough to find.
_FIRST_RATE, _ERRORS_OF_A_BISECTION = 0.2, 10


@dataclass(frozen=True)
class CurveJob:
    """Its two parts are named "curve" and "unquantised"."""

    decoder: Decoder
    question: Question
    #: What the other jobs have found.
    known: Assessment
    bar: Progress
    run_file: Callable[[str], Path | None]
    #: Is given a part's name and its curve, whenever that has changed.
    on_change: Callable[[str, Curve], object]

    def run(self, end: float, *, uses_all: bool) -> None:
        ideal, points = unquantised(self.decoder), self.question.ebn0_db
        with self._tracer("curve", self.decoder) as tracer:
            left = end - time.monotonic()
            for_control = _SHARE_OF_THE_CONTROL * left
            if ideal is None or not self.question.pace_of(ideal).estimates_in(for_control):
                for_control = 0
            if points:
                tracer.visit(points, end - for_control)
            else:
                tracer.begin(partial(self._first_point, left), end - for_control)
                tracer.descend(end - for_control)
                tracer.fill_in(end - for_control)
            if ideal and for_control:
                latest = min(end, time.monotonic() + 2 * for_control)
                self._run_control(ideal, tracer.assessment(), latest)
            tracer.remove_doubts(end)
            if not points:
                tracer.descend(end)
            if uses_all:
                tracer.narrow(end)

    def _run_control(self, ideal: Decoder, found: Assessment, end: float) -> None:
        if found.point and found.blame and found.blame.culprit != "code":
            with self._tracer("unquantised", ideal) as control:
                # An earlier control keeps its point, or it would become a curve of its own.
                control.visit(control.values or [found.point.value], end)
                control.remove_doubts(end)

    def _first_point(self, seconds: float) -> float:
        seconds *= _SHARE_OF_THE_BISECTION
        self.bar.begin(f"{self.known.name}: looking for the waterfall", seconds=seconds)
        state = self.question.new_curve(self.decoder, method="monte-carlo")
        run = CurveRun(state, Journal(None), **self.question.workers)

        def count(value: float, **limits: Any) -> Point:
            run.request([value], Limits(**limits))
            return run.run_point(value, Progress(False), "")

        found = ebn0_at_rate(count, _FIRST_RATE, _ERRORS_OF_A_BISECTION, seconds)
        return round(found, 1) + 0.0  # Adding turns -0.0 into 0.0.

    @contextmanager
    def _tracer(self, part: str, decoder: Decoder) -> Iterator[Tracer]:
        state, path = self.question.new_curve(decoder), self.run_file(part)
        label = self.known.name if part == "curve" else f"{self.known.name}, {part}"

        def pass_on() -> None:
            if (curve := state.result().in_order()).points:
                self.on_change(part, curve)

        def tell(point: Point) -> None:
            pass_on()
            self.bar.say(f"{label} {point_in_words(point)}")

        with Journal(path) as journal:
            if path:
                journal.begin(self.question.header_for(decoder), SCHEMA, state.replay)
            run = CurveRun(state, journal, **self.question.workers)
            known, pace = replace(self.known, name=label), self.question.pace_of(decoder)
            try:
                yield Tracer(run, known, pace, self.bar, tell)
            finally:
                pass_on()
