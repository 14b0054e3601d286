"""A job's phase and the time left, on standard error."""

from __future__ import annotations

import math
import sys
import threading
import time
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import rich.progress

_SECONDS_PER_LINE = 3.0
_SECONDS_PER_LOOK = 0.25


class Progress:
    """Shows progress while entered, if `show` is true, or if it is None and there is a terminal.

    A terminal gets a bar. Anything else, such as a log file, gets a line every few seconds.
    """

    def __init__(self, show: bool | None) -> None:
        self._is_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._show = self._is_terminal if show is None else show
        self._bar: rich.progress.Progress | None = None
        self._phase = _Phase("starting", math.inf, "")
        self._next_line = time.monotonic() + _SECONDS_PER_LINE
        self._has_ended = threading.Event()
        self._printing = threading.Lock()

    def __enter__(self) -> Progress:
        if self._show and self._is_terminal:
            from rich import console, progress

            self._bar = progress.Progress(
                progress.BarColumn(bar_width=12),
                # The phase is formatted at every refresh, so the time counts down between updates.
                progress.TextColumn("{task.fields[phase]}", markup=False),
                console=console.Console(stderr=True),
                transient=True,
                redirect_stdout=False,
            )
            self._bar.add_task("", total=1, phase=self._phase)
            self._bar.start()
        elif self._show:
            threading.Thread(target=self._keep_printing, daemon=True).start()
        return self

    def begin(self, phase: str, text: str = "", *, seconds: float = math.inf) -> None:
        """Start a phase, which a time limit may end after `seconds`."""
        self._phase = _Phase(phase, seconds, text)
        self._next_line = 0
        self._draw(0)

    def update(self, fraction: float | None, text: str) -> None:
        """Show how much of the phase is done, from 0 to 1, and a few words on its state.

        If that is not known, the bar shows how much of the phase's time limit has passed.
        """
        self._phase.advance(fraction, text)
        self._draw(self._phase.share_of_time() if fraction is None else fraction)

    def say(self, text: str) -> None:
        """Print a line that stays, above the bar."""
        if self._show:
            with self._printing:
                self._print(text)

    def __exit__(self, *error: object) -> None:
        with self._printing:
            self._has_ended.set()
        if self._bar is not None:
            self._bar.stop()

    def _draw(self, fraction: float) -> None:
        if self._bar is not None:
            self._bar.update(self._bar.task_ids[0], completed=fraction, phase=self._phase)
        elif self._show:
            self._print_if_due()

    def _keep_printing(self) -> None:
        """A phase may have nothing to report for a long time, and must not look dead."""
        while not self._has_ended.wait(_SECONDS_PER_LOOK):
            self._print_if_due()

    def _print_if_due(self) -> None:
        with self._printing:
            if time.monotonic() >= self._next_line and not self._has_ended.is_set():
                self._print(str(self._phase))

    def _print(self, text: str) -> None:
        self._next_line = time.monotonic() + _SECONDS_PER_LINE
        print(f"errorfloor: {text}", file=sys.stderr, flush=True)


class _Phase:
    def __init__(self, name: str, seconds: float, text: str) -> None:
        self._name, self._text = name, text
        self._start, self._seconds = time.monotonic(), seconds
        self._deadline = self._start + seconds
        self._expected_end = math.inf
        self._first: tuple[float, float] | None = None

    def share_of_time(self) -> float:
        return (time.monotonic() - self._start) / self._seconds if self._seconds > 0 else 1

    def advance(self, fraction: float | None, text: str) -> None:
        """The pace counts from the first update, since a resumed job does not start at 0."""
        now = time.monotonic()
        self._text = text
        if fraction is None:
            return
        self._first = since, done_then = self._first or (now, fraction)
        if fraction > done_then:
            self._expected_end = now + (now - since) * (1 - fraction) / (fraction - done_then)

    def __str__(self) -> str:
        end = min(self._expected_end, self._deadline)
        if end == math.inf:
            left = "time left not known yet"
        else:
            bound = "at most" if end == self._deadline else "about"
            left = f"{bound} {duration_text(end - time.monotonic())} left"
        return f"{self._name}, {left}" + (f": {self._text}" if self._text else "")


def duration_text(seconds: float) -> str:
    """Round a time up, in the largest unit of which it holds two."""
    for unit, length in (("days", 86_400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * length:
            return f"{math.ceil(seconds / length):,} {unit}"
    return f"{max(math.ceil(seconds), 1)} s"
