"""The parts that a repair is made of, against their definitions."""

import numpy as np
import pytest

import errorfloor as ef
from errorfloor import _core
from errorfloor.design.frozen import frozen_units
from errorfloor.design.layout import Shifts, Swaps, layout_of, with_edges
from errorfloor.design.prices import Lesson, SetPrices
from errorfloor.design.rules import Rules, girth_of
from plain_sets import connected_sets, cyclic_code, sparse_code

MOST_BITS = 5
PRICES = 0.5 ** np.arange(MOST_BITS + 1)


def plain_harm(code, checks, bits, odd_checks):
    """Add up the prices of the leafless sets that meet along one of these edges."""
    H, total = code.H.toarray().astype(int), 0
    for members in connected_sets(H, MOST_BITS):
        meetings = members @ H.T
        is_leafless = (((meetings == 2) @ H >= 2) | (members == 0)).all(axis=1)
        fits = is_leafless & (meetings <= 2).all(axis=1) & ((meetings == 1).sum(1) == odd_checks)
        uses = (members[:, bits] * (meetings[:, checks] == 2)).any(axis=1)
        total += PRICES[members[fits & uses][:, code.transmitted].sum(axis=1).astype(int)].sum()
    return total


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("is_cyclic", [True, False])
def test_the_harm_through_a_unit_is_that_of_all_sets_that_use_it(seed, is_cyclic):
    if is_cyclic:
        layout = layout_of(code := cyclic_code(seed, 3, 4, 7, punctured=range(7)))
    else:
        layout = Swaps(code := sparse_code(seed, 18, 12, degrees=(2, 3, 3, 4), punctured=[0, 5]))
    bits, harms = layout.bits(layout.start), []
    for unit in np.random.default_rng(seed).choice(len(layout.start), 3):
        edges = layout.edges_of([unit])
        ends = layout.checks[edges], bits[edges]
        through = _core.EdgeHarm(layout.graph(bits), *ends, 1, (), code.girth == 4)
        for odd_checks in (1, 2, 3):
            harms.append(layout.size * through.sum(MOST_BITS, odd_checks, PRICES, 10**9))
            assert harms[-1] == pytest.approx(plain_harm(code, *ends, odd_checks))
    assert any(harms)


@pytest.mark.parametrize("name", ["tanner155", "wifi-648-1/2", "margulis5"])
def test_a_move_is_allowed_exactly_if_it_keeps_the_girth(name):
    layout, rng = layout_of(code := ef.load(name)), np.random.default_rng(1)
    rules, verdicts = Rules.of(layout, frozen_units(layout, "none")), set()
    assert rules.girth == code.girth
    for _, move in zip(range(30), layout.moves(layout.start, 1, rules.free, rng), strict=False):
        values = layout.start.copy()
        values[list(move)] = list(move.values())
        bits = layout.bits(values)
        is_allowed = rules.keeps_girth(layout.graph(bits), bits, layout.edges_of(list(move)))
        assert is_allowed == (with_edges(code, bits).girth >= code.girth)
        assert girth_of(layout, bits) == with_edges(code, bits).girth
        verdicts.add(is_allowed)
    assert False in verdicts


@pytest.mark.parametrize("name", ["wifi-648-5/6", "nr-500-1000", "dvbs2-16200-1/2"])
def test_the_standards_codes_keep_their_parity_columns(name):
    layout = layout_of(code := ef.load(name))
    assert isinstance(layout, Shifts)
    assert np.array_equal(layout.bits(layout.start), code.H.indices)
    free = Rules.of(layout, frozen_units(layout, None)).free
    values = layout.start.copy()
    values[free] = (values[free] + 1) % layout.size
    changed = with_edges(code, layout.bits(values))
    moved_bits = np.unique((changed.H != code.H).indices)
    # Filler bits cut the last block column of the 5G code short, so that one stays.
    assert len(moved_bits) == code.k - code.k % layout.size
    assert moved_bits.max() < code.n - code.m
    assert changed.marked_bits == code.marked_bits
    assert np.array_equal(layout.values_of(layout.bits(values)), values)


@pytest.mark.parametrize(
    ("frozen", "blocks"),
    [
        ("none", set()),
        ([], set()),
        (4, {(0, 4), (1, 4), (2, 4)}),
        ("2:0-1, 0:3", {(2, 0), (2, 1), (0, 3)}),
        ([(1, 2), "0:0"], {(1, 2), (0, 0)}),
        (np.array([[1, 2]]), {(1, 2)}),
    ],
)
def test_frozen_names_blocks(tanner, frozen, blocks):
    layout = layout_of(tanner)
    is_frozen = frozen_units(layout, frozen)
    assert set(zip(layout.rows[is_frozen], layout.columns[is_frozen], strict=True)) == blocks


def test_a_decoders_prices_are_found_again_from_its_failures():
    truth = SetPrices(-4, 0.9, 2.5)
    counts = {(a, b): 10 * 2**a * 3**b for a in range(4, 10) for b in range(1, 4)}
    rates = {kind: count * float(truth.of(*kind)) for kind, count in counts.items()}
    fer = sum(rates.values())
    lesson = Lesson(counts, fer, {kind: rate / fer for kind, rate in rates.items()})
    fitted = SetPrices.fitted([lesson] * 10)
    for kind in counts:
        assert fitted.of(*kind) == pytest.approx(truth.of(*kind), rel=0.05)
