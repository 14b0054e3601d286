"""``errorfloor verify``."""

import typer

from ..jobs import JOB_KINDS
from ..jobs.loading import read_run
from ..options import alternatives
from .code_options import AsJson
from .job_options import Runs
from .output import print_json, print_paragraphs


def verify(runs: Runs, *, as_json: AsJson = False) -> None:
    """Recheck every result of a run without a solver. The exit status is 1 if one is wrong."""
    checked = 0
    flaws: list[str] = []
    for path in runs:
        run = read_run(path)
        if (verifier := JOB_KINDS[run.kind].job.verifier) is None:
            kinds = alternatives(
                f"`{name}`" for name, kind in JOB_KINDS.items() if kind.job.verifier
            )
            raise ValueError(f"{path} is not a run of {kinds}, so it has nothing to recheck")
        verification = verifier(run)
        checked += verification.checked
        flaws += [f"{path}: {flaw}" for flaw in verification.flaws]
        if verification and verification.checked and not as_json:
            verdict = f"all {verification.checked} results verified {verification.conclusion}"
            print_paragraphs(f"{path}: {verdict}")
        elif verification and not as_json:
            print_paragraphs(f"{path}: the run reports no result.")
    if as_json:
        print_json({"verified": not flaws, "checked": checked, "flaws": flaws})
    else:
        print_paragraphs(*(f"FAILED {flaw}" for flaw in flaws))
    if flaws:
        raise typer.Exit(1)
