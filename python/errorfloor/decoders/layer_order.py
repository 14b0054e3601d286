"""The order in which the layers of a layered schedule take their turns."""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ..arguments import whole_number
from ..formats.limits import MAX_BITS
from ..options import Option

_RUN = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9}))?")


def checked_layer_order(layer_order: Iterable[int] | None) -> tuple[int, ...]:
    """Return the layers' numbers. The core checks that they suit the code."""
    if layer_order is None:
        return ()
    if isinstance(layer_order, str | set) or not isinstance(layer_order, Iterable):
        raise ValueError(f"layer_order must be a list such as [2, 0, 1], not {layer_order!r}")
    if not (layers := tuple(whole_number("a layer", each, least=0) for each in layer_order)):
        raise ValueError("layer_order is empty: list the layers, or leave it out")
    return layers


def checks_in_turn(layer_order: tuple[int, ...], checks: int) -> NDArray[np.intp]:
    """Return the checks in the order in which they take their turns."""
    layers = layer_order or (0,)
    return np.arange(checks).reshape(len(layers), -1)[list(layers)].ravel()


def _parse(flag: str, text: str) -> list[int]:
    layers: list[int] = []
    for word in text.strip("[]() ").replace(",", " ").split():
        if not (run := _RUN.fullmatch(word)):
            raise ValueError(f"{flag} takes layers such as 2,0,1 or 11-4,0-3, not {word!r}")
        first, last = int(run[1]), int(run[2] or run[1])
        if len(layers) + abs(last - first) >= MAX_BITS:
            raise ValueError(f"{flag} lists more layers than the limit of {MAX_BITS:,} checks")
        direction = 1 if first <= last else -1
        layers += range(first, last + direction, direction)
    return layers


LAYER_ORDER_OPTION = Option(
    str,
    "Layered: the order of the block rows, or of all checks, as 2,0,1 or 11-0.",
    metavar="LAYERS",
    parse=_parse,
)
