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


def export(runs: Runs, *, out: Destination, as_json: AsJson = False) -> None:
    """Write a run's figures as CSV, or its vectors for NumPy."""
    extension = one_of("the extension of --out", Path(out).suffix.lower(), (".csv", ".npz"))
    require_distinct(out, runs)
    if extension == ".csv":
        load_run(*runs).save_csv(out)
    else:
        load_spectrum(*runs).save_npz(out)
    if as_json:
        print_json({"out": out})
