"""Every module of release 0.1.0 can be imported, with the classes and functions that it defined."""

import pickle
import subprocess
import sys
from importlib import import_module

import pytest
from errorfloor.spectrum.pseudo_codeword import PseudoCodeword

import errorfloor as ef
from released.jobs import DATA

RELEASED = [line.split() for line in (DATA / "modules.txt").read_text().splitlines()]

# No package exported these, and no object that a user could hold refers to them.
REMOVED_HELPERS = {
    "errorfloor.cli.spectrum_output.run_and_show",
    "errorfloor.spectrum.fractional.Distances",
    "errorfloor.spectrum.tally.end_point_record",
    "errorfloor.spectrum.tally.stopgap_record",
}


def test_no_name_is_lost():
    missing = {
        f"{module}.{name}"
        for module, *names in RELEASED
        if (imported := import_module(module))
        for name in names
        if not hasattr(imported, name)
    }
    assert missing == REMOVED_HELPERS


def test_an_old_path_gives_the_same_class_and_new_pickles_avoid_it():
    assert PseudoCodeword is ef.PseudoCodeword is ef.spectrum.PseudoCodeword
    assert b"errorfloor.results" in pickle.dumps(PseudoCodeword)


def test_old_paths_work_in_every_form_of_import():
    program = """
import errorfloor.spectrum.bounds
import errorfloor as ef
from errorfloor.codes.cyclic import *
from errorfloor.rates import channels
assert ef.spectrum.bounds.lower_bounds is ef.lower_bounds
assert ef.codes.circulant.tanner155().n == 155
assert golay().n == 23
assert channels.Bsc(0.1).mean == 0.1
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_a_name_that_never_existed_is_still_an_error():
    with pytest.raises(ModuleNotFoundError):
        import_module("errorfloor.spectrum.nothing")
    assert not hasattr(import_module("errorfloor.spectrum.bounds"), "nothing")
    assert not hasattr(ef, "nothing")
