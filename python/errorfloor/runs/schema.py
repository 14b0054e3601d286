"""What the run file of one kind of job may hold."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from ..records import Record, needs_newer_release, with_known_keys
from .header import Header


@dataclass(frozen=True)
class Schema:
    """The keys that this release knows, and the revision of the algorithm that it writes with.

    The revision goes up whenever a seed may give other records than before.
    """

    revision: int
    settings: Collection[str]
    limits: Collection[str]
    #: The keys of each kind of record, besides `record` and `revision`.
    records: Mapping[str, Collection[str]]

    def check_header(self, header: Header) -> None:
        with_known_keys(header.settings, self.settings)
        with_known_keys(header.limits, self.limits)

    def check_record(self, record: Record) -> None:
        kind = record["record"]
        if not isinstance(kind, str):
            raise ValueError(f"{kind!r:.60} is not a kind of record")
        if kind not in self.records:
            raise needs_newer_release(f"a record of the kind {kind!r:.60}")
        with_known_keys(record, ("record", "revision", *self.records[kind]))
