import os
import signal
import threading

import numpy as np
import pytest

import errorfloor as ef

LONG = ef.codes.margulis(19)
NOISE = np.random.default_rng(1).normal(size=LONG.n)


@pytest.mark.parametrize(
    "call",
    [
        lambda decoder: decoder.decode(1 + NOISE),
        lambda decoder: decoder.fails(np.tile(1 + 0.85 * NOISE, (500, 1))),
        lambda decoder: ef.refine(LONG, NOISE / 2),
        lambda decoder: ef.search(LONG, seconds=60),
        lambda decoder: ef.search(LONG, method="lp"),
        lambda decoder: ef.lower_bounds(LONG),
    ],
    ids=["decode", "fails", "refine", "fast", "lp", "bounds"],
)
def test_ctrl_c_ends_a_long_call_and_leaves_all_usable(call):
    decoder = ef.LPDecoder(LONG)
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            call(decoder)
    finally:
        timer.cancel()
    assert not [each for each in threading.enumerate() if each.name.startswith("errorfloor")]
    assert not decoder.decode(1 + NOISE / 3).x.any()
