import json
import multiprocessing
import os
import signal
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import errorfloor as ef


def summary(spectrum):
    return spectrum.weights.tolist(), spectrum.exact.tolist(), spectrum.min_weight


@pytest.fixture(scope="module")
def client():
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


class CountingPool(ThreadPoolExecutor):
    def __init__(self):
        super().__init__(2)
        self.futures, self.names, self.most_pending = [], set(), 0

    def submit(self, function, work, *arguments):
        self.names.add(getattr(work, "func", work).__name__)
        self.futures.append(super().submit(function, work, *arguments))
        self.most_pending = max(self.most_pending, sum(not each.done() for each in self.futures))
        return self.futures[-1]


def test_all_work_goes_to_the_executor_a_little_at_a_time(tanner, tanner_spectrum):
    with CountingPool() as pool:
        assert summary(ef.search(tanner, seed=1, executor=pool)) == summary(tanner_spectrum)
        assert pool.submit(lambda work: 1, print).result() == 1
    assert "finish" in pool.names
    assert pool.most_pending <= 6 < len(pool.futures)


def test_processes(tanner, tanner_spectrum):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert summary(ef.search(tanner, seed=1, executor=pool)) == summary(tanner_spectrum)


@pytest.mark.xdist_group("dask")
def test_the_command_line_uses_a_scheduler(client, command, tanner_spectrum):
    address = client.scheduler.address
    status, output, _ = command(
        "search", "tanner155", "--seed", 1, "--scheduler", address, "--json"
    )
    assert status == 0
    assert [row["weight"] for row in json.loads(output)["lowest"]] == [
        result.weight for result in tanner_spectrum.lowest()
    ]


@pytest.mark.xdist_group("dask")
def test_a_killed_dask_worker_changes_nothing(client, tanner, tmp_path):
    out = tmp_path / "run.jsonl"
    victim = min(client.run(os.getpid).values())
    lines_at_death = []

    def kill_after_the_first_batch():
        while not out.exists() or out.read_text().count("\n") < 2:
            time.sleep(0.005)
        os.kill(victim, signal.SIGKILL)
        lines_at_death.append(out.read_text().count("\n"))

    threading.Thread(target=kill_after_the_first_batch, daemon=True).start()
    spectrum = ef.search(tanner, trials=30_000, seed=1, executor=client, out=out)
    assert lines_at_death[0] < out.read_text().count('"record":"trials"')
    assert summary(spectrum) == summary(ef.search(tanner, trials=30_000, seed=1))


@pytest.mark.xdist_group("dask")
def test_instantons_and_simulations_run_on_dask(client, tanner):
    decoder = ef.MinSum(tanner, iterations=4, early_stop=False)
    for job in (
        lambda **where: summary(ef.find_instantons(decoder, trials=40, keep=2, seed=1, **where)),
        lambda **where: ef.simulate(decoder, ebn0_db=4, errors=50, seed=1, **where).fer.tolist(),
    ):
        assert job(executor=client) == job(threads=1)
