import re

import pytest

from errorfloor.cli.dispatch import COMMANDS
from package.manual import PAGES, ROOT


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
