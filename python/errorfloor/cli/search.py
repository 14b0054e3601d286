"""``errorfloor search``."""

from typing import Annotated

import typer

from .. import pseudo_codewords
from ..codes import load
from .code_options import AsJson, Format, Lifting, Punctured, Source, Variable
from .job_options import (
    Keep,
    Out,
    Scheduler,
    Seconds,
    Seed,
    ShowProgress,
    Target,
    Threads,
    Trials,
    cluster_at,
)
from .spectrum_output import run_and_show

Method = Annotated[
    str,
    typer.Option(help="fast: descents, the best of them finished. lp: the published search."),
]
Channel = Annotated[str, typer.Option(help="awgn, bsc, laplace or bec.")]


def search(
    source: Source,
    *,
    method: Method = "fast",
    channel: Channel = "awgn",
    keep: Keep = 8,
    trials: Trials = None,
    seconds: Seconds = None,
    target: Target = None,
    seed: Seed = None,
    threads: Threads = None,
    scheduler: Scheduler = None,
    out: Out = None,
    progress: ShowProgress = None,
    format: Format = None,
    lifting: Lifting = None,
    variable: Variable = None,
    punctured: Punctured = None,
    as_json: AsJson = False,
) -> None:
    """Find a code's lowest pseudo-codewords."""
    code = load(source, format=format, lifting=lifting, variable=variable, punctured=punctured)
    with cluster_at(scheduler) as executor:
        run_and_show(
            lambda: pseudo_codewords.search(
                code,
                method=method,
                channel=channel,
                keep=keep,
                trials=trials,
                seconds=seconds,
                target=target,
                seed=seed,
                threads=threads,
                executor=executor,
                out=out,
                progress=progress,
            ),
            as_json=as_json,
        )
