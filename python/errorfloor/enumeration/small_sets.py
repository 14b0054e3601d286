"""Small structures to start other searches from, listed for a fixed amount of work."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..codes import Code
from ..codes.blocks import closed_ring
from .bit_group import BitGroup, cyclic_group
from .census import Bits
from .tree import MOST_BITS, Layer, Position, Tree

# The search returns after so many steps, a few hundredths of a second, to see how much it holds.
_STEPS_AT_ONCE = 100_000
# A call to the core takes about as long as so many steps.
_STEPS_PER_CALL = 100


@dataclass(frozen=True)
class SetListing:
    """The sets of one kind with up to so many odd checks, smallest first, and how far they are."""

    tree: Tree
    odd_checks: int
    most_bits: int
    #: The size of the sets that are being listed, and the place reached among them.
    bits: int = 1
    position: Position = (0,)
    #: It takes every so many branches of the root, from this one on.
    first_seed: int = 0
    stride: int = 1

    def split(self, parts: int) -> list[SetListing]:
        """Return listings that together find what this fresh one would."""
        return [
            replace(self, position=(part,), first_seed=part, stride=parts) for part in range(parts)
        ]

    def advance(self, steps: int, most_sets: int) -> tuple[list[Bits], SetListing]:
        """Return one set from each of some more classes, and the listing that goes on from there.

        It stops after about so many steps or sets, whatever the speed of the machine.
        """
        found: dict[Bits, None] = {}
        bits, position, seeds = self.bits, self.position, self.tree.seeds()
        if seeds <= self.first_seed:
            bits = self.most_bits + 1
        while steps > 0 and len(found) < most_sets and bits <= self.most_bits:
            layer, new = Layer(bits, self.odd_checks), [bits] * (self.odd_checks + 1)
            end = (seeds if self.stride == 1 else position[0] + 1,)
            part = self.tree.search(layer, new, position, end, min(steps, _STEPS_AT_ONCE))
            found.update((tuple(row[-1]), None) for row in part.rows)
            steps -= max(part.steps, _STEPS_PER_CALL)
            position = part.reached if part.reached < end else (end[0] - 1 + self.stride,)
            if position >= (seeds,):
                bits, position = bits + 1, (self.first_seed,)
        return list(found), replace(self, bits=bits, position=position)


def set_listings(code: Code, group: BitGroup) -> list[SetListing]:
    """Return the listings that hold the usual causes of a floor.

    Each limit on the odd checks has its own, since a low one reaches far larger sets in the same
    time. Where every bit has many checks, so has every small set, and only the absorbing ones are
    few enough to list. A DVB code is listed as a ring, whose symmetry saves nearly all the work.
    """
    if (ring := closed_ring(code)) is not code:
        code, group = ring, cyclic_group(ring)
    leafless, absorbing = Tree(code, "leafless", group), Tree(code, "absorbing", group)
    most_bits, least_degree = min(code.n, MOST_BITS), min(code.bit_degrees)
    if least_degree > 4:
        return [SetListing(absorbing, least_degree + 2, most_bits)]
    listings = [SetListing(leafless, odd_checks, most_bits) for odd_checks in (2, 3, 4)]
    return [*listings, SetListing(absorbing, least_degree + 2, most_bits)]
