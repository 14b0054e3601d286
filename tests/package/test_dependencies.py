"""What old versions of our dependencies get wrong. `lowest_versions.sh` tries the lowest."""

import subprocess
import sys

import numpy as np
import pytest


@pytest.mark.parametrize(
    ("arguments", "missing"),
    [(["report", "run.jsonl"], "option '--out'"), (["info"], "argument 'CODE'")],
)
def test_a_missing_parameter_gets_one_line(command, arguments, missing):
    assert command(*arguments) == (2, "", f"errorfloor: error: Missing {missing}.\n")


def test_threadpoolctl_finds_the_blas_of_numpy():
    blas = np.show_config(mode="dicts")["Build Dependencies"]["blas"]["name"]
    if "openblas" not in blas and "mkl" not in blas:
        pytest.skip(f"threadpoolctl need not know {blas}")
    # In this process, it might find SciPy's copy instead.
    program = "import numpy, threadpoolctl; print(threadpoolctl.threadpool_info())"
    assert "'user_api': 'blas'" in subprocess.check_output(
        [sys.executable, "-c", program], text=True
    )


@pytest.mark.parametrize("words", [[], ["simulate"]])
def test_typer_click_and_rich_agree_on_the_help(command, words):
    status, output, errors = command(*words, "--help")
    assert (status, errors) == (0, "")
    assert "Usage" in output
