"""``errorfloor plot``."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..arguments import one_of, whole_number
from ..files import replace_file, require_distinct
from ..results import Spectrum, combine
from ..stored_runs import load_run
from .code_options import AsJson
from .job_options import Runs
from .output import print_json

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Each kind of picture, and the options that it heeds.
_OPTIONS = {
    "spectrum": ("label", "combine"),
    "noise": ("count", "combine"),
    "steps": ("count", "combine"),
    "graph": ("rank", "combine"),
    "rates": ("bits",),
}

Destination = Annotated[str, typer.Option(metavar="FILE", help="A .png, .svg or .pdf file.")]
Kind = Annotated[
    str | None,
    typer.Option(
        help="spectrum (the default): the distribution of the weights. noise: the lowest noise "
        "configurations. steps: weight against step. graph: the part of the Tanner graph that "
        "carries a result. rates: the error rates, and the only kind for runs of simulate."
    ),
]
Label = Annotated[
    list[str] | None, typer.Option(help="spectrum: a run's name in the legend; once per run.")
]
Combine = Annotated[
    bool, typer.Option("--combine", help="spectrum: pool the runs, as noise, steps and graph do.")
]
Count = Annotated[
    int | None, typer.Option(help="noise, steps: how many classes to draw; 8 by default.")
]
Rank = Annotated[
    int | None, typer.Option(help="graph: which class to draw; by default 1, the lowest.")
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
    from ..plots.figures import FORMATS, rendered

    require_distinct(os.path.expanduser(out), runs)
    suffixes = [f".{format}" for format in FORMATS]
    suffix = one_of("the extension of --out", Path(out).suffix.lower(), suffixes)
    results = [load_run(run) for run in runs]
    default = "spectrum" if isinstance(results[0], Spectrum) else "rates"
    kind = one_of("--kind", default if kind is None else kind, _OPTIONS)
    for run, result in zip(runs, results, strict=True):
        if isinstance(result, Spectrum) == (kind == "rates"):
            needed = "`simulate`" if kind == "rates" else "`search` or `instantons`"
            raise ValueError(f"--kind {kind} needs runs of {needed}, and {run} is not one")
    given = {"label": label or None, "combine": pool, "count": count, "rank": rank, "bits": bits}
    for name, value in given.items():
        if value is not None and value is not False and name not in _OPTIONS[kind]:
            raise ValueError(f"--{name} does not apply to --kind {kind}")
    if pool or kind not in ("spectrum", "rates"):
        results = [combine(results)]
    replace_file(out, rendered(_draw(kind, results, given), suffix[1:]))
    if as_json:
        print_json({"out": out, "kind": kind})


def _draw(kind: str, results: list[Any], options: dict[str, Any]) -> Axes:
    from .. import plots
    from ..plots.figures import draw_lowest, offscreen_axes
    from ..plots.sources import MOST_RESULTS

    if kind == "rates":
        return plots.error_rates(*results, bits=options["bits"], ax=offscreen_axes())
    if kind == "spectrum":
        return plots.frequency_spectrum(*results, labels=options["label"], ax=offscreen_axes())
    (spectrum,) = results
    count, rank = options["count"], options["rank"]
    if kind != "graph":
        count = whole_number("--count", 8 if count is None else count, most=MOST_RESULTS)
        return draw_lowest(kind, spectrum, count)
    rank = whole_number("--rank", 1 if rank is None else rank)
    if rank > max(found := len(spectrum.lowest(rank)), 1):
        raise ValueError(f"--rank must be at most {found}, the number of classes found, not {rank}")
    return draw_lowest(kind, spectrum, rank)
