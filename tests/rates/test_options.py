import numpy as np
import pytest

import errorfloor as ef


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "exactly one of ebn0_db, esn0_db, crossover; got none"),
        ({"ebn0_db": 1, "esn0_db": 1}, "got ebn0_db and esn0_db"),
        ({"ebn0_db": []}, "a number or a list"),
        ({"ebn0_db": [1, np.nan]}, "not nan"),
        ({"ebn0_db": [1, 1.0]}, "1.0 more than once"),
        ({"ebn0_db": "3"}, "real numbers"),
        ({"crossover": 0.5}, "between 0 and 0.5, not 0.5"),
        ({"crossover": 0.1, "channel": "awgn"}, "give ebn0_db or esn0_db"),
        ({"esn0_db": 50, "channel": "bsc"}, "no bit is ever flipped"),
        ({"ebn0_db": 1, "channel": "bec"}, "awgn, bsc, not 'bec'"),
        ({"ebn0_db": 1, "method": "exact"}, "monte-carlo, importance, auto, not 'exact'"),
        ({"ebn0_db": 1, "errors": 1}, "errors must be a whole number from 2"),
        ({"ebn0_db": 1, "frames": 0.5}, "frames must be"),
        ({"ebn0_db": 1, "seconds": 0}, "seconds must be"),
        ({"ebn0_db": 1, "threads": 0}, "threads must be"),
        ({"ebn0_db": 1, "spectrum": "run.jsonl"}, "must come from search"),
    ],
)
def test_bad_options_leave_no_file(hamming, tmp_path, options, message):
    with pytest.raises(ValueError, match=message):
        ef.simulate(hamming, out=tmp_path / "run.jsonl", **options)
    assert not list(tmp_path.iterdir())


def test_a_code_is_no_decoder(hamming):
    with pytest.raises(ValueError, match=r"LPDecoder\(code\)"):
        ef.simulate(hamming.code, ebn0_db=1)


def test_a_spectrum_must_fit(hamming, repetition, spectrum_of):
    with pytest.raises(ValueError, match="not the decoder's"):
        ef.simulate(hamming, ebn0_db=1, spectrum=spectrum_of(repetition))
    with pytest.raises(ValueError, match="search with channel='bsc'"):
        ef.simulate(hamming, crossover=0.1, spectrum=spectrum_of(hamming))


def test_a_code_of_rate_zero_needs_esn0():
    decoder = ef.LPDecoder(ef.Code(np.eye(3)))
    with pytest.raises(ValueError, match="give esn0_db"):
        ef.simulate(decoder, ebn0_db=1)
    assert ef.simulate(decoder, esn0_db=1, frames=100).errors == 0


def test_a_users_own_decoder(repetition):
    class FirstBitOnly(ef.LPDecoder):
        def fails(self, llrs):
            return llrs[:, 0] <= 0

    curve = ef.simulate(FirstBitOnly(repetition.code), crossover=0.2, errors=200, seed=1)
    assert curve.low < 0.2 < curve.high
