"""The first line of a run file, which says what job the rest belongs to."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..arguments import whole_number
from ..codes import Code
from ..codes.record import code_from_record, code_to_record
from ..formats.bit_ranges import format_bits
from ..records import RUN_FORMAT, VERSION, Record


def checked_seed(seed: object) -> int:
    return whole_number("seed", seed, least=0, most=2**64 - 1)


@dataclass(frozen=True)
class Header:
    """A job: its `settings` fix every result, while its `limits` only say when it first stopped.

    A user's own code cannot be stored, so a job keeps a `fingerprint` of what that code does.
    """

    kind: str
    code: Code
    settings: Record
    limits: Record = field(default_factory=dict)
    fingerprint: str | None = None

    def to_record(self) -> Record:
        return {
            "format": RUN_FORMAT,
            "version": VERSION,
            "kind": self.kind,
            "settings": self.settings,
            "limits": self.limits,
            **({"fingerprint": self.fingerprint} if self.fingerprint else {}),
            "code": code_to_record(self.code),
        }

    @classmethod
    def from_record(cls, record: Record) -> Header:
        code = code_from_record(record["code"])
        settings, limits = dict(record["settings"]), dict(record["limits"])
        if "seed" in settings:
            settings["seed"] = checked_seed(settings["seed"])
        return cls(str(record["kind"]), code, settings, limits, record.get("fingerprint"))

    def difference(self, wanted: Header) -> str | None:
        """Say in a few words how this job differs from the wanted one, if it does."""
        if self.kind != wanted.kind:
            return f"it was written by {self.kind!r}, not {wanted.kind!r}"
        for keyword in ("shortened", "information"):
            ours, theirs = (format_bits(getattr(job.code, keyword) or ()) for job in (self, wanted))
            if ours != theirs and self.code.H.shape == wanted.code.H.shape:
                return f"its {keyword} bits are {ours or 'none':.80}, not {theirs or 'none':.80}"
        if self.code != wanted.code:
            return f"it is for another matrix or puncturing, {self.code!r}"
        for name in {**self.settings, **wanted.settings}:
            if (stored := self.settings.get(name)) != (given := wanted.settings.get(name)):
                return f"its {name} is {stored!r}, not {given!r}"
        if self.fingerprint not in (None, wanted.fingerprint):
            return "its decoder has the same name, but gave other verdicts"
        return None
