"""``errorfloor verify``."""

import typer

from .. import results
from ..stored_runs import load_spectrum
from .code_options import AsJson
from .job_options import Runs
from .output import print_json, print_paragraphs


def verify(runs: Runs, *, as_json: AsJson = False) -> None:
    """Recheck every result of a run without a solver. The exit status is 1 if one is wrong."""
    checked = 0
    flaws: list[str] = []
    for path in runs:
        run = load_spectrum(path)
        verification = results.verify(run)
        checked += verification.checked
        flaws += [f"{path}: {flaw}" for flaw in verification.flaws]
        if verification and verification.checked and not as_json:
            how = "in integer arithmetic" if run.kind == "search" else "by decoding"
            print_paragraphs(
                f"{path}: all {verification.checked} results verified {how}. "
                f"The minimum {run.channel} weight is at most {run.min_weight:.6f}."
            )
        elif verification and not as_json:
            print_paragraphs(f"{path}: the run reports no result.")
    if as_json:
        print_json({"verified": not flaws, "checked": checked, "flaws": flaws})
    else:
        print_paragraphs(*(f"FAILED {flaw}" for flaw in flaws))
    if flaws:
        raise typer.Exit(1)
