"""Getting at a file's bytes without letting a small file unpack into a huge one."""

import gzip
import io
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from .limits import check_bytes

_PIECE = 2**20
_OTHER_ARCHIVES = {b"BZh91AY": "bzip2", b"\xfd7zXZ": "xz", b"\x28\xb5\x2f\xfd": "Zstandard"}


def read_bytes(path: Path) -> bytes:
    """Return the content of a file or pipe, unpacked if it is gzipped."""
    check_bytes(path.stat().st_size, "the file")
    with path.open("rb") as file:
        data = b"".join(_within_limit(_pieces(file), "the file"))
    if data.startswith(b"\x1f\x8b"):
        data = _gunzip(data)
    for magic, name in _OTHER_ARCHIVES.items():
        if data.startswith(magic):
            raise ValueError(f"the file is packed with {name}; unpack it first, or use gzip")
    if not data:
        raise ValueError("the file is empty")
    return data


def check_zlib_streams(streams: Iterable[memoryview]) -> None:
    """Refuse streams that together unpack beyond the limit, keeping none of their content."""
    for _ in _within_limit(
        (p for stream in streams for p in _inflate(stream)), "the unpacked file"
    ):
        pass


def _gunzip(data: bytes) -> bytes:
    try:
        # A first pass only counts, so that refusing a file takes no memory.
        for _ in _within_limit(
            _pieces(gzip.GzipFile(fileobj=io.BytesIO(data))), "the unpacked file"
        ):
            pass
        return gzip.GzipFile(fileobj=io.BytesIO(data)).read()
    except (OSError, EOFError, zlib.error) as error:
        raise ValueError(f"the gzip stream is damaged or ends early ({error})") from error


def _pieces(file: io.BufferedIOBase) -> Iterator[bytes]:
    return iter(lambda: file.read(_PIECE), b"")


def _inflate(stream: memoryview) -> Iterator[bytes]:
    inflater = zlib.decompressobj()
    step = _PIECE // 256  # Deflate expands at most about a thousandfold.
    try:
        for start in range(0, len(stream), step):
            if not inflater.eof:
                yield inflater.decompress(stream[start : start + step])
    except zlib.error as error:
        raise ValueError(f"a compressed variable is damaged ({error})") from error
    if not inflater.eof:
        raise ValueError("a compressed variable ends early")


def _within_limit(pieces: Iterable[bytes], what: str) -> Iterator[bytes]:
    total = 0
    for piece in pieces:
        total += len(piece)
        check_bytes(total, what)
        yield piece
