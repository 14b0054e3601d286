"""Compare this build with another: ``python benchmarks/against.py OTHER/.venv/bin/python``.

Both do the same seeded jobs on one thread, taking turns, and each keeps its least CPU time. So
the ratios hold even on a machine whose speed varies from minute to minute.
"""

from __future__ import annotations

import hashlib
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

import errorfloor as ef
from measuring import measure, print_table

ROUNDS = 3
WIFI, NR, DVB = "wifi-648-1/2", "nr-bg2-32", "dvbs2-16200-1/2"


def search(name: str, trials: int, method: str = "fast", channel: str = "awgn") -> object:
    code = ef.load(name)
    spectrum = ef.search(
        code, trials=trials, method=method, channel=channel, keep=2, seed=1, threads=1
    )
    return spectrum.weights.tolist(), [each.weight for each in spectrum.lowest()]


def fixed_point(code: ef.Code) -> ef.MinSum:
    return ef.MinSum(code, iterations=10, schedule="layered", offset=0.5, step=0.5, clip=7.5)


def instantons(name: str, trials: int) -> object:
    decoder = fixed_point(ef.load(name))
    return ef.find_instantons(
        decoder, ebn0_db=3, trials=trials, keep=1, seed=1, threads=1
    ).min_weight


def simulate(
    name: str,
    decoder: Callable[[ef.Code], ef.Decoder],
    ebn0_db: float,
    frames: int,
    method: str = "monte-carlo",
) -> object:
    chosen = decoder(ef.load(name))
    return ef.simulate(
        chosen, ebn0_db=ebn0_db, frames=frames, method=method, seed=1, threads=1
    ).rows()


def decode(name: str, frames: int, sigma: float, *, hard: bool = False) -> object:
    code = ef.load(name)
    llrs = np.random.default_rng(1).normal(1, sigma, (frames, code.n))
    decoded = ef.LPDecoder(code).decode_batch(np.sign(llrs) if hard else llrs)
    return np.round(decoded.objective, 6).tolist()


def bounds(name: str) -> object:
    return round(ef.lower_bounds(ef.load(name), threads=1).awgn, 6)


def load(name: str, extension: str, times: int) -> object:
    with tempfile.TemporaryDirectory() as folder:
        ef.load(name).save(path := Path(folder, f"code.{extension}"))
        return [ef.load(path).fingerprint for _ in range(times)]


JOBS: dict[str, Callable[[], object]] = {
    "search tanner155": partial(search, "tanner155", 10_000),
    "search margulis7": partial(search, "margulis7", 2000),
    f"search {WIFI}": partial(search, WIFI, 2000),
    f"search {WIFI}, BSC": partial(search, WIFI, 1000, channel="bsc"),
    f"search {NR}": partial(search, NR, 500),
    f"search {DVB}": partial(search, DVB, 32),
    "search tanner155, `lp`": partial(search, "tanner155", 48, "lp"),
    f"search {WIFI}, `lp`": partial(search, WIFI, 3, "lp"),
    f"instantons {WIFI}": partial(instantons, WIFI, 16),
    f"count {WIFI}, fixed point": partial(simulate, WIFI, fixed_point, 3, 60_000),
    f"count {NR}, sum-product": partial(simulate, NR, ef.SumProduct, 2, 3000),
    f"count {DVB}, fixed point": partial(simulate, DVB, fixed_point, 3, 1500),
    "count tanner155, LP": partial(simulate, "tanner155", ef.LPDecoder, 4, 100_000),
    "importance tanner155, LP": partial(
        simulate, "tanner155", ef.LPDecoder, 7, 20_000, "importance"
    ),
    "LP decoding tanner155": partial(decode, "tanner155", 1000, 0.75),
    "LP decoding tanner155, hard decisions": partial(decode, "tanner155", 1000, 0.6, hard=True),
    f"LP decoding {WIFI}": partial(decode, WIFI, 100, 0.7),
    "bounds tanner155": partial(bounds, "tanner155"),
    "load dvbs2-64800-1/2 as alist": partial(load, "dvbs2-64800-1/2", "alist", 10),
}


def serve() -> None:
    """Answer each job's name with its CPU time and a hash of its result."""
    for line in sys.stdin:
        run = measure(JOBS[line.strip()])
        digest = hashlib.sha256(repr(run.result).encode()).hexdigest()
        print(json.dumps([run.cpu, digest]), flush=True)


def ask(build: subprocess.Popen[str], job: str) -> tuple[float, str]:
    assert build.stdout is not None
    print(job, file=build.stdin, flush=True)
    cpu, digest = json.loads(build.stdout.readline())
    return cpu, digest


def rows(other: subprocess.Popen[str], own: subprocess.Popen[str]) -> Iterator[list[str]]:
    for job in JOBS:
        turns = [(ask(other, job), ask(own, job)) for _ in range(ROUNDS)]
        (theirs, their_result), (ours, our_result) = map(min, zip(*turns, strict=True))
        same = "yes" if their_result == our_result else "no"
        yield [job, f"{theirs:.2f}", f"{ours:.2f}", f"{ours / theirs:.2f}", same]


def start(python: str) -> subprocess.Popen[str]:
    command = [python, "-W", "ignore", __file__, "--serve"]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


if __name__ == "__main__":
    if sys.argv[1:] == ["--serve"]:
        serve()
    elif len(sys.argv) == 2:
        with start(sys.argv[1]) as other, start(sys.executable) as own:
            head = ["Job", "Other, CPU s", "This, CPU s", "Ratio", "Same result"]
            print_table("Against another build", head, rows(other, own))
    else:
        sys.exit(__doc__)
