"""Finds the command, and turns what goes wrong into one message and an exit status."""

from __future__ import annotations

import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

import typer

from .. import SolverError, __version__
from ..jobs import JOB_KINDS
from .output import note

_OTHERS = "codes", "info", "convert", "decode", "verify", "export", "plot", "report", "bounds"
# Each command, and the module that offers a function of its name.
COMMANDS = {
    name: "jobs" if name in JOB_KINDS else name for name in ("analyse", *JOB_KINDS, *_OTHERS)
}

BAD_INPUT = 2
SOLVER_FAILURE = 3
WORKERS_LOST = 4
INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line on the arguments, by default the process's, and return the status."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    if arguments == ["--version"]:
        print(f"errorfloor {__version__}")
        return 0
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = lambda message, *_, **__: note(f"note: {message}")
            status = _run(arguments or ["--help"])
            sys.stdout.flush()
            return status
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (KeyboardInterrupt, typer.Abort):
        return INTERRUPTED
    except SolverError as error:
        note(f"error: {error}")
        return SOLVER_FAILURE
    except Exception as error:
        if (message := _bad_input_message(error)) is not None:
            note(f"error: {message}")
            return BAD_INPUT
        from ..runs import WorkersLostError  # Here, so that commands without a job start quickly.

        if isinstance(error, WorkersLostError):  # The command has said why already.
            return WORKERS_LOST
        raise


def _run(arguments: list[str]) -> int:
    app = typer.Typer(
        add_completion=False, context_settings={"help_option_names": ["-h", "--help"]}
    )
    app.callback(help="Find where an LDPC code fails.")(lambda: None)
    for name in [arguments[0]] if arguments[0] in COMMANDS else COMMANDS:
        app.command(name)(getattr(import_module(f".{COMMANDS[name]}", __package__), name))
    command = typer.main.get_command(app)
    return int(command.main(arguments, prog_name="errorfloor", standalone_mode=False) or 0)


def _bad_input_message(error: Exception) -> str | None:
    if hasattr(error, "format_message"):  # A usage error; Typer's versions differ in its class.
        return str(error.format_message())
    if isinstance(error, ValueError):
        return str(error)
    if isinstance(error, OSError):
        return (
            f"{error.filename}: {error.strerror}"
            if error.filename
            else error.strerror or str(error)
        )
    return "there is not enough memory for this job" if isinstance(error, MemoryError) else None
