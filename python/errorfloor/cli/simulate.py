"""``errorfloor simulate``."""

import math
from typing import Annotated, Any

import typer

from .. import rates
from ..codes import load
from ..decoders import decoder_to_record
from ..files import require_distinct
from ..rates.wording import explanation, headline
from ..runs import Interrupted
from ..stored_runs import load_spectrum
from .code_options import AsJson, Format, Lifting, Punctured, Source, Variable
from .decoder_options import (
    Clip,
    DecoderName,
    EarlyStop,
    Effort,
    Improve,
    Iterations,
    Offset,
    Scale,
    Schedule,
    Step,
    build_decoder,
)
from .job_options import Out, Scheduler, Seed, ShowProgress, Threads, cluster_at
from .output import note, print_json, print_paragraphs, print_table

_MOST_POINTS = 1000


def _points_option(text: str) -> Any:
    return typer.Option(metavar="POINTS", help=text, rich_help_panel="The points: give one")


def _limit_option(text: str) -> Any:
    return typer.Option(help=text, rich_help_panel="When to stop at each point")


EbN0 = Annotated[str | None, _points_option("Eb/N0 in dB, as 2,3,4 or first:last:step.")]
EsN0 = Annotated[str | None, _points_option("Es/N0 in dB.")]
Crossover = Annotated[str | None, _points_option("The BSC's probability of a flip.")]
Channel = Annotated[str | None, typer.Option(help="awgn or bsc; bsc by default for --crossover.")]
Method = Annotated[
    str, typer.Option(help="monte-carlo counts errors. importance reaches far lower rates.")
]
Guide = Annotated[
    str | None,
    typer.Option(metavar="RUN", help="A run of search or instantons, to guide and compare with."),
]
Errors = Annotated[
    int | None,
    _limit_option("Frame errors, or effective samples to plan for; 100 or 400 without any limit."),
]
Frames = Annotated[int | None, _limit_option("Frames; ten million without any limit.")]
Seconds = Annotated[float | None, _limit_option("Seconds.")]
Csv = Annotated[str | None, typer.Option(metavar="FILE", help="Also write all figures as CSV.")]


def simulate(
    source: Source,
    *,
    ebn0_db: EbN0 = None,
    esn0_db: EsN0 = None,
    crossover: Crossover = None,
    channel: Channel = None,
    method: Method = "monte-carlo",
    spectrum: Guide = None,
    errors: Errors = None,
    frames: Frames = None,
    seconds: Seconds = None,
    decoder: DecoderName = "lp",
    improve: Improve = None,
    effort: Effort = None,
    iterations: Iterations = None,
    early_stop: EarlyStop = None,
    schedule: Schedule = None,
    scale: Scale = None,
    offset: Offset = None,
    clip: Clip = None,
    step: Step = None,
    seed: Seed = None,
    threads: Threads = None,
    scheduler: Scheduler = None,
    out: Out = None,
    progress: ShowProgress = None,
    format: Format = None,
    lifting: Lifting = None,
    variable: Variable = None,
    punctured: Punctured = None,
    csv: Csv = None,
    as_json: AsJson = False,
) -> None:
    """Estimate a decoder's frame and bit error rates."""
    code = load(source, format=format, lifting=lifting, variable=variable, punctured=punctured)
    passing = {"iterations": iterations, "early_stop": early_stop, "schedule": schedule}
    min_sum = {"scale": scale, "offset": offset, "clip": clip, "step": step}
    chosen = build_decoder(code, decoder, improve=improve, effort=effort, **passing, **min_sum)
    if [ebn0_db, esn0_db, crossover].count(None) != 2:
        raise ValueError("give the points with exactly one of --ebn0-db, --esn0-db and --crossover")

    def deliver(curve: rates.Curve) -> None:
        _show(curve, as_json)
        if csv is not None:
            require_distinct(csv, [path for path in (source, spectrum, out) if path])
            curve.save_csv(csv)

    try:
        with cluster_at(scheduler) as executor:
            curve = rates.simulate(
                chosen,
                ebn0_db=_points("--ebn0-db", ebn0_db),
                esn0_db=_points("--esn0-db", esn0_db),
                crossover=_points("--crossover", crossover),
                channel=channel,
                method=method,
                spectrum=None if spectrum is None else load_spectrum(spectrum),
                errors=errors,
                frames=frames,
                seconds=seconds,
                seed=seed,
                threads=threads,
                executor=executor,
                out=out,
                progress=progress,
            )
    except Interrupted as interruption:
        note("interrupted" + ("; these are the rates so far" if interruption.partial else ""))
        if interruption.partial:
            deliver(interruption.partial)
        raise
    deliver(curve)


def _points(flag: str, text: str | None) -> list[float] | None:
    if text is None:
        return None
    try:
        return [point for part in text.replace(",", " ").split() for point in _expand(part)]
    except (ValueError, ArithmeticError):
        raise ValueError(
            f"{flag} must list numbers, such as 2,3,4, or first:last:step, such as 2:6:0.5, "
            f"with at most {_MOST_POINTS} steps; not {text!r}"
        ) from None


def _expand(part: str) -> list[float]:
    if ":" not in part:
        return [float(part)]
    first, last, step = map(float, part.split(":"))
    if not 0 <= (steps := math.floor((last - first) / step + 1e-9)) <= _MOST_POINTS:
        raise ValueError
    # Rounded, so that a step lands on the same point as the number typed out.
    return [float(f"{round(first + index * step, 15):.12g}") for index in range(steps + 1)]


def _show(curve: rates.Curve, as_json: bool) -> None:
    if as_json:
        code = {"name": curve.code.name, "n": curve.code.n, "rate": curve.code.rate}
        job = {"channel": curve.channel, "method": curve.method, "seed": curve.seed}
        columns = {name: getattr(curve, name).tolist() for name in ("fer", "low", "high")}
        print_json(
            code | decoder_to_record(curve.decoder) | job | columns | {"points": curve.rows()}
        )
        return
    print_paragraphs(headline(curve), "")
    print_table(curve.table())
    print_paragraphs("", *explanation(curve))
