"""All that a simulation knows. It changes only by records, whether new or read from a run file."""

from __future__ import annotations

import math
from dataclasses import replace

from ..arguments import one_of
from ..channels import Axis
from ..decoders import Decoder, decoder_from_record
from ..runs import Header, Record
from .counting.count import Count
from .curve import Curve
from .importance.guides import Guides
from .importance.pilot import Plan
from .importance.weighing import Weighing
from .job import METHODS, PointJob
from .limits import Limits
from .point import Point, point_from_record


class Account:
    """The state of one point."""

    def __init__(self, job: PointJob, method: str, limits: Limits) -> None:
        self.job, self.limits = job, limits
        self.tally = Weighing(job) if method == "importance" else Count(job)
        self.half_spaces: dict[str, float] = {}
        #: The rates as last stored, unless work was done since, and the limits that gave them.
        self.stored: tuple[Point, Limits] | None = None

    def point(self) -> Point:
        """Return the rates under the present limits."""
        if self.stored and self.stored[1] == self.limits:
            return self.stored[0]
        asymptote, union = (self.half_spaces.get(key, math.nan) for key in ("asymptote", "union"))
        return replace(self.tally.point(self.limits), asymptote=asymptote, union=union)


class Ledger:
    """The state of all points, in the order in which they were first asked for."""

    def __init__(self, decoder: Decoder, axis: Axis, method: str, seed: int) -> None:
        self.decoder, self.axis, self.method, self.seed = decoder, axis, method, seed
        self.accounts: dict[float, Account] = {}
        self.guides: Guides | None = None

    def replay(self, record: Record) -> None:
        kind = record["record"]
        if kind == "request":
            self._add_request(record)
        elif kind == "guides":
            self.guides = Guides.from_record(record, len(self.decoder.code.transmitted))
        else:
            self._add_to(self.accounts[record["point"]], record)

    def result(self, values: list[float] | None = None) -> Curve:
        """Return the curve at these points; by default, all that a run file holds."""
        if values is None:
            accounts = self.accounts.values()
            points = tuple(each.stored[0] if each.stored else each.point() for each in accounts)
        else:
            points = tuple(self.accounts[value].point() for value in values)
        return Curve(self.decoder, self.axis, self.method, self.seed, points)

    def _add_request(self, record: Record) -> None:
        limits = Limits.checked(
            self.method, errors=record["errors"], frames=record["frames"], seconds=record["seconds"]
        )
        for value in self.axis.points(record["points"]):
            job = PointJob(self.decoder, self.axis, value, self.seed)
            self.accounts.setdefault(value, Account(job, self.method, limits)).limits = limits

    def _add_to(self, account: Account, record: Record) -> None:
        tally, account.stored = account.tally, None
        if record["record"] == "rates":
            account.stored = point_from_record(record), account.limits
        elif record["record"] == "half-spaces":
            rates = {key: record[key] for key in ("asymptote", "union")}
            account.half_spaces = {k: math.nan if v is None else float(v) for k, v in rates.items()}
        elif record["record"] == "plan":
            if not isinstance(tally, Weighing) or self.guides is None or tally.plan is not None:
                raise ValueError("a plan does not belong here")
            tally.plan = Plan.from_record(record, account.job, self.guides)
        elif record["batch"] == tally.batches:
            tally.add(record)
        else:
            raise ValueError(f"it holds batch {record['batch']!r} where {tally.batches} is due")


def replayer(header: Header) -> Ledger:
    """Return what rebuilds a curve from the records of a simulation's run file."""
    settings = header.settings
    return Ledger(
        decoder_from_record(header.code, settings),
        Axis.checked(header.code, settings["axis"], settings["channel"]),
        one_of("method", settings["method"], METHODS),
        int(settings["seed"]),
    )
