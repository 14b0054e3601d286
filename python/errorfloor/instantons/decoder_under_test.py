"""The decoder under examination, seen as a question about noise."""

from __future__ import annotations

import numbers
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _core
from ..arguments import one_of
from ..codes.code import Code, require_code
from ..codes.information import (
    ERRORS_IN,
    checked_errors_in,
    counted_bits,
    errors_in_of,
    errors_in_setting,
)
from ..decoders import Decoder, decoder_from_record, decoder_to_record
from ..decoders.base import with_known_bits
from ..decoders.record import listed_name
from ..decoders.verdicts import fails_in
from ..runs import Record

Noise = NDArray[np.float64]
FailureTest = Callable[[NDArray[np.float64]], ArrayLike]

CUSTOM = "custom:"
# Far beyond any real channel, and the LLRs still fit single precision.
_MOST_DECIBELS = 100


def settings_of(decoder: Decoder) -> Record:
    """Return what a run file keeps of a decoder. Of a user's own, that is only its name."""
    if listed_name(decoder):
        return decoder_to_record(decoder)
    return {"decoder": CUSTOM + type(decoder).__qualname__}


@dataclass(frozen=True, eq=False)
class DecoderUnderTest:
    """A decoder at an SNR, and the bits that it has to get right.

    `decoder` is set if the core can run it, and `test` if Python has to. A stored run of a user's
    function has neither.
    """

    code: Code
    settings: Record
    decoder: Decoder | None = None
    test: FailureTest | None = None

    @classmethod
    def checked(
        cls,
        decoder: Decoder | FailureTest,
        code: Code | None,
        ebn0_db: float | None,
        errors_in: str = "all",
    ) -> DecoderUnderTest:
        if not isinstance(decoder, Decoder):
            return cls._of_function(decoder, code, ebn0_db, errors_in)
        if code is not None and code != decoder.code:
            raise ValueError(f"the decoder is for {decoder.code!r}, not {code!r}: drop code")
        code, abilities = decoder.code, decoder.abilities
        if abilities.is_plain_lp:
            raise ValueError("the LP decoder's instantons come from search, which is exact")
        if ebn0_db is None and abilities.is_scale_invariant is False:
            raise ValueError(
                "this decoder is not scale-invariant, so its instantons depend on the SNR: "
                "give ebn0_db (--ebn0-db)"
            )
        task = _snr(code, ebn0_db) | errors_in_setting(checked_errors_in(code, errors_in))
        test = partial(fails_in, decoder, errors_in=errors_in)
        settings = settings_of(decoder) | task
        if listed_name(decoder) and abilities.compile:
            return cls(code, settings, decoder=decoder)
        return cls(code, settings, test=test)

    @classmethod
    def _of_function(
        cls, test: FailureTest, code: Code | None, ebn0_db: float | None, errors_in: str
    ) -> DecoderUnderTest:
        if not callable(test):
            raise ValueError(
                f"expected a decoder such as MinSum(code), or a function of LLRs, not {test!r}"
            )
        if code is None:
            raise ValueError("a function does not tell which code it decodes: give code")
        if one_of("errors_in", errors_in, ERRORS_IN) != "all":
            raise ValueError(
                "a function returns only its verdict, so errors_in cannot narrow it: drop "
                "errors_in, and let the function judge the information bits alone"
            )
        name = getattr(test, "__qualname__", type(test).__qualname__)
        settings = {"decoder": CUSTOM + name} | _snr(require_code(code), ebn0_db)
        return cls(code, settings, test=test)

    @classmethod
    def from_record(cls, code: Code, record: Record) -> DecoderUnderTest:
        ebn0_db, errors_in = record.get("ebn0_db"), checked_errors_in(code, errors_in_of(record))
        if not str(record["decoder"]).startswith(CUSTOM):
            return cls.checked(decoder_from_record(code, record), code, ebn0_db, errors_in)
        task = _snr(code, ebn0_db) | errors_in_setting(errors_in)
        return cls(code, {"decoder": record["decoder"]} | task)

    @property
    def errors_in(self) -> str:
        return errors_in_of(self.settings)

    @property
    def is_custom(self) -> bool:
        """Whether it is a user's own code, of which a run file holds only the name."""
        return str(self.settings["decoder"]).startswith(CUSTOM)

    @property
    def is_scale_invariant(self) -> bool | None:
        """None if that is not known."""
        if self.is_custom:
            return None
        decoder = self.decoder or decoder_from_record(self.code, self.settings)
        return decoder.abilities.is_scale_invariant

    @property
    def can_decode(self) -> bool:
        return self.decoder is not None or self.test is not None

    @cached_property
    def clean_llr(self) -> float:
        """The LLR of a bit without noise: 2/σ², or 1 if no SNR was given."""
        ebn0_db = self.settings.get("ebn0_db")
        return 1.0 if ebn0_db is None else float(4 * self.code.rate * 10 ** (ebn0_db / 10))

    def llrs(self, noise: Noise) -> NDArray[np.float64]:
        return self.clean_llr * (1 - 2 * noise)

    def fails(self, noises: Noise) -> NDArray[np.bool_]:
        """For one noise vector per row, whether decoding fails."""
        llrs = self.llrs(noises)
        return self.compiled().fails(llrs).astype(bool) if self.decoder else self._ask_test(llrs)

    def failed_as_released(self, noise: Noise) -> bool:
        """Whether decoding fails in the rounding of an earlier release, if that was another."""
        as_released = self.decoder and self.decoder.abilities.compile_as_released
        if not as_released:
            return False
        return bool(as_released().counting_errors_in(self._counted_bits).fails(self.llrs(noise))[0])

    def compiled(self, variant: Decoder | None = None) -> _core.IterativeDecoder:
        """Return the core's form of the decoder or of a variant, which judges the counted bits."""
        decoder = variant or self.decoder
        assert decoder is not None
        assert decoder.abilities.compile is not None
        return decoder.abilities.compile().counting_errors_in(self._counted_bits)

    def probe(self, *, fragile: bool) -> _core.Probe:
        compiled = self.compiled() if self.decoder else None
        return _core.Probe(self.code.graph, self.clean_llr, fragile, compiled, self._ask_test)

    @cached_property
    def _counted_bits(self) -> NDArray[np.intp]:
        return counted_bits(self.code, self.errors_in)

    def _ask_test(self, llrs: NDArray[np.float64]) -> NDArray[np.bool_]:
        assert self.test is not None
        frames = with_known_bits(self.code, llrs.reshape(-1, self.code.n))
        frames[:, list(self.code.punctured)] = 0
        verdicts = np.asarray(self.test(frames))
        if verdicts.shape != (len(frames),) or not ((verdicts == 0) | (verdicts == 1)).all():
            raise ValueError(
                f"for LLRs of shape {frames.shape} the function must return {len(frames)} "
                f"booleans, true where decoding fails, not {verdicts.dtype} of shape "
                f"{verdicts.shape}"
            )
        return verdicts.astype(bool)


def _snr(code: Code, ebn0_db: object) -> Record:
    if ebn0_db is None:
        return {}
    is_number = isinstance(ebn0_db, numbers.Real) and not isinstance(ebn0_db, bool)
    if not is_number or not abs(value := float(ebn0_db)) <= _MOST_DECIBELS:  # type: ignore[arg-type]
        raise ValueError(f"ebn0_db must be one number within ±{_MOST_DECIBELS}, not {ebn0_db!r}")
    if code.k == 0:
        raise ValueError("this code has no information bits, so ebn0_db means nothing for it")
    return {"ebn0_db": value}


def weight_of(noise: Noise) -> float:
    """Return ``4 |noise|²``, summed without BLAS, whose rounding depends on the processor."""
    return 4 * float(np.square(noise).sum())
