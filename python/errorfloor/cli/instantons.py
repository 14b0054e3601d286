"""``errorfloor instantons``."""

from functools import partial
from typing import Annotated

import typer

from ..codes import load
from ..instantons import find_instantons
from . import decoder_options as choice
from . import job_options as job
from .code_options import AsJson, Format, Lifting, Punctured, Source, Variable
from .spectrum_output import run_and_show

Method = Annotated[
    str | None,
    typer.Option(
        help="gradient, the default; evolution; amoeba, the published search; or hybrid, the "
        "amoeba from LP instantons."
    ),
]
Fragile = Annotated[
    bool, typer.Option(help="Also accept noise that fails although slightly longer noise does not.")
]
Channel = Annotated[str, typer.Option(help="Only awgn.")]
EbN0 = Annotated[
    float | None,
    typer.Option(help="The SNR. Sum-product needs it, as do --offset, --clip and --step."),
]
Trials = Annotated[
    int | None,
    typer.Option(
        help="Stop after this many trials; without --seconds, 16 to 3,000 by their cost.",
        rich_help_panel="When to stop",
    ),
]


def instantons(
    source: Source,
    *,
    decoder: choice.DecoderName = "min-sum",
    iterations: choice.Iterations = None,
    early_stop: choice.EarlyStop = None,
    schedule: choice.Schedule = None,
    scale: choice.Scale = None,
    offset: choice.Offset = None,
    clip: choice.Clip = None,
    step: choice.Step = None,
    improve: choice.Improve = None,
    effort: choice.Effort = None,
    ebn0_db: EbN0 = None,
    method: Method = None,
    fragile: Fragile = False,
    channel: Channel = "awgn",
    keep: job.Keep = 8,
    trials: Trials = None,
    seconds: job.Seconds = None,
    target: job.Target = None,
    seed: job.Seed = None,
    threads: job.Threads = None,
    scheduler: job.Scheduler = None,
    out: job.Out = None,
    progress: job.ShowProgress = None,
    format: Format = None,
    lifting: Lifting = None,
    variable: Variable = None,
    punctured: Punctured = None,
    as_json: AsJson = False,
) -> None:
    """Find the weakest noise at which an iterative decoder fails."""
    code = load(source, format=format, lifting=lifting, variable=variable, punctured=punctured)
    course = {"iterations": iterations, "early_stop": early_stop, "schedule": schedule}
    arithmetic = {"scale": scale, "offset": offset, "clip": clip, "step": step}
    chosen = choice.build_decoder(
        code, decoder, improve=improve, effort=effort, **course, **arithmetic
    )
    find = partial(
        find_instantons, chosen, ebn0_db=ebn0_db, method=method, fragile=fragile, channel=channel
    )
    limited = partial(find, keep=keep, trials=trials, seconds=seconds, target=target, seed=seed)
    with job.cluster_at(scheduler) as executor:
        run_and_show(
            partial(limited, threads=threads, executor=executor, out=out, progress=progress),
            as_json=as_json,
        )
