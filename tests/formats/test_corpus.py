"""Real files from public repositories, against their manifest."""

import hashlib
import json
import os
import re
from pathlib import Path

import pytest

from errorfloor.codes import MatrixNotice, load, margulis, tanner155

pytestmark = pytest.mark.filterwarnings("ignore::errorfloor.codes.MatrixNotice")


def manifest():
    path = Path(os.environ.get("ERRORFLOOR_CORPUS", ""), "manifest.json")
    return json.loads(path.read_text()) if path.exists() else [{"file": "no corpus"}]


@pytest.mark.parametrize("entry", manifest(), ids=lambda entry: entry["file"])
def test_file_is_read_or_refused_as_the_manifest_says(corpus, entry):
    try:
        code = load(corpus / entry["file"], **entry["options"])
    except ValueError as error:
        if entry["expect"] == "read":
            raise
        if entry["expect"] == "refuse":
            return
        offers = re.findall("format='([^']+)'", str(error))
        code = load(corpus / entry["file"], format=offers[0])
    assert entry["expect"] != "refuse"
    rows = "\n".join(" ".join(map(str, row)) for row in code.H.tolil().rows)
    assert hashlib.sha256(rows.encode()).hexdigest() == entry["rows_sha256"]
    assert (code.n, code.m, code.rank) == (entry["n"], entry["m"], entry["rank"])
    assert len(code.punctured) == entry["punctured_in_file"]


def test_built_in_tanner_code_is_the_published_one(corpus):
    assert load(corpus / "tanner_155.qc") == tanner155()


def test_built_in_margulis_code_is_isomorphic_to_the_published_one(corpus):
    import igraph

    def graph(code):
        checks, bits = code.H.nonzero()
        return igraph.Graph(edges=list(zip(bits.tolist(), (checks + code.n).tolist(), strict=True)))

    assert graph(load(corpus / "margulis_2640.alist")).isomorphic_bliss(graph(margulis(11)))


@pytest.mark.parametrize(
    ("name", "lifting"), [("nr5g_sionna_5G_bg1.csv", 24), ("nr5g_NR_1_0_2.txt", 2)]
)
def test_5g_files_come_with_a_reminder(corpus, name, lifting):
    with pytest.warns(MatrixNotice, match=f"--punctured 0-{2 * lifting - 1}"):
        assert load(corpus / name, lifting=lifting).punctured == ()
