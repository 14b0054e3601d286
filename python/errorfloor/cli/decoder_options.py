"""The options by which a command chooses its decoder. All but the name default to None."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Annotated

import typer

from ..arguments import one_of
from ..codes import Code
from ..decoders import Decoder, decoder_from_record
from ..decoders.record import DECODERS, KEYWORDS, options_of
from ..options import alternatives, flag_of
from .groups import Group, annotation_of, flag

_PANEL = "The decoder"

MakeDecoder = Callable[[Code], Decoder]
DecoderName = Annotated[
    str, typer.Option(help=f"{alternatives(DECODERS)}.", rich_help_panel=_PANEL)
]


def decoder_flags(default: str) -> Group:
    """Return `--decoder` and the flags of all decoders, which gather into a `MakeDecoder`."""
    keywords = [
        flag(keyword, annotation_of(replace(option, panel=_PANEL)), None)
        for keyword, option in KEYWORDS.items()
    ]
    return Group(
        [flag("decoder", DecoderName, default), *keywords],
        lambda **chosen: partial(build_decoder, **chosen),
    )


def build_decoder(code: Code, decoder: str, **options: object) -> Decoder:
    """Make the named decoder from the options that are not None, all of which must apply to it."""
    one_of("--decoder", decoder, DECODERS)
    given = {name: value for name, value in options.items() if value is not None}
    for name in given:
        if name not in options_of(decoder):
            owners = alternatives(other for other in DECODERS if name in options_of(other))
            raise ValueError(
                f"{flag_of(name)} does not apply to the {decoder} decoder: "
                f"drop it, or choose --decoder {owners}"
            )
    return decoder_from_record(code, {"decoder": decoder, **given})
