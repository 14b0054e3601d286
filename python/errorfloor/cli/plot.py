"""``errorfloor plot``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ..arguments import one_of
from ..files import replace_file, require_distinct
from ..findings.best_decoder import applies_to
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
        help="spectrum (the default for searches): the distribution of the weights. "
        "noise: the lowest noise configurations. "
        "steps: weight against step. graph: the part of the Tanner graph that "
        "carries a result. rates: the error rates, the default for simulate. "
        "set: one set of bits with its checks, the default for the exact jobs. "
        "base: the base matrix with the circulants at fault, or those that a repair changed."
    ),
]
Combine = Annotated[
    bool, typer.Option("--combine", help="spectrum: pool the runs, as the other kinds do.")
]
Count = Annotated[
    int | None,
    whole_option(
        help="noise, steps: how many classes to draw; 8 by default. "
        "base: how many structures to mark; 3 by default."
    ),
]
Rank = Annotated[
    int | None, whole_option(help="graph, set: which one to draw; by default 1, the first.")
]
Bits = Annotated[bool, typer.Option("--bits", help="rates: of bit errors, not frame errors.")]
Causes = Annotated[
    bool,
    typer.Option("--causes", help="rates: show which structures make up a curve of --method auto."),
]


def _appearance(help: str, metavar: str = "TEXT") -> Any:
    return typer.Option(help=help, metavar=metavar, rich_help_panel="Size and words")


Size = Annotated[
    str | None,
    _appearance("Width and height, such as 3.5x2.6, or the width alone.", "INCHES"),
]
Title = Annotated[str | None, _appearance("Replaces the title. An empty text leaves it out.")]
XLabel = Annotated[str | None, _appearance("Replaces the label of the horizontal axis.")]
YLabel = Annotated[str | None, _appearance("Replaces the label of the vertical axis.")]
Label = Annotated[
    list[str] | None,
    _appearance("A name in the legend. Give it once per run, or else once per row or entry."),
]


def plot(
    runs: Runs,
    *,
    out: Destination,
    kind: Kind = None,
    pool: Combine = False,
    count: Count = None,
    rank: Rank = None,
    bits: Bits = False,
    causes: Causes = False,
    size: Size = None,
    title: Title = None,
    xlabel: XLabel = None,
    ylabel: YLabel = None,
    label: Label = None,
    as_json: AsJson = False,
) -> None:
    """Draw a picture of one run or several.

    Runs of distance beside runs of simulate add the estimate for maximum-likelihood decoding.
    """
    # Imported here, so that --help does not load matplotlib.
    from ..plots.figures import FORMATS, offscreen_axes, rendered

    require_distinct(out, runs)
    suffixes = [f".{format}" for format in FORMATS]
    suffix = one_of("the extension of --out", Path(out).suffix.lower(), suffixes)
    read = [(run, read_run(run)) for run in runs]
    has_rates = kind in (None, "rates") and any(each.kind == "simulate" for _, each in read)
    distances = {run: each for run, each in read if has_rates and each.kind == "distance"}
    results = [each for run, each in read if run not in distances]
    kind, picture = _choose(kind, {run: each for run, each in read if run not in distances})
    flags = {
        "count": count,
        "rank": rank,
        "bits": bits or None,
        "causes": causes or None,
        "ml": list(distances.values()) or None,
        "size": None if size is None else _inches(size),
        "title": title,
        "xlabel": xlabel,
        "ylabel": ylabel,
        "label": label or None,
    }
    given = {name: value for name, value in flags.items() if value is not None}
    for name in given:
        if name not in picture.options:
            raise ValueError(f"--{name} does not apply to --kind {kind}")
    _require_use(distances, results, causes)
    if pool and not JOB_KINDS[results[0].kind].job.combine:
        raise ValueError(f"--combine does not apply to --kind {kind}")
    if pool or not picture.compares_runs:
        results = [pooled(results)]
    replace_file(out, rendered(picture.draw(results, offscreen_axes, **given), suffix[1:]))
    if as_json:
        print_json({"out": out, "kind": kind})


def _inches(size: str) -> tuple[float, ...]:
    try:
        return tuple(map(float, size.lower().split("x")))
    except ValueError:
        raise ValueError(f"--size must be inches, such as 3.5x2.6 or 3.5, not {size!r}") from None


def _require_use(distances: dict[str, Any], curves: list[Any], causes: bool) -> None:
    """Refuse what a picture of rates would pass over in silence."""
    if causes and all(curve.method != "auto" for curve in curves):
        raise ValueError("--causes needs a run of `simulate --method auto`")
    for run, distance in distances.items():
        if not any(applies_to(distance, curve) for curve in curves):
            raise ValueError(
                f"{run} gives no ML estimate here: that needs the minimum distance of a code "
                "that has a curve on the AWGN channel or the BSC"
            )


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
