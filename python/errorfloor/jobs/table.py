"""The one list of the kinds of job. Their names are those of commands and run files."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pkgutil import resolve_name
from typing import Any

from .job import Job
from .presentation import Part, Picture, ReportContext


class JobKind:
    """Says where the pieces of a job are. Each is imported when it is first needed."""

    def __init__(
        self,
        job: str,
        title: str = "Results",
        *,
        pictures: str | None = None,
        section: str | None = None,
    ) -> None:
        #: The heading of its section in a report.
        self.title = title
        self._job, self._pictures, self._section = job, pictures, section

    @property
    def job(self) -> Job[Any]:
        """The function, with its options, its reader and its verifier."""
        job: Job[Any] = resolve_name(f"errorfloor.{self._job}")
        return job

    @property
    def pictures(self) -> Mapping[str, Picture]:
        """By name. The first is the default."""
        return resolve_name(f"errorfloor.{self._pictures}") if self._pictures else {}

    @property
    def section(self) -> Callable[[Any, ReportContext], list[Part]] | None:
        """Without one, a report shows the job's summary and all its pictures."""
        return resolve_name(f"errorfloor.{self._section}") if self._section else None


_OF_SPECTRA = {"pictures": "plots.kinds:OF_SPECTRA", "section": "report.spectra:section"}
_OF_CURVES = {"pictures": "plots.kinds:OF_CURVES", "section": "report.curves:section"}

JOB_KINDS = {
    "search": JobKind("pseudo_codewords.kind:JOB", "Pseudo-codewords", **_OF_SPECTRA),
    "instantons": JobKind("instantons.kind:JOB", "Instantons", **_OF_SPECTRA),
    "simulate": JobKind("rates.kind:JOB", "Error rates", **_OF_CURVES),
    "trapping-sets": JobKind(
        "enumeration.kinds:TRAPPING_SETS", "Trapping sets", pictures="plots.kinds:OF_SETS"
    ),
    "distance": JobKind("enumeration.kinds:DISTANCE", "Distance", pictures="plots.kinds:OF_SETS"),
    "guaranteed-errors": JobKind(
        "guarantees.kind:JOB", "Guaranteed errors", pictures="plots.kinds:OF_SETS"
    ),
    "repair": JobKind("design.kind:JOB", "Repair", pictures="plots.kinds:OF_REPAIRS"),
}
