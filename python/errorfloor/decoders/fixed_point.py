"""From the widths of a chip's numbers to the limits at which they saturate."""

from __future__ import annotations

import re
from typing import Any

from ..arguments import positive_number, whole_number
from ..options import Option

# Within these widths every sum is exact, even where it is done in single precision.
_MOST_BITS, _MOST_POSTERIOR_BITS = 16, 20
_WIDTHS = ("channel_bits", "message_bits", "posterior_bits")


def clips_of(
    channel_bits: int, message_bits: int, posterior_bits: int | None, step: float
) -> dict[str, Any]:
    """Return the keywords of `MinSum` that these widths stand for."""

    def clip(name: str, bits: int, most: int = _MOST_BITS) -> float:
        levels: int = 2 ** (whole_number(name, bits, least=2, most=most) - 1) - 1
        return levels * positive_number("step", step)

    clips = {
        "channel_clip": clip("channel_bits", channel_bits),
        "clip": clip("message_bits", message_bits),
    }
    if posterior_bits is not None:
        clips["posterior_clip"] = clip("posterior_bits", posterior_bits, _MOST_POSTERIOR_BITS)
    return clips


def _parse(flag: str, text: str) -> dict[str, int]:
    words = text.replace(",", " ").split()
    if len(words) not in (2, 3) or not all(re.fullmatch("[0-9]{1,9}", word) for word in words):
        raise ValueError(
            f"{flag} takes the bits of the channel's LLRs, the messages and the posteriors, such "
            f"as 5,6,8, or 5,6 for unlimited posteriors; not {text!r}"
        )
    return dict(zip(_WIDTHS, map(int, words), strict=False))


FIXED_POINT_OPTION = Option(
    str,
    "Min-sum: the bits of channel LLRs, messages and posteriors, as 5,6,8. They set the three "
    "clips, in steps of --step, which is then 0.5 by default.",
    metavar="BITS",
    parse=_parse,
)
