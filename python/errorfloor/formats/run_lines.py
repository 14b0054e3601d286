"""The lines of a run file. Both a job's results and a bare code are read from one through this."""

from __future__ import annotations

import json
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO, NoReturn

from ..records import (
    OPENING,
    RUN_FORMAT,
    SNIFFED_BYTES,
    VERSION,
    Record,
    begins_as_run,
    known_header,
    without_lead,
)


class RunFileError(ValueError):
    """A run file cannot be read or continued. It has been left as it was."""


class MissingRunFileError(RunFileError, FileNotFoundError):
    """A run file, or the folder for one, does not exist."""


class RunLines:
    """An open run file. Its `first_record` is the header, or None if no job has begun in it."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = os.path.expanduser(path)
        self._line = 0
        self._intact_size = 0
        self._version = VERSION
        try:
            self._file = self._open(os.O_RDONLY)
        except OSError as error:
            kind = MissingRunFileError if isinstance(error, FileNotFoundError) else RunFileError
            raise kind(f"cannot open the run file {self.path}: {error.strerror}") from None
        try:
            self.first_record = self._read_header()
        except BaseException:
            self.close()
            raise

    @contextmanager
    def blaming_the_line(self) -> Iterator[None]:
        """Turn an error over the contents of the current line into a `RunFileError`."""
        try:
            yield
        except (ValueError, TypeError, LookupError, OverflowError, RecursionError) as error:
            cause = f"{error} is missing" if isinstance(error, KeyError) else str(error)
            raise RunFileError(f"cannot read {self.path}, line {self._line}: {cause}") from None

    def close(self) -> None:
        self._file.close()

    def _open(self, flags: int) -> BinaryIO:
        descriptor = os.open(self.path, flags | os.O_NONBLOCK, 0o666)
        if not stat.S_ISREG(os.fstat(descriptor).st_mode):
            os.close(descriptor)
            raise RunFileError(f"{self.path} is not a regular file, so it cannot be a run file")
        return os.fdopen(descriptor, "rb")

    def _read_header(self) -> Record | None:
        start = without_lead(self._file.read(SNIFFED_BYTES))
        self._file.seek(0)
        if not begins_as_run(start) and not OPENING.startswith(start):
            self._refuse_as_foreign()
        try:
            record = self.next_record()
        except ValueError:
            self._refuse_as_foreign()
        if record is None and OPENING.startswith(start[: len(OPENING)]):
            return None  # The job was killed while it wrote the header.
        if record is None or record.get("format") != RUN_FORMAT:
            self._refuse_as_foreign()
        with self.blaming_the_line():
            self._version = known_header(record)["version"]
        return record

    def _refuse_as_foreign(self) -> NoReturn:
        raise RunFileError(f"{self.path} is not an errorfloor run file: line 1 is not its header")

    def next_record(self) -> Record | None:
        """Return the next line, or None at the end. A last line that was torn off is left out."""
        for line in self._file:
            self._line += 1
            if not line.strip():
                continue
            try:
                record = json.loads(line)
            except ValueError:
                if not line.endswith(b"\n"):
                    return None
                raise ValueError("it is not valid JSON") from None
            if not isinstance(record, dict):
                raise ValueError("it is not a JSON object")
            self._intact_size = self._file.tell()
            return record
        return None
