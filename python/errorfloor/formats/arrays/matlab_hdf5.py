"""A script that lists the variables of the MATLAB v7.3 file on its standard input.

Its argument is the most bytes that the arrays may take. It runs in a process of its own, so it
imports nothing from the package. `matlab73` starts it and reads its output.
"""

import importlib
import io
import json
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

# As in version 5. The limit also ends a cell that contains itself.
_DEEPEST_NESTING = 32
# Programs other than MATLAB may give no class. A "canonical empty" is the [] within a cell.
_NUMERIC_CLASSES = {"", "double", "single", "logical", "canonical empty"} | {
    f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)
}

Entry = dict[str, Any]


def convert(data: bytes, limit: int) -> bytes:
    """Return NumPy arrays, saved one after another. The first is a JSON list of the variables.

    Each variable has a ``name`` such as ``codes{2}.H`` and a ``kind``. Its ``arrays`` are the
    positions of its contents among the arrays that follow.
    """
    h5py = importlib.import_module("h5py")
    with h5py.File(io.BytesIO(data), "r") as file:
        reader = _Reader(h5py, file, limit)
        # The groups "#refs#" and "#subsystem#" hold the contents of cells and objects.
        names = [name for name in file if not name.startswith("#")]
        entries = [entry for name in names for entry in reader.entries(name, file, name, 0)]
    output = io.BytesIO()
    for array in (np.frombuffer(json.dumps(entries).encode(), np.uint8), *reader.arrays):
        np.save(output, array, allow_pickle=False)
    return output.getvalue()


class _Reader:
    """Walks through structs and cells, and collects the arrays that it finds in `arrays`."""

    def __init__(self, h5py: Any, file: Any, limit: int) -> None:
        self._h5py, self._file, self._limit = h5py, file, limit
        self._bytes_read = 0
        self.arrays: list[NDArray[Any]] = []

    def entries(self, name: str, group: Any, key: Any, depth: int) -> Iterator[Entry]:
        """List what ``group[key]`` holds, where the key is a member's name or a reference."""
        if depth > _DEEPEST_NESTING:
            sys.exit("its variables are nested too deeply")
        try:
            node = self._open(group, key)
            members = self._members(node)
            if members is None and (entry := self._describe(node)):
                yield {"name": name, **entry}
        except Exception as error:  # h5py reports damage with many unrelated types.
            yield {"name": name, "kind": "damaged", "cause": str(error)}
            return
        for suffix, parent, member in members or ():
            yield from self.entries(name + suffix, parent, member, depth + 1)

    def _open(self, group: Any, key: Any) -> Any:
        if isinstance(key, str) and self._is_link(group, key):
            raise ValueError("it is a link, which might lead to another file")
        return group[key]

    def _is_link(self, group: Any, name: str) -> bool:
        return not isinstance(group.get(name, getlink=True), self._h5py.HardLink)

    def _members(self, node: Any) -> list[tuple[str, Any, Any]] | None:
        """Return the subscript, group and key of each member of a cell or struct, or else None."""
        if self._holds_references(node):
            cells = enumerate(self._read(node).flat, 1)
            return [(f"{{{index}}}", self._file, reference) for index, reference in cells]
        if not isinstance(node, self._h5py.Group) or "MATLAB_sparse" in node.attrs:
            return None
        if _class_of(node) == "function_handle":
            return None
        members = []
        for field in node:
            if self._is_field_of_struct_array(node, field):
                references = self._read(node[field]).ravel()
                for index, reference in enumerate(references, 1):
                    subscript = f"({index})" if len(references) > 1 else ""
                    members.append((f"{subscript}.{field}", self._file, reference))
            else:
                members.append((f".{field}", node, field))
        return members

    def _is_field_of_struct_array(self, group: Any, field: str) -> bool:
        """Such a field holds one reference per element, like a cell, but has no class."""
        if self._is_link(group, field):
            return False
        return self._holds_references(group[field]) and not _class_of(group[field])

    def _holds_references(self, node: Any) -> bool:
        is_dataset = isinstance(node, self._h5py.Dataset)
        return is_dataset and self._h5py.check_ref_dtype(node.dtype) is self._h5py.Reference

    def _describe(self, node: Any) -> Entry | None:
        """Describe anything but a cell or struct; None stands for what holds no numbers."""
        matlab_class = _class_of(node)
        if "MATLAB_sparse" in node.attrs:
            return self._describe_sparse(node)
        if "MATLAB_empty" in node.attrs:  # Its dataset holds the shape.
            if matlab_class not in _NUMERIC_CLASSES:
                return None
            return self._entry("dense", [np.zeros((0, 0))], (0, 0))
        if matlab_class not in (*_NUMERIC_CLASSES, "char"):
            return {"kind": "object", "class": matlab_class}
        if self._h5py.check_string_dtype(node.dtype):
            return None
        values = np.atleast_2d(self._read(node).T)  # MATLAB stores column by column.
        return self._entry("text" if matlab_class == "char" else "dense", [values], values.shape)

    def _describe_sparse(self, group: Any) -> Entry:
        """A matrix of zeros has only its column pointers, ``jc``."""
        pointers, rows, values = (
            self._read(self._open(group, key)).ravel() if key in group else np.zeros(0, int)
            for key in ("jc", "ir", "data")
        )
        shape = (np.asarray(group.attrs["MATLAB_sparse"]).item(), len(pointers) - 1)
        return self._entry("sparse", [pointers.astype(int), rows.astype(int), values], shape)

    def _entry(self, kind: str, arrays: list[NDArray[Any]], shape: tuple[int, ...]) -> Entry:
        dtype, sizes = arrays[-1].dtype, [int(size) for size in shape]
        if dtype.kind == "c" or dtype.names == ("real", "imag"):
            return {"kind": "complex", "shape": sizes}
        if dtype.kind not in "biuf":
            raise ValueError(f"it holds {dtype} and not numbers")
        first = len(self.arrays)
        self.arrays += arrays
        return {"kind": kind, "shape": sizes, "arrays": list(range(first, len(self.arrays)))}

    def _read(self, dataset: Any) -> NDArray[Any]:
        if dataset.external or dataset.is_virtual:
            sys.exit("it refers to other files")
        self._bytes_read += dataset.size * dataset.dtype.itemsize
        if self._bytes_read > self._limit:
            sys.exit(f"its arrays are larger than the limit of {self._limit >> 20} MiB")
        return np.asarray(dataset[()])


def _class_of(node: Any) -> str:
    name = node.attrs.get("MATLAB_class", "")
    return name.decode("latin-1") if isinstance(name, bytes) else str(name)


if __name__ == "__main__":
    sys.stdout.buffer.write(convert(sys.stdin.buffer.read(), int(sys.argv[1])))
