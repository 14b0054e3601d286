import numpy as np
import pytest

import brute_force
import errorfloor as ef

CHANNELS = ["awgn", "bsc", "laplace", "bec"]


@pytest.fixture(scope="module", params=range(8))
def enumerated(request):
    seed = request.param
    code = brute_force.random_code(seed, n=8, m=5 + seed % 2, punctured=[3] if seed > 5 else [])
    return code, brute_force.vertices(code)[:, brute_force.transmitted(code)]


@pytest.mark.parametrize("method", ["fast", "lp"])
@pytest.mark.parametrize("channel", CHANNELS)
def test_the_minimum_is_found(enumerated, channel, method):
    code, vertices = enumerated
    minimum = min(brute_force.weight(vertex, channel) for vertex in vertices)
    spectrum = ef.search(code, channel=channel, method=method, trials=150, seed=1)
    assert spectrum.min_weight == pytest.approx(minimum)
    for result in spectrum.lowest():
        certificate = result.certificate()
        assert brute_force.in_cone(code, certificate)
        sent = np.take(certificate, brute_force.transmitted(code)).tolist()
        assert brute_force.weight(sent, channel) == pytest.approx(result.weight)
        assert float(result.weight_fraction) == pytest.approx(result.weight)


def test_the_bounds_are_exact_and_below_every_minimum(enumerated):
    code, vertices = enumerated
    bounds = ef.lower_bounds(code)
    assert bounds.fractional_distance == pytest.approx(vertices.sum(axis=1).min())
    ratios = vertices.sum(axis=1) / vertices.max(axis=1)
    assert bounds.max_fractional_distance == pytest.approx(ratios.min())
    for channel in CHANNELS:
        minimum = min(brute_force.weight(vertex, channel) for vertex in vertices)
        assert bounds.on(channel) <= minimum + 1e-7


@pytest.mark.parametrize("method", ["fast", "lp"])
@pytest.mark.parametrize("channel", ["bsc", "bec"])
def test_discrete_instantons_are_minimal(channel, method):
    code = ef.codes.random_regular(40, 3, 5, seed=1)
    spectrum = ef.search(code, channel=channel, method=method, trials=30, keep=3, seed=1)
    for result in spectrum.lowest():
        assert set(result.instanton) == {0, 1}
        llr = 1 - (2 if channel == "bsc" else 1) * result.instanton
        assert brute_force.lp_fails(code, llr)
        for position in np.flatnonzero(result.instanton):
            assert not brute_force.lp_fails(code, np.where(np.arange(code.n) == position, 1, llr))
