"""Run files: JSON Lines that only ever grow, one record per finished task."""

from __future__ import annotations

import fcntl
import json
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from typing import BinaryIO

from ..arguments import whole_number
from ..formats.run_lines import MissingRunFileError, RunFileError, RunLines
from ..records import VERSION, Record, known_version, with_known_keys
from .header import Header
from .schema import Schema

__all__ = ["MissingRunFileError", "RunFileError", "RunReader", "RunWriter"]


class RunReader(RunLines):
    """An open run file. Its `header` is None if no job has begun in it."""

    @cached_property
    def header(self) -> Header | None:
        with self.blaming_the_line():
            return None if self.first_record is None else Header.from_record(self.first_record)

    def replay(self, schema: Schema, absorb: Callable[[Record], object]) -> None:
        """Pass each record to `absorb`, with its `revision`, leaving out a torn last line.

        A `ValueError`, `TypeError` or failed lookup in `absorb` is reported as damage on that line.
        """
        with self.blaming_the_line():
            while (record := self.next_record()) is not None:
                if record["record"] == "version":
                    with_known_keys(record, ("record", "version"))
                    self._version = known_version(record["version"])
                    continue
                schema.check_record(record)
                revision = 1 if self._version == 1 else record["revision"]
                absorb(record | {"revision": whole_number("revision", revision)})


class RunWriter(RunReader):
    """A run file that this job alone may add to. Nothing changes before the first write."""

    _revision: int

    def begin(self, header: Header, schema: Schema, absorb: Callable[[Record], object]) -> None:
        """Start the job in an empty file, or replay what the file holds of it."""
        self._revision = schema.revision
        if self.header is None:
            self._write(header.to_record())
            return
        if self.header.kind == header.kind:
            with self.blaming_the_line():
                schema.check_header(self.header)
        if difference := self.header.difference(header):
            raise RunFileError(f"{self.path} holds another job: {difference}; choose a new file")
        self.replay(schema, absorb)

    def append(self, record: Record) -> None:
        """Add a record. It has reached the operating system when this returns."""
        if self._version < VERSION:
            # What an earlier release wrote is never rewritten, so the new version starts here.
            self._write({"record": "version", "version": VERSION})
            self._version = VERSION
        self._write(record | {"revision": self._revision})

    def _write(self, record: Record) -> None:
        line = json.dumps(record, separators=(",", ":"), allow_nan=False).encode() + b"\n"
        descriptor = self._file.fileno()
        end = self._intact_size
        if end > 0 and os.pread(descriptor, 1, end - 1) != b"\n":
            line = b"\n" + line
        try:
            os.ftruncate(descriptor, end)
            written = 0
            while written < len(line):
                written += os.pwrite(descriptor, line[written:], end + written)
        except OSError as error:
            with suppress(OSError):
                os.ftruncate(descriptor, end)
            advice = "what it holds is safe, and the same command resumes it"
            message = f"cannot write to {self.path}: {error.strerror}; {advice}"
            raise OSError(error.errno, message) from None
        self._intact_size = end + len(line)

    def close(self) -> None:
        # A forked worker shares the lock, so closing alone might not release it.
        with suppress(OSError):
            fcntl.flock(self._file, fcntl.LOCK_UN)
        super().close()

    def _open(self, flags: int) -> BinaryIO:
        file = super()._open(os.O_RDWR | os.O_CREAT)
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            file.close()
            raise RunFileError(f"another job is writing to {self.path}") from None
        except OSError:
            pass  # Some network file systems have no locks.
        return file
