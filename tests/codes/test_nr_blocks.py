import numpy as np
import pytest

import errorfloor as ef
from errorfloor.codes.places import places_of

# K', E, the base graph, Z, and the half-open ranges of the whole graph's columns that are sent.
# py3gpp 0.6.0 gives the same.
CASES = [
    (40, 120, 2, 7, [(14, 40), (70, 164)]),
    (192, 576, 2, 32, [(64, 192), (320, 768)]),
    (292, 320, 2, 40, [(80, 292), (400, 508)]),
    (293, 400, 1, 14, [(28, 293), (308, 443)]),
    (500, 1000, 2, 64, [(128, 500), (640, 1268)]),
    (600, 1800, 2, 72, [(144, 600), (720, 2064)]),
    (1005, 1500, 2, 104, [(208, 1005), (1040, 1743)]),
    (1024, 1280, 1, 48, [(96, 1024), (1056, 1408)]),
    (3824, 7648, 2, 384, [(768, 3824), (3840, 8432)]),
    (3840, 19200, 2, 384, [(768, 19968)]),
    (4000, 8000, 1, 192, [(384, 4000), (4224, 8608)]),
    (8448, 25344, 1, 384, [(768, 26112)]),
]


@pytest.mark.parametrize(("k", "n", "graph", "lifting", "sent"), CASES)
def test_a_block_is_what_the_standard_sends(k, n, graph, lifting, sent):
    code, whole = ef.load(f"nr-{k}-{n}"), ef.load(f"nr-bg{graph}-{lifting}")
    assert code == ef.codes.nr(k=k, n=n)
    assert (code.k, len(code.transmitted), code.information) == (k, n, tuple(range(k)))
    first_parity = whole.n - whole.m
    checks = max(sent[-1][1] - first_parity, 4 * lifting)
    columns = np.r_[:k, first_parity : first_parity + checks]
    assert (whole.H[:checks][:, columns] != code.H).nnz == 0
    assert columns[code.transmitted].tolist() == [bit for span in sent for bit in range(*span)]
    # No check that stays has lost a parity bit.
    assert whole.H[:checks, first_parity + checks :].nnz == 0


def test_any_block_has_its_rate_and_no_repeats():
    rng = np.random.default_rng(1)
    for k in [4, 5, 193, 561, 641, 3825, *rng.integers(6, 3000, 10).tolist()]:
        n = int(k * rng.uniform(1, 2.9))
        code = ef.codes.nr(k, n)
        assert (code.k, len(code.transmitted)) == (k, n)


def test_the_graph_changes_at_a_rate_of_0_67():
    assert places_of(ef.codes.nr(670, 1000)).size == 72
    assert places_of(ef.codes.nr(671, 1000)).size == 32


@pytest.mark.parametrize(
    ("k", "n", "limit"),
    [
        (8449, 12000, "at most k = 8448"),
        (3841, 16000, "at most k = 3840"),
        (3, 10, "at least k = 4"),
        (100, 99, "at least n = 100"),
        (100, 821, "at most n = 820"),
        (8448, 25345, "at most n = 25344"),
        (10**9, 2 * 10**9, "at most k = 8448"),
    ],
)
def test_what_one_block_cannot_hold_is_refused_with_the_limit(k, n, limit, command):
    with pytest.raises(ValueError, match=limit):
        ef.codes.nr(k=k, n=n)
    status, _, error = command("info", f"nr-{k}-{n}")
    assert status == 2
    assert limit in error


def test_the_command_lists_and_suggests_blocks(command):
    assert "nr-<k>-<n>" in command("codes")[1]
    assert command("codes", "NR-1000-2000")[1].split()[-4:] == ["2208", "1000", "2000", "0.5000"]
    assert "did you mean nr-1000-2000?" in command("info", "5g_1000_2000")[2]
    assert "did you mean nr-bg1-384?" in command("info", "nr-1-384")[2]


def test_families_name_the_columns_of_the_base_graph():
    code = ef.Code(ef.codes.nr(100, 200).H, punctured="0-35")
    lifting, first_parity = 18, 180
    families = ef.search(code, trials=300, seed=1).families()
    for family in families:
        columns = np.where(family.bits < 100, family.bits, family.bits - 100 + first_parity)
        assert family.block_columns == sorted(set(columns // lifting))
    assert max(family.multiplicity for family in families) > 1
