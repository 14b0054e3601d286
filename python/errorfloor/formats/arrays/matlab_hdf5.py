"""A script that turns a MATLAB v7.3 file on standard input into version 5 on standard output.

Its argument is the most bytes that the arrays may take. It runs in a process of its own.
"""

import importlib
import io
import sys
from typing import Any

import numpy as np
from scipy import sparse


def convert(data: bytes, limit: int) -> bytes:
    """Keep the numeric arrays, with the fields of structs under names such as ``LDPC.H``."""
    from scipy.io import savemat

    h5py = importlib.import_module("h5py")
    with h5py.File(io.BytesIO(data), "r") as file:
        paths: list[str] = []
        file.visit(paths.append)
        nodes = {path: file[path] for path in paths if not path.startswith("#")}
        datasets = {
            path: node
            for path, node in nodes.items()
            if isinstance(node, h5py.Dataset) and node.dtype.kind in "biuf"
        }
        if any(node.external or node.is_virtual for node in datasets.values()):
            sys.exit("it refers to other files")
        if sum(node.size * node.dtype.itemsize for node in datasets.values()) > limit:
            sys.exit(f"its arrays are larger than the limit of {limit >> 20} MiB")
        arrays = {path: _sparse(n) for path, n in nodes.items() if "MATLAB_sparse" in n.attrs}
        for path, node in datasets.items():
            is_text = node.attrs.get("MATLAB_class") in (b"char", "char")
            if not (is_text or "MATLAB_empty" in node.attrs or path.rpartition("/")[0] in arrays):
                arrays[path] = np.transpose(node[()])  # MATLAB stores column by column.
    converted: Any = io.BytesIO()  # The stubs of savemat know only paths.
    savemat(converted, {path.replace("/", "."): array for path, array in arrays.items()})
    return bytes(converted.getvalue())


def _sparse(group: Any) -> Any:
    pointers = group["jc"][()].astype(np.int64)
    rows = group["ir"][()].astype(np.int64) if "ir" in group else np.zeros(0, np.int64)
    values = group["data"][()].astype(float) if "data" in group else np.zeros(0)
    shape = (int(group.attrs["MATLAB_sparse"]), len(pointers) - 1)
    matrix = sparse.csc_array((values, rows, pointers), shape)
    matrix.check_format()
    return matrix


if __name__ == "__main__":
    sys.stdout.buffer.write(convert(sys.stdin.buffer.read(), int(sys.argv[1])))
