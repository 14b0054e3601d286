"""Each folder of the core includes only from the folders before it."""

import re
from collections import Counter
from pathlib import Path

import pytest

CPP = Path(__file__).parents[2] / "cpp"
FOLDERS = [
    "simd",
    "random",
    "graph",
    "channels",
    "iterative",
    "lp",
    "descent",
    "search",
    "enumeration",
    "design",
    "simulation",
    "sampling",
    "kernels",
    "c_api",
]
# The folder that each public header belongs to. Those with None may be included anywhere.
PUBLIC_HEADERS = {
    "export.h": None,
    "version.h": None,
    "stop.hpp": None,
    "graph.hpp": "graph",
    "pseudo_codeword.hpp": "graph",
    "channel.hpp": "channels",
    "lp_decoder.hpp": "lp",
    "solver_error.hpp": "lp",
    "iterative_decoder.hpp": "iterative",
    "search.hpp": "search",
    "simulation.hpp": "simulation",
    "simd.hpp": "kernels",
    "errorfloor.h": "c_api",
    "errorfloor.hpp": "c_api",
}


def includes(path, opening='"'):
    return re.findall(rf'^#include {opening}([^">]+)', path.read_text("utf-8"), re.MULTILINE)


def level(header):
    folder, name = header.split("/")
    owner = PUBLIC_HEADERS[name] if folder == "errorfloor" else folder
    return -1 if owner is None else FOLDERS.index(owner)


def test_every_folder_and_public_header_has_its_place():
    assert {path.parent.name for path in CPP.glob("src/**/*.?pp")} == set(FOLDERS)
    assert {path.name for path in CPP.glob("include/errorfloor/*")} == set(PUBLIC_HEADERS)


@pytest.mark.parametrize("folder", FOLDERS)
def test_includes_run_one_way(folder):
    for path in CPP.glob(f"src/{folder}/*"):
        later = [header for header in includes(path) if level(header) > FOLDERS.index(folder)]
        assert not later, f"{folder}/{path.name} includes {later}"


def test_public_headers_include_only_earlier_public_headers():
    for name in PUBLIC_HEADERS:
        for header in includes(CPP / "include" / "errorfloor" / name):
            assert header.startswith("errorfloor/"), name
            assert level(header) <= level(f"errorfloor/{name}"), name


def test_only_the_wrappers_see_highs_and_the_core_never_sees_python():
    def users(word):
        paths = CPP.glob("src/*/*")
        return {path.name for path in paths if word in " ".join(includes(path, "<")).lower()}

    assert users("highs") == {"highs_model.cpp", "highs_scheduler.cpp"}
    assert not users("pybind") | users("python")


def test_no_two_headers_define_a_type_of_one_name():
    """The linker would silently give both types the member functions of one."""
    pattern = r"^(?:class|struct) (?:ERRORFLOOR_API )?(\w+)[^;\n]*\{"
    texts = [path.read_text("utf-8") for path in CPP.glob("[si]*/*/*.hpp")]
    names = Counter(name for text in texts for name in re.findall(pattern, text, re.MULTILINE))
    assert names["Graph"] == 1
    assert [name for name, count in names.items() if count > 1] == []
