"""Lists every trapping set up to a size, or as far as time allows."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Iterator
from concurrent.futures import Executor

from ..arguments import one_of, positive_number, whole_number
from ..codes.code import Code, require_code
from ..runs import CUT_SHORT, Header, Journal, Progress, Runner, Schema, with_partial
from .census import RECORDS, REVISION, Census
from .recheck import SET_KINDS
from .sweep import Sweep, next_weight
from .trapping import TrappingSets, goal_of
from .tree import MOST_BITS, Layer

SCHEMA = Schema(
    revision=REVISION, settings=("kind",), limits=("max_bits", "max_checks"), records=RECORDS
)

_OPEN_ENDED_SECONDS = 60.0


def trapping_sets(
    code: Code,
    max_bits: int | None = None,
    max_checks: int | None = None,
    kind: str = "leafless",
    *,
    seconds: float | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool | None = None,
) -> TrappingSets:
    """List every connected (a, b) trapping set of one kind, once for each symmetry class.

    An (a, b) set has a bits, and b checks meet it an odd number of times. Punctured bits count like
    any others, and shortened bits are in no set.

    Parameters
    ----------
    code : Code
    max_bits, max_checks : int, optional
        The largest a and b. One that is left out grows for as long as `seconds` allows.
    kind : {"leafless", "elementary", "absorbing", "fully-absorbing"}
        No check meets an elementary set more than twice. It is leafless if each of its bits also
        has two even checks. Each bit of an absorbing set has more even checks than odd ones, and
        the set is fully absorbing if that holds for every bit of the code.
    seconds : float, optional
        Stop after this long, with the part that is complete. Unless both limits are given, the
        default is 60.
    threads : int, optional
        By default one per core.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
        Where to run, instead of on threads.
    out : path, optional
        A run file. The same call resumes it, and higher limits extend it.
    progress : bool, optional
        By default it is shown on a terminal.

    Raises
    ------
    Interrupted
        On Ctrl-C. It is a `KeyboardInterrupt` whose `partial` holds the part that is complete.

    Examples
    --------
    >>> from errorfloor import load
    >>> trapping_sets(load("tanner155"), max_bits=8, max_checks=3).counts
    {(5, 3): 155, (7, 3): 930, (8, 2): 465}
    """
    census = Census(require_code(code))
    kind = one_of("kind", kind, SET_KINDS)
    max_bits, max_checks = _checked_limits(max_bits, max_checks)
    if seconds is None and None in (max_bits, max_checks):
        seconds = _OPEN_ENDED_SECONDS
    limit = None if seconds is None else positive_number("seconds", seconds)
    limits = {"max_bits": max_bits, "max_checks": max_checks}

    def result() -> TrappingSets:
        return TrappingSets(census, kind, max_bits, max_checks)

    try:
        with (
            Runner(threads=threads, executor=executor, seconds=limit) as runner,
            Journal(out) as journal,
            Progress(progress) as bar,
        ):
            header = Header(TrappingSets.kind, code, {"kind": kind}, limits)
            journal.begin(header, SCHEMA, census.replay)
            if not result().is_complete:
                grow(Sweep(census, runner, journal, bar), kind, max_bits, max_checks)
    except CUT_SHORT as cause:
        raise with_partial(cause, result) from None
    return result()


def grow(
    sweep: Sweep,
    kind: str,
    max_bits: int | None = None,
    max_checks: int | None = None,
    pause: Callable[[], bool] = lambda: False,
) -> None:
    """Search layer after layer, until the limits are reached, time is up or `pause` is true."""
    if not sweep.prepare(kind):
        return
    census = sweep.census
    most_a, most_b = goal_of(census.code, max_bits, max_checks)
    most_a = min(most_a, MOST_BITS)
    sweep.bar.begin("trapping sets", seconds=sweep.runner.seconds_left)
    if max_checks is None:
        layers = _cheapest_first(sweep, most_a, most_b)
    else:
        # The surer it is that the goal will be reached, the less the layers on the way are worth.
        stride = 1 if max_bits is None else 2 if sweep.runner.seconds_left < math.inf else 3
        layers = _ever_more_bits(census, most_a, most_b, stride)

    def status() -> str:
        steps = sweep.steps[layer] / 1e6
        return f"{len(census.sets):,} classes; {steps:,.0f} million steps into {layer[:2]}"

    for layer in layers:
        if not sweep.can_go_on or pause():
            return
        sweep.search(layer, status, pause)


def _ever_more_bits(census: Census, most_a: int, b: int, stride: int) -> Iterator[Layer]:
    while (done := max(census.complete.most_weight(b), 0)) < most_a:
        yield Layer(next_weight(done, most_a, stride), b)


def _cheapest_first(sweep: Sweep, most_a: int, most_b: int) -> Iterator[Layer]:
    """Each b gets about the same time, so a grows furthest where b is small.

    Sets with more odd checks than bits are plentiful and harmless, so b waits for a to reach it.
    """
    costs: dict[int, int] = {}
    while True:
        layers = []
        for b in range(most_b + 1):
            done, first = sweep.census.complete.most_weight(b), min(max(b, 1), most_a)
            if done < most_a:
                layers.append(Layer(max(done + 1, first), b))
            if done < first:
                break
        if not layers:
            return
        layer = min(layers, key=lambda each: costs.get(each.odd_checks, 0))
        yield layer
        costs[layer.odd_checks] = sweep.steps[layer]
        # A new b has no cost of its own yet, and takes longer than the one before it did.
        costs.setdefault(layer.odd_checks + 1, 2 * sweep.steps[layer])


def _checked_limits(max_bits: object, max_checks: object) -> tuple[int | None, int | None]:
    return (
        None if max_bits is None else whole_number("max_bits", max_bits),
        None if max_checks is None else whole_number("max_checks", max_checks, least=0),
    )


class Replayer:
    """Reads a run file. It gives all that the file holds, even beyond the first run's limits."""

    def __init__(self, header: Header) -> None:
        self._census = Census(header.code)
        self._kind = one_of("kind", header.settings["kind"], SET_KINDS)
        self._limits = _checked_limits(header.limits["max_bits"], header.limits["max_checks"])
        self.replay = self._census.replay

    def result(self) -> TrappingSets:
        return TrappingSets(self._census, self._kind, *self._limits, cropped=False)
