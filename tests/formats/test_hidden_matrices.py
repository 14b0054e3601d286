"""Wherever H is, and whether or not it can be read, the G beside it is never taken in silence."""

import io
import re
import sys
from functools import cache

import numpy as np
import pytest
from scipy import sparse

from errorfloor.formats import MatrixFileError, MissingMatrixError
from errorfloor.formats.arrays import matlab73
from formats.matlab_files import Opaque, version5, version73
from formats.samples import HAMMING, REPETITION, matlab, octave, rows_of, written

H, G = np.array(HAMMING), np.array(REPETITION)
DIGITS = H.astype("U1")
NUMBER, WORDS = np.array([[5]]), np.array([list("some"), list("text")])

# Each holds H under the name that follows it.
READABLE = {
    "cell": ([NUMBER, H], "x{2}"),
    "nested cell": ([WORDS, [np.zeros((0, 0)), [H]]], "x{2}{2}{1}"),
    "struct": ({"code": {"H": H}}, "x.code.H"),
    "struct array": (({"H": NUMBER, "n": NUMBER}, {"H": H, "n": NUMBER}), "x(2).H"),
    "struct array of one": (({"H": H},), "x.H"),
    "cell in struct": ({"codes": [H]}, "x.codes{1}"),
    "struct in cell": ([{"H": H}], "x{1}.H"),
    "cell in struct array": (({"c": [NUMBER]}, {"c": [NUMBER, H]}), "x(2).c{2}"),
    "logical": ([H.astype(bool)], "x{1}"),
    "sparse": ([sparse.csc_array(H.astype(float))], "x{1}"),
    "sparse logical": ({"H": sparse.csc_array(H.astype(bool))}, "x.H"),
}
# Each is listed with the size that follows it, and refused for the reason after that.
UNREADABLE = {
    "complex": (H + 0j, "3x7", "complex numbers"),
    "sparse complex": (sparse.csc_array(H + 0j), "3x7", "complex numbers"),
    "digits": (DIGITS, "3x7", "as text"),
    "object": (Opaque("ldpcEncoderConfig"), "unreadable", "type 'ldpcEncoderConfig'"),
}


@pytest.fixture(scope="module", autouse=True)
def one_child_per_file():
    """Starting the child process takes far longer than all else in these tests."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(matlab73, "_run_child", cache(matlab73._run_child))
        yield


@pytest.fixture(params=[version5, version73])
def save(request):
    if request.param is version73:
        pytest.importorskip("h5py")
    return request.param


def assert_choice_is_named(read, content, name, size):
    with pytest.raises(ValueError, match="choose one with variable=") as caught:
        read(content)
    choices = str(caught.value).partition("(--variable): ")[2].split(", ")
    assert sorted(choices) == sorted(["'G' (2x3)", f"{name!r} ({size})"])
    assert rows_of(read(content, variable="G")) == REPETITION


def assert_unreadable_is_named(read, content, name, size, reason):
    assert_choice_is_named(read, content, name, size)
    with pytest.raises(ValueError, match=f"variable {re.escape(repr(name))}: .*{reason}"):
        read(content, variable=name)


@pytest.mark.parametrize("place", READABLE)
def test_matlab_finds_h_anywhere(read, save, place):
    value, name = READABLE[place]
    content = save({"G": G, "x": value})
    assert_choice_is_named(read, content, name, "3x7")
    assert rows_of(read(content, variable=name)) == HAMMING


def test_the_only_matrix_is_taken_from_a_cell(read, save):
    others = {"note": WORDS, "snr": np.array([[1j, 2]]), "day": Opaque("datetime")}
    assert rows_of(read(save({"x": [NUMBER, H], **others}))) == HAMMING


@pytest.mark.parametrize("kind", UNREADABLE)
def test_matlab_names_what_it_cannot_read(read, save, kind):
    value, size, reason = UNREADABLE[kind]
    assert_unreadable_is_named(read, save({"G": G, "x": value}), "x", size, reason)


def test_an_array_called_h_goes_before_what_cannot_be_read(read, save):
    content = save({"H": H, "results": Opaque("table"), "words": np.dstack([G, G])})
    assert rows_of(read(content, notice="took 'H'.*could not read .*'results'")) == HAMMING
    with pytest.raises(ValueError, match="choose one"):
        read(save({"H": G, "new": {"H": H + 0j}}))


def test_a_single_check_called_h_is_a_matrix(read, save):
    assert_choice_is_named(read, save({"G": G, "H": np.ones((1, 3))}), "H", "1x3")


def test_the_fields_of_an_old_matlab_object_are_read(read):
    from scipy.io.matlab import MatlabObject

    content = matlab({"G": G, "H": MatlabObject(np.array([(H,)], [("x", object)]), "gf")})
    assert_choice_is_named(read, content, "H.x", "3x7")
    assert rows_of(read(content, variable="H.x")) == HAMMING


@pytest.mark.parametrize("kind", ["complex", "sparse complex", "digits"])
def test_matlab_4(read, kind):
    value, size, reason = UNREADABLE[kind]
    value = np.array(["".join(row) for row in value]) if kind == "digits" else value
    assert_unreadable_is_named(read, matlab({"G": G, "x": value}, format="4"), "x", size, reason)


def test_damaged_entries_of_matlab_73(read):
    h5py = pytest.importorskip("h5py")

    def lose_the_member(file):
        file["x"][0, 0] = h5py.Reference()

    def link(file):
        file["x"] = h5py.ExternalLink("other.mat", "H")

    def contain_itself(file):
        file["x"][0, 0] = file["x"].ref

    lost = version73({"G": G, "x": [H]}, lose_the_member)
    assert_unreadable_is_named(read, lost, "x{1}", "unreadable", "cannot be read")
    assert_unreadable_is_named(read, version73({"G": G}, link), "x", "unreadable", "link")
    with pytest.raises(ValueError, match="nested too deeply"):
        read(version73({"G": G, "x": [H]}, contain_itself))


def test_the_members_of_a_cell_count_towards_the_limit(read, monkeypatch):
    pytest.importorskip("h5py")
    monkeypatch.setattr(matlab73, "MAX_UNPACKED_BYTES", 2**20)
    with pytest.raises(ValueError, match="limit of 1 MiB"):
        read(version73({"x": [np.ones((300, 300))] * 2}))


@pytest.mark.parametrize("executable", ["", None, "missing", "folder", "silent"])
def test_a_child_that_cannot_start_is_not_blamed_on_the_file(
    read, monkeypatch, tmp_path, executable
):
    pytest.importorskip("h5py")
    (tmp_path / "folder").mkdir()
    (tmp_path / "silent").write_text("#!/bin/sh\n")
    (tmp_path / "silent").chmod(0o700)
    monkeypatch.setattr(sys, "executable", executable and str(tmp_path / executable))
    with pytest.raises(MatrixFileError, match=r"cannot start \(sys.executable is .*-v7") as caught:
        read(version73({"unread": H}))
    assert not isinstance(caught.value, MissingMatrixError)


def section(name, kind, *lines):
    return "\n".join([f"# name: {name}", f"# type: {kind}", *lines, ""])


def cell_of(name, member):
    return section(name, "cell", "# rows: 1", "# columns: 1") + member


CELL_WITH_H = cell_of("H", octave("<cell-element>", H))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (cell_of("x", cell_of("<cell-element>", octave("<cell-element>", H))), "x{1}{1}"),
        (section("x", "struct", "# ndims: 2", " 1 1", "# length: 1") + CELL_WITH_H, "x.H{1}"),
        (section("x", "class", "# classname: code", "# length: 1") + CELL_WITH_H, "x.H{1}"),
        (section("x", "scalar struct", "# length: 1") + octave("my H", H), "x.my H"),
    ],
    ids=["nested cell", "struct array", "object", "blank in a name"],
)
def test_octave_finds_h_anywhere(read, text, name):
    assert_choice_is_named(read, text + octave("G", G), name, "3x7")
    assert rows_of(read(text + octave("G", G), variable=name)) == HAMMING


@pytest.mark.parametrize(
    ("kind", "lines", "size", "reason"),
    [
        ("complex matrix", ["# rows: 2", "# columns: 2", *[" (1,0) (0,0)"] * 2], "2x2", "complex"),
        ("sparse complex matrix", ["# nnz: 0", "# rows: 2", "# columns: 2"], "2x2", "complex"),
        ("string", ["# elements: 2", "# length: 3", "110", "# length: 3", "011"], "2x3", "text"),
        ("galois", ["# m: 1"], "unreadable", "type 'galois'"),
    ],
)
def test_octave_names_what_it_cannot_read(read, kind, lines, size, reason):
    assert_unreadable_is_named(read, octave("G", G) + section("x", kind, *lines), "x", size, reason)


def test_octave_passes_over_what_is_no_matrix(read):
    others = [
        section("a", "complex scalar", "(1,2)"),
        section("b", "double_range", "# base, limit, increment", "0 3 1"),
        section("c", "sq_string", "# elements: 1", "# length: 3", "101"),
        section("d", "diagonal matrix", "# rows: 2", "# columns: 2", "1", "1"),
        section("f", "function handle", "@<anonymous>", "@(x) H * x", "# length: 1"),
        octave("H", G),
    ]
    assert rows_of(read(octave("H", H) + "".join(others))) == HAMMING


def test_an_octave_file_that_ends_within_a_cell(read):
    with pytest.raises(ValueError, match="ends early, after 0 of the 1 members of 'x'"):
        read(octave("G", G) + cell_of("x", ""))


def parts(layout, *names):
    return {f"H_{name}": getattr(layout(H), name) for name in names}


@pytest.mark.parametrize(
    ("arrays", "name", "size", "reason"),
    [
        ({"x": sparse.csr_matrix(H)}, "x", "unreadable", "pickled"),
        ({"x": np.array([H, None], object)}, "x", "unreadable", "pickled"),
        ({"x": np.array((H,), [("H", int, H.shape)])}, "x", "unreadable", "records"),
        ({"x": ["110", "011"]}, "x", "2x3", "as text"),
        (parts(sparse.csr_array, "data", "indices", "indptr"), "H_indptr", "unreadable", "sparse"),
        (parts(sparse.coo_array, "row", "col", "shape"), "H_row", "unreadable", "sparse"),
    ],
    ids=["pickled sparse", "objects", "records", "digits", "pointers", "coordinates"],
)
def test_numpy_names_what_it_cannot_read(read, arrays, name, size, reason):
    assert_unreadable_is_named(read, written(np.savez, G=G, **arrays), name, size, reason)


def test_a_dense_matrix_beside_the_parts_of_a_sparse_one(read):
    arrays = np.load(io.BytesIO(written(sparse.save_npz, sparse.csr_array(H))))
    content = written(np.savez, G=G, **arrays)
    assert_choice_is_named(read, content, "sparse", "3x7")
    assert rows_of(read(content, variable="sparse")) == HAMMING
