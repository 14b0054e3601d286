"""``errorfloor export``."""

from pathlib import Path
from typing import Annotated

import typer

from ..arguments import one_of
from ..files import require_distinct
from ..jobs.loading import load_spectrum
from ..stored_runs import load_run
from .code_options import AsJson
from .job_options import Runs
from .output import print_json

Destination = Annotated[
    str, typer.Option(metavar="FILE", help="A .csv of every trial, or an .npz of the vectors.")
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
    """Write a run's figures as CSV, its vectors for NumPy, or its failing frames."""
    extensions = (".csv", ".txt", ".npy") if failures else (".csv", ".npz")
    extension = one_of("the extension of --out", Path(out).suffix.lower(), extensions)
    require_distinct(out, runs)
    if failures:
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
