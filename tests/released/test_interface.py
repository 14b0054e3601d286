"""Programs written against release 0.1.0 keep working: the interface may only grow."""

import json

import pytest

from released import surface
from released.jobs import DATA

RELEASED = json.loads((DATA / "interface.json").read_text(encoding="utf-8"))

POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def parameter_breaks(then, now):
    names = [each[0] for each in then]
    # A parameter that was required may gain a default.
    now = [each[:2] if each[:2] in then else each for each in now]
    if [each for each in now if each[0] in names] != then:
        changed = [each[0] for each in then if each not in now]
        yield f"lost or changed the parameters {changed}" if changed else "reordered its parameters"
    old_positional = [each for each in then if each[1] in POSITIONAL]
    takes_any_number = any(each[1] == "VAR_POSITIONAL" for each in then)
    for index, (name, kind, *default) in enumerate(now):
        if name in names or kind.startswith("VAR_"):
            continue
        if not default:
            yield f"requires the new parameter {name}"
        if kind in POSITIONAL and (index < len(old_positional) or takes_any_number):
            yield f"gives the position of an old argument to {name}"


def breaks(name, then, now):
    if now is None:
        yield f"{name} is gone"
        return
    if now["kind"] != then["kind"]:
        yield f"{name} changed from {then['kind']} to {now['kind']}"
        return
    for text in parameter_breaks(then.get("parameters", []), now.get("parameters", [])):
        yield f"{name} {text}"
    for base in then.get("bases", []):
        if base not in now["bases"]:
            yield f"{name} is no longer a kind of {base}"
    for member, facts in then.get("members", {}).items():
        yield from breaks(f"{name}.{member}", facts, now["members"].get(member))


def test_python_names_keep_their_parameters_and_members():
    now = surface.python_names()
    found = [
        text
        for name, then in RELEASED["python"].items()
        for text in breaks(name, then, now.get(name))
    ]
    assert not found, "\n".join(found)


@pytest.fixture(scope="module")
def commands():
    return surface.commands()


@pytest.mark.parametrize("name", RELEASED["commands"])
def test_a_command_keeps_its_arguments_and_flags(name, commands):
    then, now = RELEASED["commands"][name], commands[name]
    count = len(then["arguments"])
    assert now["arguments"][:count] == then["arguments"]
    assert {flag: now["flags"].get(flag) for flag in then["flags"]} == then["flags"]
    new_flags = [facts for flag, facts in now["flags"].items() if flag not in then["flags"]]
    assert not any(facts["required"] for facts in now["arguments"][count:] + new_flags)


@pytest.mark.parametrize("name", RELEASED["headers"])
def test_a_header_keeps_its_names(name):
    assert not set(RELEASED["headers"][name]) - set(surface.headers()[name])


A = ["a", "POSITIONAL_OR_KEYWORD"]
B = ["b", "KEYWORD_ONLY", "1"]
C = ["c", "KEYWORD_ONLY", "2"]


@pytest.mark.parametrize(
    ("now", "is_allowed"),
    [
        ([A, B, C], True),
        ([A, B, ["new", "KEYWORD_ONLY", "None"], C], True),
        ([A, ["new", "POSITIONAL_OR_KEYWORD", "None"], B, C], True),
        ([["new", "POSITIONAL_OR_KEYWORD", "None"], A, B, C], False),
        ([A, B, C, ["new", "KEYWORD_ONLY"]], False),
        ([A, B], False),
        ([A, C, B], False),
        ([A, ["b", "KEYWORD_ONLY", "3"], C], False),
        ([["a", "KEYWORD_ONLY"], B, C], False),
    ],
)
def test_only_harmless_additions_are_allowed(now, is_allowed):
    assert (not list(parameter_breaks([A, B, C], now))) == is_allowed
