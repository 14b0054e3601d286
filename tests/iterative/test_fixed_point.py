import json
import pickle

import numpy as np
import pytest

import errorfloor as ef
from iterative.plain_decoders import integer_posteriors, posteriors


def chip(code, widths, **options):
    names = ("channel_bits", "message_bits", "posterior_bits")
    return ef.MinSum.fixed_point(code, **dict(zip(names, widths, strict=True)), **options)


def frames(code, count, seed=1):
    """From frames that saturate everything to frames that decode to nothing, with either sign."""
    rng = np.random.default_rng(seed)
    means, deviations = rng.choice([-9, 1, 3, 9, 300], (2, count, 1))
    return rng.normal(means, np.abs(deviations), (count, code.n))


def assert_is_the_chip(monkeypatch, code, llrs, widths, **options):
    expected = integer_posteriors(code, llrs, widths=widths, **options)
    decoder = chip(code, widths, early_stop=False, **options)
    for simd in ef.available_simd():
        monkeypatch.setenv("ERRORFLOOR_SIMD", simd)
        np.testing.assert_array_equal(decoder.decode_batch(llrs).posterior, expected)
    return decoder.lane_bits


@pytest.mark.parametrize(
    ("widths", "schedule", "lane_bits"),
    [
        ((4, 4, 5), "layered", 8),
        ((4, 4, 5), "flooding", 8),
        ((6, 6, 8), "layered", 8),
        ((6, 6, 8), "flooding", 16),
        ((8, 8, 8), "layered", 8),
        ((7, 4, 5), "layered", 8),
        ((4, 4, None), "flooding", 8),
        ((6, 6, None), "layered", 16),
        ((10, 9, 12), "layered", 16),
        ((16, 16, 16), "layered", 32),
        ((16, 16, 18), "flooding", 32),
    ],
)
def test_posteriors_equal_an_integer_decoders(monkeypatch, widths, schedule, lane_bits):
    code = ef.load("wifi-648-1/2")
    options = {"iterations": 4, "schedule": schedule, "step": 0.5, "offset": 0.5}
    assert assert_is_the_chip(monkeypatch, code, frames(code, 70), widths, **options) == lane_bits


@pytest.mark.parametrize("name", ["nr-1000-2000", "dvbs2-16200-8/9", "10gbase-t"])
@pytest.mark.parametrize("schedule", ["flooding", "layered"])
def test_so_do_those_of_the_standards_codes(monkeypatch, name, schedule):
    code = ef.load(name)
    options = {"iterations": 2, "schedule": schedule, "step": 0.5, "scale": 0.75}
    assert_is_the_chip(monkeypatch, code, frames(code, 5), (5, 6, 8), **options)


def test_so_do_those_of_random_chips(monkeypatch):
    lanes = set()
    for seed in range(150):
        rng = np.random.default_rng(seed)
        code = ef.Code(rng.random((12, 20)) < rng.choice([0.15, 0.3, 0.6]), punctured=[3])
        layered = rng.random() < 0.6
        options = {
            "iterations": int(rng.integers(1, 7)),
            "schedule": "layered" if layered else "flooding",
            "layer_order": rng.permutation(rng.choice([1, 3, 12])).tolist() if layered else None,
            "step": rng.choice([0.125, 0.5, 2]),
            "scale": rng.choice([1, 1, 0.875, 0.5]),
            "offset": rng.choice([0, 0.25, 1]),
        }
        widths = rng.integers(2, rng.choice([9, 17]), 3).tolist()
        lanes.add(assert_is_the_chip(monkeypatch, code, frames(code, 40, seed), widths, **options))
    assert lanes == {8, 16, 32}


def test_lanes_that_take_new_frames_decode_as_floats_do():
    code = ef.load("wifi-648-5/6")
    decoder = chip(code, (5, 6, 8), schedule="layered", offset=0.5, iterations=12)
    llrs = np.random.default_rng(1).normal(1, 0.5, (200, code.n)) * 8
    in_bytes = decoder.decode_batch(llrs)
    # An infinite LLR takes the whole batch to lanes of floats.
    in_floats = decoder.decode_batch(np.vstack([llrs, np.full(code.n, np.inf)]))
    assert len(set(in_bytes.iterations)) > 5
    assert (in_bytes.iterations == in_floats.iterations[:-1]).all()
    assert (in_bytes.posterior == in_floats.posterior[:-1]).all()
    assert (in_floats.posterior[-1] == np.inf).all()


@pytest.mark.parametrize("kind", [ef.MinSum, ef.SumProduct])
def test_an_order_of_layers_equals_reordering_the_rows(tanner, kind):
    rows = np.arange(93).reshape(3, 31)[[2, 0, 1]].ravel()
    llrs = np.random.default_rng(1).normal(2, 2, (20, tanner.n))
    options = {"schedule": "layered", "iterations": 3}
    expected = kind(ef.Code(tanner.H[rows]), **options).decode_batch(llrs).posterior
    assert (kind(tanner, **options).decode_batch(llrs).posterior != expected).any()
    for order in ([2, 0, 1], rows):
        decoder = pickle.loads(pickle.dumps(kind(tanner, layer_order=order, **options)))
        assert (decoder.decode_batch(llrs).posterior == expected).all()


def test_a_limit_on_float_posteriors_changes_nothing_until_it_is_reached(tanner):
    llrs = np.random.default_rng(1).normal(2, 2, (20, tanner.n))
    options = {"iterations": 3, "schedule": "layered"}
    expected = posteriors(tanner, llrs, rule="min-sum", **options)
    wide, narrow = (
        ef.MinSum(tanner, early_stop=False, posterior_clip=clip, **options).decode_batch(llrs)
        for clip in (1e4, 5.25)
    )
    np.testing.assert_allclose(wide.posterior, expected, atol=1e-3)
    assert np.abs(narrow.posterior).max() == 5.25


@pytest.mark.parametrize(
    ("widths", "options", "cause"),
    [
        ((1, 6, 8), {}, "channel_bits must be a whole number from 2 to 16"),
        ((5, 6, 21), {}, "posterior_bits must be a whole number from 2 to 20"),
        ((5, 6, 8), {"clip": 3}, "set clip"),
        ((5, 6, 8), {"step": 0}, "step must be"),
        ((5, 6, 8), {"layer_order": [0, 1, 2]}, "needs the layered schedule"),
        ((5, 6, 8), {"schedule": "layered", "layer_order": [0, 1]}, "do not divide the 93"),
        ((5, 6, 8), {"schedule": "layered", "layer_order": [1, 2, 3]}, "counted from 0"),
        ((5, 6, 8), {"schedule": "layered", "layer_order": [0, 0, 2]}, "once"),
        ((5, 6, 8), {"schedule": "layered", "layer_order": []}, "empty"),
        ((5, 6, 8), {"schedule": "layered", "layer_order": "210"}, "must be a list"),
    ],
)
def test_bad_options_name_their_cause(tanner, widths, options, cause):
    with pytest.raises(ValueError, match=cause):
        chip(tanner, widths, **options)


CHIP = ["tanner155", "--decoder", "min-sum", "--schedule", "layered", "--offset", "0.5"]


def test_the_flags_make_the_same_decoder_and_the_run_file_keeps_it(command, tanner, tmp_path):
    out = tmp_path / "run.jsonl"
    job = ["--ebn0-db", "3", "--errors", "20", "--seed", "1", "--out", out, "--json"]
    status, text, _ = command(
        "simulate", *CHIP, "--fixed-point", "5,6,8", "--layer-order", "2-0", *job
    )
    decoder = chip(tanner, (5, 6, 8), schedule="layered", offset=0.5, layer_order=[2, 1, 0])
    assert status == 0
    assert ef.load_run(out).decoder.settings == decoder.settings
    assert [json.loads(text)[key] for key in ("channel_clip", "clip", "posterior_clip")] == [
        7.5,
        15.5,
        63.5,
    ]
    resumed = ef.simulate(decoder, ebn0_db=3, errors=20, seed=1, out=out)
    assert resumed.fer.tolist() == json.loads(text)["fer"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--fixed-point", "6"], "such as 5,6,8"),
        (["--fixed-point", "5,6,8", "--clip", "3"], "--clip"),
        (["--fixed-point", "5,6,8", "--decoder", "sum-product"], "does not apply"),
        (["--layer-order", "2,x"], "not 'x'"),
        (["--layer-order", "0-999999999"], "limit"),
    ],
)
def test_bad_flags_name_their_cause(command, flags, cause):
    status, _, error = command("simulate", *CHIP, *flags, "--ebn0-db", "3")
    assert status != 0
    assert cause in " ".join(error.split())


def test_a_chips_instantons_fail_on_the_chip_and_can_be_repeated(command, tanner, tmp_path):
    flags = [
        "--fixed-point",
        "4,5,6",
        "--layer-order",
        "2,0,1",
        "--iterations",
        "3",
        "--ebn0-db",
        "5",
    ]
    out, page = tmp_path / "run.jsonl", tmp_path / "page.html"
    assert (
        command("instantons", *CHIP, *flags, "--trials", "8", "--seed", "1", "--out", out)[0] == 0
    )
    options = {"schedule": "layered", "layer_order": [2, 0, 1], "iterations": 3, "offset": 0.5}
    llr = ef.load_run(out).lowest(1)[0].llr()
    assert integer_posteriors(tanner, llr[None], widths=(4, 5, 6), step=0.5, **options).min() <= 0
    assert command("report", out, "--out", page)[0] == 0
    assert "--layer-order 2,0,1" in page.read_text("utf-8")
