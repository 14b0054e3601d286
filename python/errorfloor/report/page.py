"""The page itself: the answers first, and then a section for each run."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from functools import partial
from html import escape
from importlib.resources import files
from string import Template
from typing import TYPE_CHECKING

from .. import _core
from .._version import __version__
from ..codes import Code
from ..codes.facts import describe_in_words
from ..codes.symmetry import Symmetry
from ..files import replace_file, require_distinct
from ..findings import Study
from ..findings.study import name_of
from ..jobs import JOB_KINDS, Figure, Part, ReportContext, Summary
from ..results.family_table import multiplicity_text
from . import layout, opening

if TYPE_CHECKING:
    from ..stored_runs import Result

Path = str | os.PathLike[str]

# The girth cannot be stopped, and takes too long on a larger graph.
_MOST_EDGES_FOR_GIRTH = 40_000
# The rank and the symmetries are by-products, and must not hold up the page of a long code.
_SECONDS_PER_FACT = 5.0
_MOST_BRIEF_ROWS = 20
_CAPTIONS = {
    "set": "The first set of bits, with all its checks.",
    "base": "Where they lie in the parity-check matrix.",
}


def report_html(
    spectrum: Result | Sequence[Result] | Study, *, run_file: Path | None = None
) -> str:
    """Return a page with any results, their pictures and the facts of their codes.

    If there is a curve of error rates, the page opens with what it says of the floor. The page has
    no scripts and loads nothing from elsewhere.

    Parameters
    ----------
    spectrum : Spectrum, Curve, TrappingSets, Distance, Guarantee, Repair, list or Study
        The result of any job that can keep a run file, or a list of such results.
    run_file : path, optional
        Where a single run is kept. Unless the code is built in, the commands on the page take the
        code from this file.
    """
    return _Page(_as_study(spectrum, run_file), _SECONDS_PER_FACT).html()


def save_report(
    spectrum: Result | Sequence[Result] | Study, path: Path, *, run_file: Path | None = None
) -> None:
    """Write the page of `report_html`. If that fails, an existing file stays as it was."""
    require_distinct(path, [run_file])
    write_page(_as_study(spectrum, run_file), path)


def write_page(study: Study, path: Path, seconds_per_fact: float = _SECONDS_PER_FACT) -> None:
    page = _Page(study, min(seconds_per_fact, _SECONDS_PER_FACT))
    # A file name that is not valid UTF-8 reaches Python with surrogates in it.
    replace_file(path, page.html().encode(errors="replace"))


def _as_study(given: Result | Sequence[Result] | Study, run_file: Path | None) -> Study:
    if not isinstance(given, Study | list | tuple):
        return Study([given], run_files=[run_file])  # type: ignore[list-item]
    if run_file is not None:
        raise ValueError("run_file is for a single result; give a Study its run_files instead")
    return given if isinstance(given, Study) else Study(given)


class _Page:
    def __init__(self, study: Study, seconds_per_fact: float) -> None:
        self._study, self._seconds = study, seconds_per_fact
        self._codes = list(dict.fromkeys(result.code for result in study.results))
        self._symmetries: dict[tuple[Code, str], Symmetry] = {}

    def html(self) -> str:
        page = Template(files(__package__).joinpath("page.html").read_text("utf-8"))
        count = len(self._codes)
        title = name_of(self._codes[0]) if count == 1 else f"{count} codes compared"
        body = "\n\n".join([*self._answers(), *self._details()])
        return page.substitute(name=escape(title), body=body, version=escape(__version__))

    def _answers(self) -> Iterator[str]:
        study = self._study
        is_comparison = len(study.assessments) > 1
        if is_comparison:
            yield from opening.of_several(study)
        for found in study.assessments:
            if found.curve or len(study.results) > 1:
                yield layout.heading(2, found.name) if is_comparison else ""
                run_file = study.run_file_of(found.curve)
                yield from opening.of_one(found, run_file, 3 if is_comparison else 2)
        yield from (layout.element("p", note, "note") for note in study.notes)

    def _details(self) -> Iterator[str]:
        for code in self._codes:
            of_code = f" of {name_of(code)}" if len(self._codes) > 1 else ""
            results = [each for each in self._study.results if each.code == code]
            # A curve's own pictures say more, and drawing all the others would take long.
            has_curve = any(each.curve and each.code == code for each in self._study.assessments)
            for result in sorted(results, key=lambda each: each.kind != "simulate"):
                yield layout.heading(2, self._title(result) + of_code)
                yield from self._section(result, is_brief=has_curve)
            yield layout.heading(2, f"The matrix{of_code}" if of_code else "The code")
            yield layout.facts(self._facts(code))

    def _title(self, result: Result) -> str:
        is_control = any(each.control is result for each in self._study.assessments)
        return "The unquantised decoder" if is_control else JOB_KINDS[result.kind].title

    def _section(self, result: Result, *, is_brief: bool) -> Iterator[str]:
        kind = JOB_KINDS[result.kind]
        summary = kind.job.summary(result, True)
        if kind.section is None:
            parts = _plain_section(result, summary, is_brief)
        else:
            symmetry = partial(self._symmetry, result.code, getattr(result, "errors_in", "all"))
            context = ReportContext(self._study.run_file_of(result), symmetry, is_brief)
            parts = kind.section(result, context)
        first, *others = (layout.part(part, 3, [result]) for part in parts)
        # Below a curve, these sentences only explain a table. Otherwise they are the answer.
        explanation = layout.bullets(summary.explanation)
        yield layout.element("p", summary.headline)
        yield from [first, explanation] if is_brief else [explanation, first]
        yield from others

    def _symmetry(self, code: Code, errors_in: str = "all") -> Symmetry:
        if (key := (code, errors_in)) not in self._symmetries:
            self._symmetries[key] = Symmetry(code, seconds=self._seconds, errors_in=errors_in)
        return self._symmetries[key]

    def _facts(self, code: Code) -> dict[str, str]:
        try:
            with _core.StopScope(self._seconds):
                facts = describe_in_words(code, girth=code.H.nnz <= _MOST_EDGES_FOR_GIRTH)
        except (_core.Stopped, MemoryError):
            facts = {"Length n": str(code.n), "Checks m": str(code.m), "Rank": "unknown"}
        symmetry = self._symmetry(code)
        return facts | {"Automorphisms": multiplicity_text(symmetry.order, symmetry)}


def _plain_section(result: Result, summary: Summary, is_brief: bool) -> list[Part]:
    if is_brief:
        more = len(summary.rows) - _MOST_BRIEF_ROWS
        notes = [f"A report of this run alone shows {more:,} more rows."] if more > 0 else []
        return [Part("", summary.rows[:_MOST_BRIEF_ROWS], summary.lists, notes=notes)]
    pictures = JOB_KINDS[result.kind].pictures
    figures = [Figure(name, _CAPTIONS.get(name, name.capitalize())) for name in pictures]
    return [Part("", summary.rows, summary.lists, figures)]
