import json
import math
import shlex
import time
from concurrent.futures import ThreadPoolExecutor
from html.parser import HTMLParser

import pytest

import errorfloor as ef
from errorfloor.analysis import placing
from errorfloor.analysis.folder import folders_for
from errorfloor.analysis.tracing import Tracer
from errorfloor.runs import Progress, progress

# Min-sum decodes a repetition code perfectly, so it fails as often as an uncoded bit does.
CHAIN = [[1, 1, 0], [0, 1, 1]]
QUICK = ["--decoder", "min-sum", "--ebn0-db", "1,3", "--seed", 1, "--no-progress"]
HAMMING = ef.codes.hamming(3)


def uncoded(ebn0_db):
    return math.erfc(math.sqrt(10 ** (ebn0_db / 10))) / 2


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*.jsonl")}


class Texts(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.texts += [data] if data.strip() else []


@pytest.fixture
def matrices(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    HAMMING.save("hamming.alist")
    ef.Code(CHAIN).save("chain.alist")


def test_a_whole_study_agrees_with_the_closed_form(tmp_path, command):
    code = ef.Code(CHAIN, name="<b>chain</b>")
    study = ef.analyse(code, decoder=ef.MinSum, target_fer=1e-7, seed=1, out=tmp_path / "study")
    (found,) = study.assessments
    assert found.curve.fer[0] > 0.05
    assert found.curve.fer[-1] < 1e-10
    for point in found.curve.points:
        assert point.fer == pytest.approx(uncoded(point.value), rel=0.4)
    assert found.crossing.low < 11.31 < found.crossing.high  # Where uncoded BPSK has 1e-7.
    assert (found.has_floor_above_target, found.blame.culprit) == (False, "code")
    assert (found.distance.high, found.spectrum.min_weight) == (3, pytest.approx(3))

    page = Texts(tmp_path / "study" / "report.html")
    assert not {"b", "script"} & set(page.tags)
    assert page.texts.index(study.verdict) < page.texts.index("Where the floor begins") < 10
    parts = "search", "distance", "trapping-sets", "curve"
    files = {f"{part}.{suffix}" for part in parts for suffix in ("csv", "jsonl")}
    assert files < {path.name for path in (tmp_path / "study" / "b_chain_b").iterdir()}

    again = tmp_path / "again.html"
    assert command("report", tmp_path / "study", "--target-fer", 1e-7, "--out", again)[0] == 0
    assert set(study.answers().values()) < set(Texts(again).texts)
    (commands,) = (text for text in page.texts if "errorfloor export" in text)
    export, repair = (shlex.split(line)[1:-2] for line in commands.splitlines() if line[0] != "#")
    assert command(*export, "--out", tmp_path / "vectors.txt")[0] == 0
    assert command(*repair, "--seconds", 0.5)[0] == 0


def test_a_finished_study_is_read_and_can_be_extended(matrices, tmp_path, command):
    status, first, _ = command("analyse", "chain.alist", *QUICK, "--out", "study")
    stored = contents(tmp_path)
    assert status == 0
    assert command("analyse", "chain.alist", *QUICK[:4], "--out", "study")[1] == first
    assert contents(tmp_path) == stored

    both = "hamming.alist", "chain.alist"
    document = json.loads(command("analyse", *both, *QUICK, "--json", "--out", "study")[1])
    assert {row["code"] for row in document["codes"]} == set(both)
    assert stored.items() < contents(tmp_path).items()

    assert command("analyse", "chain.alist", *QUICK, "--ebn0-db", 2, "--out", "study")[0] == 0
    assert all(path.read_bytes().startswith(data) for path, data in stored.items())
    assert ef.load_run("study/chain_alist/curve.jsonl").values.tolist() == [1, 3, 2]


def test_another_study_in_the_folder_is_refused_before_any_work(matrices, tmp_path, command):
    command("analyse", "chain.alist", *QUICK, "--out", "study")
    stored = contents(tmp_path)
    for change, cause in [
        (["--iterations", 3], "its iterations is 50, not 3"),
        (["--seed", 2], "its seed is 1, not 2"),
        (["--punctured", 0], "another matrix or puncturing"),
        (["--channel", "bsc"], "its channel is 'awgn', not 'bsc'"),
    ]:
        codes = "hamming.alist", "chain.alist"
        status, _, error = command("analyse", *codes, *QUICK, *change, "--out", "study")
        assert (status, contents(tmp_path)) == (2, stored)
        assert cause in error


def test_an_interrupted_study_has_a_page_and_resumes(tmp_path, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    options = {"decoder": ef.MinSum, "target_fer": 0.05, "out": tmp_path}
    with monkeypatch.context() as patch, pytest.raises(ef.Interrupted) as caught:  # noqa: PT012
        patch.setattr(placing, "deeper", interrupt)
        ef.analyse(HAMMING, **options)
    (first,) = caught.value.partial.assessments[0].curve.points
    assert caught.value.partial.verdict in Texts(tmp_path / "report.html").texts
    (next(tmp_path.glob("*/time.json"))).write_text("[damaged")
    curve = ef.analyse(HAMMING, **options).assessments[0].curve
    assert curve.points[0].frames == first.frames
    assert curve.fer[-1] < 1e-4


def test_an_interruption_keeps_the_finished_codes_on_the_page(tmp_path, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    options = {"decoder": ef.MinSum, "ebn0_db": 1, "out": tmp_path}
    ef.analyse(HAMMING, **options)
    monkeypatch.setattr(Tracer, "visit", interrupt)
    with pytest.raises(ef.Interrupted) as caught:
        ef.analyse([ef.Code(CHAIN), HAMMING], **options)
    assert [bool(each.curve) for each in caught.value.partial.assessments] == [False, True]


def test_the_time_is_shared_and_kept(clock):
    """By the test's clock, each task takes a tenth of a second."""

    class Slow(ThreadPoolExecutor):
        def submit(self, function, *arguments):
            clock.hours += 0.1 / 3600
            future = super().submit(function, *arguments)
            future.exception()
            return future

    codes = [HAMMING, ef.Code(CHAIN)]
    with Slow(1) as executor:
        study = ef.analyse(
            codes, decoder=ef.MinSum, seconds=40, seed=1, executor=executor, threads=1
        )
    assert 0.75 * 40 < time.monotonic() < 1.25 * 40
    assert all(each.levels for each in study.assessments)


class Own(ef.MinSum):
    pass


def test_a_decoder_of_your_own_is_made_again_for_each_code(tmp_path):
    codes = [HAMMING, HAMMING.with_punctured([0])]
    study = ef.analyse(codes, decoder=Own(HAMMING, iterations=7), ebn0_db=1, out=tmp_path)
    decoders = [each.curve.decoder for each in study.assessments]
    assert [(type(each), each.code, each.settings["iterations"]) for each in decoders] == [
        (Own, code, 7) for code in codes
    ]
    assert "cannot be resumed" in study.notes[0]
    assert len(list(tmp_path.glob("*/curve.csv"))) == 2


def test_errors_count_in_the_data_where_all_codes_know_it():
    known = HAMMING.with_bits(information="0-3")
    for codes, errors_in in [([known], "information"), ([known, ef.Code(CHAIN)], "all")]:
        study = ef.analyse(codes, decoder=ef.MinSum, ebn0_db=1)
        assert {each.curve.errors_in for each in study.assessments} == {errors_in}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"codes": []}, "at least one code"),
        ({"codes": [HAMMING, "no-such-code"]}, "no-such-code"),
        ({"codes": ef.Code([[1, 0], [0, 1]])}, "no codeword but zero"),
        ({"decoder": "min-sum"}, "decoder must be"),
        ({"decoder": lambda code: ef.MinSum(ef.Code(CHAIN))}, "is one for"),
        ({"seconds": 0}, "seconds must be"),
        ({"target_fer": 9}, "target_fer must be"),
        ({"channel": "bec"}, "channel must be one of awgn, bsc"),
        ({"codes": ef.Code(CHAIN), "errors_in": "information"}, "information bits"),
        ({"threads": 0}, "threads must be"),
        ({"out": __file__}, "needs a folder"),
    ],
)
def test_bad_input_is_refused_and_leaves_no_folder(options, cause, tmp_path):
    with pytest.raises(ValueError, match=cause):
        ef.analyse(**{"codes": HAMMING, "out": tmp_path / "study"} | options)
    assert not (tmp_path / "study").exists()


def test_every_code_gets_a_folder_of_its_own_inside_the_study(tmp_path):
    folders = folders_for(tmp_path, ["../a", "A", "a-2", "", "日本", "report.html"])
    assert {each.parent for each in folders} == {tmp_path}
    assert [each.name for each in folders] == ["a", "A-2", "a-2-2", "code", "code-2", "report_html"]


def test_a_phase_with_nothing_to_report_is_not_silent(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_SECONDS_PER_LINE", 0)
    monkeypatch.setattr(progress, "_SECONDS_PER_LOOK", 0.01)
    lines = ""
    with Progress(True) as bar:
        bar.begin("waiting")
        for _ in range(3000):
            if (lines := lines + capsys.readouterr().err).count("waiting") > 2:
                return
            time.sleep(0.01)
    pytest.fail("no further line came")


def test_a_report_takes_any_mix_of_runs(tanner, tmp_path, command):
    runs = [tmp_path / f"{name}.jsonl" for name in "abcdef"]
    ef.search(tanner, trials=32, keep=1, seed=1, out=runs[0])
    ef.minimum_distance(HAMMING, out=runs[1])
    ef.search(tanner, trials=32, keep=1, seed=2, out=runs[2])
    ef.simulate(ef.MinSum(HAMMING), crossover=[0.05, 0.005], seed=1, out=runs[3])
    ef.guaranteed_errors(ef.MinSum(HAMMING), out=runs[4])
    ef.simulate(ef.MinSum(tanner), crossover=[0.06, 0.02], seed=1, out=runs[5])
    assert command("report", *runs, runs[0], "--out", tmp_path / "page.html")[0] == 0
    texts = Texts(tmp_path / "page.html").texts
    headings = [
        text.partition(" of ")[0] for text in texts if text.endswith(("tanner155", HAMMING.name))
    ]
    expected = {"Pseudo-codewords": 1, "Distance": 1, "Error rates": 2, "Guaranteed errors": 1}
    assert {name: headings.count(name) for name in expected} == expected
    assert any("64 trials" in text and "seed 1, 2" in text for text in texts)
    assert any("needs the least Eb/N0" in text for text in texts)
