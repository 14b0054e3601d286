"""What the run file of a simulation may hold."""

from ..codes.information import ERRORS_IN
from ..decoders.record import DECODER_KEYS
from ..runs import Schema
from .auto.estimate import RECORDS
from .job import stored_key
from .point import EXTRAS, FIGURES

_LIMITS = ("errors", "frames", "seconds")
_OF_A_BATCH = ("failed", "wrong_bits", "errors", "weights", "bit_weights")

SCHEMA = Schema(
    revision=3,
    settings=("channel", "axis", "method", "spectrum", "seed", "errors_in", "ties", *DECODER_KEYS),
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
            *("point", "batch", "frames", "unproved"),
            *(stored_key(name, errors_in) for name in _OF_A_BATCH for errors_in in ERRORS_IN),
        ),
        "rates": ("point", "other", *FIGURES, *EXTRAS),
        **{kind: ("point", *keys) for kind, keys in RECORDS.items()},
    },
)
