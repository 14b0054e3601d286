"""Takes a code through the optimiser and the fresh checks, and records both."""

from __future__ import annotations

import time

import numpy as np

from ..formats.binary_matrix import Integers
from ..runs import Journal, Progress, Record, Runner
from .check import Checker
from .layout import with_edges
from .optimiser import Optimiser
from .result import Repair, bits_in, changes_record
from .rules import Rules
from .subject import Subject
from .verdict import is_better, is_lighter, obstacles

# The share of the time for checking both codes, without a decoder and with one.
_SHARES_OF_CHECKS = 0.25, 0.35
# A resumed repair that has no more than this share of its time left goes straight to the checks.
_LEAST_SHARE = 0.02
_SECONDS_PER_RECORD = 5.0
_NOTABLE_LOSS_DB = 0.05


class RepairJob:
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
            self._optimise(left, np.random.default_rng(optimising))
        checker = Checker(subject, for_checks / 2, int(checking.generate_state(1)[0]), self._bar)
        record = self._check(checker)
        if self._checked and not record["changes"]:
            record = self._checked
        self._store(record | {"seconds": seconds})

    @property
    def _seconds(self) -> float:
        return self._earlier_seconds + time.monotonic() - self._began

    def _optimise(self, seconds: float, rng: np.random.Generator) -> None:
        subject = self._subject
        runner = Runner(threads=subject.threads, executor=subject.executor, seconds=seconds)
        try:
            with runner:
                optimiser = Optimiser(self._rules, subject, runner, self._bar, rng, self._keep)
                optimiser.run(self._values)
        finally:
            self._store_candidate()

    def _keep(self, values: Integers) -> None:
        self._values = values
        if self._seconds > self._next_record:
            self._store_candidate()

    def _store_candidate(self) -> None:
        self._next_record = self._seconds + _SECONDS_PER_RECORD
        changes = changes_record(self._layout, self._values)
        self._store({"record": "candidate", **changes, "seconds": self._seconds})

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
            if not is_better(before, after, subject.snr_of_the_deep_floor(layout.code)):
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
        return {"record": "checked"} | changes_record(layout, values) | checks | outcome
