"""Small matrices, and files of them written without the library's own writers."""

import io
import struct
import zipfile
from functools import cache

import numpy as np
import openpyxl
import scipy.io
from scipy import sparse

REPETITION = [[1, 1, 0], [0, 1, 1]]
HAMMING = [[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]]
SHIFTS = [[0, -1, 3, 1], [2, 4, -1, 0]]
OTHER_SHIFTS = [[1, -1, 2, 2], [0, 3, -1, 4]]
BLOCKS = [[[0], [], [3], [1, 4]], [[2, 3], [1], [], [0, 2]]]


def rows_of(code):
    return code.H.toarray().tolist()


def table(rows, separator=" ", spelling="{}"):
    return "".join(separator.join(map(spelling.format, row)) + "\n" for row in rows)


def lifted(shifts, size):
    def block(shift):
        if isinstance(shift, list):
            return sum(map(block, shift), block(-1))
        return np.roll(np.eye(size, dtype=int), shift, axis=1) * (shift >= 0)

    return np.block([[block(shift) for shift in row] for row in shifts]).tolist()


def spelled(joint, several="{}"):
    """Spell each of `BLOCKS` as one cell."""

    def cell(block):
        text = joint.join(map(str, block)) or "-1"
        return several.format(text) if len(block) > 1 else text

    return [list(map(cell, row)) for row in BLOCKS]


def index_lists(matrix, origin, padding=None):
    lists = [(np.flatnonzero(row) + origin).tolist() for row in matrix]
    width = max(map(len, lists))
    return [row if padding is None else row + [padding] * (width - len(row)) for row in lists]


def triplets(matrix, origin):
    return [(row, column, 1) for row, column in (np.argwhere(matrix) + origin).tolist()]


def alist_rows(matrix, padding=None, base=1):
    halves = [
        [(np.flatnonzero(row) + base).tolist() for row in half]
        for half in (np.transpose(matrix), matrix)
    ]
    degrees = [[len(indices) for indices in half] for half in halves]
    rows = [[len(half) for half in halves], [max(half) for half in degrees], *degrees]
    for half, width in zip(halves, rows[1], strict=True):
        rows += [row if padding is None else row + [padding] * (width - len(row)) for row in half]
    return rows


def written(save, *arguments, **options):
    file = io.BytesIO()
    save(file, *arguments, **options)
    return file.getvalue()


def matlab(variables, **options):
    return written(scipy.io.savemat, variables, **options)


def workbook(sheets):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
    # Without the time of saving, the bytes and so the seeded damage are the same in every run.
    saved, file = zipfile.ZipFile(io.BytesIO(written(book.save))), io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name in sorted(set(saved.namelist()) - {"docProps/core.xml"}):
            archive.writestr(zipfile.ZipInfo(name), saved.read(name), zipfile.ZIP_DEFLATED)
    return file.getvalue()


def matrix_market(matrix, **options):
    return written(scipy.io.mmwrite, matrix, **options)


def octave(name, matrix, kind="matrix"):
    matrix = np.array(matrix)
    size = f"# rows: {matrix.shape[0]}\n# columns: {matrix.shape[1]}\n"
    if kind.startswith("sparse"):
        entries = [(row + 1, column + 1, 1) for column, row in np.argwhere(matrix.T)]
        content = f"# nnz: {len(entries)}\n{size}{table(entries)}"
    elif kind == "matrix":
        content = size + table(matrix)
    else:
        content = "# ndims: 2\n" + table([matrix.shape]) + table(matrix.T.reshape(-1, 1))
    return f"# name: {name}\n# type: {kind}\n{content}\n\n"


def pchk(matrix):
    numbers = [0x5080, *np.shape(matrix)]
    for index, row in enumerate(matrix):
        numbers += [-index - 1, *(np.flatnonzero(row) + 1)]
    return struct.pack(f"<{len(numbers) + 1}i", *numbers, 0)


def text_samples():
    """Map a name to the text of a file, its options, and its matrix."""
    return {
        "alist": (table(alist_rows(HAMMING, 0)), {}, HAMMING),
        "unpadded": (table(alist_rows(HAMMING)), {}, HAMMING),
        "qc": (table([[4, 2, 5], *SHIFTS]), {}, lifted(SHIFTS, 5)),
        "base": (table(SHIFTS), {"lifting": 5}, lifted(SHIFTS, 5)),
        "several shifts": (table([[4, 2, 5], *spelled("&")]), {}, lifted(BLOCKS, 5)),
        "lists": (table(index_lists(HAMMING, 1)), {"format": "check-lists"}, HAMMING),
        "triplets": (table(triplets(HAMMING, 1)), {"format": "triplets"}, HAMMING),
        "dense": (table(HAMMING), {}, HAMMING),
        "packed": (table(HAMMING, ""), {}, HAMMING),
        "mtx": (matrix_market(sparse.coo_array(HAMMING)).decode(), {}, HAMMING),
        "mtx-array": (matrix_market(np.array(HAMMING)).decode(), {}, HAMMING),
        "octave": (octave("H", HAMMING), {}, HAMMING),
        "octave-sparse": (octave("H", HAMMING, "sparse matrix"), {}, HAMMING),
    }


@cache
def binary_samples():
    """Map a name to the bytes of a file that holds `HAMMING`."""
    dense = np.array(HAMMING, np.uint8)
    packed = sparse.csc_array(dense.astype(float))
    return {
        "npy": written(np.save, dense),
        "npz": written(np.savez, H=dense, distance=3),
        "npz-sparse": written(sparse.save_npz, packed),
        "mat4": matlab({"H": dense}, format="4"),
        "mat4-sparse": matlab({"H": packed}, format="4"),
        "mat5": matlab({"code": {"name": "Hamming", "H": dense}}),
        "mat5-sparse": matlab({"H": packed}),
        "mat7": matlab({"H": packed, "rate": 0.5}, do_compression=True),
        "xlsx": workbook({"H": HAMMING}),
        "pchk": pchk(HAMMING),
    }
