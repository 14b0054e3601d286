"""The list of built-in names, and what a name that is not on it is told."""

import json
import math
from pathlib import Path

import pytest

from errorfloor.codes import BuiltInCode, Code, built_in_codes, load
from errorfloor.codes.built_in import FAMILIES, built_in_length
from errorfloor.codes.suggestions import nearest_names
from errorfloor.formats import MissingMatrixError
from formats.samples import HAMMING, table


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("WiFi", 12),
        ("802.11", 12),
        ("wimax", 19 * 6),
        ("5G", 2 * 51),
        ("dvbs2", 21),
        ("ccsds", 3 + 1 + 9),
        ("9/10", 1),
        ("802", 0),
    ],
)
def test_filters(text, count):
    assert len(built_in_codes(text)) == count


def test_a_filter_is_text():
    with pytest.raises(ValueError, match="part of a name, such as 'wifi', but got 648"):
        built_in_codes(648)


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.pattern)
def test_every_combination_of_choices_is_a_code(family):
    names = {code.name for code in family.members()}
    assert math.prod(map(len, family.choices().values())) == len(names)


@pytest.mark.parametrize("name", ["10gbase-t", "wifi-648-1/2"])
def test_a_file_goes_before_a_standard(name):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(table(HAMMING))
    assert load(name) == Code(HAMMING)
    (listed,) = built_in_codes(name)
    assert listed.build().n == listed.n


def test_a_folder_does_not():
    Path("10gbase-t").mkdir()
    assert load("10gbase-t").n == 2048


@pytest.mark.parametrize(
    ("typed", "name", "n"),
    [
        ("Tanner155", "tanner155", 155),
        ("margulis7", "margulis7", 672),
        ("MARGULIS05", "margulis5", 240),
    ],
)
def test_some_names_go_before_a_file(typed, name, n):
    Path(typed).write_text(table(HAMMING))
    assert (load(typed).name, load(typed).n, built_in_length(typed)) == (name, n, n)


def test_a_path_object_is_never_a_name():
    with pytest.raises(MissingMatrixError, match="give the string 'ccsds-c2'"):
        load(Path("ccsds-c2"))


@pytest.mark.parametrize(
    ("typed", "offer"),
    [
        ("wifi-1944-5_6", "wifi-1944-5/6?"),
        ("wifi_1944_56", "wifi-1944-5/6?"),
        ("wifi_n648_r12", "wifi-648-1/2?"),
        ("wfii-648-1/2", "wifi-648-1/2?"),
        ("wifi-1994-5/6", "wifi-1944-5/6, "),
        ("802.11n", "wifi-648-1/2, wifi-648-2/3, "),
        ("wimax-576-23", "wimax-576-2/3a or wimax-576-2/3b?"),
        ("dvbs2-64800", "dvbs2-64800-1/4, dvbs2-64800-1/3, "),
        ("DVB-S2-short-1/2", "dvbs2-16200-1/2?"),
        ("nr-bg1-100", "nr-bg1-104, nr-bg1-96 or nr-bg1-112?"),
        ("5g", "one of the 102 codes from nr-bg1-2 to nr-bg2-384?"),
        ("near-earth", "ccsds-c2?"),
        ("10GBASET", "10gbase-t?"),
        ("taner155", "tanner155?"),
    ],
)
def test_a_mistyped_name_gets_the_nearest(typed, offer):
    with pytest.raises(MissingMatrixError) as caught:
        load(typed)
    assert str(caught.value).startswith(f"{typed}: no such file; did you mean {offer}")


def test_every_name_is_found_without_its_separators():
    for code in built_in_codes():
        assert code.name in nearest_names(code.name.replace("-", "_").replace("/", ""))


@pytest.mark.parametrize(
    "path", ["runs/code.alist", "wimax.alist", "data/wifi-648", "wifi_matrix", "nrows", "H"]
)
def test_a_missing_file_gets_no_suggestion(path):
    with pytest.raises(MissingMatrixError, match="no such file; `errorfloor codes` lists"):
        load(path)


def test_the_overview_is_short_and_complete(command):
    status, output, _ = command("codes")
    lines = output.splitlines()
    assert status == 0
    assert len(lines) < 48
    assert max(map(len, lines)) <= 80
    assert {"wimax-<n>-<rate>", "2208", "3/4b", "352", "9/10", "10gbase-t"} <= set(output.split())


def test_a_filter_gives_rows(command):
    assert [line.split() for line in command("codes", "ar4ja-1024-1/2")[1].splitlines()] == [
        ["name", "n", "k", "transmitted", "rate"],
        ["ar4ja-1024-1/2", "2560", "1024", "2048", "0.5000"],
    ]


def test_json_has_every_name_and_builds_nothing(command, monkeypatch):
    monkeypatch.delattr(BuiltInCode, "build")
    rows = json.loads(command("codes", "--json")[1])["codes"]
    assert [row["name"] for row in rows] == [code.name for code in built_in_codes()]
    assert {"name": "nr-bg2-10", "n": 520, "k": 100, "transmitted": 500, "rate": 0.2} in rows


def test_a_filter_that_matches_nothing(command):
    status, output, error = command("codes", "wifi_648_12")
    assert (status, output) == (2, "")
    assert "no built-in code matches 'wifi_648_12'; did you mean wifi-648-1/2?" in error
