"""The jobs on one code, and how they share its time."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ..decoders import Decoder
from ..decoders.record import listed_name
from ..enumeration import minimum_distance, trapping_sets
from ..findings import Assessment
from ..jobs.loading import read_run
from ..pseudo_codewords import search
from ..rates import Curve
from ..runs import CUT_SHORT, Progress, RunFileError
from ..runs.progress import duration_text
from .curve_job import CurveJob
from .folder import stored_header
from .question import Question
from .time_sheet import TimeSheet
from .tracing import LEAST_SECONDS

# Each of these gets its share of the time at most. The curve gets all that they leave.
_SHARES = {"search": 0.06, "distance": 0.08, "trapping-sets": 0.03}
_PHASES = {"search": "pseudo-codewords", "distance": "distance", "trapping-sets": "trapping sets"}
# On a short code these take a few seconds, and more would find nothing new.
_MOST_TRIALS = 20_000
# A whole study takes about as long as so many estimated points.
_ESTIMATES_OF_A_STUDY = 10

#: The run files of one code, without their extension.
PARTS = (*_SHARES, "curve", "unquantised")


class CodeJob:
    """Its `results` hold whatever is known so far, by the name of each part."""

    def __init__(
        self, name: str, decoder: Decoder, folder: Path | None, question: Question
    ) -> None:
        self.name, self.folder, self._decoder, self._question = name, folder, decoder, question
        self.results: dict[str, Any] = {}
        self.notes: list[str] = []
        self._known = Assessment(name, decoder.code, question.target_fer)
        self.sheet = TimeSheet(
            folder and folder / "time.json", [question.target_fer, question.ebn0_db]
        )
        if folder and not listed_name(decoder):
            self.notes.append(
                f"{name}: a decoder of your own has no run file, so its curve cannot be resumed."
            )
            self.sheet.spent.pop("curve", None)
            self.sheet.finished_within = 0

    def run_file(self, part: str) -> Path | None:
        can_be_stored = part in _SHARES or listed_name(self._decoder)
        return self.folder / f"{part}.jsonl" if self.folder and can_be_stored else None

    def require_same_job(self) -> None:
        """Refuse a folder that holds another study now, and not after minutes of work."""
        for part in PARTS if self.folder else ():
            path = self.folder and self.folder / f"{part}.jsonl"
            if (stored := stored_header(path)) is None or part == "unquantised":
                continue
            wanted = replace(stored, code=self._decoder.code)
            if part == "curve" and self.run_file(part):
                wanted = self._question.header_for(self._decoder)
            elif part == "curve":
                wanted = replace(wanted, settings=stored.settings | {"decoder": "your own"})
            elif "seed" in stored.settings:
                wanted = replace(wanted, settings=stored.settings | {"seed": self._question.seed})
            if difference := stored.difference(wanted):
                raise RunFileError(f"{path} holds another job: {difference}; choose a new folder")

    def is_finished(self, seconds: float | None) -> bool:
        """Whether an earlier run had this much time and came to its end, and left its curve."""
        has_ended = self.sheet.finished_within > 0 and self.sheet.finished_within >= (seconds or 0)
        return has_ended and stored_header(self.run_file("curve")) is not None

    def load(self, parts: Iterable[str], bar: Progress) -> None:
        """Take what an earlier run has stored, where this one has nothing yet."""
        for part in parts:
            if part not in self.results and (path := self.run_file(part)) and stored_header(path):
                bar.begin(f"{self.name}: reading {path.name}")
                result = read_run(path)
                if not isinstance(result, Curve) or (result := result.in_order()).points:
                    self.results[part] = result

    def run(self, seconds: float, end: float, bar: Progress, *, uses_all: bool) -> None:
        """Work until `end` at most. `seconds` is the code's time, earlier runs included."""
        if self.folder:
            self.folder.mkdir(parents=True, exist_ok=True)
        code, question = self._decoder.code, self._question
        jobs: dict[str, Callable[..., object]] = {
            "search": partial(
                search, trials=_MOST_TRIALS, channel=question.channel, seed=question.seed
            ),
            "distance": partial(minimum_distance, seed=question.seed),
            "trapping-sets": trapping_sets,
        }
        for part, job in jobs.items():
            limit = min(_SHARES[part] * seconds - self.sheet.spent[part], end - time.monotonic())
            if limit < LEAST_SECONDS:
                self.load([part], bar)
            if part not in self.results:
                self._run_part(part, partial(job, code), limit, bar)
        known = replace(self._known, distance=self.results.get("distance"))
        rates = CurveJob(self._decoder, question, known, bar, self.run_file, self._take_curve)
        with self.sheet.working_on("curve"):
            rates.run(end, uses_all=uses_all)

    def note_lack_of_time(self, seconds: float) -> None:
        """Say how long the answer would take, if it was out of reach in `seconds`."""
        found = replace(self._known, curve=self.results.get("curve"))
        each = self._question.pace_of(self._decoder).seconds
        if not found.crossing and not found.has_stalled and seconds < _ESTIMATES_OF_A_STUDY * each:
            self.notes.append(
                f"{self.name}: with this decoder, each rate that is too low to count needs roughly "
                f"{duration_text(each)}. Allow {float(f'{_ESTIMATES_OF_A_STUDY * each:.1g}'):,.0f} "
                "seconds for this code, or use more cores."
            )

    def _take_curve(self, part: str, curve: Curve) -> None:
        self.results[part] = curve
        self.sheet.note_time()

    def _run_part(
        self, part: str, job: Callable[..., object], seconds: float, bar: Progress
    ) -> None:
        path, seconds = self.run_file(part), max(seconds, LEAST_SECONDS / 4)
        bar.begin(f"{self.name}: {_PHASES[part]}", seconds=seconds)
        try:
            with self.sheet.working_on(part):
                self.results[part] = job(
                    seconds=seconds, out=path, progress=False, **self._question.workers
                )
        except CUT_SHORT as cause:
            if (so_far := getattr(cause, "partial", None)) is not None:
                self.results[part] = so_far
            raise
        except RunFileError:
            raise
        except ValueError as refusal:  # The curve can do without any of these.
            self.notes.append(f"{self.name}: {part} was left out, because {refusal}.")
