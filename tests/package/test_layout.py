import ast
import graphlib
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
    graphlib.TopologicalSorter(graph).prepare()


def test_nothing_imports_the_command_line():
    for name, targets in imports().items():
        if not name.startswith("errorfloor.cli"):
            assert not [target for target in targets if target.startswith("errorfloor.cli")]


def test_importing_loads_nothing_heavy():
    heavy = "matplotlib igraph highspy typer rich distributed scipy.io scipy.optimize scipy.stats"
    program = (
        f"import errorfloor, sys; errorfloor.search; print(set({heavy.split()}) & set(sys.modules))"
    )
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
