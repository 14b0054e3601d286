"""The options by which a command chooses its decoder. All but the name default to None."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Annotated, Any

import typer

from ..arguments import one_of
from ..codes import Code
from ..decoders import Decoder
from ..decoders.makers import MakeDecoder
from ..decoders.record import DECODERS
from ..options import alternatives, flag_of
from .groups import Group, annotation_of, flag

_PANEL = "The decoder"
_FLAGS_OF = {name: {**kind.keywords, **kind.shorthands} for name, kind in DECODERS.items()}
_FLAGS = {keyword: option for flags in _FLAGS_OF.values() for keyword, option in flags.items()}

DecoderName = Annotated[
    str | None, typer.Option(help=f"{alternatives(DECODERS)}.", rich_help_panel=_PANEL)
]


def decoder_flags(default: str | None) -> Group:
    """Return `--decoder` and the flags of all decoders, which gather into a `MakeDecoder`.

    Without a default, they gather into None if no decoder is named.
    """
    keywords = [
        flag(keyword, annotation_of(replace(option, panel=_PANEL)), None)
        for keyword, option in _FLAGS.items()
    ]
    return Group([flag("decoder", DecoderName, default), *keywords], _gather)


def _gather(decoder: str | None, **options: Any) -> MakeDecoder | None:
    if decoder is not None:
        return partial(build_decoder, decoder=decoder, **options)
    for name in (name for name, value in options.items() if value is not None):
        raise ValueError(f"{flag_of(name)} needs a decoder: choose --decoder {_owners_of(name)}")
    return None


def _owners_of(keyword: str) -> str:
    return alternatives(name for name in DECODERS if keyword in _FLAGS_OF[name])


def build_decoder(code: Code, decoder: str, **options: Any) -> Decoder:
    """Make the named decoder from the options that are not None, all of which must apply to it."""
    one_of("--decoder", decoder, DECODERS)
    given = {name: value for name, value in options.items() if value is not None}
    for name in given:
        if name not in _FLAGS_OF[decoder]:
            raise ValueError(
                f"{flag_of(name)} does not apply to the {decoder} decoder: "
                f"drop it, or choose --decoder {_owners_of(name)}"
            )
        if parse := _FLAGS[name].parse:
            given[name] = parse(flag_of(name), given[name])
    make: Callable[..., Decoder] = DECODERS[decoder]
    for name in given.keys() & DECODERS[decoder].shorthands:
        make = partial(getattr(DECODERS[decoder], name), **given.pop(name))
    return make(code, **given)
