"""Getting at a file's bytes without letting a small file unpack into a huge one."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from itertools import accumulate
from pathlib import Path

from .limits import check_bytes, check_unpacked_bytes

# Sizes are checked after each piece, so a refused file takes about this much memory.
_PIECE = 2**20
_OTHER_ARCHIVES = {b"BZh91AY": "bzip2", b"\xfd7zXZ": "xz", b"\x28\xb5\x2f\xfd": "Zstandard"}


def read_bytes(path: Path) -> bytes:
    """Return the content of a file or pipe, unpacked if it is gzipped."""
    check_bytes(path.stat().st_size, "the file")
    with path.open("rb") as file:
        data = _read_all(file)
    if data.startswith(b"\x1f\x8b"):
        data = _gunzip(data)
    for magic, name in _OTHER_ARCHIVES.items():
        if data.startswith(magic):
            raise ValueError(f"the file is packed with {name}; unpack it first, or use gzip")
    if not data:
        raise ValueError("the file is empty")
    return data


def open_archive(data: bytes) -> zipfile.ZipFile:
    """Open a zip archive whose members unpack within the limit.

    `zipfile` stops at a member's stated size, but only deflate lets it stop in time.
    """
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except Exception as error:  # zipfile reports damage with many unrelated types.
        raise ValueError(f"the archive is damaged or ends early ({error})") from error
    check_unpacked_bytes(sum(member.file_size for member in archive.infolist()))
    for member in archive.infolist():
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError(f"cannot unpack {member.filename!r}: only deflate is read")
    return archive


def check_zlib_streams(streams: Iterable[memoryview]) -> None:
    """Refuse streams that together unpack beyond the limit, keeping none of their content."""
    _check_total_size(piece for stream in streams for piece in _inflate(stream))


def _read_all(file: io.BufferedIOBase) -> bytes:
    content = io.BytesIO()
    for piece in _pieces(file):  # A pipe does not tell its size in advance.
        content.write(piece)
        check_bytes(content.tell(), "the file")
    return content.getvalue()


def _gunzip(data: bytes) -> bytes:
    try:
        # A first pass only counts, so that refusing a file takes no memory.
        _check_total_size(_pieces(gzip.GzipFile(fileobj=io.BytesIO(data))))
        return _read_all(gzip.GzipFile(fileobj=io.BytesIO(data)))
    except (OSError, EOFError, zlib.error) as error:
        raise ValueError(f"the gzip stream is damaged or ends early ({error})") from error


def _pieces(file: io.BufferedIOBase) -> Iterator[bytes]:
    return iter(lambda: file.read(_PIECE), b"")


def _inflate(stream: memoryview) -> Iterator[bytes]:
    inflater = zlib.decompressobj()
    # Deflate expands at most about a thousandfold, so one step gives at most about four pieces.
    step = _PIECE // 256
    try:
        for start in range(0, len(stream), step):
            if not inflater.eof:
                yield inflater.decompress(stream[start : start + step])
    except zlib.error as error:
        raise ValueError(f"a compressed variable is damaged ({error})") from error
    if not inflater.eof:
        raise ValueError("a compressed variable ends early")


def _check_total_size(pieces: Iterable[bytes]) -> None:
    for total in accumulate(map(len, pieces)):
        check_unpacked_bytes(total)
