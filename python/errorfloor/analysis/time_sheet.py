"""The time that a code has had so far, so that a resumed study goes on and does not start again."""

from __future__ import annotations

import json
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..arguments import positive_number
from ..files import replace_file


class TimeSheet:
    """It holds no results, so a file that is missing or damaged only means that no time was spent.

    The `question` is whatever chooses the points. Time spent on another question's does not count.
    """

    def __init__(self, path: Path | None, question: object) -> None:
        self._path, self._question = path, question
        self.spent: dict[str, float] = defaultdict(float)
        #: The time limit within which all the work came to its end, or 0.
        self.finished_within = 0.0
        self._part, self._since = "", 0.0
        with suppress(OSError, ValueError, TypeError, LookupError, AttributeError):
            self._read(json.loads(path.read_bytes()) if path else {})

    @contextmanager
    def working_on(self, part: str) -> Iterator[None]:
        self._part, self._since = part, time.monotonic()
        try:
            yield
        finally:
            self.note_time()

    def note_time(self) -> None:
        now = time.monotonic()
        self.spent[self._part] += now - self._since
        self._since = now
        self._write()

    def finish(self, seconds: float | None) -> None:
        self.finished_within = seconds or sum(self.spent.values())
        self._write()

    def _read(self, stored: dict[str, object]) -> None:
        spent = dict(stored["spent"])  # type: ignore[call-overload]
        self.spent.update({part: positive_number(part, spent[part]) for part in spent})
        if stored["question"] == self._question:
            self.finished_within = positive_number("seconds", stored["finished_within"])
        else:
            self.spent.pop("curve", None)

    def _write(self) -> None:
        if self._path:
            sheet = {"question": self._question, "finished_within": self.finished_within}
            replace_file(self._path, json.dumps(sheet | {"spent": self.spent}).encode())
