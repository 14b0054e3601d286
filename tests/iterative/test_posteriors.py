import itertools

import numpy as np
import pytest

import errorfloor as ef
from errorfloor.decoders import decoder_from_record
from iterative.plain_decoders import posteriors

VARIANTS = [
    ("sum-product", {}),
    ("min-sum", {}),
    ("min-sum", {"scale": 0.8}),
    ("min-sum", {"offset": 0.3}),
    ("min-sum", {"clip": 2.5}),
    ("min-sum", {"scale": 0.75, "offset": 0.25, "clip": 3.75, "step": 0.25}),
]
TREE = ef.Code([[1, 1, 1, 0, 0, 0, 0, 0], [0, 0, 1, 1, 1, 1, 0, 0], [0, 0, 0, 0, 0, 1, 1, 1]])


def frames(code, count, deviation=0.85):
    return np.random.default_rng(1).normal(1, deviation, (count, code.n)) * 2 / deviation**2


@pytest.mark.parametrize("schedule", ["flooding", "layered"])
@pytest.mark.parametrize(("rule", "options"), VARIANTS)
def test_posteriors_equal_the_textbook(tanner, rule, options, schedule):
    code = ef.Code(tanner.H, punctured=[3, 40, 41])
    options = options | {"iterations": 5, "schedule": schedule}
    decoder = decoder_from_record(code, {"decoder": rule, "early_stop": False, **options})
    llrs = frames(code, 21)
    expected = posteriors(code, llrs, rule=rule, **options)
    np.testing.assert_allclose(decoder.decode_batch(llrs).posterior, expected, 1e-4, 1e-3)


@pytest.mark.parametrize("size", [0.1, 2, 25, 1000])
def test_a_tree_gives_exact_marginals(size):
    words = np.array(list(itertools.product([0, 1], repeat=TREE.n)))
    words = words[~(words @ TREE.H.T % 2).any(axis=1)]
    llrs = np.random.default_rng(2).normal(0, size, (50, TREE.n))
    scores = -llrs @ words.T
    for kind, total in [(ef.SumProduct, np.logaddexp), (ef.MinSum, np.maximum)]:
        exact = [
            total.reduce(scores[:, bit == 0], axis=1) - total.reduce(scores[:, bit == 1], axis=1)
            for bit in words.T
        ]
        found = kind(TREE, iterations=4, early_stop=False).decode_batch(llrs).posterior
        np.testing.assert_allclose(found.T, exact, atol=2e-6 * (1 + size))


@pytest.mark.parametrize("kind", [ef.MinSum, ef.SumProduct])
def test_early_stopping_ends_at_the_first_codeword(tanner, kind):
    llrs = frames(tanner, 70)
    decoder = kind(tanner, iterations=8)
    stopped = decoder.decode_batch(llrs)
    assert 0 < stopped.is_codeword.sum() < len(llrs)
    assert (decoder.fails(llrs) == stopped.x.any(axis=1)).all()
    for count in range(1, 9):
        fixed = kind(tanner, iterations=count, early_stop=False).decode_batch(llrs)
        assert (fixed.is_codeword == ~(fixed.x.astype(int) @ tanner.H.T % 2).any(axis=1)).all()
        ended = stopped.iterations == count
        assert (stopped.posterior[ended] == fixed.posterior[ended]).all()
        assert count == 8 or fixed.is_codeword[ended].all()
        assert not fixed.is_codeword[stopped.iterations > count].any()


@pytest.mark.parametrize(("rule", "options"), VARIANTS)
def test_every_vector_width_computes_the_same_bits(tanner, monkeypatch, rule, options):
    decoder = decoder_from_record(tanner, {"decoder": rule, **options})
    results = set()
    for width in ef.available_simd():
        monkeypatch.setenv("ERRORFLOOR_SIMD", width)
        results.add(decoder.decode_batch(frames(tanner, 37)).posterior.tobytes())
    assert len(results) == 1


@pytest.mark.parametrize("degree", [2, 3, 8, 32, 100, 101])
@pytest.mark.parametrize("size", [1e-3, 1, 15, 40, 1e4])
def test_sum_product_is_accurate_at_any_size_and_degree(degree, size):
    check = ef.Code(np.ones((1, degree), int))
    rng = np.random.default_rng(degree)
    llrs = size * rng.normal(1, rng.choice([0.01, 0.3, 2], (60, 1)), (60, degree))
    llrs[::3, 0] *= 1e-4
    llrs[::6, 1] = 0
    exact = posteriors(check, llrs, rule="sum-product", iterations=1)
    found = ef.SumProduct(check, iterations=1).decode_batch(llrs).posterior
    np.testing.assert_allclose(found, exact, rtol=0, atol=1e-5 + 2e-6 * size)
