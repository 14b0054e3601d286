"""The same variables as MATLAB files of versions 5 and 7.3.

A dict stands for a struct, a list for a cell, a tuple of dicts for a struct array, and an array of
single characters for text.
"""

import io
import itertools
import struct
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from formats.samples import matlab

_NAMES = itertools.count()


@dataclass
class Opaque:
    """An object of a class that `classdef` defines. It can only stand at the top of a file."""

    class_name: str


def version5(variables):
    objects = {name: value for name, value in variables.items() if isinstance(value, Opaque)}
    plain = {name: _for_scipy(value) for name, value in variables.items() if name not in objects}
    return matlab(plain) + b"".join(_opaque(name, value) for name, value in objects.items())


def _for_scipy(value):
    if isinstance(value, dict):
        return {field: _for_scipy(member) for field, member in value.items()}
    if isinstance(value, tuple):
        rows = [tuple(map(_for_scipy, element.values())) for element in value]
        return np.array(rows, [(field, object) for field in value[0]])
    if isinstance(value, list):
        cell = np.empty(len(value), object)
        for index, member in enumerate(value):
            cell[index] = _for_scipy(member)
        return cell
    if isinstance(value, np.ndarray) and value.dtype.kind == "U":
        return np.array(["".join(row) for row in value])
    return value


def _opaque(name, value):
    def element(kind, data):
        return struct.pack("=II", kind, len(data)) + data + bytes(-len(data) % 8)

    texts = b"".join(element(1, text.encode()) for text in (name, "MCOS", value.class_name))
    return element(14, element(6, struct.pack("=II", 17, 0)) + texts + element(14, b""))


def version73(variables, change=lambda file: None):
    """Write what MATLAB does; `change` may alter the open file afterwards."""
    import h5py

    content = io.BytesIO()
    with h5py.File(content, "w", userblock_size=512) as file:
        file.create_group("#refs#")
        for name, value in variables.items():
            _store(file, name, value)
        change(file)
    return b"MATLAB 7.3 MAT-file".ljust(512) + content.getvalue()[512:]


def _store(group, name, value):
    if isinstance(value, dict):
        node, matlab_class = group.create_group(name), "struct"
        for field, member in value.items():
            _store(node, field, member)
    elif isinstance(value, tuple):
        node, matlab_class = group.create_group(name), "struct"
        for field in value[0]:
            _store_references(node, field, [element[field] for element in value])
    elif isinstance(value, list):
        node, matlab_class = _store_references(group, name, value), "cell"
    elif isinstance(value, Opaque):
        node, matlab_class = (
            group.create_dataset(name, data=[[1] * 6], dtype="u4"),
            value.class_name,
        )
        node.attrs["MATLAB_object_decode"] = 3
    elif sparse.issparse(value):
        node, matlab_class = group.create_group(name), _class_of(value)
        node["jc"], node["ir"] = value.indptr.astype("u8"), value.indices.astype("u8")
        node["data"] = _numbers(value.data)
        node.attrs["MATLAB_sparse"] = np.uint64(value.shape[0])
    elif value.size == 0:
        node, matlab_class = group.create_dataset(name, data=value.shape, dtype="u8"), "double"
        node.attrs["MATLAB_empty"] = np.uint8(1)
    else:
        node, matlab_class = group.create_dataset(name, data=_numbers(value).T), _class_of(value)
    node.attrs["MATLAB_class"] = np.bytes_(matlab_class)
    return node


def _store_references(group, name, members):
    import h5py

    store = group.file["#refs#"]
    references = [[_store(store, f"{next(_NAMES)}", member).ref] for member in members]
    return group.create_dataset(name, data=references, dtype=h5py.ref_dtype)


def _class_of(array):
    return {"b": "logical", "U": "char"}.get(array.dtype.kind, "double")


def _numbers(array):
    if array.dtype.kind == "c":
        return np.ascontiguousarray(array).view([("real", "f8"), ("imag", "f8")])
    if array.dtype.kind == "U":
        return array.view("u4").astype("u2")
    return array.astype("u1" if array.dtype == bool else "f8")
