"""A decoder as flat JSON, whose keys are named as the command line's flags."""

from __future__ import annotations

import inspect
from collections.abc import Mapping
from typing import Any

from ..arguments import one_of
from ..codes import Code
from .base import Decoder
from .lp import LPDecoder
from .min_sum import MinSum
from .sum_product import SumProduct

DECODERS: dict[str, type[Decoder]] = {"lp": LPDecoder, "min-sum": MinSum, "sum-product": SumProduct}


def decoder_to_record(decoder: Decoder) -> dict[str, Any]:
    """Return the decoder's name, under the key ``decoder``, and then its settings."""
    for name, kind in DECODERS.items():
        if type(decoder) is kind:
            return {"decoder": name, **decoder.settings}
    raise ValueError(f"only LPDecoder, MinSum and SumProduct can be stored, not {decoder!r}")


def decoder_from_record(code: Code, record: Mapping[str, Any]) -> Decoder:
    """Make the decoder that a record describes. Other keys, such as a job's, are ignored."""
    name = one_of("decoder", record.get("decoder"), DECODERS)
    return DECODERS[name](code, **{key: record[key] for key in options_of(name) if key in record})


def options_of(name: str) -> list[str]:
    """Return the keywords that the decoder of this name takes."""
    return list(inspect.signature(DECODERS[name]).parameters)[1:]


# Every key that the record of some decoder can have.
DECODER_KEYS = frozenset({"decoder"}.union(*map(options_of, DECODERS)))
