"""A study from run files."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..files import is_run_file
from ..jobs.loading import pooled, read_run
from .study import Study, checked_target


def run_files_in(paths: Iterable[str]) -> list[str]:
    """Replace each folder by the run files in it and in its folders, as `analyse` leaves them."""
    found = []
    for path in paths:
        if not (folder := Path(path).expanduser()).is_dir():
            found.append(path)
            continue
        inside = sorted([*folder.glob("*.jsonl"), *folder.glob("*/*.jsonl")])
        if not (runs := [os.fspath(each) for each in inside if is_run_file(each)]):
            raise ValueError(f"the folder {path} holds no run file")
        found += runs
    return found


def study_of_files(paths: Iterable[str], target_fer: float) -> Study:
    """Runs that can be pooled, such as searches with different seeds, become one result."""
    checked_target(target_fer)
    results: list[Any] = []
    first_files = []
    # A file that is named twice, perhaps once through its folder, counts once.
    for path in {os.path.realpath(os.path.expanduser(each)): each for each in paths}.values():
        if not _pool_into(results, result := read_run(path)):
            results.append(result)
            first_files.append(path)
    return Study(results, target_fer=target_fer, run_files=first_files)


def _pool_into(results: list[Any], result: Any) -> bool:
    for place, other in enumerate(results):
        if other.kind == result.kind:
            try:
                results[place] = pooled([other, result])
            except ValueError:
                continue
            return True
    return False
