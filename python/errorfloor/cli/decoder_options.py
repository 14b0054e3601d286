"""The options by which a command chooses its decoder. All but the name default to None."""

from typing import Annotated, Any

import typer

from ..arguments import one_of
from ..codes import Code
from ..decoders import Decoder, decoder_from_record
from ..decoders.iterative import DEFAULT_ITERATIONS
from ..decoders.record import DECODERS, options_of


def _option(text: str, *flags: str) -> Any:
    return typer.Option(*flags, help=text, rich_help_panel="The decoder")


DecoderName = Annotated[str, _option("lp, min-sum or sum-product.", "--decoder")]
Improve = Annotated[str | None, _option("LP: facet-guessing or redundant-checks.")]
Effort = Annotated[int | None, _option("LP: the limit of that improvement; 20 by default.")]
Iterations = Annotated[
    int | None, _option(f"The iteration limit; {DEFAULT_ITERATIONS} by default.")
]
EarlyStop = Annotated[
    bool | None,
    _option("By default the iterations end at a codeword.", "--early-stop/--no-early-stop"),
]
Schedule = Annotated[str | None, _option("flooding, the default, or layered.")]
Scale = Annotated[float | None, _option("Min-sum: multiply the checks' messages by this.")]
Offset = Annotated[float | None, _option("Min-sum: subtract this from their magnitudes.")]
Clip = Annotated[float | None, _option("Min-sum: the largest magnitude of LLRs and messages.")]
Step = Annotated[float | None, _option("Min-sum: round them to multiples of this.")]


def build_decoder(code: Code, decoder: str, **options: object) -> Decoder:
    """Make the named decoder from the options that are not None, all of which must apply to it."""
    one_of("--decoder", decoder, DECODERS)
    given = {name: value for name, value in options.items() if value is not None}
    for name in given:
        if name not in options_of(decoder):
            owners = " or ".join(other for other in DECODERS if name in options_of(other))
            raise ValueError(
                f"--{name.replace('_', '-')} does not apply to the {decoder} decoder: "
                f"drop it, or choose --decoder {owners}"
            )
    return decoder_from_record(code, {"decoder": decoder, **given})
