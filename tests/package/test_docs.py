import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from errorfloor.cli.dispatch import COMMANDS

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def run(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path, "MPLBACKEND": "agg"}
    return subprocess.check_output(command, cwd=folder, env=environment, text=True)


def test_the_tutorial_runs(tmp_path):
    page = ROOT / "docs" / "tutorial.md"
    output = run(["bash", "-ec", "\n".join(blocks(page, "sh"))], tmp_path)
    assert "Lowest weight found: 16.4037" in output
    assert (tmp_path / "curve.png").stat().st_size > 10_000
    assert "16.4037" in run([sys.executable, "-c", "\n".join(blocks(page, "python"))], tmp_path)


def test_the_exact_answers_are_as_the_page_shows_them(tmp_path):
    page = ROOT / "docs" / "exact.md"
    for block in blocks(page, "console"):
        line, _, shown = block.partition("\n")
        assert run(line.split()[1:], tmp_path).startswith(shown)
    assert "True" in run([sys.executable, "-c", blocks(page, "python")[0]], tmp_path)


def test_the_readme_example_runs(tmp_path):
    assert "16.403" in run(
        [sys.executable, "-c", blocks(ROOT / "README.md", "python")[0]], tmp_path
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:)([^)# ]+)[)#]", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target


@pytest.mark.parametrize("name", COMMANDS)
def test_every_flag_is_in_the_reference(command, monkeypatch, name):
    monkeypatch.setenv("COLUMNS", "200")
    status, output, _ = command(name, "--help")
    reference = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    assert status == 0
    assert f"errorfloor {name}" in reference
    flags = set(re.findall(r"--(?!no-)[a-z][a-z0-9-]+", output))
    assert flags <= set(re.findall(r"--[a-z0-9-]+", reference))
