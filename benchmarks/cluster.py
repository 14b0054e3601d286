"""Measure what a batch costs the coordinator: ``python benchmarks/cluster.py``.

The coordinator is this process, which also holds the scheduler of a local Dask cluster. It can
feed about as many workers as a batch takes a worker longer than it.
"""

import tempfile
import time
from functools import partial
from pathlib import Path

from distributed import Client, LocalCluster

import errorfloor as ef
from measuring import measure, print_table


def row(client: Client, name: str, method: str, trials: int) -> list[object]:
    job = partial(ef.search, ef.load(name), method=method, keep=1, seed=1)
    executor = client.get_executor(pure=False)  # type: ignore[no-untyped-call]
    job(trials=2, executor=executor)  # The workers import the package.
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "run.jsonl")
        run = measure(partial(job, trials=trials, executor=executor, out=out))
        batches = out.read_text().count('"record":"trials"')
    idle = measure(partial(time.sleep, 2))  # Heartbeats do not grow with the batches.
    coordinator = run.cpu - run.wall * idle.cpu / idle.wall
    worker = measure(partial(job, trials=trials // 4, threads=1)).cpu * 4
    per_batch = (f"{1e3 * seconds / batches:,.0f}" for seconds in (worker, coordinator))
    return [
        name,
        f"`{method}`",
        f"{trials // batches:,}",
        *per_batch,
        f"{worker / coordinator:.0f}",
    ]


def main() -> None:
    jobs = ("tanner155", "fast", 262_144), ("margulis7", "fast", 49_152), ("tanner155", "lp", 768)
    head = ["Code", "Method", "Trials per batch", "Worker ms", "Coordinator ms", "Workers fed"]
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(**options) as cluster, Client(cluster) as client:  # type: ignore[no-untyped-call]
        print_table("Coordinator cost per batch", head, (row(client, *job) for job in jobs))


if __name__ == "__main__":
    main()
