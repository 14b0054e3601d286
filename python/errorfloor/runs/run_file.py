"""Run files: JSON Lines that only ever grow, one record per finished task."""

from __future__ import annotations

import codecs
import fcntl
import json
import os
import stat
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, NoReturn

from ..arguments import whole_number
from ..records import RUN_FORMAT, VERSION, Record, known_version, with_known_keys
from .header import Header
from .schema import Schema

_OPENING = f'{{"format":"{RUN_FORMAT}"'.encode()


class RunFileError(ValueError):
    """A run file cannot be read or continued. It has been left as it was."""


class MissingRunFileError(RunFileError, FileNotFoundError):
    """A run file, or the folder for one, does not exist."""


class RunReader:
    """An open run file. Its `header` is None if no job has begun in it."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = os.fspath(path)
        self._line = 0
        self._intact_size = 0
        self._version = VERSION
        try:
            self._file = self._open(os.O_RDONLY)
        except OSError as error:
            kind = MissingRunFileError if isinstance(error, FileNotFoundError) else RunFileError
            raise kind(f"cannot open the run file {self.path}: {error.strerror}") from None
        try:
            self.header = self._read_header()
        except BaseException:
            self.close()
            raise

    def replay(self, schema: Schema, absorb: Callable[[Record], object]) -> None:
        """Pass each record to `absorb`, with its `revision`, leaving out a torn last line.

        A `ValueError`, `TypeError` or failed lookup in `absorb` is reported as damage on that line.
        """
        with self.blaming_the_line():
            while (record := self._next_record()) is not None:
                if record["record"] == "version":
                    with_known_keys(record, ("record", "version"))
                    self._version = known_version(record["version"])
                    continue
                schema.check_record(record)
                revision = 1 if self._version == 1 else record["revision"]
                absorb(record | {"revision": whole_number("revision", revision)})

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

    def _read_header(self) -> Header | None:
        start = self._file.read(4096).removeprefix(codecs.BOM_UTF8).lstrip()
        self._file.seek(0)
        if RUN_FORMAT.encode() not in start and not _OPENING.startswith(start):
            self._refuse_as_foreign()
        try:
            record = self._next_record()
        except ValueError:
            self._refuse_as_foreign()
        if record is None and _OPENING.startswith(start[: len(_OPENING)]):
            return None
        if record is None or record.get("format") != RUN_FORMAT:
            self._refuse_as_foreign()
        with self.blaming_the_line():
            self._version = known_version(record["version"])
            return Header.from_record(record)

    def _refuse_as_foreign(self) -> NoReturn:
        raise RunFileError(f"{self.path} is not an errorfloor run file: line 1 is not its header")

    def _next_record(self) -> Record | None:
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
