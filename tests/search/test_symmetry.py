"""Symmetry where igraph gives no answer, and orbits counted without it."""

import pickle
import sys

import igraph
import numpy as np
import pytest

import errorfloor as ef
from errorfloor.codes.symmetry import automorphisms
from errorfloor.codes.symmetry import group as symmetry


def silence_igraph(monkeypatch):
    monkeypatch.setattr(automorphisms, "find", lambda *_, **__: [])


def sample_vectors(code):
    """Sparse and dense ones, and sums of images, which some automorphisms keep."""
    rng = np.random.default_rng(1)
    bits = np.arange(code.n)
    vectors = [bits * 0, bits == 0, bits < 3, bits % 2, bits % 4, rng.normal(size=code.n)]
    vectors.append(rng.integers(3, size=code.n))
    for generator in ef.Symmetry(code).generators:
        vector = bits == 1
        for _ in range(code.n):
            vector = vector | vector[generator[: code.n]]
        vectors.append(vector)
    return [vector.astype(float) for vector in vectors]


def by_igraph(code, vectors):
    checks, bits = code.H.nonzero()
    graph = igraph.Graph(n=code.n + code.m, edges=np.column_stack([bits, code.n + checks]))

    def order(vector):
        colours = 2 + 2 * np.unique(vector, return_inverse=True)[1]
        colours[list(code.punctured)] += 1
        return graph.count_automorphisms(color=[*colours.tolist(), *[0] * code.m])

    return [order(np.zeros(code.n)) // order(vector) for vector in vectors]


@pytest.mark.parametrize(
    ("name", "order"), [("nr-bg2-12", 12), ("wimax-576-1/2", 24), ("ccsds-tc-128", 16)]
)
def test_the_cyclic_group_stands_in(monkeypatch, name, order):
    code = ef.load(name)
    whole, vectors = ef.Symmetry(code), sample_vectors(code)
    silence_igraph(monkeypatch)
    cyclic = ef.Symmetry(code)
    assert (whole.order, whole.is_complete) == (order, True)
    assert (cyclic.order, cyclic.is_complete) == (order, False)
    assert cyclic.multiplicities(vectors) == by_igraph(code, vectors)
    assert cyclic.representatives() == whole.representatives()


@pytest.mark.parametrize(
    ("executable", "cause"),
    [
        ("missing-python", "missing-python: No such file"),
        (None, "names no program"),
        ("false", "status 1"),
        ("true", "does not answer as Python does"),
    ],
)
def test_a_child_that_cannot_start(monkeypatch, executable, cause):
    monkeypatch.setattr(sys, "executable", executable)
    with pytest.warns(UserWarning, match=cause):
        found = ef.Symmetry(ef.load("wifi-648-1/2"))
    assert (found.order, found.is_complete) == (27, False)


def test_a_subgroup_counts_its_own_images(monkeypatch, tanner):
    silence_igraph(monkeypatch)
    found, vector = ef.Symmetry(tanner), np.arange(155.0)
    assert found.multiplicities([vector]) == [len(found.images(vector))] == [31]


@pytest.mark.parametrize(("name", "punctured"), [("tanner155", "0-29"), ("dvbs2-16200-1/2", None)])
def test_a_shift_that_is_no_symmetry_is_not_used(monkeypatch, name, punctured):
    silence_igraph(monkeypatch)
    found = ef.Symmetry(ef.load(name, punctured=punctured))
    assert (found.order, found.is_complete, len(found.generators)) == (None, False, 0)


@pytest.mark.parametrize("work", [0, 10**8])
@pytest.mark.parametrize(
    "code",
    [ef.codes.tanner155(), ef.codes.array_code(5, 3), ef.Code([[1, 1, 1, 1]] * 2)],
    ids=["tanner", "array", "repeated check"],
)
def test_a_small_group_needs_igraph_only_once(monkeypatch, code, work):
    found, vectors = ef.Symmetry(code), sample_vectors(code)
    silence_igraph(monkeypatch)
    monkeypatch.setattr(symmetry, "_MOST_WORK_BEFORE_IGRAPH", work)
    assert found.multiplicities(vectors) == by_igraph(code, vectors)


def test_answers_from_both_ways_keep_their_order(monkeypatch, tanner):
    found, vectors = ef.Symmetry(tanner), sample_vectors(tanner)
    monkeypatch.setattr(symmetry, "_MOST_WORK_BEFORE_IGRAPH", 465 * len(found.generators) * 510)
    assert found.multiplicities(vectors) == by_igraph(tanner, vectors)


def test_a_large_group_without_igraph_is_unknown(monkeypatch):
    found = ef.Symmetry(ef.Code([[1] * 20]))
    silence_igraph(monkeypatch)
    assert found.multiplicities([np.arange(20)]) == [None]


def test_an_older_pickle_is_complete(tanner):
    found = ef.Symmetry(tanner)
    del found._is_fallback
    assert pickle.loads(pickle.dumps(found)).is_complete
