"""All that a simulation knows. It changes only by records, whether new or read from a run file."""

from __future__ import annotations

import math
from dataclasses import replace

from ..arguments import one_of
from ..channels import Axis
from ..codes.information import checked_errors_in, errors_in_of
from ..decoders import Decoder, decoder_from_record
from ..runs import Header, Record
from .auto.estimate import RECORDS as AUTO_RECORDS
from .auto.estimate import Estimate
from .counting.count import Count
from .curve import Curve
from .importance.guides import Guides
from .importance.pilot import Plan
from .importance.weighing import Weighing
from .job import METHODS, PointJob
from .limits import Limits
from .point import Point, point_from_record
from .ties import TIES

_ESTIMATORS: dict[str, type[Count | Weighing | Estimate]] = {
    "monte-carlo": Count,
    "importance": Weighing,
    "auto": Estimate,
}


class PointState:
    """The state of one point."""

    def __init__(self, job: PointJob, method: str, limits: Limits) -> None:
        self.job = job
        #: The limits of each command that asked for this point, the present one last.
        self.requests = [limits]
        self.estimator = _ESTIMATORS[method](job)
        self.half_spaces: dict[str, float] = {}
        #: The rates as last stored, unless work was done since.
        self.stored: Point | None = None

    @property
    def limits(self) -> Limits:
        return self.requests[-1]

    def point(self) -> Point:
        """Return the rates under the present limits."""
        point = self._within(self.limits)
        return self.stored if self.stored and self.stored.frames == point.frames else point

    def fullest_point(self) -> Point:
        """Return the rates from the most frames that any command has asked for and got."""
        latest_first = dict.fromkeys(reversed(self.requests))
        return max(map(self._within, latest_first), key=lambda point: point.frames)

    def _within(self, limits: Limits) -> Point:
        asymptote, union = (self.half_spaces.get(key, math.nan) for key in ("asymptote", "union"))
        return replace(self.estimator.point(limits), asymptote=asymptote, union=union)


class SimulationState:
    """The state of all points, in the order in which they were first asked for."""

    def __init__(
        self, decoder: Decoder, axis: Axis, method: str, seed: int, errors_in: str, ties: str
    ) -> None:
        self.decoder, self.axis, self.method, self.seed = decoder, axis, method, seed
        self.errors_in, self.ties = errors_in, ties
        self.points: dict[float, PointState] = {}
        self.guides: Guides | None = None

    def replay(self, record: Record) -> None:
        kind = record["record"]
        if kind == "request":
            self._add_request(record)
        elif kind == "guides":
            self.guides = Guides.from_record(record, len(self.decoder.code.transmitted))
        else:
            self._add_to(self.points[record["point"]], record)

    def result(self, values: list[float] | None = None) -> Curve:
        """Return the curve at these points; by default, all that a run file holds."""
        if values is None:
            points = tuple(each.stored or each.fullest_point() for each in self.points.values())
        else:
            points = tuple(self.points[value].point() for value in values)
        return Curve(
            self.decoder, self.axis, self.method, self.seed, points, self.errors_in, self.ties
        )

    def _add_request(self, record: Record) -> None:
        limits = Limits.checked(
            self.method, errors=record["errors"], frames=record["frames"], seconds=record["seconds"]
        )
        for value in self.axis.points(record["points"]):
            if value in self.points:
                self.points[value].requests.append(limits)
            else:
                job = PointJob(self.decoder, self.axis, value, self.seed, self.errors_in, self.ties)
                self.points[value] = PointState(job, self.method, limits)

    def _add_to(self, point: PointState, record: Record) -> None:
        estimator, point.stored = point.estimator, None
        if record["record"] == "rates":
            vectors = estimator.vectors if isinstance(estimator, Estimate) else ()
            point.stored = replace(point_from_record(record), _vectors=tuple(vectors))
        elif record["record"] in AUTO_RECORDS:
            if not isinstance(estimator, Estimate):
                raise ValueError(f"only the method auto has records of the kind {record['record']}")
            estimator.add(record)
        elif record["record"] == "half-spaces":
            rates = {key: record[key] for key in ("asymptote", "union")}
            point.half_spaces = {k: math.nan if v is None else float(v) for k, v in rates.items()}
        elif record["record"] == "plan":
            if not isinstance(estimator, Weighing) or estimator.plan or self.guides is None:
                raise ValueError("a plan does not belong here")
            estimator.plan = Plan.from_record(record, point.job, self.guides)
        elif record["batch"] == estimator.batches:
            estimator.add(record)
        else:
            raise ValueError(f"it holds batch {record['batch']!r} where {estimator.batches} is due")


def replayer(header: Header) -> SimulationState:
    """Return what rebuilds a curve from the records of a simulation's run file."""
    settings = header.settings
    return SimulationState(
        decoder_from_record(header.code, settings),
        Axis.checked(header.code, settings["axis"], settings["channel"]),
        one_of("method", settings["method"], METHODS),
        settings["seed"],
        checked_errors_in(header.code, errors_in_of(settings)),
        one_of("ties", settings.get("ties", "error"), TIES),
    )
