"""The same decoder for another code, as the jobs that compare codes need it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ..codes import Code
from .base import Decoder

MakeDecoder = Callable[[Code], Decoder]


def maker_of(decoder: Decoder | MakeDecoder, code: Code) -> MakeDecoder:
    """Return what makes this decoder for any code, after trying it on the given one."""
    if not isinstance(decoder, Decoder):
        if not callable(decoder) or not isinstance(decoder(code), Decoder):
            raise ValueError(
                "decoder must be one such as MinSum(code), or a function that makes one from a "
                f"code, not {decoder!r}"
            )
        return decoder
    kind: Callable[..., Decoder] = type(decoder)
    make = partial(kind, **decoder.settings)
    try:
        make(code)
    except TypeError as error:
        raise ValueError(
            f"{type(decoder).__name__} cannot be made again from a code and its settings "
            f"({error}); give a function that makes it from a code as decoder="
        ) from None
    return make
