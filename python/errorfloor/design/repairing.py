"""Takes a code through the optimiser and the fresh checks."""

from __future__ import annotations

import math
import numbers
import time
from concurrent.futures import Executor

import numpy as np

from ..arguments import positive_number
from ..channels.axis import Axis
from ..codes.code import Code, require_code
from ..codes.information import checked_errors_in, errors_in_setting
from ..decoders import Decoder, decoder_to_record
from ..decoders.record import DECODER_KEYS, listed_name
from ..formats.binary_matrix import Integers
from ..formats.bit_ranges import format_bits
from ..instantons.decoder_under_test import CUSTOM
from ..pseudo_codewords.job import SearchJob
from ..runs import CUT_SHORT, Header, Journal, Progress, Record, Runner, Schema, with_partial
from .check import Checker
from .destination import Place, destinations
from .frozen import Frozen, frozen_units
from .layout import layout_of, with_edges
from .optimiser import Optimiser
from .result import RECORDS, Repair, bits_in, changes_record
from .rules import Rules
from .subject import MakeDecoder, Subject, maker_of
from .verdict import is_better, is_lighter, obstacles

SCHEMA = Schema(
    revision=1,
    settings=(*DECODER_KEYS, "ebn0_db", "errors_in", "frozen", "seed"),
    limits=("seconds",),
    records=RECORDS,
)

# The share of the time for checking both codes, without a decoder and with one.
_SHARES_OF_CHECKS = 0.25, 0.35
# A resumed repair that has no more than this share of its time left goes straight to the checks.
_LEAST_SHARE = 0.02
_SECONDS_PER_RECORD = 5.0
_NOTABLE_LOSS_DB = 0.05


def repair(
    code: Code,
    seconds: float = 120.0,
    *,
    decoder: Decoder | MakeDecoder | None = None,
    ebn0_db: float | None = None,
    errors_in: str = "all",
    frozen: Frozen | None = None,
    seed: int | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    out: Place | None = None,
    run_file: Place | None = None,
    progress: bool | None = None,
) -> Repair:
    """Change a code so that its error floor lies lower, and measure what that has gained.

    A quasi-cyclic code gets other shifts, and keeps its base graph. In any other code, edges are
    swapped so that every degree stays. The girth never falls, and the dimension never changes. If a
    fresh check shows no gain, the result holds the code unchanged, and its `notes` say why.

    Parameters
    ----------
    code : Code
    seconds : float
        The time for all of it, of which the checks take about a third.
    decoder : Decoder or callable, optional
        Weigh each structure by its harm to this decoder at `ebn0_db`, and compare its error rates.
        The decoder is made anew for each code from its `settings`, or by calling it with that code.
    ebn0_db : float, optional
        Where the floor matters. Without it, that is where the lowest weight gives about 1e-8.
    errors_in : {"all", "information"}
        The bits in which the decoder's errors count.
    frozen : int, str or iterable, optional
        What stays as it is, in place of the parity columns. A number or a range such as ``"18-23"``
        names block columns, and ``(2, 5)`` or ``"2:5"`` the block in one row and column. Without
        circulants, they are bits and edges. With ``"none"`` everything may change.
    seed : int, optional
        For all random choices. The result also depends on how far the time reaches.
    threads, executor, progress : optional
        As for `search`.
    out : path, optional
        Write the code there, in the format that the extension names. A name that ends in ``.jsonl``
        is taken as the `run_file`.
    run_file : path, optional
        The same call resumes it, and one with more `seconds` goes on from its best code.

    Raises
    ------
    Interrupted
        On Ctrl-C. It is a `KeyboardInterrupt` whose `partial` holds the best code so far, which has
        not been checked.
    """
    began, seconds = time.monotonic(), positive_number("seconds", seconds)
    SearchJob.checked(require_code(code), method="fast", channel="awgn", keep=1, seed=0)
    subject = Subject(
        None if decoder is None else maker_of(decoder, code),
        _checked_point(code, ebn0_db, needed=decoder is not None),
        checked_errors_in(code, errors_in),
        threads,
        executor,
    )
    layout = layout_of(code)
    rules = Rules.of(layout, frozen_units(layout, frozen))
    matrix_file, run_file = destinations(code, out, run_file)
    found: Repair | None = None
    try:
        # Bad workers are refused before the file changes.
        with (
            Runner(threads=threads, executor=executor, seconds=None),
            Journal(run_file) as journal,
            Progress(progress) as bar,
        ):
            settings = _settings(subject, rules) | {"seed": journal.choose_seed(seed)}
            found = Repair(header := Header(Repair.kind, code, settings, {"seconds": seconds}))
            job = _Job(found, rules, subject, journal, bar, began)
            journal.begin(header, SCHEMA, job.replay)
            job.run(seconds)
    except CUT_SHORT as cause:
        raise with_partial(cause, lambda: found) from None
    if matrix_file is not None:
        found.code.save(matrix_file)
    return found


def _checked_point(code: Code, ebn0_db: object, *, needed: bool) -> float | None:
    if ebn0_db is None:
        if needed:
            raise ValueError(
                "a decoder needs ebn0_db (--ebn0-db), the point at which its floor lies"
            )
        return None
    if not isinstance(ebn0_db, numbers.Real) or isinstance(ebn0_db, bool):
        raise ValueError(f"ebn0_db must be one number, not {ebn0_db!r}")
    return Axis.checked(code, "ebn0_db", "awgn").points(float(ebn0_db))[0]


def _settings(subject: Subject, rules: Rules) -> Record:
    settings: Record = {"decoder": None}
    if subject.make_decoder:
        decoder = subject.make_decoder(rules.layout.code)
        custom = {"decoder": CUSTOM + type(decoder).__qualname__}
        settings = decoder_to_record(decoder) if listed_name(decoder) else custom
    frozen = np.setdiff1d(np.arange(len(rules.layout.start)), rules.free).tolist()
    options = {"ebn0_db": subject.ebn0_db, "frozen": format_bits(frozen)}
    return settings | options | errors_in_setting(subject.errors_in)


class _Job:
    def __init__(
        self,
        found: Repair,
        rules: Rules,
        subject: Subject,
        journal: Journal,
        bar: Progress,
        began: float,
    ) -> None:
        self._found, self._rules, self._layout, self._subject = found, rules, rules.layout, subject
        self._journal, self._bar, self._began = journal, bar, began
        self._values = rules.layout.start
        #: The time of earlier runs, and the latest record that has been checked.
        self._earlier_seconds = 0.0
        self._checked: Record | None = None
        self._next_record = 0.0

    def replay(self, record: Record) -> None:
        self._found.replay(record)
        self._values = self._layout.values_of(bits_in(record, self._layout.code))
        self._earlier_seconds = record["seconds"]
        if record["record"] == "checked":
            self._checked = record

    def run(self, seconds: float) -> None:
        if self._checked and seconds <= self._checked["seconds"]:
            return
        seed, subject = self._found.settings["seed"], self._subject
        optimising, checking = np.random.SeedSequence([seed, int(self._earlier_seconds)]).spawn(2)
        # Earlier checks do not use up the time of a run that goes on from them.
        for_checks = _SHARES_OF_CHECKS[subject.make_decoder is not None] * seconds
        if self._checked:
            for_checks *= 1 - self._checked["seconds"] / seconds
        left = seconds - for_checks - self._seconds
        if len(self._rules.free) and left > _LEAST_SHARE * seconds:
            try:
                with Runner(
                    threads=subject.threads, executor=subject.executor, seconds=left
                ) as runner:
                    rng = np.random.default_rng(optimising)
                    Optimiser(self._rules, subject, runner, self._bar, rng, self._keep).run(
                        self._values
                    )
            finally:
                self._store_candidate()
        checker = Checker(subject, for_checks / 2, int(checking.generate_state(1)[0]), self._bar)
        record = self._check(checker)
        if self._checked and not record["changes"]:
            record = self._checked
        self._store(record | {"seconds": seconds})

    @property
    def _seconds(self) -> float:
        return self._earlier_seconds + time.monotonic() - self._began

    def _keep(self, values: Integers) -> None:
        self._values = values
        if self._seconds > self._next_record:
            self._store_candidate()

    def _store_candidate(self) -> None:
        self._next_record = self._seconds + _SECONDS_PER_RECORD
        self._store(
            {"record": "candidate"} | changes_record(self._layout, self._values, self._seconds)
        )

    def _store(self, record: Record) -> None:
        self._journal.append(lambda: record)
        self._found.replay(record)

    def _check(self, checker: Checker) -> Record:
        layout, values, subject = self._layout, self._values, self._subject
        after = before = checker.check(layout.code, "the original")
        notes, loss = [], None
        if not len(self._rules.free):
            notes.append("Everything is frozen, so nothing could be changed.")
        elif not layout.changes(values):
            notes.append(
                "No change that keeps the girth and the dimension lowered the floor in time."
            )
        else:
            after = checker.check(with_edges(layout.code, layout.bits(values)), "the changed code")
            if not is_better(
                before, after, None if subject.make_decoder else subject.snr(layout.code)
            ):
                notes.append("The best changes that were found showed no gain in the fresh check.")
                after, values = before, layout.start
        if after is not before and checker.waterfall and before.waterfall and after.waterfall:
            loss = checker.waterfall.loss(before.waterfall, after.waterfall)
        if loss and loss[0] - loss[1] > _NOTABLE_LOSS_DB:
            notes.append("The lower floor has its price: the waterfall is clearly worse.")
        if is_lighter(before, after):
            notes.append(
                "The floor as a whole is lower, but so is the lowest weight that was found."
            )
        notes += obstacles(self._rules, values, after)
        checks = {"before": before.to_record(), "after": after.to_record()}
        outcome = {"waterfall_loss_db": loss, "notes": notes}
        return {"record": "checked"} | changes_record(layout, values, math.inf) | checks | outcome
