"""``errorfloor report``."""

from typing import Annotated

import typer

from ..files import require_distinct
from ..findings.assessment import DEFAULT_TARGET
from ..findings.reading import run_files_in, study_of_files
from .code_options import AsJson
from .output import print_json

Runs = Annotated[
    list[str],
    typer.Argument(
        metavar="RUN...", help="Run files of any kinds, or folders of them.", show_default=False
    ),
]
Destination = Annotated[str, typer.Option(metavar="FILE", help="The HTML page to write.")]
TargetFer = Annotated[
    float, typer.Option(help="The frame error rate that you need, at which codes are ranked.")
]


def report(
    runs: Runs, *, out: Destination, target_fer: TargetFer = DEFAULT_TARGET, as_json: AsJson = False
) -> None:
    """Write one self-contained HTML page about any runs, of one code or several."""
    from ..report import save_report  # Here, so that --help does not load matplotlib.

    require_distinct(out, runs)
    save_report(study_of_files(run_files_in(runs), target_fer), out)
    if as_json:
        print_json({"out": out})
