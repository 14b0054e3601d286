"""The one list of decoders, and a decoder as flat JSON whose keys are named as its flags."""

from __future__ import annotations

from collections.abc import Mapping
from pkgutil import resolve_name
from typing import Any

from ..arguments import one_of
from ..codes import Code
from ..options import alternatives
from .base import Decoder

_CLASSES = {
    "lp": "errorfloor.decoders.lp:LPDecoder",
    "min-sum": "errorfloor.decoders.min_sum:MinSum",
    "sum-product": "errorfloor.decoders.sum_product:SumProduct",
    "ml": "errorfloor.decoders.ml:MLDecoder",
}

DECODERS: dict[str, type[Decoder]] = {name: resolve_name(path) for name, path in _CLASSES.items()}

# Every key that a decoder's record can have.
DECODER_KEYS = frozenset({"decoder", *(key for kind in DECODERS.values() for key in kind.keywords)})


def listed_name(decoder: Decoder) -> str | None:
    """Return the decoder's name. A subclass has none, since it may decode in any way."""
    return next((name for name, kind in DECODERS.items() if type(decoder) is kind), None)


def decoder_to_record(decoder: Decoder) -> dict[str, Any]:
    """Return the decoder's name, under the key ``decoder``, and then its settings."""
    if (name := listed_name(decoder)) is None:
        classes = alternatives(kind.__name__ for kind in DECODERS.values())
        raise ValueError(f"only {classes} can be stored, not {decoder!r}")
    return {"decoder": name, **decoder.settings}


def decoder_from_record(code: Code, record: Mapping[str, Any]) -> Decoder:
    """Make the decoder that a record describes. Other keys, such as a job's, are ignored."""
    name = one_of("decoder", record.get("decoder"), DECODERS)
    return DECODERS[name](code, **{key: record[key] for key in options_of(name) if key in record})


def options_of(name: str) -> list[str]:
    """Return the keywords that the decoder of this name takes."""
    return list(DECODERS[name].keywords)
