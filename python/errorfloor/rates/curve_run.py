"""A simulation that is open, so that points can be added to it one after another."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import asdict
from functools import partial

from ..codes.information import errors_in_setting
from ..decoders import decoder_to_record
from ..results import Spectrum
from ..runs import Header, Journal, Progress, Record, Runner
from .auto.loop import AutoLoop
from .auto.shared_guides import SharedGuides
from .curve import Curve
from .limits import Limits
from .point import Point
from .point_loop import CountingLoop, ImportanceLoop, PointLoop
from .state import SimulationState
from .ties import ties_setting


class CurveRun:
    """Works on the points of one curve, which share their guides, and stores what it learns."""

    def __init__(
        self,
        state: SimulationState,
        journal: Journal,
        *,
        threads: int | None,
        executor: Executor | None,
    ) -> None:
        self.state, self._journal = state, journal
        self._new_runner = partial(Runner, threads=threads, executor=executor)
        self._new_loop = _loop_of(state)

    def enter(self, record: Record) -> None:
        self.state.replay(record)
        self._journal.append(lambda: record)

    def request(self, values: list[float], limits: Limits) -> None:
        """Add these points, or give them new limits."""
        self.enter({"record": "request", "points": values, **asdict(limits)})

    def run_point(self, value: float, bar: Progress, label: str) -> Point:
        """Work on a point until the limits of its last request."""
        point = self.state.points[value]
        with self._new_runner(seconds=point.limits.seconds) as runner:
            self._new_loop(point, runner, self.enter, bar, label).run(self.state.guides)
        return point.point()


def _loop_of(state: SimulationState) -> Callable[..., PointLoop]:
    if state.method == "auto":
        return partial(AutoLoop, shared=SharedGuides(state))
    return ImportanceLoop if state.method == "importance" else CountingLoop


def header_of(state: SimulationState, spectrum: Spectrum | None, limits: Limits) -> Header:
    settings = {
        **decoder_to_record(state.decoder),
        "channel": state.axis.channel,
        "axis": state.axis.name,
        "method": state.method,
        "spectrum": None if spectrum is None else spectrum.runs,
        "seed": state.seed,
        **errors_in_setting(state.errors_in),
        **ties_setting(state.ties),
    }
    return Header(Curve.kind, state.decoder.code, settings, asdict(limits))
