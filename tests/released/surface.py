"""The public interface as plain data. The stored snapshot was made with it."""

import dataclasses
import inspect
import io
import re
from contextlib import redirect_stdout
from functools import cache
from importlib import import_module
from pathlib import Path
from unittest import mock

import typer

from errorfloor.cli import main

INCLUDE = Path(__file__).parents[2] / "cpp" / "include"
PACKAGES = ("codes", "decoders", "spectrum", "instantons", "rates", "runs", "plots", "cli")

# Exported for the package's own use.
PLUMBING = {"replayer", "from_candidate"}
PUBLIC_OF_RUNS = {"Interrupted", "RunFileError"}

OPERATORS = {"__bool__", "__call__", "__getitem__", "__iter__", "__len__"}


def python_names():
    """Each exported name in full, with what it stands for."""
    found = {}
    for package in ("errorfloor", *(f"errorfloor.{name}" for name in PACKAGES)):
        module = import_module(package)
        names = set(module.__all__) - PLUMBING
        if package == "errorfloor.runs":
            names &= PUBLIC_OF_RUNS
        found |= {f"{package}.{name}": _exported(getattr(module, name)) for name in sorted(names)}
    return found


def _exported(thing):
    if inspect.ismodule(thing):
        return {"kind": "module"}
    if not inspect.isclass(thing):
        return {"kind": "function", "parameters": _parameters(thing)}
    bases = [
        base.__name__
        for base in thing.__mro__[1:-1]
        if base.__module__ == "builtins" or _is_exported(base)
    ]
    return {
        "kind": "class",
        "bases": bases,
        "parameters": _parameters(thing),
        "members": _members(thing),
    }


def _is_own(cls):
    return cls.__module__.startswith("errorfloor")


def _is_exported(cls):
    return any(cls.__name__ in import_module(f"errorfloor.{name}").__all__ for name in PACKAGES)


def _parameters(function):
    """Each as [name, kind], and then its default if it has one."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):  # Compiled functions and plain exceptions have no signature.
        return []
    return [
        [each.name, each.kind.name, *([] if each.default is each.empty else [repr(each.default)])]
        for each in parameters
        if each.name != "self" and not each.name.startswith("_")
    ]


def _members(cls):
    """Fields and properties read alike, so one may become the other."""
    own = [base for base in cls.__mro__ if _is_own(base)]
    names = {name for base in own for name in vars(base)}
    if dataclasses.is_dataclass(cls):
        names |= {field.name for field in dataclasses.fields(cls)}
    for base in own:
        # Attributes that a constructor sets do not show on the class.
        if inspect.isfunction(init := vars(base).get("__init__")) and not (
            dataclasses.is_dataclass(base)
        ):
            names |= set(re.findall(r"\bself\.(\w+)(?::[^=\n]+)? = ", inspect.getsource(init)))
    members = {}
    for name in sorted(names - PLUMBING):
        if name in OPERATORS or not name.startswith("_"):
            member = getattr(cls, name, None)
            is_method = inspect.isfunction(member) or inspect.ismethod(member)
            members[name] = _exported(member) if is_method else {"kind": "attribute"}
    return members


def commands():
    """Each command's arguments in order, and its flags."""
    build, built = typer.main.get_command, []

    def keep(app):
        built.append(build(app))
        return built[-1]

    # The program builds its commands only when it runs.
    with mock.patch.object(typer.main, "get_command", keep), redirect_stdout(io.StringIO()):
        main(["--help"])
    return {name: _command(command) for name, command in built[0].commands.items()}


def _command(command):
    arguments, flags = [], {}
    for each in command.params:
        facts = {
            "required": each.required,
            "default": None if each.required else each.default,
            "values": each.nargs,
            "repeats": each.multiple,
        }
        if each.param_type_name == "argument":
            arguments.append({"name": each.name, **facts})
            continue
        for flag in each.opts:
            flags[flag] = facts | {"switches_to": True if each.is_flag else None}
        for flag in each.secondary_opts:
            flags[flag] = facts | {"switches_to": False}
    return {"arguments": arguments, "flags": flags}


def headers():
    """The names that including each header declares."""
    paths = sorted((INCLUDE / "errorfloor").iterdir())
    return {path.name: sorted(_declared(path)) for path in paths if path.is_file()}


@cache
def _declared(path):
    text = re.sub(r"/\*.*?\*/|//[^\n]*", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    included = re.findall(r'#include "(errorfloor/.+?)"', text)
    text = re.sub(r'^\s*#.*|\[\[.*?\]\]|"[^"\n]*"', "", text, flags=re.MULTILINE)
    text = text.replace("ERRORFLOOR_API", "")
    names = set(_scope(iter(re.split(r"([{};]|\b(?:public|protected|private):)", _flat(text)))))
    return names.union(*(_declared(INCLUDE / name) for name in included))


def _flat(text):
    """Empty all brackets, since default arguments and templates would look like declarations."""
    text = re.sub(r"\(\s*\*\s*(\w+)\s*\)", r"\1", text)
    for pattern, mark in ((r"\([^()]*\)", "@"), (r"<[^<>;{}]*>", " ")):
        count = 1
        while count:
            text, count = re.subn(pattern, mark, text)
    return text


def _scope(pieces, prefix="", *, is_public=True, is_enum=False):
    """Yield the public names up to the scope's closing brace."""
    for text in pieces:
        end = next(pieces, "}")
        names = []
        opened = re.search(r"\b(namespace|enum class|enum|class|struct)\s+([\w:]*\w)", text)
        if is_enum:
            names = re.findall(r"(?:^|,)\s*(\w+)", text)
        elif end == "{" and text.strip() == "extern":
            names = list(_scope(pieces))
        elif end == "{" and opened:
            kind, name = opened.groups()
            inner = "" if kind == "enum" else f"{name}::"
            inside = _scope(pieces, inner, is_public=kind != "class", is_enum="enum" in kind)
            names = [*([] if kind == "namespace" else [name]), *inside]
        else:
            # A name after `::` is declared elsewhere.
            if named := re.search(r"(?<![:\w])(operator[^\s@]+|~?\w+)\s*(?:@|=|$)", text):
                names = [named[1]]
            if end == "{":
                list(_scope(pieces))  # A body declares nothing.
        if is_public:
            yield from (prefix + name for name in names)
        if end == "}":
            return
        if end.endswith(":"):
            is_public = end == "public:"


def surface():
    return {"python": python_names(), "commands": commands(), "headers": headers()}
