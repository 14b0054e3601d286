"""A valid file, cut or altered anywhere, gives a code or a ValueError."""

import gzip

import numpy as np
import pytest

from errorfloor.codes import load
from formats.samples import HAMMING, binary_samples, rows_of, text_samples

pytestmark = pytest.mark.filterwarnings("error", "ignore::errorfloor.codes.MatrixNotice")

SAMPLES = {
    **{name: (text.encode(), options) for name, (text, options, _) in text_samples().items()},
    **{name: (content, {}) for name, content in binary_samples().items()},
    "gzip": (gzip.compress(text_samples()["dense"][0].encode(), mtime=0), {}),
}
# These state enough twice over that no single change can turn them into another matrix.
REDUNDANT = ("alist", "unpadded", "npz-sparse", "mat7", "gzip")
ALTERATIONS = 120


def damaged(content, rng):
    yield from (content[:length] for length in range(0, len(content), 1 + len(content) // 80))
    for _ in range(ALTERATIONS):
        start = rng.integers(len(content))
        inserted = rng.choice([*b"0123456789 \n\t-.,;#[e\0\x7f\xff", rng.integers(256)], 1)
        removed, added = [(1, 1), (1, 1), (1, 0), (0, 1)][rng.integers(4)]
        yield content[:start] + bytes(inserted[:added].tolist()) + content[start + removed :]


@pytest.mark.parametrize("name", SAMPLES)
def test_damage_gives_a_code_or_a_value_error(tmp_path, name):
    content, options = SAMPLES[name]
    path = tmp_path / "matrix"
    refused = 0
    for version in damaged(content, np.random.default_rng(1)):
        path.write_bytes(version)
        try:
            code = load(path, **options)
        except ValueError:
            refused += 1
        else:
            assert name not in REDUNDANT or rows_of(code) == HAMMING, version
    assert refused > ALTERATIONS // 4
