"""The first line of a run file, which says what job the rest belongs to."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..codes import Code
from ..codes.record import code_from_record, code_to_record
from ..records import RUN_FORMAT, VERSION, Record, known_header


@dataclass(frozen=True)
class Header:
    """A job: its `settings` fix every result, while its `limits` only say when it first stopped."""

    kind: str
    code: Code
    settings: Record
    limits: Record = field(default_factory=dict)

    def to_record(self) -> Record:
        return {
            "format": RUN_FORMAT,
            "version": VERSION,
            "kind": self.kind,
            "settings": self.settings,
            "limits": self.limits,
            "code": code_to_record(self.code),
        }

    @classmethod
    def from_record(cls, record: Record) -> Header:
        code = code_from_record(known_header(record)["code"])
        return cls(str(record["kind"]), code, dict(record["settings"]), dict(record["limits"]))

    def difference(self, wanted: Header) -> str | None:
        """Say in a few words how this job differs from the wanted one, if it does."""
        if self.kind != wanted.kind:
            return f"it was written by {self.kind!r}, not {wanted.kind!r}"
        if self.code != wanted.code:
            return f"it is for another matrix or puncturing, {self.code!r}"
        for name in {**self.settings, **wanted.settings}:
            if (stored := self.settings.get(name)) != (given := wanted.settings.get(name)):
                return f"its {name} is {stored!r}, not {given!r}"
        return None
