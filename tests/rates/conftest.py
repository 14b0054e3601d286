import numpy as np
import pytest

import errorfloor as ef


@pytest.fixture(scope="session")
def repetition():
    """Five bits in a chain, on which LP decoding is maximum-likelihood."""
    return ef.LPDecoder(ef.Code(np.eye(4, 5) + np.eye(4, 5, 1), name="repetition"))


@pytest.fixture(scope="session")
def hamming():
    H = [[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]]
    return ef.LPDecoder(ef.Code(H, name="hamming"))


@pytest.fixture(scope="session")
def spectrum_of():
    """A short search, which finds every class of a tiny code."""
    return lambda decoder, channel="awgn": ef.search(
        decoder.code, channel=channel, trials=400, keep=30, seed=1, threads=1
    )
