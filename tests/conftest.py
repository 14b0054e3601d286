import os
import signal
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
