"""A progress bar on standard error."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import rich.progress


class Progress:
    """Shows a bar while entered, if `show` is true, or if it is None and there is a terminal."""

    def __init__(self, show: bool | None) -> None:
        self._show = sys.stderr is not None and sys.stderr.isatty() if show is None else show
        self._bar: rich.progress.Progress | None = None

    def __enter__(self) -> Progress:
        if self._show:
            from rich import console, progress

            self._bar = progress.Progress(
                progress.BarColumn(bar_width=24),
                progress.TimeElapsedColumn(),
                progress.TextColumn("{task.description}", markup=False),
                console=console.Console(stderr=True),
                transient=True,
                redirect_stdout=False,
            )
            self._bar.add_task("starting", total=1)
            self._bar.start()
        return self

    def update(self, fraction: float, text: str) -> None:
        """Show how much is done, from 0 to 1, and a few words on the state."""
        if self._bar is not None:
            # At 1 the bar would stop its clock.
            self._bar.update(
                self._bar.task_ids[0], completed=min(fraction, 0.999), description=text
            )

    def __exit__(self, *error: object) -> None:
        if self._bar is not None:
            self._bar.stop()
