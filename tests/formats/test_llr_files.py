"""Frames of LLRs as pandas and spreadsheets save them."""

import json
from pathlib import Path

import pytest

from errorfloor.formats.text.llr_frames import read_llr_frames
from formats.samples import table

INPUTS = Path(__file__).with_name("inputs")
FRAME = [1.5, -0.25, 3.75, 2.5, -1.25, 0.5, 2.25]


@pytest.fixture
def decode(command):
    return lambda name, *flags: command("decode", INPUTS / "ham.txt", INPUTS / name, *flags)


@pytest.fixture
def frames(tmp_path):
    def frames(text):
        (tmp_path / "llrs").write_text(text)
        return read_llr_frames(str(tmp_path / "llrs"), len(FRAME)).tolist()

    return frames


def test_a_heading_is_no_frame(decode):
    status, output, errors = decode("llr_pandas.csv", "--json")
    assert (status, len(json.loads(output)["frames"])) == (0, 1)
    assert "number the columns" in errors


def test_an_empty_cell_is_named(decode):
    status, _, errors = decode("llr_empty_cell.csv", "--punctured", "0")
    assert status != 0
    assert "line 1 of the LLRs: cell 4 is empty" in errors


def test_bits_get_a_note(decode):
    assert "look like bits" in decode("llr_hard_bits.txt")[2]


@pytest.mark.filterwarnings("ignore:line 1 of the LLRs was taken")
@pytest.mark.parametrize(
    "rows",
    [
        [["", *range(7)], [0, *FRAME]],
        [["", *"abcdefg"], [0, *FRAME]],
        [range(1, 8), FRAME],
        [[0], *([llr] for llr in FRAME)],
        [["", 0], *enumerate(FRAME)],
        [["", "llr"], *enumerate(FRAME)],
        [["", *FRAME, ""]],
    ],
)
def test_labels_are_left_out(frames, rows):
    assert frames(table(rows, ",")) == [FRAME]


def test_a_single_frame_may_count_up(frames):
    assert frames("1 2 3 4 5 6 7") == [[1, 2, 3, 4, 5, 6, 7]]


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (",2,3,4,5,6,8", "cell 1"),
        ("1,2,3,4,5,9,", "cell 7"),
        ("1;2;;4,5;5;6;7", "cell 3"),
        ("1\t\t3\t4\t5\t6\t7", "cell 2"),
        ('1,"",3,4,5,6,7', "cell 2"),
        (",0,1,2,3,4,5,6\n0,1,,3,4,5,6,7", "cell 3"),
        ('1\n2\n""\n4\n5\n6\n7', "line 3"),
        ("1\n2\n\n4\n5\n6\n7", "line 3"),
    ],
)
def test_empty_cells(frames, text, place):
    with pytest.raises(ValueError, match=f"{place} .*empty"):
        frames(text)
