"""The page itself, into which each kind of job puts its own section."""

from __future__ import annotations

import base64
import os
from html import escape
from importlib.resources import files
from string import Template
from typing import TYPE_CHECKING

from .. import __version__, _core
from ..codes import Code
from ..codes.facts import describe_in_words
from ..codes.symmetry import Symmetry
from ..files import replace_file, require_distinct
from ..jobs import JOB_KINDS, Figure, Part, ReportContext, Summary
from ..plots.figures import offscreen_axes, rendered
from ..results.family_table import multiplicity_text
from ..tables import html_table

if TYPE_CHECKING:
    from ..stored_runs import Result

Path = str | os.PathLike[str]

# The girth cannot be stopped, and takes too long on a larger graph.
_MOST_EDGES_FOR_GIRTH = 40_000
# The rank and the symmetries are by-products, and must not hold up the page of a long code.
_SECONDS_PER_FACT = 5.0


def report_html(spectrum: Result, *, run_file: Path | None = None) -> str:
    """Return a page with a run's results, its pictures and the code's facts.

    The page has no scripts and loads nothing from elsewhere.

    Parameters
    ----------
    spectrum : Spectrum, Curve, TrappingSets, Distance, Guarantee or Repair
        The result of any job that can keep a run file.
    run_file : path, optional
        Where the run is kept. Unless the code is built in, the command that repeats a search takes
        the code from this file.
    """
    result = spectrum
    if (kind := JOB_KINDS.get(getattr(result, "kind", ""))) is None:
        raise ValueError(f"a report needs a Spectrum or a Curve, not {type(result).__name__}")
    summary = kind.job.summary(result, True)
    errors_in = getattr(result, "errors_in", "all")
    symmetry = Symmetry(result.code, seconds=_SECONDS_PER_FACT, errors_in=errors_in)
    context = ReportContext(None if run_file is None else os.path.expanduser(run_file), symmetry)
    parts = kind.section(result, context) if kind.section else _plain_section(result, summary)
    page = Template(files(__package__).joinpath("page.html").read_text("utf-8"))
    return page.substitute(
        name=escape(result.code.name or "Unnamed code"),
        headline=escape(summary.headline),
        explanation="".join(f"<li>{escape(line)}</li>" for line in summary.explanation),
        parts="\n\n".join(_part(part, result) for part in parts),
        facts=_facts(result.code, symmetry),
        version=escape(__version__),
    )


def save_report(spectrum: Result, path: Path, *, run_file: Path | None = None) -> None:
    """Write the page of `report_html`. If that fails, an existing file stays as it was."""
    require_distinct(path, [run_file])
    # A file name that is not valid UTF-8 reaches Python with surrogates in it.
    replace_file(path, report_html(spectrum, run_file=run_file).encode(errors="replace"))


def _plain_section(result: Result, summary: Summary) -> list[Part]:
    figures = [Figure(name, name.capitalize()) for name in JOB_KINDS[result.kind].pictures]
    return [Part("Results", summary.rows, summary.lists, figures)]


def _part(part: Part, result: Result) -> str:
    lines = [f"<h2>{escape(part.heading)}</h2>"]
    if part.rows is not None:
        table = html_table(part.rows, lists=part.lists) if part.rows else "<p>None.</p>"
        lines.append(f'<div class="rows">{table}</div>')
    lines += [_figure(figure, result) for figure in part.figures]
    if commands := "\n".join(part.commands):
        lines.append(f"<pre><code>{escape(commands)}</code></pre>")
    return "\n".join([*lines, *(f'<p class="note">{escape(note)}</p>' for note in part.notes)])


def _figure(figure: Figure, result: Result) -> str:
    picture = JOB_KINDS[result.kind].pictures[figure.picture]
    ax = picture.draw([result], offscreen_axes, **figure.options)
    source = f"data:image/svg+xml;base64,{base64.b64encode(rendered(ax, 'svg')).decode()}"
    caption = escape(figure.caption)
    return (
        f'<figure><img alt="{caption}" src="{source}"><figcaption>{caption}</figcaption></figure>'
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
