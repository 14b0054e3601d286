import copy
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import errorfloor as ef
from errorfloor import _core
from errorfloor.decoders import decoder_from_record, decoder_to_record

REPETITION = ef.Code([[1, 1, 0], [0, 1, 1]])


@pytest.fixture(
    params=[
        {"decoder": "min-sum"},
        {"decoder": "min-sum", "schedule": "layered", "offset": 0.1, "step": 0.1},
        {"decoder": "sum-product"},
        {"decoder": "sum-product", "schedule": "layered", "early_stop": False},
    ],
    ids=lambda record: "-".join(map(str, record.values())),
)
def make(request):
    return lambda code, **more: decoder_from_record(code, request.param | more)


@pytest.mark.parametrize(
    ("llr", "word"),
    [
        ([800, -900, 50], 1),
        ([np.inf, -1, -1], 0),
        ([np.inf, -1e300, -1e300], 0),
        ([-np.inf, 5, -np.inf], 1),
        ([1e308, 1e308, -1], 0),
    ],
)
def test_huge_llrs(make, llr, word):
    result = make(REPETITION).decode(llr)
    assert not np.isnan(result.posterior).any()
    assert (np.isinf(result.posterior) == np.isinf(llr)).all()
    assert result.x[0] == word
    assert result.is_codeword or abs(llr[1]) > 1e30


@pytest.mark.parametrize(
    ("llr", "message"),
    [([1, np.nan, 1], "NaN"), ([1, 1], "length 2"), ([np.inf, 0, -np.inf], "contradict")],
)
def test_impossible_llrs(make, llr, message):
    with pytest.raises(ValueError, match=message):
        make(REPETITION).decode(llr)


def test_checks_of_degree_zero_and_one(make):
    result = make(ef.Code([[1, 0, 0, 0], [0, 1, 1, 0], [0, 0, 0, 0]])).decode([-5, -2, 1, -1])
    assert result.x.tolist() == [0, 1, 1, 1]
    assert np.isfinite(result.posterior).all()


def test_messages_saturate_instead_of_overflowing(make, tanner):
    llr = np.random.default_rng(1).normal(6, 3, tanner.n)
    posterior = make(tanner, iterations=400, early_stop=False).decode(llr).posterior
    assert (np.isfinite(posterior) & (posterior > 0)).all()


def test_punctured_bits_and_ties(make):
    decoder = make(ef.Code(REPETITION.H, punctured=[0]))
    assert decoder.fails([[-np.inf, 1, 1], [9, 1, -1], [0, 0, 0]]).tolist() == [False, True, True]
    assert decoder.decode([2, -1]).x.tolist() == [0, 0, 0]
    assert len(decoder.decode_batch(np.empty((0, 3)))) == 0


def test_plain_min_sum_ignores_the_scale(tanner):
    llrs = np.random.default_rng(1).normal(1, 0.7, (20, tanner.n))
    words = [ef.MinSum(tanner, iterations=6).decode_batch(llrs * s).x for s in (1e-9, 1, 1e9)]
    assert (words[0] == words[1]).all()
    assert (words[2] == words[1]).all()


def test_copies_and_threads_agree(make, tanner):
    decoder = make(tanner)
    llrs = np.random.default_rng(1).normal(2.5, 2.2, (40, tanner.n))
    stored = decoder_from_record(tanner, decoder_to_record(decoder))
    copies = [decoder, decoder, stored, copy.deepcopy(decoder), pickle.loads(pickle.dumps(decoder))]
    with ThreadPoolExecutor(2) as pool:
        results = set(pool.map(lambda each: each.decode_batch(llrs).posterior.tobytes(), copies))
    assert len(results) == 1


def test_a_long_call_can_be_stopped(make, tanner):
    decoder = make(tanner, iterations=2**31 - 1, early_stop=False)
    with pytest.raises(_core.Stopped), _core.StopScope(0.02):
        decoder.decode(np.ones(tanner.n))


@pytest.mark.parametrize(
    "options",
    [
        {"iterations": 0},
        {"early_stop": "no"},
        {"schedule": "serial"},
        {"scale": 1.5},
        {"offset": -1},
        {"clip": 0.5, "step": 1},
        {"step": np.nan},
    ],
)
def test_a_bad_option_is_named(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        ef.MinSum(REPETITION, **options)
