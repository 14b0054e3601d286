"""A command with lower limits never reduces what a simulation's run file shows."""

import json

import pytest

import errorfloor as ef

pytestmark = pytest.mark.filterwarnings("ignore::errorfloor.rates.UnreliableEstimate")

DECODER = ef.LPDecoder(ef.Code([[1, 1]]))


@pytest.mark.parametrize("dropped", [0, 1, 2], ids=["whole", "killed", "version 1"])
@pytest.mark.parametrize("lower", [{"errors": 2}, {"frames": 30}], ids=str)
@pytest.mark.parametrize("method", ["monte-carlo", "importance"])
def test_all_frames_are_shown(tmp_path, method, lower, dropped):
    out = tmp_path / "run.jsonl"

    def simulate(**limit):
        return ef.simulate(DECODER, ebn0_db=4, method=method, seed=1, out=out, **limit)

    def drop_the_stored_rates():
        records = [json.loads(line) for line in out.read_text().splitlines()]
        kept = [each for each in records if each.get("record") != "rates"]
        out.write_text("".join(json.dumps(each) + "\n" for each in kept))

    whole = simulate(errors=500 if method == "monte-carlo" else 1500)
    if dropped >= 1:
        drop_the_stored_rates()
    assert simulate(**lower).frames[0] < whole.frames[0]
    if dropped == 2:
        drop_the_stored_rates()
    assert ef.load_run(out).rows() == whole.rows()
