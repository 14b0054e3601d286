import json

import pytest

SIMULATE = ["simulate", "tanner155", "--decoder", "min-sum", "--json"]


def test_whole_numbers_may_have_an_exponent(command):
    found = json.loads(
        command("search", "tanner155", "--trials", "1e2", "--keep", "2.0", "--json")[1]
    )
    assert (found["trials"], found["keep"]) == (100, 2)
    flags = ["--frames", "1e3", "--iterations", "1E1", "--seed", 2**64 - 1]
    curve = json.loads(command(*SIMULATE, "--ebn0-db", 6, *flags)[1])
    assert (curve["points"][0]["frames"], curve["iterations"]) == (1000, 10)
    assert curve["seed"] == 2**64 - 1


@pytest.mark.parametrize("text", ["1.5", "1e-2", "nan", "inf", "many", "1e999999999", ""])
def test_other_numbers_are_refused(command, text):
    status, _, error = command("search", "tanner155", "--trials", text)
    assert status == 2
    assert "--trials" in error
    assert "expected a whole number" in error


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("0:0.5:3", "0:3:0.5"), ("1:0.25:2", "1:2:0.25"), ("1:1:5", "1:5:1"), ("5:-1:3", "5:3:-1")],
)
def test_a_range_in_matlab_s_order_is_refused(command, typed, meant):
    status, _, error = command(*SIMULATE, "--ebn0-db", typed)
    assert status == 2
    assert "first:last:step" in error
    assert f"write {meant}" in error


def test_a_range_that_fits_both_orders_gets_a_note_if_the_other_fits_better(command):
    _, out, note = command(*SIMULATE, "--frames", 16, "--ebn0-db=-3:0.5:2")
    assert [point["ebn0_db"] for point in json.loads(out)["points"]] == [-3, -1]
    assert "write -3:2:0.5" in note
    assert command(*SIMULATE, "--frames", 16, "--ebn0-db=-2:1:3,4:4:1")[::2] == (0, "")
