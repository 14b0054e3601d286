"""Quasi-cyclic codes whose last block columns hold the parity, one for each block row."""

from numpy.typing import ArrayLike

from ...formats.bit_ranges import Bits
from ..code import Code
from ..constructions.circulant import quasi_cyclic


def systematic(shifts: ArrayLike, lifting: int, punctured: Bits = ()) -> Code:
    code = quasi_cyclic(shifts, lifting, punctured=punctured)
    return code.with_bits(information=range(code.n - code.m))
