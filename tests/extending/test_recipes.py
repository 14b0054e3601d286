"""Follows the recipes of the architecture page on a copy of the package."""

import json
import math
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import errorfloor as ef

pytestmark = pytest.mark.xdist_group("recipes")

EXAMPLES = Path(__file__).with_name("examples")

# Each example's new folder, the file that lists its kind, and the one line that it adds there.
ADDITIONS = {
    "channels/rayleigh": (
        "channels/table.py",
        '"rayleigh": "errorfloor.channels.rayleigh:Rayleigh",',
    ),
    "decoders/bit_flipping": (
        "decoders/record.py",
        '"bit-flipping": "errorfloor.decoders.bit_flipping:BitFlipping",',
    ),
    "syndromes": (
        "jobs/table.py",
        '"syndromes": JobKind("syndromes:JOB", pictures="syndromes:PICTURES"),',
    ),
}

# Runs one command per line of input, and answers each with its status and what it printed.
DRIVER = """
import contextlib, io, json, sys
sys.path[:] = json.loads(input())
from errorfloor.cli import main
for line in sys.stdin:
    with contextlib.redirect_stdout(text := io.StringIO()), contextlib.redirect_stderr(text):
        status = main(line.split())
    print(json.dumps([status, text.getvalue()]), flush=True)
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("recipes")
    package = shutil.copytree(Path(ef.__file__).parent, folder / "errorfloor")
    for library in Path(ef._core.__file__).parent.glob("*"):
        if {".so", ".dylib"} & set(library.suffixes):
            shutil.copy(library, package)
    for place, (listing, line) in ADDITIONS.items():
        shutil.copytree(EXAMPLES / Path(place).name, package / place)
        table, end, rest = (package / listing).read_text().partition("\n}\n")
        (package / listing).write_text(f"{table}\n    {line}{end}{rest}")
    (folder / "pair.txt").write_text("1 1\n")
    return folder


@pytest.fixture(scope="module")
def run(folder):
    # Without the site module, an editable install cannot put the original in the copy's place.
    program = [sys.executable, "-S", "-c", DRIVER]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(program, cwd=folder, text=True, **pipes) as process:
        print(json.dumps([str(folder), *sys.path]), file=process.stdin)

        def run(command, status=0):
            print(command, file=process.stdin, flush=True)
            given, output = json.loads(process.stdout.readline())
            assert given == status, output
            return output

        yield run


def test_a_channel(run, folder):
    simulate = "simulate pair.txt --channel rayleigh --esn0-db 3 --decoder min-sum --seed 1"
    (point,) = json.loads(run(f"{simulate} --errors 2000 --out faded.jsonl --json"))["points"]
    # The closed form for two branches with maximal-ratio combining.
    flip = (1 - math.sqrt(10**0.3 / (1 + 10**0.3))) / 2
    assert point["fer"] == pytest.approx(flip**2 * (3 - 2 * flip), rel=0.1)
    run("plot faded.jsonl --out faded.svg")
    assert "Rayleigh channel" in (folder / "faded.svg").read_text()
    assert "rayleigh" in run("simulate --help")
    assert "can only be counted" in run(f"{simulate} --method importance", status=2)
    assert "one of awgn, bsc, laplace, bec," in run("search pair.txt --channel rayleigh", status=2)


def test_a_decoder(run):
    chosen = "--decoder bit-flipping --rounds"
    assert "--rounds" in run("decode --help")
    one_flip = ",".join(["-1", *["1"] * 154])
    assert "Frame 0: a codeword" in run(f"decode tanner155 {chosen} 1 --llr={one_flip}")
    assert "not a codeword" in run(f"decode tanner155 {chosen} 0 --llr={one_flip}")
    simulate = f"simulate pair.txt --crossover 0.1 --errors 2000 --seed 1 --out hard.jsonl {chosen}"
    assert json.loads(run(f"{simulate} 0 --json"))["fer"] == [pytest.approx(0.19, rel=0.1)]
    assert "its rounds is 0, not 3" in run(f"{simulate} 3", status=2)
    found = run(f"instantons pair.txt {chosen} 0 --trials 2 --seed 1 --out weak.jsonl")
    assert "Lowest weight found: 1.0" in found
    assert "verified by decoding" in run("verify weak.jsonl")
    assert "--decoder bit-flipping" in run("decode pair.txt --rounds 1 --llr 1,1", status=2)


def test_a_job(run, folder):
    assert "syndromes" in run("--help")
    job = "syndromes tanner155 --flips 1 --out run.jsonl"
    assert "4 random errors" in run(f"{job} --trials 4 --threads 2")
    # Every bit of this code is in three checks.
    assert json.loads(run(f"{job} --trials 6 --csv run.csv --json")) == {"weights": [3] * 6}
    assert (folder / "run.csv").read_text() == "weight\n" + "3\n" * 6
    assert "all 6 results verified" in run("verify run.jsonl")
    run("export run.jsonl --out again.csv")
    run("plot run.jsonl --out run.svg")
    assert "Unsatisfied checks" in (folder / "run.svg").read_text()
    run("report run.jsonl --out run.html")
    page = (folder / "run.html").read_text()
    assert all(words in page for words in ("6 random errors", "fewest checks", "<img", "Girth"))
