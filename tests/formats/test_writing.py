import gzip
import os

import numpy as np
import pytest
import scipy.io
from scipy import sparse

from errorfloor.codes import Code, MatrixNotice, load, quasi_cyclic
from formats.samples import HAMMING, SHIFTS, alist_rows, table

quietly = pytest.mark.filterwarnings("ignore::errorfloor.codes.MatrixNotice")


@quietly
@pytest.mark.parametrize("extension", ["alist", "mtx", "npz", "txt", "csv", "ALIST.gz", "npz.gz"])
def test_any_matrix_round_trips(tmp_path, extension):
    rng, path = np.random.default_rng(2), tmp_path / f"code.{extension}"
    for _ in range(60):
        shape = rng.integers(1, rng.choice([4, 13]), size=2)
        code = Code(rng.random(shape) < rng.choice([0, 0.2, 0.5, 1]))
        code.save(path)
        assert load(path) == code, path.read_bytes()


@quietly
@pytest.mark.parametrize("extension", ["qc", "mtx", "npz"])
def test_punctured_quasi_cyclic_codes_round_trip(tmp_path, extension):
    rng, path = np.random.default_rng(3), tmp_path / f"code.{extension}"
    for _ in range(50):
        lifting, shape = rng.integers(2, 9), rng.integers(1, 6, size=2)
        blocks = np.append(rng.random(shape[1] - 1) < 0.3, False)
        punctured = np.flatnonzero(np.repeat(blocks, lifting))
        code = quasi_cyclic(rng.integers(-1, lifting, shape), lifting, punctured=punctured)
        code.save(path)
        assert load(path) == code, path.read_bytes()


def test_other_tools_read_what_is_written(tmp_path):
    for name in ("h.alist", "h.alist.gz", "h.txt", "h.csv"):
        Code(HAMMING).save(tmp_path / name)
    for name in ("h.mtx", "h.npz"):
        Code(HAMMING, punctured=[1, 3]).save(tmp_path / name)
    quasi_cyclic(SHIFTS, 5, punctured="0-4").save(tmp_path / "h.qc")
    assert (tmp_path / "h.alist").read_text() == table(alist_rows(HAMMING, 0))
    assert gzip.decompress((tmp_path / "h.alist.gz").read_bytes()).startswith(b"7 3\n")
    assert (tmp_path / "h.qc").read_text() == table([[4, 2, 5], [], *SHIFTS, [], [0, 1, 1, 1]])
    assert np.loadtxt(tmp_path / "h.txt").tolist() == HAMMING
    assert np.loadtxt(tmp_path / "h.csv", delimiter=",").tolist() == HAMMING
    assert scipy.io.mmread(tmp_path / "h.mtx").toarray().tolist() == HAMMING
    assert sparse.load_npz(tmp_path / "h.npz").toarray().tolist() == HAMMING


@pytest.mark.parametrize("name", ["h.alist", "h.txt"])
def test_lost_puncturing_is_pointed_out(tmp_path, name):
    with pytest.warns(MatrixNotice, match="cannot hold the puncturing.*--punctured 0-1,5"):
        Code(HAMMING, punctured=[0, 1, 5]).save(tmp_path / name)


def test_qc_points_out_puncturing_within_a_block(tmp_path):
    with pytest.warns(MatrixNotice, match="cannot hold the puncturing.*--punctured 3"):
        quasi_cyclic(SHIFTS, 5, punctured=3).save(tmp_path / "h.qc")
    assert load(tmp_path / "h.qc") == quasi_cyclic(SHIFTS, 5)


@pytest.mark.parametrize(
    ("name", "format", "message"),
    [("h.qc", None, "quasi-cyclic"), ("h.xyz", None, r"\.alist"), ("h.mtx", "pdf", "'pdf'")],
)
def test_refusal_keeps_the_old_file(tmp_path, name, format, message):
    (tmp_path / name).write_text("precious")
    with pytest.raises(ValueError, match=message):
        Code(HAMMING).save(tmp_path / name, format=format)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


def test_full_disk_keeps_the_old_file(tmp_path, monkeypatch):
    def write_half(path, data):
        path.write_text("7 3")
        raise OSError(28, "No space left on device")

    (tmp_path / "h.alist").write_text("precious")
    monkeypatch.setattr(type(tmp_path), "write_bytes", write_half)
    with pytest.raises(ValueError, match="No space left"):
        Code(HAMMING).save(tmp_path / "h.alist")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


@pytest.mark.skipif(os.name != "posix", reason="needs links and permission bits")
def test_saving_keeps_links_and_permissions(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link.alist"
    real.touch(mode=0o600)
    link.symlink_to(real)
    Code(HAMMING).save(link)
    assert link.is_symlink()
    assert real.stat().st_mode & 0o777 == 0o600
    assert load(real) == Code(HAMMING)
