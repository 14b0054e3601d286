"""Tries every pattern of flips from below, and shrinks failing ones from above."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from functools import cached_property, partial
from itertools import count, cycle

from ..arguments import positive_number, whole_number
from ..codes.information import checked_errors_in, errors_in_setting
from ..codes.symmetry import Symmetry
from ..decoders import Decoder
from ..decoders.record import DECODER_KEYS, listed_name
from ..decoders.verdicts import fails_in
from ..enumeration.bit_group import BitGroup, symmetry_in_time
from ..enumeration.census import Bits, Census
from ..enumeration.sweep import Sweep
from ..enumeration.trapping_search import grow
from ..enumeration.tree import Tree
from ..instantons.decoder_under_test import DecoderUnderTest, settings_of
from ..instantons.fingerprint import verdict_digest
from ..runs import CUT_SHORT, Header, Journal, Progress, Record, Runner, Schema, Task, with_partial
from .flip_test import FlipTest
from .guarantee import Guarantee, checked_crossover
from .patterns import Patterns, may_share_symmetries

SCHEMA = Schema(
    revision=1,
    settings=(*DECODER_KEYS, "crossover", "errors_in", "seed"),
    limits=(),
    records={
        "corrected": ("flips",),
        "failure": ("bits",),
        "tried": ("flips", "numbering", "patterns"),
    },
)

_SECONDS_PER_TASK = 0.2
# The numbers of a task's patterns then take some tens of megabytes.
_MOST_PATTERNS_PER_TASK = 2**19
# A size that takes less than this is simply tried. Before a slower one, a failing pattern is sought
# for a quarter of its time, since that may make it needless.
_QUICK_SECONDS = 0.5
_SHARE_OF_SHRINKING = 0.25
_MOST_SHRINKING_SECONDS = 60.0
# Part of that time goes into listing trapping sets to start from.
_SHARE_OF_LISTING = 0.25
_MOST_LISTING_SECONDS = 2.0
_MOST_STARTS = 2000


def guaranteed_errors(
    decoder: Decoder,
    seconds: float | None = 60.0,
    *,
    crossover: float | None = None,
    errors_in: str = "all",
    seed: int | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool | None = None,
) -> Guarantee:
    """Find how many flipped bits a decoder always corrects on the binary symmetric channel.

    Every pattern is tried, apart from images under symmetries that the decoder shares. A tie is a
    failure, so the answer holds whichever codeword is sent.

    Parameters
    ----------
    decoder : Decoder
    seconds : float or None
        Stop after this long, with the bracket so far. None sets no limit.
    crossover : float, optional
        The probability p of a flip, which makes the LLRs ±log((1 - p) / p). Without it they are ±1.
        Their size matters to sum-product, and to min-sum with an offset, a clip or a step.
    errors_in : {"all", "information"}
        The bits that the decoder has to get right.
    seed : int, optional
        For the search for small failing patterns. A proved number does not depend on it.
    threads, executor, out, progress
        As for `trapping_sets`.

    Raises
    ------
    Interrupted
        On Ctrl-C. It is a `KeyboardInterrupt` whose `partial` holds the bracket so far.

    Examples
    --------
    >>> from errorfloor import LPDecoder, codes
    >>> found = guaranteed_errors(LPDecoder(codes.projective_plane(4)))
    >>> found.low, found.is_proved, len(found.bits)
    (2, True, 3)
    """
    if not isinstance(decoder, Decoder):
        raise ValueError(f"expected a decoder such as MinSum(code), not {decoder!r}")
    test = FlipTest(
        decoder, checked_crossover(crossover), checked_errors_in(decoder.code, errors_in)
    )
    limit = None if seconds is None else positive_number("seconds", seconds)
    found: Guarantee | None = None
    try:
        with (
            Runner(threads=threads, executor=executor, seconds=limit) as runner,
            Journal(out) as journal,
            Progress(progress) as bar,
        ):
            header = _header(test, journal.choose_seed(seed), is_stored=out is not None)
            found = Guarantee(header, decoder)
            search = _Search(found, test, runner, journal, bar)
            journal.begin(header, SCHEMA, search.replay)
            search.run()
    except CUT_SHORT as cause:
        raise with_partial(cause, lambda: found) from None
    return found


def _header(test: FlipTest, seed: int, *, is_stored: bool) -> Header:
    decoder, fingerprint = test.decoder, None
    settings = settings_of(decoder)
    if is_stored and not listed_name(decoder):
        verdicts = partial(fails_in, decoder, errors_in=test.errors_in)
        fingerprint = verdict_digest(DecoderUnderTest(decoder.code, settings, test=verdicts))
    settings |= {"crossover": test.crossover, **errors_in_setting(test.errors_in), "seed": seed}
    return Header(Guarantee.kind, decoder.code, settings, fingerprint=fingerprint)


class _Search:
    def __init__(
        self, found: Guarantee, test: FlipTest, runner: Runner, journal: Journal, bar: Progress
    ) -> None:
        self._found, self._test = found, test
        self._runner, self._journal, self._bar = runner, journal, bar
        self._tried: dict[tuple[int, str], int] = {}
        self._seconds_per_pattern = 0.0
        self._attempts = count()

    def replay(self, record: Record) -> None:
        self._found.replay(record)
        if record["record"] == "tried":
            key = record["flips"], record["numbering"]
            self._tried[key] = whole_number("patterns", record["patterns"], most=2**63)

    def run(self) -> None:
        found, runner = self._found, self._runner
        while not found.is_proved and runner.seconds_left > 0:
            flips = found.low + 1
            expected = self._patterns.count(flips) * self._seconds_per_pattern
            if expected > _QUICK_SECONDS:
                seconds = _SHARE_OF_SHRINKING * expected
                self._shrink_failures(
                    min(seconds, runner.seconds_left / 2, _MOST_SHRINKING_SECONDS)
                )
            if not found.is_proved:
                self._try_all(flips)

    @cached_property
    def _symmetry(self) -> Symmetry:
        return symmetry_in_time(self._found.code, self._runner, self._bar, self._test.errors_in)

    @cached_property
    def _patterns(self) -> Patterns:
        decoder = self._test.decoder
        return Patterns.of(decoder, self._symmetry if may_share_symmetries(decoder) else None)

    def _try_all(self, flips: int) -> None:
        patterns, runner = self._patterns, self._runner
        total = patterns.count(flips)
        first = handed_out = self._tried.get((flips, patterns.digest), 0)
        self._bar.begin(f"all {total:,} patterns of {flips} flips", seconds=runner.seconds_left)
        start, size = runner.elapsed, self._test.frames_per_batch // 16

        def next_task() -> Task[Bits | None] | None:
            nonlocal handed_out
            numbers = range(handed_out, handed_out := min(handed_out + size, total))
            work = partial(self._test.first_failure, patterns, flips, numbers)
            return Task(work, partial(absorb, numbers.stop)) if numbers else None

        def absorb(done: int, failure: Bits | None) -> None:
            nonlocal size
            if failure is not None:
                self._note_failure(failure)
                return
            place = {"flips": flips, "numbering": patterns.digest}
            self._store({"record": "tried", **place, "patterns": done})
            self._seconds_per_pattern = (runner.elapsed - start) / (done - first)
            affordable = _SECONDS_PER_TASK / (self._seconds_per_pattern * runner.workers.count)
            size = int(min(max(affordable, size), 2 * size, _MOST_PATTERNS_PER_TASK))
            self._bar.update(done / total, self._status())

        if runner.run(next_task, until=lambda: self._found.is_proved):
            self._store({"record": "corrected", "flips": flips})

    def _shrink_failures(self, seconds: float) -> None:
        runner = self._runner
        end = runner.elapsed + seconds
        starts = self._starts(min(_SHARE_OF_LISTING * seconds, _MOST_LISTING_SECONDS))
        self._bar.begin("small failing patterns", self._status(), seconds=end - runner.elapsed)

        def next_task() -> Task[Bits | None] | None:
            if (seconds_left := end - runner.elapsed) <= 0:
                return None
            seed = self._found.settings["seed"], next(self._attempts)
            work = partial(next(starts), seed, seconds_left)
            return Task(work, self._note_failure, ordered=False)

        runner.run(next_task, until=lambda: self._found.is_proved, tasks_per_worker=1)

    def _starts(self, seconds: float) -> Iterator[Callable[..., Bits | None]]:
        """Shrink trapping sets, those with the fewest bits and odd checks first, and low words."""
        census, end = self._trapping_sets, self._runner.elapsed + seconds
        sweep = Sweep(census, self._runner, Journal(None), self._bar)
        grow(sweep, "leafless", pause=lambda: self._runner.elapsed > end)
        sets = sorted(census.sets, key=lambda bits: sum(census.sets[bits][:2]))[:_MOST_STARTS]
        words = Tree(census.code, "codeword", BitGroup.trivial(census.code))
        from_words = partial(_shrink_a_word, self._test, words)
        from_sets = [partial(self._test.shrink, bits) for bits in sets] or [from_words]
        return (each for from_set in cycle(from_sets) for each in (from_words, from_set))

    @cached_property
    def _trapping_sets(self) -> Census:
        return Census(self._found.code)

    def _note_failure(self, bits: Bits | None) -> None:
        if bits is not None and len(bits) <= self._found.high:
            self._store({"record": "failure", "bits": bits})
        self._bar.update(None, self._status())

    def _store(self, record: Record) -> None:
        self._journal.append(lambda: record)
        self.replay(record)

    def _status(self) -> str:
        found = self._found
        upper = "" if found.bits is None else f" and at most {found.high}"
        return f"at least {max(found.low, 0)}{upper}"


def _shrink_a_word(
    test: FlipTest, words: Tree, seed: tuple[int, int], seconds: float
) -> Bits | None:
    rows = words.low_words(seed[0], range(seed[1], seed[1] + 1))
    return test.shrink(
        min(rows)[-1] if rows else test.decoder.code.transmitted.tolist(), seed, seconds
    )
