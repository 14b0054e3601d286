"""``errorfloor export``."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from ..arguments import one_of
from ..files import require_distinct
from ..jobs import JOB_KINDS
from ..jobs.loading import load_spectrum
from ..runs import RunReader
from ..stored_runs import load_run
from .code_options import AsJson
from .job_options import Runs
from .output import print_json

Destination = Annotated[
    str,
    typer.Option(
        metavar="FILE", help="A .csv of every trial, an .npz of the vectors, or a repaired matrix."
    ),
]
Failures = Annotated[
    bool,
    typer.Option(
        "--failures", help="Write the LLRs of a simulation's failing frames, as text or .npy."
    ),
]


def export(
    runs: Runs, *, out: Destination, failures: Failures = False, as_json: AsJson = False
) -> None:
    """Write a run's figures as CSV, its vectors, its failing frames or its repaired code."""
    extension = Path(out).suffix.lower()
    is_matrix = not failures and extension != ".csv" and _holds_new_code(runs[0])
    if not is_matrix:
        extensions = (".csv", ".txt", ".npy") if failures else (".csv", ".npz")
        one_of("the extension of --out", extension, extensions)
    require_distinct(out, runs)
    if is_matrix:
        load_run(*runs).code.save(out)
    elif failures:
        from ..rates import Curve  # Here, since no other export needs the simulations.

        if not isinstance(curve := load_run(*runs), Curve):
            raise ValueError(f"--failures needs a run of simulate, not of {curve.kind}")
        curve.save_failures(out)
    elif extension == ".csv":
        load_run(*runs).save_csv(out)
    else:
        load_spectrum(*runs).save_npz(out)
    if as_json:
        print_json({"out": out})


def _holds_new_code(run: str) -> bool:
    with closing(RunReader(run)) as reader:
        kind = JOB_KINDS.get(reader.header.kind) if reader.header else None
    return kind is not None and kind.job.writes_code
