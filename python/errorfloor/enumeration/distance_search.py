"""Closes the bracket on a distance by exhaustive search from below, and at random from above."""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from concurrent.futures import Executor
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ..arguments import positive_number, switch, whole_number
from ..codes.code import Code, require_code
from ..runs import CUT_SHORT, Header, Journal, Progress, Runner, Schema, Task, with_partial
from .census import RECORDS, REVISION
from .distance import MOST_WEIGHT_OVER_LOWEST, Distance, WordCensus, checked_decibels
from .sweep import Sweep, next_weight
from .tree import MOST_BITS, Layer, Row

SCHEMA = Schema(
    revision=REVISION,
    settings=("stopping", "seed"),
    limits=(),
    records=RECORDS | {"words": ("rounds", "sets")},
)

DEFAULT_SECONDS = 60.0
# The two searches take turns, which grow with the time spent so that changing over costs little.
_SHORTEST_TURN = 0.02
_TURN_OVER_ELAPSED = 0.125
# A layer that reaches the lowest word settles the distance, so the random search then yields to it.
_SHARE_OF_WORDS_NEAR_THE_END = 0.1
# A task of the random search has one round at first, and more once rounds have proved to be quick.
_TASKS_PER_WORKER = 20
_MOST_ROUNDS_PER_TASK = 1000


def minimum_distance(
    code: Code,
    seconds: float | None = DEFAULT_SECONDS,
    *,
    next_weights: int = 0,
    count: bool = True,
    seed: int | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool | None = None,
) -> Distance:
    """Bracket the least weight of a non-zero codeword, and count those words once it is proved.

    Punctured bits weigh nothing, and shortened bits are in no word.

    Parameters
    ----------
    code : Code
    seconds : float or None
        Stop after this long, with the bracket so far. None sets no limit.
    next_weights : int
        Also count the words of so many further weights.
    count : bool
        With False, stop as soon as the bracket has closed.
    seed : int, optional
        For the random search. A result that is proved and counted does not depend on it.
    threads, executor, out, progress
        As for `trapping_sets`.

    Raises
    ------
    Interrupted
        On Ctrl-C. It is a `KeyboardInterrupt` whose `partial` holds the bracket so far.

    Examples
    --------
    >>> hamming = Code([[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])
    >>> found = minimum_distance(hamming, next_weights=1)
    >>> found.high, found.is_proved, found.counts
    (3, True, {3: 7, 4: 7})
    """
    running: dict[str, Any] = {"threads": threads, "executor": executor, "progress": progress}
    wanted: dict[str, Any] = {"next_weights": next_weights, "count": count}
    return find_distance(code, seconds=seconds, seed=seed, out=out, **wanted, **running)


def stopping_distance(
    code: Code, seconds: float | None = DEFAULT_SECONDS, **options: Any
) -> Distance:
    """Bracket the size of the smallest stopping set, with the options of `minimum_distance`.

    No check meets a stopping set exactly once, so iterative and LP decoding fail if its bits are
    erased. Punctured bits are always erased, and so are not counted.
    """
    return find_distance(code, stopping=True, seconds=seconds, **options)


def find_distance(
    code: Code,
    *,
    stopping: bool = False,
    next_weights: int = 0,
    count: bool = True,
    ebn0_db: ArrayLike | None = None,
    seconds: float | None = DEFAULT_SECONDS,
    seed: int | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool | None = None,
) -> Distance:
    """Either distance, as the command offers them."""
    census = WordCensus(require_code(code))
    weights = whole_number("next_weights", next_weights, least=0) + 1
    if not switch("count", count) and weights > 1:
        raise ValueError("next_weights counts words, so it needs count=True")
    if switch("stopping", stopping) and ebn0_db is not None:
        raise ValueError("the union estimate at ebn0_db needs codewords, not stopping sets")
    points = checked_decibels(() if ebn0_db is None else ebn0_db)
    limit = None if seconds is None else positive_number("seconds", seconds)
    result: Callable[[], Distance] | None = None
    try:
        with (
            Runner(threads=threads, executor=executor, seconds=limit) as runner,
            Journal(out) as journal,
            Progress(progress) as bar,
        ):
            seed = journal.choose_seed(seed)
            header = Header(Distance.kind, code, {"stopping": bool(stopping), "seed": seed})
            journal.begin(header, SCHEMA, census.replay)
            result = partial(Distance, census, is_stopping=stopping, seed=seed, ebn0_db=points)
            sweep = Sweep(census, runner, journal, bar)
            _Closing(sweep, census, stopping, seed, weights if count else 0).run()
    except CUT_SHORT as cause:
        raise with_partial(cause, result) from None
    return result()


class _Closing:
    """The two searches in turn, until the lowest `weights` weights are counted."""

    def __init__(
        self, sweep: Sweep, census: WordCensus, stopping: bool, seed: int, weights: int
    ) -> None:
        self._sweep, self._runner, self._census = sweep, sweep.runner, census
        self._stopping, self._seed, self._weights = stopping, seed, weights
        self._length = len(census.code.transmitted)
        self._next_round = census.rounds
        self._is_even: bool | None = False if stopping else None

    def run(self) -> None:
        kind = "stopping" if self._stopping else "codeword"
        if self._next_layer() is None or not self._sweep.prepare(kind):
            return
        self._sweep.bar.begin("distance", seconds=self._runner.seconds_left)
        on_layers = on_words = 0.0
        while self._sweep.can_go_on and (layer := self._next_layer()):
            start = self._runner.elapsed
            end = start + max(_SHORTEST_TURN, _TURN_OVER_ELAPSED * (on_layers + on_words))
            is_over = partial(self._is_past, end)
            if on_words < on_layers * self._share_of_words(layer):
                self._look_for_words(is_over)
                on_words += self._runner.elapsed - start
            else:
                self._sweep.search(layer, self._status, is_over)
                on_layers += self._runner.elapsed - start
            self._skip_empty_weights()

    def _is_past(self, moment: float) -> bool:
        return self._runner.elapsed > moment

    def _next_layer(self) -> Layer | None:
        census, done = self._census, self._census.complete_to
        counted = sum(weight <= done for weight in census.weights)
        is_proved = census.low == census.high
        if done >= min(self._length, MOST_BITS) or (is_proved and counted >= self._weights):
            return None
        goal = int(min(census.high - 1, self._length, MOST_BITS))
        weight = done + 1 if is_proved or self._is_even else next_weight(done, goal)
        return Layer(weight, least_weight=int(census.low))

    def _share_of_words(self, layer: Layer) -> float:
        if self._census.low == self._census.high:
            return 0
        return 1 if layer.weight < self._census.high - 2 else _SHARE_OF_WORDS_NEAR_THE_END

    def _look_for_words(self, is_over: Callable[[], bool]) -> None:
        census, workers = self._census, self._runner.workers

        def next_task() -> Task[list[Row]] | None:
            if is_over():
                return None
            first = self._next_round
            rounds = min(1 + first // (_TASKS_PER_WORKER * workers.count), _MOST_ROUNDS_PER_TASK)
            self._next_round += rounds
            work = partial(self._sweep.tree.low_words, self._seed, range(first, first + rounds))
            return Task(work, absorb, ordered=False)

        def absorb(rows: list[Row]) -> None:
            most = MOST_WEIGHT_OVER_LOWEST * min([census.high, *(row[0] for row in rows)])
            if new := census.new_among([row for row in rows if row[0] <= most]):
                self._sweep.store({"record": "words", "rounds": self._next_round, "sets": new})
            self._sweep.bar.update(None, self._status())

        has_looked = self._runner.run(next_task, tasks_per_worker=1) and self._next_round > 0
        if has_looked and census.high == math.inf and self._has_no_word():
            self._sweep.mark_complete(self._length)

    def _has_no_word(self) -> bool:
        """The random search always finds a stopping set if there is one, but not a codeword."""
        code = self._census.code
        could_be_full_rank = code.m >= code.n - len(code.shortened)
        return self._stopping or (could_be_full_rank and code.k == 0)

    def _skip_empty_weights(self) -> None:
        """If every codeword is even, the odd weights need no search."""
        census = self._census
        if self._is_even is None and census.weights:
            has_odd = any(weight % 2 for weight in census.weights)
            self._is_even = not has_odd and self._runner.call(partial(_is_even, census.code))
        if self._is_even and census.complete_to % 2 == 0:
            self._sweep.mark_complete(census.complete_to + 1)

    def _status(self) -> str:
        census = self._census
        if census.low == census.high:
            return f"proved to be {census.high}; counting weight {census.complete_to + 1}"
        upper = "" if census.high == math.inf else f" and at most {census.high}"
        return f"at least {census.low}{upper}"


def _is_even(code: Code) -> bool:
    """All weights are even if a check on all the sent bits follows from the other checks."""
    sent = np.zeros((1, code.n), np.uint8)
    sent[0, code.transmitted] = 1
    checks = code.constraints
    return Code(sparse.vstack([checks, sparse.csr_array(sent)])).rank == Code(checks).rank


class Replayer:
    def __init__(self, header: Header) -> None:
        census = WordCensus(header.code)
        stopping, seed = switch("stopping", header.settings["stopping"]), header.settings["seed"]
        self.replay = census.replay
        self.result = partial(Distance, census, is_stopping=stopping, seed=seed)
