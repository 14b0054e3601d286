"""NumPy, SciPy, MATLAB and Octave files."""

import io
import sys

import numpy as np
import pytest
from scipy import sparse

from formats.samples import HAMMING, REPETITION, matlab, octave, pchk, rows_of, written

CONTAINERS = {
    "npz": lambda arrays: written(np.savez_compressed, **arrays),
    "mat4": lambda arrays: matlab(arrays, format="4"),
    "mat5": matlab,
    "octave": lambda arrays: "".join(octave(*item) for item in arrays.items()),
}


@pytest.mark.parametrize("container", CONTAINERS)
def test_choice_among_arrays(read, container):
    write = CONTAINERS[container]
    assert rows_of(read(write({"snr": [[1, 2, 3]], "H": HAMMING}))) == HAMMING
    assert rows_of(read(write({"x": [[1, 2], [3, 4]], "H": HAMMING}), notice="took 'H'")) == HAMMING
    two = write({"Hx": HAMMING, "Hz": REPETITION})
    assert rows_of(read(two, variable="Hz")) == REPETITION
    with pytest.raises(ValueError, match=r"--variable.*'Hx' \(3x7\), 'Hz' \(2x3\)"):
        read(two)
    with pytest.raises(ValueError, match=r"no array 'H'.*'Hx'"):
        read(two, variable="H")


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "dia", "bsr"])
def test_scipy_layouts(read, layout):
    matrix = np.kron(HAMMING, [[1, 0, 1], [1, 1, 0]])
    stored = sparse.bsr_array(matrix, blocksize=(2, 3)).asformat(layout)
    assert rows_of(read(written(sparse.save_npz, stored))) == matrix.tolist()


@pytest.mark.parametrize("layout", [sparse.csr_array, sparse.csc_array])
def test_sparse_parts_saved_by_hand(read, layout):
    parts = {
        name: getattr(layout(HAMMING), name) for name in ("data", "indices", "indptr", "shape")
    }
    assert rows_of(read(written(np.savez, **parts))) == HAMMING


@pytest.mark.parametrize("dtype", [bool, "u1", ">i4", "f2", ">f8"])
@pytest.mark.parametrize("order", ["C", "F"])
def test_numpy_dtypes_and_orders(read, dtype, order):
    assert rows_of(read(written(np.save, np.array(HAMMING, dtype, order=order)))) == HAMMING


@pytest.mark.parametrize(
    "change", [{"indptr": [0, 9, 4]}, {"indptr": [0, 2]}, {"indices": [0, 1, 1, 99]}, {"data": [1]}]
)
def test_inconsistent_sparse_arrays(read, change):
    arrays = dict(np.load(io.BytesIO(written(sparse.save_npz, sparse.csr_array(REPETITION)))))
    with pytest.raises(ValueError, match=r"damaged|exceeds|fewer"):
        read(written(np.savez, **(arrays | change)))


def test_pickles_are_never_loaded(read, tmp_path):
    class Witness:
        def __reduce__(self):
            return (tmp_path / "unpickled").touch, ()

    array = np.full((2, 2), Witness())
    for content in (written(np.save, array), written(np.savez, H=array)):
        with pytest.raises(ValueError, match="pickled"):
            read(content)
    assert not (tmp_path / "unpickled").exists()


def test_foreign_puncturing_is_not_guessed_at(read):
    assert read(written(np.savez, H=HAMMING, punctured=[1]), notice="not applied").punctured == ()


def test_matlab_structs_cells_and_logicals(read):
    cell = np.array([None, "text"])
    cell[0] = sparse.csc_array(np.array(REPETITION, bool))
    content = matlab({"a": {"b": {"H": np.array(HAMMING, bool)}, "c": cell}}, do_compression=True)
    assert rows_of(read(content, variable="a.b.H")) == HAMMING
    assert rows_of(read(content, variable="a.c{1}")) == REPETITION


@pytest.mark.parametrize("kind", ["bool matrix", "uint8 matrix", "sparse bool matrix"])
def test_octave_types_within_a_struct(read, kind):
    struct = "# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 2\n"
    text = (
        struct
        + "# name: z\n# type: scalar\n5\n"
        + octave("H", HAMMING, kind)
        + octave("R", REPETITION)
    )
    assert rows_of(read(text, variable="s.H")) == HAMMING
    assert rows_of(read(text, variable="R")) == REPETITION


def test_damaged_matrix_does_not_yield_to_its_neighbour(read):
    with pytest.raises(ValueError, match="--variable"):
        read(octave("G", REPETITION) + octave("H", HAMMING)[:-8])


def test_matlab_73(read, tmp_path):
    h5py = pytest.importorskip("h5py")
    columns = sparse.csc_array(REPETITION)
    with h5py.File(tmp_path / "new.mat", "w", userblock_size=512) as file:
        file["code/H"] = np.transpose(HAMMING)
        file["R/jc"], file["R/ir"], file["R/data"] = columns.indptr, columns.indices, columns.data
        file["R"].attrs["MATLAB_sparse"] = 2
    content = (tmp_path / "new.mat").read_bytes()
    assert rows_of(read(content, variable="code.H")) == HAMMING
    assert rows_of(read(content, variable="R")) == REPETITION
    with pytest.raises(ValueError, match="cannot be read"):
        read(content[:1000])


def test_matlab_73_without_h5py_names_the_way_out(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "h5py", None)
    with pytest.raises(ValueError, match=r"pip install h5py.*-v7"):
        read(b"MATLAB 7.3 MAT-file".ljust(512) + b"\x89HDF\r\n\x1a\n")


def test_transposed_pchk(read):
    assert rows_of(read(pchk(np.transpose(HAMMING)), notice="transposed")) == HAMMING
