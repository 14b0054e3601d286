"""The calls that wrote the stored run files, as a user's program would make them."""

import lzma
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import numpy as np

import errorfloor as ef

DATA = Path(__file__).parent / "data"

# The shifts of IEEE 802.11n at length 648 and rate 1/2.
WIFI = """
 0 -1 -1 -1  0  0 -1 -1  0 -1 -1  0  1  0 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1
22  0 -1 -1 17 -1  0  0 12 -1 -1 -1 -1  0  0 -1 -1 -1 -1 -1 -1 -1 -1 -1
 6 -1  0 -1 10 -1 -1 -1 24 -1  0 -1 -1 -1  0  0 -1 -1 -1 -1 -1 -1 -1 -1
 2 -1 -1  0 20 -1 -1 -1 25  0 -1 -1 -1 -1 -1  0  0 -1 -1 -1 -1 -1 -1 -1
23 -1 -1 -1  3 -1 -1 -1  0 -1  9 11 -1 -1 -1 -1  0  0 -1 -1 -1 -1 -1 -1
24 -1 23  1 17 -1  3 -1 10 -1 -1 -1 -1 -1 -1 -1 -1  0  0 -1 -1 -1 -1 -1
25 -1 -1 -1  8 -1 -1 -1  7 18 -1 -1  0 -1 -1 -1 -1 -1  0  0 -1 -1 -1 -1
13 24 -1 -1  0 -1  8 -1  6 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1  0  0 -1 -1 -1
 7 20 -1 16 22 10 -1 -1 23 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1  0  0 -1 -1
11 -1 -1 -1 19 -1 -1 -1 13 -1  3 17 -1 -1 -1 -1 -1 -1 -1 -1 -1  0  0 -1
25 -1  8 -1 23 18 -1 14  9 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1  0  0
 3 -1 -1 -1 16 -1 -1  2 25  5 -1 -1  1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1  0
"""

# The first 12 rows of 5G NR's base graph 2, at lifting size 8.
NR = """
 1  5  4  2 -1 -1  5 -1 -1  5  0  0 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1
 7 -1 -1  6  5  5  2  4  0  4 -1  0  0 -1 -1 -1 -1 -1 -1 -1 -1 -1
 1  2 -1  4  4 -1 -1 -1  0 -1  1 -1  0  0 -1 -1 -1 -1 -1 -1 -1 -1
-1  0  2 -1  6  0  1  6  2  0  0 -1 -1  0 -1 -1 -1 -1 -1 -1 -1 -1
 3  6 -1 -1 -1 -1 -1 -1 -1 -1 -1  7 -1 -1  0 -1 -1 -1 -1 -1 -1 -1
 7  1 -1 -1 -1  2 -1  7 -1 -1 -1  7 -1 -1 -1  0 -1 -1 -1 -1 -1 -1
 3 -1 -1 -1 -1  4 -1  5 -1  4 -1  6 -1 -1 -1 -1  0 -1 -1 -1 -1 -1
-1  1 -1 -1 -1  3 -1  4 -1 -1 -1  3 -1  4 -1 -1 -1  0 -1 -1 -1 -1
 6  6 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1  6 -1 -1 -1 -1 -1  0 -1 -1 -1
-1  3 -1 -1 -1 -1 -1 -1  5 -1  5  7 -1 -1 -1 -1 -1 -1 -1  0 -1 -1
 3  1 -1 -1 -1 -1  0  5 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1 -1  0 -1
 3 -1 -1 -1 -1 -1 -1  4 -1  2 -1 -1 -1  0 -1 -1 -1 -1 -1 -1 -1  0
"""


def _shifts(text):
    return [[int(shift) for shift in row.split()] for row in text.strip().splitlines()]


@cache
def wifi():
    return ef.codes.quasi_cyclic(_shifts(WIFI), 27, name="wifi648")


@cache
def punctured():
    return ef.codes.quasi_cyclic(_shifts(NR), 8, punctured=range(16), name="nr176")


@cache
def tanner():
    return ef.codes.tanner155()


@cache
def small():
    return ef.codes.array_code(7, 3)


def min_sum():
    return ef.MinSum(tanner(), iterations=4, early_stop=False)


def quantised():
    return ef.MinSum(tanner(), iterations=5, schedule="layered", offset=0.5, clip=7.5, step=0.5)


def bit_flipping_fails(llrs):
    """A user's own decoder. The run file holds this function's name, so it must keep it."""
    H = small().H.toarray().astype(float)
    unsatisfied = (llrs <= 0) @ H.T % 2
    return (llrs + 0.4 * (1 - 2 * unsatisfied) @ H <= 0).any(axis=1)


def unpack(name, folder):
    """Put a stored run file into the folder as the release left it, and return its path."""
    path = folder / f"{name}.jsonl"
    path.write_bytes(lzma.decompress((DATA / f"{name}.jsonl.xz").read_bytes()))
    return path


@dataclass(frozen=True)
class Job:
    """`earlier` and then `limits` wrote the file, and `larger` extends it."""

    function: str
    subject: Callable
    options: dict
    limits: dict
    larger: dict
    earlier: dict | None = None
    # Why it is not finished: "no-end-point", "finishing", "batches" or "time".
    cut: str | None = None
    # Options that are built on demand, from the folder of the run file.
    built: dict = field(default_factory=dict)

    def run(self, path, limits, **more):
        built = {key: build(path.parent) for key, build in self.built.items()}
        options = self.options | built | limits | more
        with warnings.catch_warnings():
            # The doubts are compared as a field of each point.
            warnings.simplefilter("ignore", ef.rates.UnreliableEstimate)
            call = getattr(ef, self.function)
            return call(self.subject(), out=path, threads=1, progress=False, **options)


def _search(code, limits, larger, *, earlier=None, cut=None, **options):
    return Job("search", code, options, limits, larger, earlier, cut)


def _instantons(decoder, trials, larger, *, cut=None, built=None, **options):
    limits = {"trials": trials}, {"trials": larger}
    return Job("find_instantons", decoder, options, *limits, cut=cut, built=built or {})


def _rates(decoder, limits, larger, *, earlier=None, cut=None, built=None, **options):
    return Job("simulate", decoder, options, limits, larger, earlier, cut, built or {})


SPECTRA = {
    "search-fast": _search(tanner, {}, {"trials": 3500}, seed=1),
    "search-wifi": _search(wifi, {"trials": 400}, {"trials": 500}, seed=2),
    "search-lp": _search(tanner, {"trials": 60}, {"trials": 66}, method="lp", seed=3),
    "search-bsc": _search(tanner, {"trials": 200}, {"trials": 300}, channel="bsc", seed=4),
    "search-laplace": _search(tanner, {"trials": 200}, {"trials": 300}, channel="laplace", seed=5),
    "search-bec": _search(tanner, {"trials": 600}, {"trials": 700}, channel="bec", seed=6),
    "search-lp-bsc": _search(
        punctured, {"trials": 30}, {"trials": 34}, method="lp", channel="bsc", seed=2**64 - 1
    ),
    "search-punctured": _search(punctured, {"trials": 500}, {"trials": 1000}, seed=7),
    "search-target": _search(tanner, {"target": 16.41}, {"trials": 3000}, seed=8),
    "search-extended": _search(
        tanner, {"trials": 600}, {"trials": 1200}, earlier={"trials": 40}, seed=9
    ),
    "search-cut-finishing": _search(
        tanner, {"trials": 300}, {"trials": 600}, cut="finishing", seed=10
    ),
    "search-cut-early": _search(
        tanner, {"trials": 100}, {"trials": 400}, cut="no-end-point", seed=11
    ),
    "search-stopgap": _search(tanner, {"seconds": 0.05}, {"trials": 3000}, cut="time", seed=12),
    "instantons-min-sum": _instantons(min_sum, 64, 96, seed=13),
    "instantons-quantised": _instantons(quantised, 40, 48, ebn0_db=4.0, keep=4, seed=14),
    "instantons-function": _instantons(
        lambda: bit_flipping_fails, 8, 10, built={"code": lambda _: small()}, keep=3, seed=15
    ),
    "instantons-cut-early": _instantons(min_sum, 24, 40, cut="no-end-point", keep=4, seed=16),
}

CURVES = {
    "counted": _rates(
        lambda: ef.SumProduct(wifi(), iterations=20),
        {"ebn0_db": [1.0, 1.5], "errors": 50},
        {"ebn0_db": [1.0, 1.5, 0.5], "errors": 200},
        seed=17,
    ),
    # The last point sees no error, so it only has an upper limit.
    "counted-extended": _rates(
        quantised,
        {"ebn0_db": [2.0, 3.0, 4.0, 9.0], "errors": 60, "frames": 20_000},
        {"ebn0_db": [2.0, 3.0, 4.0, 9.0], "errors": 600, "frames": 40_000},
        earlier={"ebn0_db": [2.0, 3.0], "errors": 20},
        seed=18,
    ),
    "counted-bsc": _rates(
        lambda: ef.LPDecoder(punctured()),
        {"crossover": [0.07, 0.05], "errors": 20},
        {"crossover": [0.07, 0.05], "errors": 80},
        seed=19,
    ),
    "counted-cut": _rates(
        min_sum,
        {"esn0_db": [-1.0, 0.0], "frames": 20_000},
        {"esn0_db": [-1.0, 0.0], "frames": 40_000},
        cut="batches",
        seed=20,
    ),
    "weighed-lp": _rates(
        lambda: ef.LPDecoder(tanner()),
        {"ebn0_db": [7.0, 9.0], "frames": 2000},
        {"ebn0_db": [7.0, 9.0], "frames": 4000},
        built={"spectrum": lambda folder: ef.load_run(unpack("search-fast", folder))},
        method="importance",
        seed=21,
    ),
    "weighed-min-sum": _rates(
        min_sum,
        {"ebn0_db": [6.0, 8.0], "errors": 100, "frames": 4000},
        {"ebn0_db": [6.0, 8.0], "errors": 2000, "frames": 6000},
        method="importance",
        seed=22,
    ),
}

JOBS = SPECTRA | CURVES

# The pickles of these jobs hold what the call returned.
PICKLED_SPECTRA = ("search-fast", "search-punctured", "instantons-min-sum", "instantons-quantised")
PICKLED_CURVES = ("counted-extended", "weighed-lp", "weighed-min-sum")

PICKLED_OBJECTS = {
    "code": punctured,
    "lower-bounds": lambda: ef.lower_bounds(tanner(), threads=1, progress=False),
    "decoder-lp": lambda: ef.LPDecoder(punctured()),
    "decoder-lp-improved": lambda: ef.LPDecoder(tanner(), improve="facet-guessing", effort=5),
    "decoder-min-sum": min_sum,
    "decoder-quantised": quantised,
    "decoder-sum-product": lambda: ef.SumProduct(wifi(), iterations=20, schedule="layered"),
    "decoder-belief-lp": lambda: ef.BeliefLP(ef.codes.hamming(3)),
}


def one_weak_error(code):
    """A frame that every decoder corrects."""
    llr = np.full(code.n, 4.0)
    llr[-1] = -0.5
    return llr
