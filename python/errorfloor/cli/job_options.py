"""The options that all long jobs share."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Annotated

import typer

from .whole_numbers import whole_option

_LIMITS = "When to stop"
_RUNNING = "Running"
# Dask's own default of 30 s is a long silence after a mistyped address.
_CONNECT_SECONDS = 10

Trials = Annotated[
    int | None,
    whole_option(
        help="Stop after this many trials. Without --seconds, 3,000 or fewer if they are slow.",
        rich_help_panel=_LIMITS,
    ),
]
Seconds = Annotated[
    float | None, typer.Option(help="Stop after this long.", rich_help_panel=_LIMITS)
]
Target = Annotated[
    float | None, typer.Option(help="Stop at an exact weight this low.", rich_help_panel=_LIMITS)
]
Keep = Annotated[int, whole_option(help="How many distinct results and families to aim for.")]
Seed = Annotated[
    int | None,
    whole_option(
        help="Fixes the result. By default one is drawn and shown.", rich_help_panel=_RUNNING
    ),
]
Threads = Annotated[
    int | None, whole_option(help="By default one per core.", rich_help_panel=_RUNNING)
]
Scheduler = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.", rich_help_panel=_RUNNING),
]
Out = Annotated[
    str | None,
    typer.Option(
        metavar="FILE",
        help="Keep a run file. The same command again resumes or extends it.",
        rich_help_panel=_RUNNING,
    ),
]
ShowProgress = Annotated[
    bool | None,
    typer.Option(
        "--progress/--no-progress",
        help="By default a bar is shown on a terminal.",
        rich_help_panel=_RUNNING,
    ),
]
Csv = Annotated[str | None, typer.Option(metavar="FILE", help="Also write all figures as CSV.")]
Runs = Annotated[list[str], typer.Argument(metavar="RUN...", help="Run files.", show_default=False)]


# A job's function that has one of these keywords gets its flag.
SHARED_FLAGS = {
    "keep": Keep,
    "trials": Trials,
    "seconds": Seconds,
    "target": Target,
    "seed": Seed,
    "threads": Threads,
    "out": Out,
    "progress": ShowProgress,
}


@contextmanager
def cluster_at(address: str | None) -> Iterator[object]:
    """Give a client of the Dask scheduler at that address, or None without one."""
    if address is None:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise ValueError('--scheduler needs Dask: pip install ".[cluster]" in the clone') from None
    # The job says in one message what went wrong, where Dask would log tracebacks.
    with ExitStack() as stack:
        stack.callback(logging.disable, logging.root.manager.disable)
        logging.disable()
        try:
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
        except OSError:
            raise ValueError(f"no Dask scheduler answers at {address}") from None
        yield stack.enter_context(client)
