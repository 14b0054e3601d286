"""The format of run files, as far as every reader of one must check it."""

from __future__ import annotations

import codecs
from collections.abc import Iterable
from typing import Any

Record = dict[str, Any]

RUN_FORMAT = "errorfloor-run"
VERSION = 2
# Every run file that we write starts like this.
OPENING = f'{{"format":"{RUN_FORMAT}"'.encode()
SNIFFED_BYTES = 4096


def without_lead(start: bytes) -> bytes:
    """Drop the byte order mark and the blank lines that an editor may have put in front."""
    return start.removeprefix(codecs.BOM_UTF8).lstrip()


def begins_as_run(start: bytes) -> bool:
    """Tell a run file by its first `SNIFFED_BYTES`."""
    start = without_lead(start)
    return start.startswith(b"{") and f'"{RUN_FORMAT}"'.encode() in start


def needs_newer_release(what: str) -> ValueError:
    """Return the error for something that a later release may have written."""
    return ValueError(f"{what} needs a newer release of errorfloor; upgrade to read it")


def known_version(version: object) -> int:
    """Return a format version that this release reads."""
    if not isinstance(version, int) or isinstance(version, bool) or version < 1:
        raise ValueError(f"{version!r} is not a format version")
    if version > VERSION:
        raise needs_newer_release(f"format version {version}")
    return version


def with_known_keys(record: object, keys: Iterable[str]) -> Record:
    """Return the record. Skipping a key could change its meaning, so an unknown one is refused."""
    if not isinstance(record, dict):
        raise ValueError(f"expected a JSON object, not {record!r:.60}")
    if unknown := sorted(record.keys() - set(keys)):
        raise needs_newer_release(f"the unknown key {unknown[0]!r:.60}")
    return record


def known_header(record: Record) -> Record:
    """Return the first line of a run file, if this release understands it."""
    known_version(record["version"])
    keys = "format", "version", "kind", "settings", "limits", "fingerprint", "code"
    return with_known_keys(record, keys)
