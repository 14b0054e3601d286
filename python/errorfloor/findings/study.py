"""The results of any jobs on any codes, sorted by code and read together."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..arguments import positive_number
from ..codes import Code
from ..enumeration import Distance, TrappingSets
from ..files import replace_file
from ..jobs import JOB_KINDS
from ..rates import Curve
from ..rates.wording import curve_facts
from ..results import Spectrum
from ..tables import Tabular, csv_table
from . import comparison, wording
from .assessment import DEFAULT_TARGET, Assessment
from .blame import is_control_of
from .ranking import Ranking, ranking_of

if TYPE_CHECKING:
    from ..stored_runs import Result

_LOWEST_TARGET = 1e-30


class Study(Tabular):
    """What a set of results says of the floors of one code or several. `analyse` returns one.

    Parameters
    ----------
    results : iterable
        The results of any jobs, such as those that `load_run` returns.
    target_fer : float
        The frame error rate that is asked for, and at which the codes are ranked.
    run_files : sequence of path or None, optional
        Where each result is kept, so that a report can give commands that use them.
    notes : iterable of str, optional
        Remarks for the report, such as why a job was left out.

    Attributes
    ----------
    assessments : list of Assessment
        One for each curve, and one for each code that has no curve, in the order given.
    results : list
    target_fer : float
    notes : list of str
    """

    def __init__(
        self,
        results: Iterable[Result],
        *,
        target_fer: float = DEFAULT_TARGET,
        run_files: Sequence[str | os.PathLike[str] | None] | None = None,
        notes: Iterable[str] = (),
    ) -> None:
        self.results = [each.in_order() if isinstance(each, Curve) else each for each in results]
        self.notes = list(notes)
        self.target_fer = checked_target(target_fer)
        if not self.results:
            raise ValueError("there are no results to study")
        for each in self.results:
            if getattr(each, "kind", None) not in JOB_KINDS:
                raise ValueError(
                    "a report needs a Spectrum or a Curve, or the result of another job, not "
                    f"{type(each).__name__}"
                )
        paths = [None] * len(self.results) if run_files is None else run_files
        if len(paths) != len(self.results):
            raise ValueError(f"there are {len(self.results)} results, but {len(paths)} run_files")
        self._run_files = [os.path.expanduser(path) if path else None for path in paths]
        self.assessments = _assessments(self.results, self.target_fer)

    @cached_property
    def ranking(self) -> Ranking:
        """The assessments in the order of the Eb/N0 that they need, with their ties."""
        return ranking_of(self.assessments, self.target_fer)

    @property
    def verdict(self) -> str:
        """The answer in a sentence or two: of one code where its floor is, of several who wins."""
        if len(self.assessments) > 1:
            return comparison.outcome(self.ranking)
        return wording.verdict(self.assessments[0])

    def answers(self, index: int = 0) -> dict[str, str]:
        """Return the questions with which the report opens, each with its answer for one code."""
        return wording.answers(self.assessments[index])

    def run_file_of(self, result: object) -> str | None:
        """Return where one of the `results` is kept, if that is known."""
        pairs = zip(self.results, self._run_files, strict=True)
        return next((path for each, path in pairs if each is result), None)

    def table(self) -> list[dict[str, Any]]:
        """Return the main findings as people read them, with one row per assessment."""
        return comparison.shown_rows(self.assessments, self.ranking)

    def rows(self) -> list[dict[str, Any]]:
        """Return the findings as numbers, the best code first. What is not known is None."""
        return comparison.figure_rows(self.assessments, self.ranking)

    def save_csv(self, path: str | os.PathLike[str]) -> None:
        """Write the `rows`."""
        replace_file(path, csv_table(self.rows()))

    def __repr__(self) -> str:
        first, *others = self.assessments
        subject = f"{first.name} and {len(others)} more" if others else first.name
        return f"<Study of {subject}: {self.verdict}>"


def checked_target(target_fer: object) -> float:
    if not _LOWEST_TARGET <= (rate := positive_number("target_fer", target_fer)) < 0.1:
        raise ValueError(
            f"target_fer must be a rate from {_LOWEST_TARGET} to below 0.1, not {rate}"
        )
    return rate


def name_of(code: Code) -> str:
    return code.name or f"Unnamed code of {code.n} bits"


def numbered(names: Iterable[str], pattern: str = "{} ({})") -> list[str]:
    """Add a number to each name that has come before, whatever its case."""
    taken: set[str] = set()
    unique = []
    for name in names:
        candidates = (pattern.format(name, n) if n > 1 else name for n in range(1, len(taken) + 2))
        unique.append(next(each for each in candidates if each.casefold() not in taken))
        taken.add(unique[-1].casefold())
    return unique


def _assessments(results: list[Result], target_fer: float) -> list[Assessment]:
    curves = [each for each in results if isinstance(each, Curve)]
    controls = {each: next((c for c in curves if is_control_of(c, each)), None) for each in curves}
    subjects: list[tuple[Code, Curve | None]] = []
    for each in results:
        if isinstance(each, Curve) and each not in controls.values():
            subjects.append((each.code, each))
        elif all(each.code != other for other in [*(c.code for c in curves), *dict(subjects)]):
            subjects.append((each.code, None))
    return [
        Assessment(
            name,
            code,
            target_fer,
            curve,
            control=curve and controls[curve],
            **_about_the_code([each for each in results if each.code == code], curve),
        )
        for name, (code, curve) in zip(_names(subjects), subjects, strict=True)
    ]


def _about_the_code(results: list[Result], curve: Curve | None) -> Mapping[str, Any]:
    """Of several results of one kind, take the one that got furthest."""
    channel = curve.channel if curve else "awgn"
    spectra = [each for each in results if isinstance(each, Spectrum) and each.kind == "search"]
    spectra = [each for each in spectra if each.channel == channel]
    distances = [each for each in results if isinstance(each, Distance) and not each.is_stopping]
    lists = [each for each in results if isinstance(each, TrappingSets)]
    return {
        "spectrum": min(spectra, key=lambda each: each.min_weight, default=None),
        "distance": min(distances, key=lambda each: (each.high, -each.low), default=None),
        "trapping_sets": max(lists, key=lambda each: len(each.counts), default=None),
    }


def _names(subjects: list[tuple[Code, Curve | None]]) -> list[str]:
    """Curves that share a code's name are told apart by the settings that they do not share."""
    names = [name_of(code) for code, _ in subjects]
    facts = [
        [*curve_facts(curve)[1:], curve.method, f"seed {curve.seed}"] if curve else []
        for _, curve in subjects
    ]
    seen = Counter((name, fact) for name, own in zip(names, facts, strict=True) for fact in own)
    own_facts = (
        [fact for fact in own if seen[name, fact] < names.count(name)]
        for name, own in zip(names, facts, strict=True)
    )
    return numbered(", ".join([name, *own]) for name, own in zip(names, own_facts, strict=True))
