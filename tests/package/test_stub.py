"""The stub against the extension. pybind11 gives its signatures only in docstrings."""

import ast
import re
from pathlib import Path

from errorfloor import _core

STUB = ast.parse((Path(__file__).parents[2] / "python/errorfloor/_core.pyi").read_text())


def declared(node):
    named = (ast.FunctionDef, ast.ClassDef)
    members = {each.name: each for each in node.body if isinstance(each, named)}
    return members | {each.target.id: each for each in node.body if isinstance(each, ast.AnnAssign)}


def public(names):
    return {name for name in names if not name.startswith("_")}


def real_parameters(function):
    signature = function.__doc__.splitlines()[0].partition(") ->")[0]
    return re.findall(r"(?:^\w+\(|, )\*?(\w+)(?::|$)", signature)


def assert_agreement(node, real):
    members = declared(node)
    assert public(members) == public(vars(real))
    for name, member in members.items():
        actual = getattr(real, name)
        if isinstance(member, ast.ClassDef):
            assert_agreement(member, actual)
        elif isinstance(member, ast.FunctionDef) and "@property" in ast.unparse(member):
            assert isinstance(actual, property), name
        elif isinstance(member, ast.FunctionDef) and not member.args.vararg:
            parameters = real_parameters(actual)
            positional = len(member.args.posonlyargs)
            by_name = [each.arg for each in member.args.args + member.args.kwonlyargs]
            assert len(parameters) == positional + len(by_name), name
            assert parameters[positional:] == by_name, name


def test_the_stub_matches_the_extension():
    assert_agreement(STUB, _core)
