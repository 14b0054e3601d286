"""One self-contained HTML page about a spectrum."""

from __future__ import annotations

import base64
import os
from html import escape
from importlib.resources import files
from string import Template

from matplotlib.axes import Axes

from .. import __version__, _core
from ..codes import Code
from ..codes.facts import describe_in_words
from ..codes.symmetry import Symmetry
from ..decoders.record import DECODERS
from ..files import replace_file, require_distinct
from ..plots.figures import draw_lowest, offscreen_axes, rendered
from ..plots.frequency import frequency_spectrum
from ..results import Spectrum
from ..results.family_table import family_rows, multiplicity_text
from ..results.wording import explanation, headline
from ..tables import html_table
from .repetition import PLACEHOLDER, repeat_commands

Path = str | os.PathLike[str]

_MOST_LISTED = 50
_DRAWN = 8
_MOST_EDGES_FOR_GIRTH = 40_000
# The rank and the symmetries are by-products, and must not hold up the page of a long code.
_SECONDS_PER_FACT = 5.0

_CAPTIONS = {
    "spectrum": "The frequency spectrum: the share of trials that ended at or below each weight.",
    "noise": "The lowest noise configurations. Dominant bits, those with more than half of the "
    "largest noise, are red.",
    "graph": "The part of the Tanner graph that carries the lowest result. An unsatisfied check "
    "meets the dominant bits an odd number of times.",
    "steps": "The weight after each step of the searches that found the lowest results.",
}


def report_html(spectrum: Spectrum, *, run_file: Path | None = None) -> str:
    """Return a page with the lowest results, the pictures, the code's facts and the command.

    The page has no scripts and loads nothing from elsewhere.

    Parameters
    ----------
    spectrum : Spectrum
    run_file : path, optional
        Where the run is kept. Unless the code is built in, the command that repeats the run takes
        the code from this file.
    """
    if not isinstance(spectrum, Spectrum):
        raise ValueError(f"a report needs a Spectrum, not {type(spectrum).__name__}")
    symmetry = Symmetry(spectrum.code, seconds=_SECONDS_PER_FACT)
    commands = repeat_commands(spectrum, None if run_file is None else os.fspath(run_file))
    page = Template(files(__package__).joinpath("page.html").read_text("utf-8"))
    return page.substitute(
        name=escape(spectrum.code.name or "Unnamed code"),
        headline=escape(headline(spectrum)),
        explanation="".join(f"<li>{escape(line)}</li>" for line in explanation(spectrum)),
        families=_families(spectrum, symmetry),
        classes=_classes(spectrum, symmetry),
        pictures=_pictures(spectrum),
        facts=_facts(spectrum.code, symmetry),
        commands=escape("\n".join(commands)),
        remark=_remark(spectrum, commands[0]),
        version=escape(__version__),
    )


def save_report(spectrum: Spectrum, path: Path, *, run_file: Path | None = None) -> None:
    """Write the page of `report_html`. If that fails, an existing file stays as it was."""
    if run_file is not None:
        require_distinct(os.path.expanduser(path), [os.fspath(run_file)])
    # A file name that is not valid UTF-8 reaches Python with surrogates in it.
    replace_file(path, report_html(spectrum, run_file=run_file).encode(errors="replace"))


def _remark(spectrum: Spectrum, command: str) -> str:
    if spectrum.runs[0].get("decoder", "lp") not in DECODERS:
        return "<p>The decoder was Python code, so give these settings to find_instantons.</p>"
    if command.split()[2] == PLACEHOLDER:
        return f"<p>Put the matrix file in the place of {PLACEHOLDER}.</p>"
    return ""


def _families(spectrum: Spectrum, symmetry: Symmetry) -> str:
    families = spectrum.families(min(spectrum.runs[0]["keep"], _MOST_LISTED))
    return html_table(family_rows(families, symmetry)) if families else "<p>None.</p>"


def _classes(spectrum: Spectrum, symmetry: Symmetry) -> str:
    lowest = spectrum.lowest(min(spectrum.runs[0]["keep"], _MOST_LISTED))
    counts = symmetry.multiplicities(result.pattern for result in lowest)
    rows = [
        result.facts() | {"multiplicity": multiplicity_text(count, symmetry)}
        for result, count in zip(lowest, counts, strict=True)
    ]
    if all(result.is_end_point for result in lowest):
        rows = [{key: row[key] for key in row if key != "is_end_point"} for row in rows]
    return html_table(rows) if rows else "<p>None.</p>"


def _pictures(spectrum: Spectrum) -> str:
    pictures = {"spectrum": frequency_spectrum(spectrum, ax=offscreen_axes())}
    if spectrum.results:
        count = min(spectrum.runs[0]["keep"], _DRAWN)
        pictures["noise"] = draw_lowest("noise", spectrum, count)
        pictures["graph"] = draw_lowest("graph", spectrum, 1)
        if spectrum.lowest(1)[0].is_end_point:
            pictures["steps"] = draw_lowest("steps", spectrum, count)
    return "\n".join(_figure(ax, _CAPTIONS[kind]) for kind, ax in pictures.items())


def _figure(ax: Axes, caption: str) -> str:
    source = f"data:image/svg+xml;base64,{base64.b64encode(rendered(ax, 'svg')).decode()}"
    return (
        f'<figure><img alt="{escape(caption)}" src="{source}">'
        f"<figcaption>{escape(caption)}</figcaption></figure>"
    )


def _facts(code: Code, symmetry: Symmetry) -> str:
    try:
        with _core.StopScope(_SECONDS_PER_FACT):
            facts = describe_in_words(code, girth=code.H.nnz <= _MOST_EDGES_FOR_GIRTH)
    except (_core.Stopped, MemoryError):
        facts = {"Length n": str(code.n), "Checks m": str(code.m), "Rank": "unknown"}
    facts["Automorphisms"] = multiplicity_text(symmetry.order, symmetry)
    return "".join(
        f"<tr><th>{escape(label)}</th><td>{escape(text)}</td></tr>" for label, text in facts.items()
    )
