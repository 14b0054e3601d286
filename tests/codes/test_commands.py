"""``errorfloor info`` and ``errorfloor convert``."""

import json

from errorfloor.cli import main
from errorfloor.codes import load, tanner155
from formats.samples import HAMMING, SHIFTS, lifted, rows_of, table


def test_info_as_json(capsys):
    assert main(["info", "tanner155", "--punctured", "0-26", "--json"]) == 0
    facts = json.loads(capsys.readouterr().out)
    expected = {"n": 155, "m": 93, "rank": 91, "k": 64, "rate": 0.5, "girth": 8}
    assert {key: facts[key] for key in expected} == expected
    assert (facts["bit_degrees"], facts["check_degrees"]) == ({"3": 155}, {"5": 93})


def test_info_shows_names_as_they_are(tmp_path, capsys):
    path = tmp_path / "[bold]h:smile:.txt"
    path.write_text(table(HAMMING))
    assert main(["info", str(path), "--no-girth"]) == 0
    shown = capsys.readouterr().out
    assert path.name in shown
    assert "0.5714 (4/7)" in shown
    assert "Girth" not in shown


def test_convert_passes_options_on(tmp_path, capsys):
    source, target = tmp_path / "base.txt", tmp_path / "out"
    source.write_text(table(SHIFTS))
    options = ["--lifting", "5", "--to", "alist", "--json"]
    assert main(["convert", str(source), str(target), *options]) == 0
    assert json.loads(capsys.readouterr().out)["format"] == "alist"
    assert rows_of(load(target)) == lifted(SHIFTS, 5)


def test_convert_finds_the_circulants_of_an_alist(tmp_path):
    tanner155().save(tmp_path / "in.alist")
    assert main(["convert", str(tmp_path / "in.alist"), str(tmp_path / "out.qc")]) == 0
    assert (tmp_path / "out.qc").read_text().startswith("5 3 31\n\n1 2 4 8 16\n")


def test_bad_input_gets_one_message(tmp_path, capsys):
    assert main(["convert", "tanner155", str(tmp_path / "missing" / "out.alist")]) == 2
    output = capsys.readouterr()
    assert not output.out
    assert "cannot be written" in output.err
