"""Checks of the site in build/site, which `make docs` runs after it has built that."""

import re

import pytest

import errorfloor as ef
from package.manual import ROOT

SITE = ROOT / "build" / "site"


def text_of(pattern):
    files = list(SITE.glob(pattern))
    assert files
    return "".join(file.read_text(encoding="utf-8") for file in files)


@pytest.mark.parametrize("module", [ef, ef.codes, ef.plots, ef.report], ids=lambda m: m.__name__)
def test_every_public_name_is_in_the_reference(module):
    # A name that several modules offer has one entry, under any of them.
    entries = re.findall(r'<h\d id="errorfloor\.([\w.]+)"', text_of("reference/*.html"))
    homes = {"": ef, "codes": ef.codes, "plots": ef.plots, "report": ef.report}
    documented = [
        getattr(homes[home], name)
        for home, _, name in (entry.rpartition(".") for entry in entries)
        if home in homes
    ]
    assert [name for name in module.__all__ if getattr(module, name) not in documented] == []


def test_nothing_is_loaded_from_another_host():
    remote = r"""["']?(?:https?:)?//[^\s"')]*"""
    assert re.findall(rf"(?:\bsrc=|<link [^>]*href=){remote}", text_of("**/*.html")) == []
    assert re.findall(rf"(?:url\(|@import ){remote}", text_of("**/*.css")) == []
