"""The summary claims what holds, and no more."""

from dataclasses import replace

import numpy as np
import pytest

import errorfloor as ef
from errorfloor.results.wording import explanation

LAW = "At high SNR"
CODE = ef.codes.array_code(5, 3)


@pytest.mark.parametrize("channel", ["awgn", "bec"])
@pytest.mark.parametrize("order", [1, -1])
def test_a_codeword_that_ties_is_named(channel, order):
    spectrum = ef.search(ef.codes.hamming(4), channel=channel, trials=300, seed=1)
    assert {each.is_codeword for each in spectrum.results if each.weight < 3.001} == {True, False}
    text = " ".join(explanation(replace(spectrum, results=spectrum.results[::order])))
    assert "codeword on 3 bits" in text
    assert "limits every decoder" in text
    assert "not a codeword" not in text


def test_a_codeword_that_lies_higher_is_not():
    spectrum = ef.search(CODE, channel="bsc", trials=300, seed=1)
    assert any(each.is_codeword for each in spectrum.results)
    assert "It is not a codeword" in " ".join(explanation(spectrum))


@pytest.mark.parametrize(
    ("flags", "has_law"),
    [
        (["--step", 0.5, "--clip", 7.5], False),
        (["--offset", 0.5], False),
        (["--decoder", "sum-product"], False),
        (["--scale", 0.75], True),
    ],
)
def test_only_a_scale_invariant_decoder_gets_a_law(command, tmp_path, flags, has_law):
    out = tmp_path / "run.jsonl"
    job = "--iterations", 2, "--ebn0-db", 4, "--trials", 1, "--keep", 1, "--out", out
    _, output, _ = command("instantons", "tanner155", *flags, *job)
    for text in (output, " ".join(explanation(ef.load_run(out)))):
        assert (LAW in text, "this SNR only, Eb/N0 = 4 dB" in text) == (has_law, not has_law)


@pytest.mark.parametrize(("ebn0_db", "words"), [(None, "holds only if"), (3, "this SNR only")])
def test_a_function_is_not_taken_to_be_scale_invariant(ebn0_db, words):
    found = ef.find_instantons(ef.MinSum(CODE).fails, code=CODE, ebn0_db=ebn0_db, trials=1, keep=1)
    assert words in explanation(found)[-1]


def test_another_decoders_instantons_give_no_asymptote():
    plain, scaled = (ef.MinSum(CODE, iterations=2, scale=scale) for scale in (1, 0.5))
    spectrum = ef.find_instantons(scaled, trials=4, keep=1, seed=1)
    for decoder, is_unknown in ((plain, True), (scaled, False)):
        curve = ef.simulate(decoder, ebn0_db=3, spectrum=spectrum, frames=16)
        assert np.isnan(curve.asymptote[0]) == is_unknown
