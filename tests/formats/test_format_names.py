"""The lists of format names agree with what is read and written."""

import subprocess
import sys
from pathlib import Path

import pytest

from errorfloor.codes import load, quasi_cyclic
from errorfloor.formats import READ_FORMATS, WRITE_EXTENSIONS, WRITE_FORMATS
from formats.samples import SHIFTS

MANUAL = Path(__file__).parents[2] / "docs" / "formats.md"


@pytest.mark.parametrize("name", WRITE_FORMATS)
def test_a_format_and_its_extension_write_the_same_code(tmp_path, name):
    code = quasi_cyclic(SHIFTS, 5)
    code.save(by_name := tmp_path / "code", format=name)
    code.save(by_extension := tmp_path / f"code{WRITE_EXTENSIONS[name]}")
    read_as = "dense" if name == "csv" else name
    assert load(by_name, format=read_as) == load(by_extension, format=read_as) == code


def test_the_manual_has_every_format():
    manual = MANUAL.read_text(encoding="utf-8")
    assert not [name for name in (*READ_FORMATS, *WRITE_FORMATS) if f"`{name}`" not in manual]


def test_the_names_load_no_reader_or_writer():
    program = "import sys; from errorfloor.formats import READ_FORMATS; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert not {"errorfloor.formats.reading", "errorfloor.formats.writing"} & set(modules)
