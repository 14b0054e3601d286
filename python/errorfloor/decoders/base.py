"""What every decoder offers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _core
from ..arguments import real_array
from ..codes.code import Code, require_code
from ..options import Option

#: The LLR of a shortened bit. Infinity would turn sums and products in a user's code into NaN.
KNOWN_LLR = 1e9


@dataclass(frozen=True, eq=False)
class Decoded:
    """The outcome of one frame: the word `x`, of shape (n,), and whether it `is_codeword`."""

    x: NDArray[Any]
    is_codeword: bool


Frame = TypeVar("Frame", bound=Decoded)


@dataclass(frozen=True, eq=False)
class DecodedBatch(Sequence[Frame]):
    """The outcomes of many frames. Each field has one row per frame; an index gives one frame."""

    x: NDArray[Any]
    is_codeword: NDArray[np.bool_]

    @abstractmethod
    def _frame_type(self) -> type[Frame]: ...

    def __len__(self) -> int:
        return len(self.x)

    def __getitem__(self, index: Any) -> Any:
        rows = [getattr(self, field.name)[index] for field in fields(self)]
        if isinstance(index, slice):
            return type(self)(*rows)
        values: list[Any] = [row.item() if row.ndim == 0 else row for row in rows]
        return self._frame_type()(*values)


@dataclass(frozen=True)
class Abilities:
    """What the jobs may rely on in a decoder. The defaults claim nothing.

    Attributes
    ----------
    is_scale_invariant : bool or None
        Whether multiplying all LLRs by one positive number leaves its decisions unchanged; None if
        that is not known. If it is false, the decoder's instantons depend on the SNR.
    is_plain_lp : bool
        It fails exactly where a pseudo-codeword beats the zero word, so `search` finds its
        instantons.
    has_costly_words : bool
        A failure takes `decode_batch` far longer than `fails`, so few are decoded in full.
    compile : callable or None
        Returns its message passing as the core runs it, which the gradient search needs.
    compile_as_released : callable or None
        The same with the rounding of an earlier release, whose stored instantons may rest on that.
    simulate : callable or None
        Returns the core's simulation of it, which counts errors without a return to Python.
    shares_symmetry : callable or None
        Takes a symmetry of the Tanner graph, as a row of `Symmetry.generators`. It tells whether
        the decoder's verdict on every frame is the same as on that frame's image.
    """

    is_scale_invariant: bool | None = None
    is_plain_lp: bool = False
    has_costly_words: bool = False
    compile: Callable[[], _core.IterativeDecoder] | None = None
    compile_as_released: Callable[[], _core.IterativeDecoder] | None = None
    simulate: Callable[[_core.SimulationOptions], _core.Simulation] | None = None
    shares_symmetry: Callable[[NDArray[np.int32]], bool] | None = None


class Decoder(ABC):
    """A decoder of one code. It can be pickled, and any number of threads may share it.

    A positive LLR favours 0, and an infinite one fixes its bit. A frame has one LLR per
    transmitted bit, or one per bit. The LLRs of punctured and shortened bits are then ignored.

    A decoder of your own is a subclass with `decode`, `decode_batch`, `fails` and `settings`. It
    may override `abilities` to tell the jobs more, for example that it is scale-invariant.
    """

    #: The keywords of its constructor, as run files store them and the command line offers them.
    keywords: ClassVar[Mapping[str, Option]] = {}
    #: Class methods that make it from other keywords. Each is a flag, which parses into those.
    shorthands: ClassVar[Mapping[str, Option]] = {}
    #: Its name on a picture, if that is not its name on the command line.
    display_name: ClassVar[str | None] = None

    def __init__(self, code: Code) -> None:
        self._code = require_code(code)

    @property
    def code(self) -> Code:
        """The code that it decodes."""
        return self._code

    @property
    def abilities(self) -> Abilities:
        """What the jobs may rely on."""
        return Abilities()

    @property
    @abstractmethod
    def settings(self) -> dict[str, Any]:
        """The keyword arguments that would make this decoder again."""

    @abstractmethod
    def decode(self, llr: ArrayLike) -> Decoded:
        """Decode one frame."""

    @abstractmethod
    def decode_batch(self, llrs: ArrayLike) -> DecodedBatch[Any]:
        """Decode one frame per row."""

    @abstractmethod
    def fails(self, llrs: ArrayLike) -> NDArray[np.bool_]:
        """For one frame per row, whether the zero word is missed. A tie is a failure."""

    def __repr__(self) -> str:
        options = "".join(f", {name}={value!r}" for name, value in self.settings.items())
        return f"{type(self).__name__}({self.code!r}{options})"


def llr_frames(code: Code, llrs: ArrayLike, *, dimensions: int) -> NDArray[np.float64]:
    """Return one frame (1 dimension) or a batch (2) with one LLR for every bit."""
    frames = real_array("LLRs", llrs)
    if frames.ndim != dimensions:
        wanted = "one frame, of shape (n,)" if dimensions == 1 else "frames of shape (count, n)"
        raise ValueError(f"expected {wanted} with n = {code.n}, but got shape {frames.shape}")
    length = frames.shape[-1]
    transmitted = code.transmitted
    if length == code.n:
        return with_known_bits(code, frames.copy()) if code.shortened else frames
    if length != len(transmitted):
        unsent = " and ".join(word for word in ("punctured", "shortened") if getattr(code, word))
        short = f", or {len(transmitted)} without the {unsent} ones" if unsent else ""
        raise ValueError(f"expected {code.n} LLRs, one per bit{short}, but got length {length}")
    whole = np.zeros((*frames.shape[:-1], code.n))
    whole[..., transmitted] = frames
    return with_known_bits(code, whole)


def with_known_bits(code: Code, frames: NDArray[np.float64]) -> NDArray[np.float64]:
    """Mark the shortened bits as certain, for a decoder that works on the whole of `code.H`."""
    frames[..., list(code.shortened)] = KNOWN_LLR
    return frames
