"""Clocks and tables for the benchmarks."""

import multiprocessing
import resource
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from typing import Generic, TypeVar

Result = TypeVar("Result")


@dataclass(frozen=True)
class Measured(Generic[Result]):
    result: Result
    cpu: float
    wall: float
    peak_megabytes: float


def measure(work: Callable[[], Result]) -> Measured[Result]:
    """The peak memory is the process's, so it only means something in `measure_alone`."""
    cpu, wall = time.process_time(), time.perf_counter()
    result = work()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return Measured(result, time.process_time() - cpu, time.perf_counter() - wall, peak)


def measure_alone(work: Callable[[], Result]) -> Measured[Result]:
    """Measure in a fresh process."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(measure, work).result()


def print_table(title: str, head: list[str], rows: Iterable[Iterable[object]]) -> None:
    """Print a Markdown table, each row as soon as it is measured."""
    print(f"\n### {title}\n\n| {' | '.join(head)} |\n|{'---|' * len(head)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
