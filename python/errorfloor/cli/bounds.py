"""``errorfloor bounds``."""

from typing import Annotated, Any

import typer

from ..bounds import LowerBounds, lower_bounds
from ..bounds.lower import require_search_of
from ..channels import CHANNELS
from ..enumeration import Distance
from ..enumeration.wording import bracket_text
from ..files import is_run_file
from ..jobs.loading import load_spectrum
from ..results import Spectrum
from ..runs import Interrupted
from .code_options import AsJson, CodeSource
from .groups import with_groups
from .job_options import Seconds, ShowProgress, Threads
from .output import note, print_json, print_paragraphs

Run = Annotated[
    str | None, typer.Option(metavar="FILE", help="A run of this code, for the upper bound.")
]


@with_groups
def bounds(
    source: CodeSource,
    *,
    run: Run = None,
    seconds: Seconds = None,
    threads: Threads = None,
    progress: ShowProgress = None,
    as_json: AsJson = False,
) -> None:
    """Bound the minimum pseudo-weight from below, and bracket it with a run."""
    code = source.load()
    run = run or (source.file if source.file and is_run_file(source.file) else None)
    spectrum = None if run is None else require_search_of(code, load_spectrum(run))
    try:
        found = lower_bounds(code, seconds=seconds, threads=threads, progress=progress)
    except Interrupted as interruption:
        note("interrupted; these are the bounds so far")
        _show(interruption.partial, spectrum, as_json)
        raise
    _show(found, spectrum, as_json)


def _show(found: LowerBounds, spectrum: Spectrum | None, as_json: bool) -> None:
    if as_json:
        print_json(_document(found, spectrum))
    else:
        print_paragraphs(*_sentences(found, spectrum))


def _document(found: LowerBounds, spectrum: Spectrum | None) -> dict[str, Any]:
    names = "fractional_distance max_fractional_distance eigenvalue awgn_source is_complete"
    document = {name: getattr(found, name) for name in names.split()}
    document |= {row["channel"]: row["lower_bound"] for row in found.table()}
    for name in ("stopping_distance", "minimum_distance"):
        exact = getattr(found, name)
        document[name] = exact and {
            key: getattr(exact, key) for key in ("low", "high", "is_proved")
        }
    if spectrum is not None:
        bracket = found.bracket(spectrum)
        document["bracket"] = {
            "channel": spectrum.channel,
            "low": bracket.low,
            "high": bracket.high,
            "is_closed": bracket.is_closed,
        }
    return {"n": found.code.n, **document}


def _sentences(found: LowerBounds, spectrum: Spectrum | None) -> list[str]:
    def figure(value: float | None, otherwise: str = "not settled in time") -> str:
        return otherwise if value is None else f"{value:.6f}"

    def exact(distance: Distance | None) -> str:
        return "not settled in time" if distance is None else bracket_text(distance)

    sentences = [
        f"Fractional distance      {figure(found.fractional_distance)}",
        f"Max-fractional distance  {figure(found.max_fractional_distance)}",
        f"Eigenvalue bound         {figure(found.eigenvalue, 'none for this graph')}",
        f"Stopping distance        {exact(found.stopping_distance)}",
        f"Minimum distance         {exact(found.minimum_distance)}",
        "",
        f"Every AWGN pseudo-weight is at least {found.awgn:.6f}, by the {found.awgn_source}.",
        f"LP decoding is guaranteed to correct {(found.bsc - 1) // 2:.0f} errors on the BSC.",
    ]
    if spectrum is not None:
        bracket = found.bracket(spectrum)
        sentences.append(
            f"On the {CHANNELS[spectrum.channel].title} the minimum weight lies in "
            f"[{bracket.low:.6f}, {bracket.high:.6f}]."
        )
        if bracket.is_closed:
            sentences.append(
                f"The bracket is closed: the minimum is proved to be {bracket.high:.6g}."
            )
    return sentences
