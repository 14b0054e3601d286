"""The options by which a command chooses its decoder. All but the name default to None."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Annotated, Any

import typer

from ..arguments import one_of
from ..codes import Code
from ..decoders import Decoder
from ..decoders.record import DECODERS
from ..options import alternatives, flag_of
from .groups import Group, annotation_of, flag

_PANEL = "The decoder"
_FLAGS_OF = {name: {**kind.keywords, **kind.shorthands} for name, kind in DECODERS.items()}
_FLAGS = {keyword: option for flags in _FLAGS_OF.values() for keyword, option in flags.items()}

MakeDecoder = Callable[[Code], Decoder]
DecoderName = Annotated[
    str, typer.Option(help=f"{alternatives(DECODERS)}.", rich_help_panel=_PANEL)
]


def decoder_flags(default: str) -> Group:
    """Return `--decoder` and the flags of all decoders, which gather into a `MakeDecoder`."""
    keywords = [
        flag(keyword, annotation_of(replace(option, panel=_PANEL)), None)
        for keyword, option in _FLAGS.items()
    ]
    return Group(
        [flag("decoder", DecoderName, default), *keywords],
        lambda **chosen: partial(build_decoder, **chosen),
    )


def build_decoder(code: Code, decoder: str, **options: Any) -> Decoder:
    """Make the named decoder from the options that are not None, all of which must apply to it."""
    one_of("--decoder", decoder, DECODERS)
    given = {name: value for name, value in options.items() if value is not None}
    for name in given:
        if name not in _FLAGS_OF[decoder]:
            owners = alternatives(other for other in DECODERS if name in _FLAGS_OF[other])
            raise ValueError(
                f"{flag_of(name)} does not apply to the {decoder} decoder: "
                f"drop it, or choose --decoder {owners}"
            )
        if parse := _FLAGS[name].parse:
            given[name] = parse(flag_of(name), given[name])
    make: Callable[..., Decoder] = DECODERS[decoder]
    for name in given.keys() & DECODERS[decoder].shorthands:
        make = partial(getattr(DECODERS[decoder], name), **given.pop(name))
    return make(code, **given)
