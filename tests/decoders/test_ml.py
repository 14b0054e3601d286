import numpy as np
import pytest

import errorfloor as ef
from brute_force import HAMMING, codewords, random_code


@pytest.mark.parametrize("seed", range(6))
def test_it_finds_the_best_of_all_codewords(seed):
    code = random_code(seed, n=14, m=9, punctured=[0, 3][: seed % 3])
    llrs = 0.3 + np.random.default_rng(seed).normal(size=(60, code.n))
    llrs[:, list(code.punctured)] = 0
    batch = ef.MLDecoder(code).decode_batch(llrs)
    assert batch.ml_certificate.all()
    assert not (batch.x @ code.H.toarray().T % 2).any()
    assert batch.objective == pytest.approx((llrs @ codewords(code).T).min(axis=1))
    assert not ef.LPDecoder(code).decode_batch(llrs).is_codeword.all()


def test_the_zero_word_loses_ties():
    code = random_code(1, n=12, m=8)
    llrs = np.random.default_rng(1).choice([-1.0, 1.0], size=(300, 12), p=[0.25, 0.75])
    least = (llrs @ codewords(code)[1:].T).min(axis=1)
    assert (least == 0).any()
    assert ef.MLDecoder(code).fails(llrs).tolist() == (least <= 0).tolist()


def test_infinite_llrs_fix_their_bits():
    decoder = ef.MLDecoder(ef.Code(HAMMING))
    assert decoder.decode([1, 1, 1, -np.inf, 3, 3, 4]).x[3] == 1
    with pytest.raises(ValueError, match="contradict"):
        decoder.decode([np.inf, np.inf, 1, -np.inf, np.inf, 1, 1])


def test_spent_effort_is_never_passed_off_as_maximum_likelihood(tanner, tmp_path):
    decoder = ef.MLDecoder(tanner, effort=1)
    result = decoder.decode(0.5 + np.random.default_rng(1).normal(size=155))
    assert (result.is_codeword, result.ml_certificate) == (True, False)
    with pytest.warns(UserWarning, match="ran out of effort"):
        ef.simulate(decoder, ebn0_db=0, frames=5, seed=1, out=tmp_path / "run.jsonl")
    assert ef.load_run(tmp_path / "run.jsonl").trusted.tolist() == [False]


@pytest.mark.parametrize("name", ["wifi-648-1/2", "nr-200-400"])
def test_it_corrects_what_lp_decoding_of_a_standard_does_not(name):
    spectrum = ef.search(ef.load(name), trials=100, keep=4, seed=1)
    expected = [not result.is_codeword for result in spectrum.lowest()]
    assert any(expected)
    assert spectrum.corrected_by(ef.MLDecoder(spectrum.code)).tolist() == expected


def test_a_stored_simulation_keeps_the_decoder(command, tmp_path):
    line = "simulate tanner155 --decoder ml --effort 50 --ebn0-db 4 --frames 2000 --out"
    assert command(*line.split(), tmp_path / "run.jsonl")[0] == 0
    assert repr(ef.load_run(tmp_path / "run.jsonl").decoder).endswith("effort=50)")
