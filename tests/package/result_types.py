"""`make lint` has mypy check this file, which shows the types that a user's editor sees."""

from typing_extensions import assert_type

import errorfloor as ef
from errorfloor.instantons import DecoderInstanton


def results_have_real_types(code: ef.Code) -> None:
    assert_type(ef.search(code).lowest(), list[ef.PseudoCodeword])
    assert_type(ef.search(code).families()[0].members, list[ef.PseudoCodeword])
    assert_type(ef.find_instantons(ef.MinSum(code)).lowest(), list[DecoderInstanton])
    run = ef.load_run("run.jsonl")
    if isinstance(run, ef.Spectrum):
        assert_type(run.lowest(), list[ef.Instanton])
    else:
        assert_type(run, ef.Curve | ef.TrappingSets | ef.Distance | ef.Guarantee | ef.Repair)
