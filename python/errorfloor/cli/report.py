"""``errorfloor report``."""

from typing import Annotated

import typer

from ..files import require_distinct
from ..stored_runs import load_run
from .code_options import AsJson
from .job_options import Runs
from .output import print_json

Destination = Annotated[str, typer.Option(metavar="FILE", help="The HTML page to write.")]


def report(runs: Runs, *, out: Destination, as_json: AsJson = False) -> None:
    """Write one self-contained HTML page about a run, or about several pooled."""
    from ..report import save_report  # Here, so that --help does not load matplotlib.

    require_distinct(out, runs)
    save_report(load_run(*runs), out, run_file=runs[0])
    if as_json:
        print_json({"out": out})
