"""WiFi, IEEE 802.11n. The table holds a base matrix for each length and rate."""

from collections.abc import Iterator
from functools import partial

from ..families import BuiltInCode, Family
from .reading import read_table
from .systematic import systematic


def _members() -> Iterator[BuiltInCode]:
    for length, bases in read_table("wifi").items():
        for rate, base in bases.items():
            n = int(length)
            lifting = n // len(base[0])
            k = n - len(base) * lifting
            yield BuiltInCode(f"wifi-{n}-{rate}", n, k, n, partial(systematic, base, lifting))


FAMILY = Family(
    "WiFi (IEEE 802.11n)",
    "wifi-<n>-<rate>",
    _members,
    dict.fromkeys(("802.11", "802.11n", "802.11ac", "802.11ax", "wlan"), "wifi"),
)
