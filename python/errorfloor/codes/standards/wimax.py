"""WiMAX, IEEE 802.16e. The table holds a base matrix for each rate, at the largest lifting size."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ..code import Code
from ..families import BuiltInCode, Family
from .reading import read_table
from .systematic import systematic

_LIFTINGS = range(24, 97, 4)
# The standard reduces this rate's shifts modulo the lifting size, and scales those of the others.
_REDUCED_RATE = "2/3a"


def _members() -> Iterator[BuiltInCode]:
    for lifting in _LIFTINGS:
        for rate, base in read_table("wimax").items():
            n = len(base[0]) * lifting
            k = n - len(base) * lifting
            yield BuiltInCode(f"wimax-{n}-{rate}", n, k, n, partial(_build, rate, lifting))


def _build(rate: str, lifting: int) -> Code:
    base = np.array(read_table("wimax")[rate])
    shifts = base % lifting if rate == _REDUCED_RATE else base * lifting // _LIFTINGS[-1]
    return systematic(np.where(base > 0, shifts, base), lifting)


FAMILY = Family(
    "WiMAX (IEEE 802.16e)",
    "wimax-<n>-<rate>",
    _members,
    dict.fromkeys(("802.16", "802.16e"), "wimax"),
)
