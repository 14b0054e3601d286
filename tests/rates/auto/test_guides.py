"""Where the guides come from, and which images they stand for."""

import numpy as np
import pytest

import errorfloor as ef
from errorfloor.codes.unsatisfied import unsatisfied_checks
from errorfloor.enumeration.bit_group import BitGroup, cyclic_group
from errorfloor.enumeration.small_sets import SetListing, set_listings
from errorfloor.enumeration.tree import Tree
from errorfloor.rates.auto.structures import Structure, Symmetries


def listed(listing, steps=10**9):
    found = []
    while listing.bits <= listing.most_bits:
        sets, listing = listing.advance(steps, 10**6)
        found += sets
    return found


@pytest.mark.parametrize("parts", [1, 3, 100])
def test_the_parts_of_a_listing_find_what_the_whole_does(tanner, parts):
    whole = SetListing(Tree(tanner, "leafless", cyclic_group(tanner)), 3, 7)
    in_parts = {bits for part in whole.split(parts) for bits in listed(part, steps=2000)}
    assert in_parts == set(listed(whole))
    # The code has 155 (5, 3) sets and 930 (7, 3) sets.
    assert len(in_parts) == (155 + 930) / 31


def test_a_dvb_code_is_listed_once_for_all_its_shifts():
    code = ef.load("dvbs2-16200-8/9")
    listing = set_listings(code, BitGroup.trivial(code))[0]
    sets, _ = listing.advance(10**6, 5)
    assert 30 * listing.tree.seeds() < Tree(code, "leafless", BitGroup.trivial(code)).seeds()
    assert any(len(bits) > 2 and len(unsatisfied_checks(code, bits)) <= 2 for bits in sets)


def test_images_go_on_into_the_parity_bits(tanner):
    """The searches list one set of each class, and that one may hold no information bit."""
    code = ef.Code(tanner.H, information=range(10))
    symmetries = Symmetries.of(code, "information", cyclic_group(code))
    on_parity = Structure.of_vector([20, 40, 100], [1, 0.5, 0.25])
    counted = symmetries.counted_image(on_parity)
    assert counted.bits[0] < 10
    assert counted.heights == on_parity.heights
    orbit = symmetries.orbit(counted)
    assert orbit.key == symmetries.orbit(on_parity).key
    assert np.unique(orbit.images[:, 0]).tolist() == list(range(31))
