import ast
import graphlib
import re
import subprocess
import sys
from importlib import metadata, util
from pathlib import Path

import errorfloor as ef

PACKAGE = Path(__file__).parents[2] / "python" / "errorfloor"


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
        ".__init__"
    )


def imports():
    """Each module's imports within the package, those inside functions included."""
    paths = {module_name(path): path for path in PACKAGE.rglob("*.py")}
    graph = {name: set() for name in paths}
    for name, path in paths.items():
        parent = name if path.stem == "__init__" else name.rpartition(".")[0]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = util.resolve_name("." * node.level + (node.module or ""), parent)
                targets = {f"{base}.{alias.name}" for alias in node.names}
                graph[name] |= {
                    each if each in paths or each.endswith("._core") else base for each in targets
                }
    return graph


def test_there_is_no_import_cycle():
    graph = imports()
    assert "errorfloor.runs" in graph["errorfloor.trials.loop"]
    # Only type checkers see that `plots` still offers the report's two functions.
    graph["errorfloor.plots"].remove("errorfloor.report")
    graphlib.TopologicalSorter(graph).prepare()


def layers():
    """Each folder's and top-level module's place in the table of the architecture page."""
    page = (PACKAGE.parents[1] / "docs" / "architecture.md").read_text(encoding="utf-8")
    table = page.partition("## The Python package")[2].partition("\n## ")[0]
    rows = re.findall(r"^\| (`.*?) \|", table, re.MULTILINE)
    names = [name for row in rows for name in re.findall(r"`(\w+)", row)]
    return {name: place for place, name in enumerate(names)}


def test_imports_run_one_way():
    places = layers()
    found = {path.stem for path in PACKAGE.iterdir() if path.suffix in ("", ".py", ".pyi")}
    assert {name for name in found if not name.startswith("__")} == set(places)
    upwards = {
        (source, target)
        for source, targets in imports().items()
        for target in targets
        if "." in source and "." in target and "__main__" not in source
        if places[target.split(".")[1]] > places[source.split(".")[1]]
    }
    assert upwards == {("errorfloor.plots", "errorfloor.report")}


def test_the_package_imports_through_no_old_path():
    graph = imports()
    assert set().union(*graph.values()) - set(graph) == {"errorfloor._core"}
    assert [name for name in graph if "errorfloor.spectrum" in graph[name]] == []


def test_no_package_shares_a_name_with_a_public_function():
    assert {path.stem for path in PACKAGE.iterdir()} & set(ef.__all__) == {"codes"}


def test_no_job_asks_a_decoder_for_its_class():
    classes = "LPDecoder|IterativeDecoder|MinSum|SumProduct"
    asking = re.compile(rf"(isinstance\([^)]*|type\(\w+\) is )\b({classes})\b")
    assert [path for path in PACKAGE.rglob("*.py") if asking.search(path.read_text("utf-8"))] == []


def test_importing_loads_nothing_heavy():
    heavy = "matplotlib igraph highspy typer rich distributed scipy.io scipy.optimize scipy.stats"
    program = (
        f"import errorfloor, sys; errorfloor.search; print(set({heavy.split()}) & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"


def test_the_command_line_starts_without_what_only_jobs_need():
    needless = {f"errorfloor.{name}" for name in ("decoders", "results", "runs")}
    program = f"import errorfloor.cli.dispatch, sys; print({needless} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"


def test_every_public_name_exists_and_is_documented():
    reference = (PACKAGE.parents[1] / "docs" / "api.md").read_text(encoding="utf-8")
    for name in ef.__all__:
        assert getattr(ef, name) is not None
        assert f"ef.{name}" in reference


def test_the_versions_agree():
    root = PACKAGE.parents[1]
    assert metadata.version("errorfloor") == ef.__version__
    assert f"VERSION {ef.__version__} " in (root / "CMakeLists.txt").read_text()
    assert f"version: {ef.__version__}\n" in (root / "CITATION.cff").read_text()
