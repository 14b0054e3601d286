"""What a job does when its executor fails it."""

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial

import pytest

import errorfloor as ef
from errorfloor._core import Stopped
from errorfloor.runs import Runner, Task, deadline

ENDLESS = {
    "search": ["--trials", "1000000000"],
    "simulate": ["--decoder", "min-sum", "--ebn0-db", "3", "--frames", "1000000000000"],
}
CLUSTER = """
import sys
from distributed import LocalCluster
options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
cluster = LocalCluster(n_workers=0, processes=False, protocol="tcp", **options)
print(cluster.scheduler_address, flush=True)
for line in sys.stdin:
    cluster.scale(int(line))
"""


@contextmanager
def started(*arguments):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, *map(str, arguments)], text=True, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def test_a_cluster_without_workers_that_then_goes_away(tmp_path):
    pytest.importorskip("distributed")
    with started("-c", CLUSTER) as cluster:
        where = "tanner155", "--scheduler", cluster.stdout.readline().strip(), "--out"
        files = [tmp_path / name for name in ENDLESS]
        commands = [
            ["-m", "errorfloor", out.name, *where, out, *ENDLESS[out.name]] for out in files
        ]
        with started(*commands[0]) as search, started(*commands[1]) as simulation:
            for job in (search, simulation):
                assert "waiting for workers" in job.stderr.readline()
            print(1, file=cluster.stdin, flush=True)
            while any(out.read_text().count("\n") < 4 for out in files):
                assert search.poll() is simulation.poll() is None
                time.sleep(0.01)
            cluster.kill()
            for job, out, words in zip((search, simulation), files, ("Lowest", "fer"), strict=True):
                output, error = job.communicate()
                assert (job.returncode, words in output) == (4, True), error
                assert error.count("\n") == 1, error
                assert "went away; this is what was found so far" in error
                assert f"The same command resumes it from {out}" in error
    stored = ef.load_run(files[0])
    assert ef.search(stored.code, trials=stored.trials + 16, out=files[0]).trials > stored.trials


class DyingPool(ProcessPoolExecutor):
    """Its only worker is killed at the sixth task, by when some results have been absorbed."""

    def __init__(self):
        super().__init__(1, multiprocessing.get_context("spawn"))
        self.victim, self.tasks = super().submit(os.getpid).result(), 0

    def submit(self, *task):
        self.tasks += 1
        if self.tasks == 6:
            os.kill(self.victim, signal.SIGKILL)
        return super().submit(*task)


def test_a_broken_pool_leaves_the_result_so_far(tanner):
    with DyingPool() as pool, pytest.raises(BrokenProcessPool, match="resumes it") as caught:
        ef.search(tanner, trials=10**9, seed=1, executor=pool)
    assert isinstance(caught.value, ef.WorkersLostError)
    assert caught.value.partial.trials > 0
    assert ef.verify(caught.value.partial)


class Queue(Executor):
    """Keeps its tasks, as a busy pool does, in the form in which they would travel."""

    def __init__(self):
        self.tasks = []

    def submit(self, *task):
        self.tasks.append(pickle.dumps(partial(*task)))
        return Future()


def test_a_task_gains_no_time_in_a_queue():
    queue = Queue()
    while not queue.tasks:  # On a busy machine, time may be up before the first is handed out.
        with Runner(threads=2, executor=queue, seconds=0.05) as runner:
            runner.run(lambda: Task(os.getpid, print))
    for task in queue.tasks:
        with pytest.raises(Stopped):
            pickle.loads(task)()


def test_another_machine_keeps_one_deadline_by_its_own_clock(monkeypatch):
    class Clock:
        now = 500.0
        monotonic = time = staticmethod(lambda: Clock.now)

    monkeypatch.setattr(deadline, "time", Clock)
    limit = deadline.Deadline("elsewhere.invalid", at=2.0)
    assert limit.seconds_left(2.0) == 2
    Clock.now += 1.5
    assert limit.seconds_left(2.0) == 0.5
