"""The first run of HiGHS on a thread fixes its number of threads. Ours must not count as that."""

from concurrent.futures import ThreadPoolExecutor

import highspy
import pytest

import errorfloor as ef
from brute_force import HAMMING

LLR = [1, 1, 1, -2, 3, 3, 3]
OURS = {
    "decoder": lambda code: ef.LPDecoder(code).decode(LLR).objective,
    "belief": lambda code: ef.BeliefLP(code).solve(LLR).objective,
}


def runs_with(threads):
    model = ef.BeliefLP(ef.Code(HAMMING)).model(LLR)
    model.setOptionValue("threads", threads)
    return model.run() == highspy.HighsStatus.kOk


@pytest.mark.parametrize("threads", [2, 3])
@pytest.mark.parametrize("name", OURS)
def test_the_users_own_runs_are_undisturbed(name, threads):
    def take_turns():
        for _ in range(2):
            assert OURS[name](ef.Code(HAMMING)) == pytest.approx(-0.5)
            assert runs_with(threads)
        OURS[name](ef.Code(HAMMING))
        assert not runs_with(threads + 1), "the user's scheduler was shut down"

    with ThreadPoolExecutor(1) as fresh_thread:
        fresh_thread.submit(take_turns).result()
