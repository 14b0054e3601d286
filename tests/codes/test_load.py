import subprocess
import sys

import pytest

from errorfloor.codes import Code, load, margulis, tanner155
from formats.samples import HAMMING, table


def test_built_in_names():
    assert load("tanner155") == tanner155()
    assert load("margulis5", punctured=range(3)) == margulis(5).with_punctured("0-2")
    with pytest.raises(ValueError, match="lifting=3 is for matrix files"):
        load("tanner155", lifting=3)


def test_a_path_reaches_a_file_named_like_a_built_in_code(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tanner155").write_text(table(HAMMING))
    assert load("tanner155").n == 155
    assert load("./tanner155") == Code(HAMMING)


def test_missing_file_is_both_kinds_of_error(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"taner155: no such file.*tanner155") as caught:
        load(tmp_path / "taner155")
    assert isinstance(caught.value, ValueError)


def test_what_is_no_file(tmp_path):
    with pytest.raises(ValueError, match="cannot be read"):
        load(tmp_path)
    with pytest.raises(ValueError, match="pass a matrix to Code"):
        load(HAMMING)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"", {}, "empty"),
        (b" \n# nothing\n", {}, "no numbers"),
        (b"Dear reader", {}, "line 1 starts with 'Dear reader'"),
        (bytes(range(256)), {}, "binary data"),
        (b"\xfd7zXZ\0", {}, "packed with xz"),
        (b"Octave-1-L\0", {}, "-v7"),
        (b"1 1 0", {"format": "excel"}, "unknown format 'excel'.*alist"),
        (b"1 1 0", {"variable": "H"}, "names no arrays"),
        (b"1 1 0", {"format": "dense", "lifting": 2}, "no table of shifts"),
        *((b"1 1 0", {"format": name}, "code: ") for name in ("alist", "qc", "mtx", "npz", "npy")),
        *((b"1 1 0", {"format": name}, "code: ") for name in ("mat", "octave", "pchk", "nr")),
    ],
)
def test_refusals(tmp_path, content, options, message):
    (tmp_path / "code").write_bytes(content)
    with pytest.raises(ValueError, match=message):
        load(tmp_path / "code", **options)


def test_heavy_modules_wait_for_their_first_use():
    script = "import sys, errorfloor.codes; print(*{'igraph', 'scipy.io', 'h5py'} & {*sys.modules})"
    assert not subprocess.check_output([sys.executable, "-c", script]).strip()
