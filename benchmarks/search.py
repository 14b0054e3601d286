"""Measure the searches: ``python benchmarks/search.py [speed] [reach] [finishing] [growth]``.

With no argument it runs all four. ERRORFLOOR_CORPUS names a folder of real matrices; without it,
only the built-in codes are measured.
"""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any
from unittest import mock

import errorfloor as ef
import plain_search
from measuring import measure, measure_alone, print_table

Row = list[object]

LOWEST_KNOWN = {
    "tanner155": 16.403689,
    "margulis7": 16,
    "margulis11": 40,
    "ccsds-tc-128": 10.531545,
    "wimax_576_288_crlf.alist": 13,
    "wifi-648-1/2": 15,
    "wifi_648_540.alist": 7,
    "wifi-1944-5/6": 8.899148,
    "mackay_1008_504.alist": 22.510021,
    "10gbaset_2048_comment_crlf.alist": 14,
    "nr-bg2-10": 23.196,
}
ROUNDS = 4


def codes(*names: str) -> Iterator[ef.Code]:
    corpus = os.environ.get("ERRORFLOOR_CORPUS")
    for name in names:
        if "." not in name:
            yield ef.load(name)
        elif corpus:
            yield ef.load(Path(corpus, name))


def speed() -> None:
    head = ["Code", "Method", "Trials", "CPU ms per trial", "Times the baseline"]
    rows = (
        row for name, few in (("tanner155", 32), ("margulis7", 4)) for row in _speeds(name, few)
    )
    print_table("Time per trial", head, rows)


def _speeds(name: str, few: int) -> Iterator[Row]:
    """The methods take turns, so that a slow minute of the machine hits them all."""
    code = ef.load(name)

    def at_width(width: str, trials: int, seed: int) -> None:
        with mock.patch.dict(os.environ, ERRORFLOOR_SIMD=width):
            ef.search(code, trials=trials, seed=seed, threads=1)

    def lp(trials: int, seed: int) -> None:
        ef.search(code, method="lp", trials=trials, seed=seed, threads=1)

    plain = partial(plain_search.run_trials, code)
    methods: dict[str, tuple[int, Callable[[int, int], None]]] = {
        "baseline": (few // ROUNDS, partial(plain, plain_search.belief_lp(code))),
        "cutting planes from cold": (few, partial(plain, plain_search.cold_cutting_planes(code))),
        "`lp`": (2 * few, lp),
        **{f"`fast`, {each}": (10_000, partial(at_width, each)) for each in ef.available_simd()},
    }
    per_trial = dict.fromkeys(methods, 0.0)
    for seed in range(ROUNDS):
        for method, (trials, run) in methods.items():
            per_trial[method] += measure(partial(run, trials, seed)).cpu / trials / ROUNDS
    for method, seconds in per_trial.items():
        ratio = per_trial["baseline"] / seconds
        yield [
            name,
            method,
            f"{ROUNDS} × {methods[method][0]:,}",
            f"{1e3 * seconds:.5g}",
            f"{ratio:,.1f}",
        ]


def reach() -> None:
    def row(code: ef.Code) -> Row:
        known = LOWEST_KNOWN[str(code.name)]
        job = partial(ef.search, code, seconds=60, target=1.0001 * known)
        runs = [measure(partial(job, seed=seed)) for seed in range(1, 6)]
        weights = [run.result.min_weight for run in runs]
        reached = sum(weight <= 1.0001 * known for weight in weights)
        times = [run.wall for run in runs]
        seconds = f"{statistics.median(times):.2f}", f"{max(times):.2f}"
        return [code.name, known, f"{min(weights):.6f}", f"{reached} of 5", *seconds]

    head = ["Code", "Lowest known", "Lowest found", "Seeds within 0.01%", "Median s", "Longest s"]
    print_table("Time to the lowest known weight", head, map(row, codes(*LOWEST_KNOWN)))


class _FinishClock(ThreadPoolExecutor):
    """One worker, which adds up the CPU time of exact finishing."""

    def __init__(self) -> None:
        super().__init__(1)
        self.seconds = 0.0
        self.finishes = 0

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **_: Any) -> Future[Any]:
        def timed() -> Any:
            start = time.thread_time()
            result = function(*arguments)
            if getattr(arguments[0], "func", arguments[0]).__name__ == "finish":
                self.seconds += time.thread_time() - start
                self.finishes += len(result)
            return result

        return super().submit(timed)


def finishing() -> None:
    def row(code: ef.Code) -> Row:
        trials, keep = (2000, 1) if code.n > 3000 else (3000, 8)
        with _FinishClock() as clock:
            run = measure(
                partial(ef.search, code, trials=trials, keep=keep, seed=1, executor=clock)
            )
        total, count = clock.seconds, clock.finishes
        figures = f"{run.cpu:.1f}", count, f"{1e3 * total / count:,.0f}", f"{total / run.cpu:.0%}"
        return [code.name, trials, keep, f"{run.result.min_weight:.4f}", *figures]

    head = ["Code", "Trials", "Keep", "Lowest found", "CPU s", "Finishes", "ms each", "Share"]
    names = *LOWEST_KNOWN, "ar4ja-1024-1/2", "mackay_8000_4000.alist"
    low_rate = ef.Code(
        ef.codes.random_regular(3000, 3, 4, seed=1).H, name="random (3, 4), 3,000 bits"
    )
    print_table("Exact finishing", head, map(row, [*codes(*names), low_rate]))


def growth() -> None:
    head = [
        "Bits",
        "Trials in 10 s",
        "Took, s",
        "Descent, ns per edge and trial",
        "Peak MB",
        "Result",
    ]
    print_table("Growth with length", head, map(_length_row, (1000, 4000, 16_000, 64_800)))
    print_table("Threads, memory and import", ["Measure", "Value"], _other_rows())


def _length_row(length: int) -> Row:
    code = ef.codes.random_regular(length, 3, 6, seed=1)
    run = measure_alone(partial(ef.search, code, seconds=10, seed=1))
    best = run.result.lowest(1)[0]
    assert ef.verify(run.result)
    trials = 8 * (200_000 // length)
    descents = ef._core.Trials(code.graph, "awgn", True, 1)
    run_descents = partial(descents.run, 0, trials, descents.pilot(), ef._core.Cutoffs(0))
    per_edge = measure(run_descents).cpu / trials / code.H.nnz
    result = f"{best.weight:.2f}, {best.kind}"
    figures = f"{run.wall:.1f}", f"{1e9 * per_edge:.0f}", f"{run.peak_megabytes:.0f}"
    return [f"{length:,}", f"{run.result.trials:,}", *figures, result]


def _other_rows() -> Iterator[Row]:
    job = partial(ef.search, ef.load("margulis7"), trials=10_000, seed=1)
    pairs = [[measure(partial(job, threads=count)).wall for count in (1, 2)] for _ in range(5)]
    speed_up = statistics.median(one / two for one, two in pairs)
    yield ["Two threads against one, Margulis 7, median of 5", f"{speed_up:.2f} times"]
    for trials in (30_000, 300_000):
        run = measure_alone(partial(ef.search, ef.load("tanner155"), trials=trials, seed=1))
        yield [f"Peak memory, Tanner, {trials:,} trials", f"{run.peak_megabytes:.0f} MB"]
    program = (
        "import numpy, scipy.sparse, time; start = time.perf_counter(); import errorfloor; "
        "print(time.perf_counter() - start)"
    )
    times = [float(subprocess.check_output([sys.executable, "-c", program])) for _ in range(5)]
    yield [
        "`import errorfloor` after NumPy and `scipy.sparse`",
        f"{statistics.median(times):.3f} s",
    ]


if __name__ == "__main__":
    parts = {part.__name__: part for part in (speed, reach, finishing, growth)}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    for name in sys.argv[1:] or parts:
        parts[name]()
