"""What the run file of a simulation may hold."""

from ..decoders.record import DECODER_KEYS
from ..runs import Schema
from .point import FIGURES

_LIMITS = ("errors", "frames", "seconds")

SCHEMA = Schema(
    revision=1,
    settings=("channel", "axis", "method", "spectrum", "seed", *DECODER_KEYS),
    limits=_LIMITS,
    records={
        "request": ("points", *_LIMITS),
        "guides": (
            *("instantons", "generators", "multiplicity"),
            *("is_group_small", "bound_half_spaces", "is_exhaustive", "is_settled"),
        ),
        "half-spaces": ("point", "asymptote", "union"),
        "plan": (
            *("point", "chosen", "means", "shares"),
            *("log_unit", "frames_per_effective_sample", "tail", "doubts"),
        ),
        "batch": (
            *("point", "batch", "frames"),
            *("failed", "wrong_bits", "errors", "weights", "bit_weights"),
        ),
        "rates": ("point", *FIGURES),
    },
)
