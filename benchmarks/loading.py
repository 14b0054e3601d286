"""Time loading against plain readers, and measure what refusing an oversized file costs.

Run ``python benchmarks/loading.py``. Every ratio is to a baseline from the same run.
"""

import gzip
import struct
import tempfile
import time
import tracemalloc
import zipfile
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import scipy.io
from scipy import sparse

from errorfloor.codes import load, quasi_cyclic

LENGTHS = (64_800, 1_036_800)
MEBIBYTE = bytes(2**20)


def seconds(work: Callable[[], object]) -> float:
    """Return the best of three times."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def split_lines(path: Path) -> list[list[int]]:
    """Do the least that an alist reader in plain Python does: no matrix, no checks."""
    return [[int(word) for word in line.split()] for line in path.read_text().splitlines()]


def time_loading(folder: Path) -> None:
    """Load (3, 6)-regular codes of two lengths; linear time keeps the last column level."""
    baselines: dict[str, Callable[[Path], object]] = {
        "alist": split_lines,
        "mtx": scipy.io.mmread,
        "npz": sparse.load_npz,
        "mat": scipy.io.loadmat,
    }
    print(f"{'format':8}{'bits':>11}{'seconds':>9}  {'baseline':13}{'ratio':>6}{'ns per one':>12}")
    for n in LENGTHS:
        code = quasi_cyclic(np.random.default_rng(1).integers(n // 6, size=(3, 6)), n // 6)
        for extension, baseline in baselines.items():
            path = folder / f"code.{extension}"
            if extension == "mat":
                scipy.io.savemat(path, {"H": code.H.astype(float)}, do_compression=True)
            else:
                code.save(path)
            ours, theirs = seconds(partial(load, path)), seconds(partial(baseline, path))
            print(
                f"{extension:8}{n:11,}{ours:9.3f}  {baseline.__name__:13}"
                f"{ours / theirs:6.1f}{1e9 * ours / code.H.nnz:12.0f}"
            )


def write_oversized(folder: Path) -> list[Path]:
    """Write small files that claim a billion bits or unpack to hundreds of mebibytes."""
    stream = zlib.compress(MEBIBYTE)
    mat_header = b"MATLAB 5.0 MAT-file".ljust(124) + b"\0\1IM"
    contents = {
        "header.alist": b"1000000000 500000000\n3 6\n",
        "lifting.qc": b"2 1 1000000000\n0 1\n",
        "zeros.gz": gzip.compress(MEBIBYTE) * 1024,
        "zeros.mat": mat_header + (struct.pack("<II", 15, len(stream)) + stream) * 1024,
    }
    for name, content in contents.items():
        (folder / name).write_bytes(content)
    with zipfile.ZipFile(folder / "zeros.npz", "w", zipfile.ZIP_DEFLATED) as archive:
        for index in range(300):
            archive.writestr(f"{index}.npy", MEBIBYTE)
    return [folder / name for name in (*contents, "zeros.npz")]


def refuse(path: Path) -> None:
    """Load a file that must be refused for its size."""
    try:
        load(path)
    except ValueError as error:
        if "limit" in str(error):
            return
    raise SystemExit(f"{path.name} was not refused for its size")


def time_refusals(folder: Path) -> None:
    """Compare each refusal with unpacking a gibibyte of zeros."""
    stream = zlib.compress(MEBIBYTE)
    baseline = seconds(lambda: sum(len(zlib.decompress(stream)) for _ in range(1024)))
    print(f"\n{'refused':14}{'seconds':>9}{'ratio':>7}{'peak MB':>9}")
    for path in write_oversized(folder):
        taken = seconds(partial(refuse, path))
        tracemalloc.start()
        refuse(path)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        print(f"{path.name:14}{taken:9.3f}{taken / baseline:7.2f}{peak / 1e6:9.1f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        time_loading(Path(scratch))
        time_refusals(Path(scratch))
