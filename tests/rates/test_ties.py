import itertools

import numpy as np
import pytest
from scipy import stats

import errorfloor as ef
from brute_force import HAMMING, codewords, random_code
from errorfloor import _core

PAIR = ef.Code([[1, 1]])


class OwnMinSum(ef.MinSum):
    """As a user's decoder, it is simulated from Python."""


@pytest.mark.parametrize("method", ["monte-carlo", "importance"])
@pytest.mark.parametrize("kind", [ef.MinSum, ef.SumProduct, ef.LPDecoder, OwnMinSum])
def test_one_flip_of_two_is_a_tie_that_random_data_wins_half_the_time(kind, method):
    p = 0.05
    for ties, expected in [("error", 2 * p * (1 - p) + p**2), ("random", p * (1 - p) + p**2)]:
        curve = ef.simulate(kind(PAIR), crossover=p, ties=ties, method=method, errors=1500, seed=1)
        assert curve.ties == ties
        assert curve.fer == pytest.approx([expected], rel=0.1)
        assert not curve.union > curve.high


@pytest.mark.parametrize(
    "make",
    [
        lambda code: ef.MinSum.fixed_point(code, channel_bits=3, message_bits=3, step=1, offset=1),
        lambda code: ef.MinSum(code, schedule="layered", iterations=3),
        lambda code: ef.LPDecoder(code),
    ],
)
def test_the_rate_is_that_of_sending_every_codeword_through_every_noise(make):
    code = ef.Code(HAMMING, information="3-6")
    decoder, p = make(code), 0.1
    flips = np.array(list(itertools.product([0, 1], repeat=code.n)))
    chances = np.where(flips, p, 1 - p).prod(axis=1)
    wrong = np.array(
        [
            decoder.decode_batch(np.log(9) * (1 - 2 * (flips ^ word))).x != word
            for word in codewords(code).astype(int)
        ]
    )
    curve = ef.simulate(decoder, crossover=p, ties="random", frames=8000, seed=2)
    for errors_in, bits in [("all", wrong), ("information", wrong[:, :, 3:])]:
        exact = bits.any(axis=2).mean(axis=0) @ chances
        assert stats.binomtest(curve.counted_in(errors_in).errors[0], 8000, exact).pvalue > 1e-3
    assert ef.simulate(decoder, crossover=p, frames=8000, seed=2).low > curve.high


@pytest.mark.parametrize("seed", range(12))
def test_every_codeword_is_drawn_equally_often(seed):
    rng = np.random.default_rng(seed)
    matrix = rng.random((8, 11)) < 0.5 if seed % 2 else random_code(seed, n=11, m=7).H.toarray()
    code = ef.Code(
        np.vstack([matrix, matrix[0] ^ matrix[1]]), shortened=[0] if seed % 3 == 0 else []
    )
    words = _core.RandomCodewords(code.graph).draw(seed, 4000)
    assert not (words @ code.constraints.T.toarray() % 2).any()
    _, counts = np.unique(words, axis=0, return_counts=True)
    assert len(counts) == 2**code.k
    assert stats.chisquare(counts).pvalue > 1e-4


@pytest.mark.parametrize("name", ["wifi-1944-5/6", "nr-1000-2000", "dvbs2-16200-1/2", "10gbase-t"])
def test_the_standards_codewords_are_drawn(name):
    code = ef.load(name)
    words = _core.RandomCodewords(code.graph).draw(1, 100)
    assert not (code.H @ words.T.astype(int) % 2).any()
    assert (np.abs(words.mean(axis=0) - 0.5) < 0.3).all()


def test_a_run_file_keeps_the_choice(command, tmp_path):
    out = tmp_path / "run.jsonl"
    job = ["simulate", "tanner155", "--decoder", "min-sum", "--crossover", "0.08", "--frames", "99"]
    status, text, _ = command(*job, "--ties", "random", "--out", out)
    assert (status, ef.load_run(out).ties) == (0, "random")
    assert "random ties" in text
    assert "its ties is 'random'" in command(*job, "--out", out)[2]
    assert "ties must be one of error, random" in command(*job, "--ties", "half")[2]
