import os
import signal
import time
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import pytest

import errorfloor as ef
from errorfloor.cli import main


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_works():
    """A shell starts background jobs with SIGINT ignored, which children would inherit."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def corpus():
    """A folder of real matrix files with their manifest."""
    folder = os.environ.get("ERRORFLOOR_CORPUS")
    if not folder:
        pytest.skip("ERRORFLOOR_CORPUS is not set")
    return Path(folder)


@pytest.fixture(scope="session")
def tanner():
    return ef.codes.tanner155()


@pytest.fixture(scope="session")
def tanner_spectrum(tanner):
    return ef.search(tanner, seed=1)


@pytest.fixture
def command(capsys):
    """Runs the command line, and gives its status, standard output and standard error."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return (status, *capsys.readouterr())

    return run


class Clock:
    """Stands in for `time.monotonic`, and moves only when a test moves it.

    The core keeps deadlines by the real clock. Tests count in hours, so that it meets none.
    """

    def __init__(self):
        self.hours = 0

    def __call__(self):
        return 3600.0 * self.hours


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(time, "monotonic", clock := Clock())
    return clock


@pytest.fixture
def hourly(clock):
    """An executor on which every task takes an hour by the test's clock, whatever its real time."""

    class Hourly(ThreadPoolExecutor):
        def submit(self, function, *arguments):
            future = Future()
            future.set_result(function(*arguments))
            clock.hours += 1
            return future

    with Hourly(1) as executor:
        yield executor


@pytest.fixture
def stalled(clock):
    """An executor that finishes no task. The test's clock moves an hour for each that it gets."""

    class Stalled(ThreadPoolExecutor):
        def submit(self, function, *arguments):
            clock.hours += 1
            return Future()

    with Stalled(1) as executor:
        yield executor
