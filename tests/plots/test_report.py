import base64
import shlex
from dataclasses import replace
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

import errorfloor as ef
from errorfloor.codes.symmetry import automorphisms
from errorfloor.plots import report_html, save_report
from errorfloor.report.repetition import repeat_commands


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.links, self.texts = set(), [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data)


def renamed(spectrum, name):
    return replace(spectrum, code=ef.Code(spectrum.code.H, name=name))


def test_the_page_holds_everything_and_keeps_names_as_text(tanner_spectrum, tmp_path):
    name = "<script>alert(1)</script> $x^$ &amp; -->"
    path = tmp_path / "report.html"
    save_report(renamed(tanner_spectrum, name), path, run_file="<i>a b</i>.jsonl")
    page = Page(path.read_text("utf-8"))
    assert not page.tags & {"script", "i", "link"}
    assert {name, "16.403689", "(5, 3)", "465", "Girth", "Automorphisms"} <= set(page.texts)
    assert any(text.startswith("errorfloor search '<i>a b</i>.jsonl' --") for text in page.texts)
    assert len(page.links) == 4
    for link in page.links:
        kind, data = link.split(",")
        assert kind == "data:image/svg+xml;base64"
        assert ElementTree.fromstring(base64.b64decode(data)).tag.endswith("svg")


def test_a_subgroup_is_a_lower_bound(tanner_spectrum, monkeypatch):
    monkeypatch.setattr(automorphisms, "find", lambda *_, **__: [])
    assert "at least 31" in Page(report_html(tanner_spectrum)).texts


def test_a_run_cut_short(cut_short):
    text = "".join(Page(report_html(renamed(cut_short, None))).texts)
    assert "not yet an end point" in text
    assert "Put the matrix file in the place of CODE." in text


def test_a_run_without_results(cut_short):
    page = Page(report_html(replace(cut_short, results=[])))
    assert "No failure of the decoder was found." in page.texts


@pytest.mark.parametrize(
    ("name", "run_file", "source"),
    [
        ("tanner155", "run.jsonl", "tanner155"),
        ("mine", "run.jsonl", "run.jsonl"),
        ("margulis7", "run.jsonl", "run.jsonl"),
        ("margulis1000003", None, "CODE"),
        ("mine", "tanner155", "./tanner155"),
        ("wifi-648-1/2", "run.jsonl", "run.jsonl"),
        ("mine", "10gbase-t", "./10gbase-t"),
        ("mine", "-run", "./-run"),
    ],
)
def test_the_command_names_the_right_code(lp_spectrum, name, run_file, source):
    (line,) = repeat_commands(renamed(lp_spectrum, name), run_file)
    assert shlex.split(line)[2] == source


@pytest.mark.parametrize(("punctured", "flag"), [(None, []), ((), ["none"]), ("0-2", ["0-2"])])
def test_the_command_says_how_a_standard_was_punctured(lp_spectrum, punctured, flag):
    code = ef.load("nr-bg2-2", punctured=punctured)
    (line,) = repeat_commands(replace(lp_spectrum, code=code), "run.jsonl")
    assert line.startswith("errorfloor search nr-bg2-2 ")
    assert line.split(" --punctured ")[1:] == flag


def test_the_command_avoids_a_name_that_a_file_hides(lp_spectrum, tmp_path, monkeypatch):
    spectrum = replace(lp_spectrum, code=ef.load("nr-bg2-2"))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "nr-bg2-2").touch()
    assert repeat_commands(spectrum, "run.jsonl")[0].startswith("errorfloor search run.jsonl ")


@pytest.mark.parametrize("name", ["tanner155", "mine"])
def test_the_commands_repeat_the_runs(tanner, command, tmp_path, name):
    code = ef.Code(tanner.H, punctured="0-3,9", name=name)
    first = tmp_path / "first run.jsonl"
    parts = [
        ef.search(code, channel="bsc", trials=20, keep=1, seed=seed, out=out)
        for seed, out in ((5, first), (6, None))
    ]
    for part, line in zip(parts, repeat_commands(ef.combine(parts), str(first)), strict=True):
        again = tmp_path / f"{part.seed}.jsonl"
        assert command(*shlex.split(line)[1:], "--out", again)[0] == 0
        assert ef.load_run(again).code == code
        assert ef.load_run(again).weights.tolist() == part.weights.tolist()


def test_a_run_of_an_iterative_decoder(tanner, command, tmp_path):
    decoder = ef.MinSum(tanner, iterations=2, early_stop=False)
    spectrum = ef.find_instantons(decoder, trials=4, keep=1, seed=1, threads=1)
    page = Page(report_html(spectrum))
    assert len(page.links) == 4
    (line,) = [text for text in page.texts if text.startswith("errorfloor instantons tanner155")]
    again = tmp_path / "again.jsonl"
    assert command(*shlex.split(line)[1:], "--out", again)[0] == 0
    assert ef.load_run(again).weights.tolist() == spectrum.weights.tolist()
