"""Opens run files of every kind of job."""

from __future__ import annotations

import os
from contextlib import closing
from importlib import import_module
from typing import Any, Protocol

from .records import Record, needs_newer_release
from .results import Spectrum, combine
from .runs import RunFileError, RunReader

Path = str | os.PathLike[str]


class _Replayer(Protocol):
    def replay(self, record: Record) -> object: ...

    def result(self) -> Any: ...


# Each package offers `SCHEMA` and `replayer(header)`, and is only imported for a run of its kind.
_PACKAGES = {"search": "spectrum", "instantons": "instantons", "simulate": "rates"}


def load_run(path: Path, *more: Path) -> Any:
    """Read a run file, finished or not, and return the results that it holds.

    Several runs of one code with different seeds are combined into one spectrum.
    """
    results = [_load_one(each) for each in (path, *more)]
    return combine(results) if more else results[0]


def load_spectrum(path: Path, *more: Path) -> Spectrum:
    """`load_run` for callers that can only use a search's result."""
    result = load_run(path, *more)
    if not isinstance(result, Spectrum):
        raise RunFileError(f"{os.fspath(path)} is not a run of `search` or `instantons`")
    return result


def _load_one(path: Path) -> Any:
    with closing(RunReader(path)) as reader:
        if reader.header is None:
            raise RunFileError(f"{reader.path} holds no run yet")
        with reader.blaming_the_line():
            if reader.header.kind not in _PACKAGES:
                raise needs_newer_release(f"a run of the kind {reader.header.kind!r}")
            package = import_module(f".{_PACKAGES[reader.header.kind]}", __package__)
            package.SCHEMA.check_header(reader.header)
            replayer: _Replayer = package.replayer(reader.header)
        reader.replay(package.SCHEMA, replayer.replay)
    return replayer.result()
