"""Release 0.1.0 made the digests and the run file that these tests hold."""

import hashlib
import lzma
from pathlib import Path

import numpy as np
import pytest

import errorfloor as ef


@pytest.mark.parametrize(
    ("options", "digest"),
    [
        ({}, "e60a015ad5d90818"),
        ({"scale": 0.8, "offset": 0.1, "clip": 5.3}, "9634196eb85c7f98"),
        ({"offset": 0.5, "step": 0.5, "clip": 15.5}, "479420953eb101ec"),
        ({"scale": 0.75, "step": 0.3, "clip": 2.1}, "6f60a22894a889a1"),
        ({"offset": 0.2, "step": 0.25}, "494b14cb93df421d"),
    ],
)
def test_min_sum_computes_the_same_bits(tanner, options, digest):
    code = ef.Code(tanner.H, punctured=[3, 40])
    llrs = (np.arange(100 * 155).reshape(100, 155) ** 3 % 1009 - 170) / 97
    found = hashlib.sha256()
    for schedule in ("flooding", "layered"):
        batch = ef.MinSum(code, schedule=schedule, iterations=12, **options).decode_batch(llrs)
        # Adding 0 drops the sign of a zero, which decides nothing.
        found.update((batch.posterior + 0.0).tobytes() + batch.iterations.tobytes())
    assert found.hexdigest()[:16] == digest


def test_instantons_that_rest_on_its_sum_products_rounding_still_verify(command, tmp_path):
    stored = Path(__file__).with_name("sum-product-instantons.jsonl.xz")
    (run := tmp_path / "run.jsonl").write_bytes(lzma.decompress(stored.read_bytes()))
    spectrum = ef.load_run(run)
    today = ef.SumProduct(spectrum.code, iterations=100, schedule="layered")
    assert not today.fails([each.llr() for each in spectrum.results]).all()
    assert command("verify", run)[0] == 0
