"""Opens a run file with the reader of its kind of job."""

from __future__ import annotations

import os
from contextlib import closing
from typing import Any

from ..records import needs_newer_release
from ..results import Spectrum
from ..runs import RunFileError, RunReader
from .table import JOB_KINDS

Path = str | os.PathLike[str]


def read_run(path: Path) -> Any:
    """Return the result that one run file holds, of whatever kind."""
    with closing(RunReader(path)) as reader:
        if reader.header is None:
            raise RunFileError(f"{reader.path} holds no run yet")
        with reader.blaming_the_line():
            if reader.header.kind not in JOB_KINDS:
                raise needs_newer_release(f"a run of the kind {reader.header.kind!r}")
            job = JOB_KINDS[reader.header.kind].job
            job.schema.check_header(reader.header)
            replayer = job.reader(reader.header)
        reader.replay(job.schema, replayer.replay)
    return replayer.result()


def pooled(results: list[Any]) -> Any:
    """Return the only result, or several as one if their kind of job allows it."""
    if len(results) == 1:
        return results[0]
    kind = results[0].kind
    if (combine := JOB_KINDS[kind].job.combine) is None:
        raise ValueError(f"runs of `{kind}` cannot be combined; give one at a time")
    return combine(results)


def load_spectrum(path: Path, *more: Path) -> Spectrum:
    """Read runs for a caller that can only use a search's result."""
    result = pooled([read_run(each) for each in (path, *more)])
    if not isinstance(result, Spectrum):
        raise RunFileError(f"{os.fspath(path)} is not a run of `search` or `instantons`")
    return result
