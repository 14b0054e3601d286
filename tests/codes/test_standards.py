"""The standards' matrices, against hashes of independent copies."""

import hashlib
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

from errorfloor.codes import built_in_codes, load

# Each line has a name, n, m, the number of ones, and the SHA-256 of the checks' lists of bits.
HASHES = Path(__file__).with_name("standard_hashes.txt").read_text().splitlines()


@pytest.mark.parametrize("line", HASHES, ids=lambda line: line.split()[0])
def test_the_matrix_is_the_standard_one(line):
    name, *sizes, digest = line.split()
    code = load(name.upper())
    bits = list(map(str, code.H.indices.tolist()))
    rows = "\n".join(" ".join(bits[start:end]) for start, end in pairwise(code.H.indptr.tolist()))
    assert hashlib.sha256(rows.encode()).hexdigest() == digest
    assert [code.n, code.m, code.H.nnz] == list(map(int, sizes))
    assert code.name == name


@pytest.mark.filterwarnings("error")
def test_the_listed_facts_are_those_of_the_built_codes():
    for listed in built_in_codes():
        code = load(listed.name)
        built = (code.name, code.n, code.k, code.n - len(code.punctured), code.rate)
        assert (listed.name, listed.n, listed.k, listed.transmitted, listed.rate) == built


@pytest.mark.parametrize(
    ("name", "bits"),
    [
        ("nr-bg1-384", range(768)),
        ("nr-bg2-3", range(6)),
        ("ar4ja-1024-1/2", range(2048, 2560)),
        ("ar4ja-4096-2/3", range(6144, 7168)),
        ("ar4ja-16384-4/5", range(20480, 22528)),
    ],
)
def test_the_puncturing(name, bits):
    assert load(name).punctured == tuple(bits)
    assert load(name, punctured="none").punctured == ()


def test_no_other_standard_punctures():
    punctured = {code.name.split("-")[0] for code in built_in_codes() if code.transmitted < code.n}
    assert punctured == {"nr", "ar4ja"}


def test_no_table_is_read_before_it_is_needed():
    script = (
        "import errorfloor as ef; from errorfloor.codes.standards.reading import read_table; "
        "ef.load('tanner155'); print(read_table.cache_info().currsize)"
    )
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b"0"
