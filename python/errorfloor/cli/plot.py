"""``errorfloor plot``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ..arguments import one_of
from ..files import replace_file, require_distinct
from ..jobs import JOB_KINDS, Picture
from ..jobs.loading import pooled, read_run
from ..options import alternatives
from .code_options import AsJson
from .job_options import Runs
from .output import print_json
from .whole_numbers import whole_option

Destination = Annotated[str, typer.Option(metavar="FILE", help="A .png, .svg or .pdf file.")]
Kind = Annotated[
    str | None,
    typer.Option(
        help="spectrum (the default): the distribution of the weights. noise: the lowest noise "
        "configurations. steps: weight against step. graph: the part of the Tanner graph that "
        "carries a result. rates: the error rates, and the only kind for runs of simulate. "
        "set: one set of bits, for runs of trapping-sets, distance and guaranteed-errors."
    ),
]
Label = Annotated[
    list[str] | None, typer.Option(help="spectrum: a run's name in the legend; once per run.")
]
Combine = Annotated[
    bool, typer.Option("--combine", help="spectrum: pool the runs, as noise, steps and graph do.")
]
Count = Annotated[
    int | None, whole_option(help="noise, steps: how many classes to draw; 8 by default.")
]
Rank = Annotated[
    int | None, whole_option(help="graph, set: which class to draw; by default 1, the lowest.")
]
Bits = Annotated[bool, typer.Option("--bits", help="rates: of bit errors, not frame errors.")]


def plot(
    runs: Runs,
    *,
    out: Destination,
    kind: Kind = None,
    label: Label = None,
    pool: Combine = False,
    count: Count = None,
    rank: Rank = None,
    bits: Bits = False,
    as_json: AsJson = False,
) -> None:
    """Draw a picture of one run or several."""
    # Imported here, so that --help does not load matplotlib.
    from ..plots.figures import FORMATS, offscreen_axes, rendered

    require_distinct(out, runs)
    suffixes = [f".{format}" for format in FORMATS]
    suffix = one_of("the extension of --out", Path(out).suffix.lower(), suffixes)
    results = [read_run(run) for run in runs]
    kind, picture = _choose(kind, dict(zip(runs, results, strict=True)))
    flags = {"label": label or None, "count": count, "rank": rank, "bits": bits or None}
    given = {name: value for name, value in flags.items() if value is not None}
    for name in given:
        if name not in picture.options:
            raise ValueError(f"--{name} does not apply to --kind {kind}")
    if pool and not JOB_KINDS[results[0].kind].job.combine:
        raise ValueError(f"--combine does not apply to --kind {kind}")
    if pool or not picture.compares_runs:
        results = [pooled(results)]
    replace_file(out, rendered(picture.draw(results, offscreen_axes, **given), suffix[1:]))
    if as_json:
        print_json({"out": out, "kind": kind})


def _choose(name: str | None, results: dict[str, Any]) -> tuple[str, Picture]:
    """Return the picture of this name, by default the first run's first. Every run must have it."""
    first = next(iter(results.values())).kind
    if name is None and (name := next(iter(JOB_KINDS[first].pictures), None)) is None:
        raise ValueError(f"a run of `{first}` has no picture")
    one_of("--kind", name, {each: None for kind in JOB_KINDS.values() for each in kind.pictures})
    owners = [job for job, kind in JOB_KINDS.items() if name in kind.pictures]
    for run, result in results.items():
        if result.kind not in owners:
            needed = alternatives(f"`{job}`" for job in owners)
            raise ValueError(f"--kind {name} needs runs of {needed}, and {run} is not one")
    return name, JOB_KINDS[first].pictures[name]
