"""Claims beyond the limits are refused before memory is spent on them."""

import gzip
import io
import struct
import tracemalloc
import zipfile
import zlib

import numpy as np
import pytest

from errorfloor.codes import load, quasi_cyclic
from errorfloor.formats import limits
from errorfloor.formats.arrays import spreadsheet
from formats.samples import SHIFTS, matlab, table, workbook, written

BILLION = 10**9
MEBIBYTE = bytes(2**20)


def numpy_header(shape):
    header = {"descr": "<f8", "fortran_order": False, "shape": shape}
    return written(np.lib.format.write_array_header_1_0, header)


def peak_while_refusing(read, content, **options):
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match=r"limit|ends early"):
            read(content, **options)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


CLAIMS = {
    "alist": f"{BILLION} {BILLION}\n3 6\n",
    "alist within the limits": "4000000 2000000\n3 6\n",
    "qc": table([[4, 2, BILLION], *SHIFTS]),
    "qc ones": table([[40, 40, 100_000], *[[0] * 40] * 40]),
    "mtx shape": f"%%MatrixMarket matrix coordinate pattern general\n{BILLION} {BILLION} 1\n1 1",
    "mtx entries": f"%%MatrixMarket matrix coordinate pattern general\n9 9 {BILLION}\n1 1",
    "mtx array": "%%MatrixMarket matrix array real general\n1000000 1000000\n1",
    "octave": f"# name: H\n# type: matrix\n# rows: {BILLION}\n# columns: {BILLION}\n1",
    "pchk": struct.pack("<4i", 0x5080, BILLION, BILLION, 0),
    "npy": numpy_header((10**6, 10**6)),
    "npz": written(np.savez, format="coo", shape=[BILLION] * 2, row=[0], col=[0], data=[1]),
    "mat4": struct.pack("<5i2s", 0, 10**6, 10**6, 0, 2, b"H"),
    "keyed": f"nc: {BILLION // 2}\nmc: 2\n0 0\n1 1",
    "c": f"int H[2][{BILLION // 2}] = {{{{1, 1}}, {{0, 1}}}};",
    "gzip": gzip.compress(MEBIBYTE) * 1000,
}


@pytest.mark.parametrize("name", CLAIMS)
def test_large_claims(read, name):
    assert peak_while_refusing(read, CLAIMS[name]) < 20e6


def test_large_lifting(read):
    assert peak_while_refusing(read, table(SHIFTS), lifting=np.int64(2**62)) < 20e6


def test_large_index(read):
    assert peak_while_refusing(read, f"1 2 {BILLION}\n2 3 4", format="check-lists") < 20e6


def test_workbook_limits(read, monkeypatch):
    content = workbook({"H": [[*[None] * 1000, 1]] * 20})
    monkeypatch.setattr(spreadsheet, "MAX_ONES", 10_000)
    with pytest.raises(ValueError, match="more cells than the limit"):
        read(content)
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 2**10)
    assert peak_while_refusing(read, content) < 2**21


def test_compressed_variables_count_together(read):
    stream = zlib.compress(MEBIBYTE)
    content = matlab({}) + (struct.pack("=II", 15, len(stream)) + stream) * 1000
    assert peak_while_refusing(read, content) < 20e6


def test_archive_members_count_together(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 2**22)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for index in range(8):
            archive.writestr(f"{index}.npy", MEBIBYTE)
    assert peak_while_refusing(read, content.getvalue()) < 2**22


def test_a_million_bits_load_without_computing_the_rank(read):
    code = read(table([[4, 2, 2**18], *SHIFTS]))
    assert code.n > 10**6
    assert not {"rank", "graph"} & vars(code).keys()


def test_text_longer_than_one_piece_keeps_its_rows_and_line_numbers(tmp_path):
    code, path = quasi_cyclic(SHIFTS, 30_000), tmp_path / "long.alist"
    code.save(path)
    assert load(path) == code
    path.write_bytes(path.read_bytes()[:-1] + b" 0.5")
    with pytest.raises(ValueError, match=f"line {4 + code.n + code.m}:"):
        load(path)
