"""A job's optional run file."""

from __future__ import annotations

import os
import secrets
from collections.abc import Callable
from contextlib import suppress

from ..records import Record
from .header import Header, checked_seed
from .run_file import RunWriter
from .schema import Schema


class Journal:
    """Holds the run file at `out` while entered. Without one, it stores nothing."""

    def __init__(self, out: str | os.PathLike[str] | None) -> None:
        if out is not None and not isinstance(out, str | os.PathLike):
            raise ValueError(f"out must be a path, not {out!r}")
        self._is_new = out is not None and not os.path.lexists(os.path.expanduser(out))
        self._file = None if out is None else RunWriter(out)

    def __enter__(self) -> Journal:
        return self

    def choose_seed(self, seed: int | None) -> int:
        """Return the given seed, else that of the run being resumed, else a fresh one."""
        header = self._file.header if self._file else None
        if seed is None:
            seed = header.settings.get("seed", 0) if header else secrets.randbelow(2**31)
        return checked_seed(seed)

    def begin(self, header: Header, schema: Schema, absorb: Callable[[Record], object]) -> None:
        """Start the job in the file, or pass to `absorb` each record that it holds of the job."""
        if self._file:
            self._file.begin(header, schema, absorb)

    def append(self, make_record: Callable[[], Record]) -> None:
        """Store a record, which is only built if there is a file."""
        if self._file:
            self._file.append(make_record())

    def __exit__(self, *error: object) -> None:
        if self._file:
            with suppress(OSError):
                if self._is_new and os.path.getsize(self._file.path) == 0:
                    os.remove(self._file.path)  # The job was refused before it began.
            self._file.close()
