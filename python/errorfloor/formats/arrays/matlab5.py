"""The tagged elements of a MAT-file of versions 5 to 7."""

import struct
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..binary_matrix import from_compressed
from ..unpacking import check_zlib_streams
from .unreadable import COMPLEX, object_variable, text_variable, unreadable
from .variables import DEEPEST_NESTING, Variable

_HEADER_BYTES = 128
_DTYPES = {
    1: "i1",
    2: "u1",
    3: "i2",
    4: "u2",
    5: "i4",
    6: "u4",
    7: "f4",
    9: "f8",
    12: "i8",
    13: "u8",
}
_MATRIX, _COMPRESSED = 14, 15
# The classes of arrays. An object of the old kind is a struct with a class name; one that
# `classdef` defines is opaque, with its contents in an undocumented form.
_CELL, _STRUCT, _OBJECT, _TEXT, _SPARSE, _FUNCTION, _OPAQUE = 1, 2, 3, 4, 5, 16, 17
_DENSE = range(6, 16)
_FEWEST_PARTS = {_CELL: 3, _STRUCT: 5, _OBJECT: 6, _TEXT: 3, _SPARSE: 6}
_LOGICAL, _COMPLEX = 0x200, 0x800
# NumPy 1 allows no more.
_MOST_DIMENSIONS = 32


@dataclass(frozen=True)
class _Element:
    kind: int
    data: memoryview
    order: str

    def numbers(self) -> NDArray[Any]:
        if self.kind not in _DTYPES or len(self.data) % int(_DTYPES[self.kind][1]):
            raise ValueError(f"the file is damaged: an element of type {self.kind} is no array")
        return np.frombuffer(self.data, self.order + _DTYPES[self.kind])

    def integers(self) -> NDArray[np.int64]:
        if (numbers := self.numbers()).dtype.kind == "f":
            raise ValueError("the file is damaged: sizes or indices are not integers")
        return numbers.astype(np.int64)

    def first(self) -> int:
        """Return the first integer, or 0 if there is none."""
        return int(self.integers()[:1].sum())

    def text(self) -> str:
        return bytes(self.data).decode("latin-1")


def byte_order(data: bytes) -> str | None:
    """Return NumPy's sign for the byte order, or None if there is no version 5 header."""
    return {b"\x00\x01IM": "<", b"\x01\x00MI": ">"}.get(data[_HEADER_BYTES - 4 : _HEADER_BYTES])


def parse_version5(data: bytes) -> dict[str, Variable]:
    """List the variables, those within structs and cells under names such as ``LDPC.H``."""
    if (order := byte_order(data)) is None:
        raise ValueError("the MATLAB header is missing, damaged or ends early")
    elements = list(_split(memoryview(data)[_HEADER_BYTES:], order))
    check_zlib_streams(element.data for element in elements if element.kind == _COMPRESSED)
    variables: dict[str, Variable] = {}
    for element in elements:
        packed = element.kind == _COMPRESSED
        for array in (
            _split(memoryview(zlib.decompress(element.data)), order) if packed else [element]
        ):
            variables.update(_variables(array, None, 0))
    return variables


def _split(data: memoryview, order: str) -> Iterator[_Element]:
    start = 0
    while start < len(data):
        if start + 8 > len(data):
            raise ValueError("the file ends early, within a variable")
        kind, size = struct.unpack_from(f"{order}II", data, start)
        if kind >> 16:  # A small element packs its type, size and data into eight bytes.
            kind, size, first, start = kind & 0xFFFF, min(kind >> 16, 4), start + 4, start + 8
        else:
            first = start + 8
            start = first + size + (0 if kind == _COMPRESSED else -size % 8)
        if kind == 0 or first + size > len(data):
            raise ValueError("the file is damaged or ends early, within a variable")
        yield _Element(kind, data[first : first + size], order)


def _variables(array: _Element, name: str | None, depth: int) -> Iterator[tuple[str, Variable]]:
    if array.kind != _MATRIX or depth > DEEPEST_NESTING:
        raise ValueError("the file is damaged, or its variables are nested too deeply")
    parts = list(_split(array.data, array.order))
    if not parts:  # An empty member of a cell or struct.
        return
    flags = parts[0].first()
    kind = flags & 0xFF
    if kind == _FUNCTION:
        return
    if len(parts) < _FEWEST_PARTS.get(kind, 4):
        raise ValueError("the file is damaged: a variable is incomplete")
    # The parts are the flags, the shape, the name and the contents. An opaque array has no shape.
    name = parts[1 if kind == _OPAQUE else 2].text() if name is None else name
    if kind in (_CELL, _STRUCT, _OBJECT):
        for suffix, child in _children(kind, parts[4 if kind == _OBJECT else 3 :]):
            yield from _variables(child, name + suffix, depth + 1)
    # MATLAB keeps the contents of all opaque objects in one nameless array.
    elif name and (variable := _variable(flags, parts)):
        yield name, variable


def _variable(flags: int, parts: list[_Element]) -> Variable | None:
    kind, content = flags & 0xFF, parts[3:]
    if kind == _OPAQUE:
        return object_variable(content[0].text())
    shape = tuple(parts[1].integers()[:_MOST_DIMENSIONS].tolist())
    if kind == _TEXT:
        return text_variable(shape, np.frombuffer(content[0].data, np.uint8)) if content else None
    if kind == _SPARSE or kind in _DENSE:
        return Variable(shape, partial(_load, flags, shape, content))
    return unreadable(f"its class has the unknown number {kind}", shape)


def _children(kind: int, content: list[_Element]) -> list[tuple[str, _Element]]:
    if kind == _CELL:
        return [(f"{{{index}}}", child) for index, child in enumerate(content, 1)]
    length, names, children = max(content[0].first(), 1), bytes(content[1].data), content[2:]
    fields = [names[i : i + length].split(b"\0")[0] for i in range(0, len(names), length)] or [b""]
    suffixes = []
    for index in range(len(children)):
        item, field = divmod(index, len(fields))
        subscript = f"({item + 1})" if len(children) > len(fields) else ""
        suffixes.append(f"{subscript}.{fields[field].decode('latin-1')}")
    return list(zip(suffixes, children, strict=True))


def _load(flags: int, shape: tuple[int, ...], content: list[_Element]) -> Any:
    if flags & _COMPLEX:
        raise ValueError(COMPLEX)
    if flags & 0xFF != _SPARSE:
        values = content[0].numbers()
        if min(shape, default=-1) < 0 or prod(shape) != len(values):
            raise ValueError(f"it is damaged: {len(values)} numbers do not fill shape {shape}")
        return values.reshape(shape, order="F")
    if len(shape) != 2:
        raise ValueError(f"it is damaged: a sparse matrix cannot have shape {shape}")
    rows, pointers, stored = content[0].integers(), content[1].integers(), content[2]
    # MATLAB tags the single bytes of a logical sparse matrix as doubles.
    are_bytes = flags & _LOGICAL and len(stored.data) < 8 * pointers[-1:].sum()
    values = np.frombuffer(stored.data, np.uint8) if are_bytes else stored.numbers()
    return from_compressed(shape, pointers, rows, values, axis=1)
