"""How many flipped bits a decoder always corrects."""

from __future__ import annotations

import os
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from ..arguments import positive_number, whole_number
from ..codes.information import checked_errors_in, errors_in_of
from ..decoders import Decoder, decoder_from_record
from ..decoders.record import DECODERS
from ..enumeration.export import write_sets
from ..results import Verification
from ..runs import Header, Record
from ..tables import Tabular
from .flip_test import FlipTest


class Guarantee(Tabular):
    """A bracket on the number of flips that a decoder corrects wherever they fall.

    Attributes
    ----------
    code : Code
    low : int
        Every pattern of up to so many flips is corrected. It is -1 if even a clean frame is not.
    high : int
        Some pattern of one more flip is not corrected.
    bits : ndarray or None
        That pattern. If none was found, `high` is the number of bits that are sent.
    settings : dict
        The decoder's name and settings, and the job's `crossover`, `errors_in` and `seed`.
    """

    kind: ClassVar[str] = "guaranteed-errors"

    def __init__(self, header: Header, decoder: Decoder | None = None) -> None:
        self.code, self.settings = header.code, header.settings
        self.errors_in = checked_errors_in(self.code, errors_in_of(self.settings))
        self.crossover = checked_crossover(self.settings.get("crossover"))
        if decoder is None and self.settings["decoder"] in DECODERS:
            decoder = decoder_from_record(self.code, self.settings)
        #: None in a stored run of a user's own decoder.
        self.decoder = decoder
        self.low, self.high = -1, len(self.code.transmitted)
        self.bits: NDArray[np.intp] | None = None

    @property
    def is_proved(self) -> bool:
        """Whether the bracket has closed, so that `bits` is a smallest failing pattern."""
        return self.low == self.high

    def replay(self, record: Record) -> None:
        if record["record"] == "corrected":
            self.low = whole_number("flips", record["flips"], least=0)
        elif record["record"] == "failure":
            bits = [
                whole_number("bit", bit, least=0, most=self.code.n - 1) for bit in record["bits"]
            ]
            self.bits, self.high = np.array(bits, np.intp), len(bits) - 1

    def result(self) -> Guarantee:
        return self

    def table(self) -> list[dict[str, Any]]:
        return [{"at_least": self.low, "at_most": self.high, "is_proved": self.is_proved}]

    def save_csv(self, path: str | os.PathLike[str]) -> None:
        """Write the bracket and the failing pattern as one row."""
        row = self.low, self.high, int(self.is_proved), () if self.bits is None else self.bits
        write_sets(path, ["low", "high", "is_proved", "bits"], [row])

    def recheck(self) -> Verification:
        """Decode the failing pattern again."""
        if self.bits is None:
            return Verification(0, [])
        if self.decoder is None:
            raise ValueError("a run file does not hold your own decoder, so it cannot be rechecked")
        (fails,) = FlipTest(self.decoder, self.crossover, self.errors_in).fails(self.bits[None])
        flaws = [] if fails else [f"flipping the bits {self.bits.tolist()} is corrected"]
        return Verification(1, flaws, f"by decoding. At most {self.high} errors are guaranteed.")

    def __repr__(self) -> str:
        value = f"{self.low}, proved" if self.is_proved else f"from {self.low} to {self.high}"
        llrs = "LLRs of ±1" if self.crossover is None else f"crossover {self.crossover:g}"
        return f"<Guarantee of {self.settings['decoder']} on {self.code!r}, {llrs}: {value}>"


def checked_crossover(crossover: object) -> float | None:
    if crossover is None:
        return None
    if (flip := positive_number("crossover", crossover)) >= 0.5:
        raise ValueError(f"crossover must be below 0.5, not {crossover!r}")
    return flip
