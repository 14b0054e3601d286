"""The public C++ search has its own loop over the trials, and must agree with Python's."""

import numpy as np
import pytest

import errorfloor as ef
from brute_force import random_code
from errorfloor import _core

CODES = {
    "tanner": ef.codes.tanner155,
    "punctured": lambda: random_code(2, n=30, m=24, punctured=[0, 7]),
    "wifi": lambda: ef.load("wifi-648-5/6"),
}
KEEP = 3
SEED = 5


@pytest.mark.parametrize(
    ("name", "method", "channel", "trials"),
    [
        ("tanner", "fast", "awgn", 300),
        ("tanner", "fast", "bsc", 100),
        ("tanner", "lp", "awgn", 4),
        ("wifi", "fast", "awgn", 70),
        ("wifi", "fast", "bec", 70),
        *[
            ("punctured", method, channel, trials)
            for method, trials in [("fast", 150), ("lp", 12)]
            for channel in ["awgn", "bsc", "laplace", "bec"]
        ],
    ],
)
def test_a_seed_gives_the_same_search(name, method, channel, trials):
    code = CODES[name]()
    weights, lowest = _core.search(code.graph, channel, method == "fast", trials, SEED, KEEP, 2)
    spectrum = ef.search(
        code, method=method, channel=channel, trials=trials, seed=SEED, keep=KEEP, threads=1
    )

    # Python replaces the estimate of a finished trial with its exact weight.
    is_same = ~spectrum.exact if method == "fast" else spectrum.exact
    assert is_same.any()
    assert weights[is_same].tolist() == spectrum.weights[is_same].tolist()

    expected = spectrum.lowest(len(spectrum.results))
    assert [found.weight for found in lowest] == [each.weight for each in expected]
    for found, each in zip(lowest, expected, strict=True):
        assert found.bits == np.flatnonzero(each.vector).tolist()
        assert found.values == each.vector[found.bits].tolist()
        assert found.history == list(each.history)
