import gc
import json
import multiprocessing
import os
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import errorfloor as ef
from errorfloor.runs import Progress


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
def test_a_killed_dask_worker_changes_nothing(client, tanner, tanner_spectrum, monkeypatch):
    victims = [min(client.run(os.getpid).values())]

    def kill_after_the_first_batch(*_):
        while victims:
            os.kill(victims.pop(), signal.SIGKILL)

    monkeypatch.setattr(Progress, "update", kill_after_the_first_batch)
    assert summary(ef.search(tanner, seed=1, executor=client)) == summary(tanner_spectrum)
    assert not victims


@pytest.mark.xdist_group("dask")
def test_instantons_and_simulations_run_on_dask(client, tanner):
    decoder = ef.MinSum(tanner, iterations=4, early_stop=False)
    for job in (
        lambda **where: summary(ef.find_instantons(decoder, trials=40, keep=2, seed=1, **where)),
        lambda **where: ef.simulate(decoder, ebn0_db=4, errors=50, seed=1, **where).fer.tolist(),
    ):
        assert job(executor=client) == job(threads=1)


@pytest.mark.xdist_group("dask")
def test_a_simulation_that_ends_well_leaves_no_traceback(client, tanner, caplog):
    """It ends with results on their way, which a client that closes must not stumble over."""
    for _ in range(8):
        with type(client)(client.scheduler.address, set_as_default=False) as own:
            ef.simulate(ef.MinSum(tanner), ebn0_db=2, errors=20, executor=own)
        gc.collect()
    clients_side = ("asyncio", "tornado", "concurrent", "distributed.client")
    errors = [
        each for each in caplog.records if each.exc_info and each.name.startswith(clients_side)
    ]
    assert [each.getMessage() for each in errors] == []
