"""The files of a study."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from ..files import replace_file, require_distinct
from ..findings import Study
from ..findings.study import numbered
from ..rates import Curve
from ..report.layout import drawn
from ..report.opening import main_figure
from ..report.page import write_page
from ..results import Spectrum
from ..runs import Header, RunReader
from ..tables import csv_table

REPORT, SUMMARY, PICTURE = "report.html", "summary.csv", "curves.png"

_LONGEST_NAME = 80


def checked_folder(out: object) -> Path | None:
    if out is None:
        return None
    if not isinstance(out, str | os.PathLike) or not os.fspath(out):
        raise ValueError(f"out must be the path of a folder, not {out!r}")
    folder = Path(out).expanduser()
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{os.fspath(out)} is a file, but a study needs a folder")
    for name in (REPORT, SUMMARY, PICTURE):
        require_distinct(folder / name, [])
    return folder


def folders_for(folder: Path, names: Sequence[str]) -> list[Path]:
    """Give each code a folder whose name any file system takes, and which lies inside this one."""
    plain = (re.sub(r"[^\w+-]+", "_", name, flags=re.ASCII).strip("_-") for name in names)
    return [
        folder / each
        for each in numbered((each[:_LONGEST_NAME] or "code" for each in plain), "{}-{}")
    ]


def stored_header(path: Path | None) -> Header | None:
    if path is None or not path.exists():
        return None
    with closing(RunReader(path)) as reader:
        return reader.header


def write_tables(results: Mapping[str, Any], folder: Path) -> None:
    """Write the tables of one code, from its results by the name of each part."""
    for part, result in results.items():
        # A search's own table has a row for every trial, and says nothing of the structures.
        if part == "search":
            replace_file(folder / "search.csv", csv_table(_family_rows(result)))
        else:
            result.save_csv(folder / f"{part}.csv")
    if "curve" in results:
        replace_file(folder / "causes.csv", csv_table(_cause_rows(results["curve"])))


def write_overview(study: Study, folder: Path, seconds_per_fact: float) -> None:
    study.save_csv(folder / SUMMARY)
    write_page(study, folder / REPORT, seconds_per_fact)
    if measured := [each for each in study.assessments if each.curve]:
        replace_file(folder / PICTURE, drawn(*main_figure(measured), "png"))


def _cause_rows(curve: Curve) -> list[dict[str, Any]]:
    return [
        {"ebn0_db": point.value, "share": cause.share}
        | _set_cells(cause.trapping_set, cause.bits.tolist())
        | {"multiplicity": cause.multiplicity or None}
        for point in curve.points
        for cause in point.causes
    ]


def _family_rows(spectrum: Spectrum) -> list[dict[str, Any]]:
    return [
        {"weight": family.weight} | _set_cells(family.trapping_set, family.bits.tolist())
        for family in spectrum.families()
    ]


def _set_cells(trapping_set: tuple[int, int] | None, bits: list[int]) -> dict[str, Any]:
    a, b = trapping_set or (None, None)
    return {"a": a, "b": b, "bits": " ".join(map(str, bits))}
