"""A valid file, cut or altered anywhere, gives a code or a ValueError."""

import gzip

import numpy as np
import pytest

from errorfloor.codes import load
from errorfloor.codes.standards.reading import read_table
from formats.samples import (
    BLOCKS,
    HAMMING,
    SHIFTS,
    binary_samples,
    index_lists,
    matlab,
    rows_of,
    spelled,
    table,
    text_samples,
    triplets,
)

pytestmark = pytest.mark.filterwarnings("error", "ignore::errorfloor.codes.MatrixNotice")

BRACED = str(HAMMING).replace("[", "{").replace("]", "}")
BOTH_HALVES = [[7, 3], *index_lists(np.transpose(HAMMING), 0), *index_lists(HAMMING, 0)]
MORE_TEXTS = {
    "c": (f"#define M 3\nconst int H[M][7] = {BRACED}; /* H */", {}),
    "c flat": ("int B[2 * 4] = {\n" + table(SHIFTS, " ", "{},") + "};", {"lifting": 5}),
    "matlab": (f"% H\nH = [...\n{table(np.transpose(HAMMING))}]';\nn = 7;", {}),
    "python": (f"import numpy as np\nH = np.array({HAMMING}, dtype=int)", {}),
    "json": (f'{{"z": 5, "blocks": {BLOCKS}}}', {"lifting": 5}),
    "parentheses": (table(spelled(",", "({})")), {"lifting": 5}),
    "sections": (f"# a 1\n{table(SHIFTS)}\n# a 2\n{table(HAMMING)}", {"variable": "a 2"}),
    "sized lists": (table([[7, 3], *index_lists(HAMMING, 1)]), {}),
    "both halves": (table(BOTH_HALVES), {}),
    "keyed": ("nc: 7\nmc: 3\nnnz: 12\npuncture [1]: 0\n" + table(triplets(HAMMING, 0)), {}),
    "dvb": (table(read_table("dvbs2")["16200"]["1/4"]), {}),
}
SAMPLES = {
    **{name: (text.encode(), options) for name, (text, options) in MORE_TEXTS.items()},
    "pages": (matlab({"H": np.dstack([HAMMING, HAMMING])}), {"variable": "H(:,:,2)"}),
    **{name: (text.encode(), options) for name, (text, options, _) in text_samples().items()},
    **{name: (content, {}) for name, content in binary_samples().items()},
    "gzip": (gzip.compress(text_samples()["dense"][0].encode(), mtime=0), {}),
}
# These state enough twice over that no single change can turn them into another matrix.
REDUNDANT = ("alist", "unpadded", "npz-sparse", "mat7", "gzip", "xlsx", "both halves")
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
