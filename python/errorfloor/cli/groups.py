"""Flags that several commands share, declared once and handed to each command as one value."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from inspect import Parameter
from typing import Annotated, Any, get_args

import typer

from ..options import Option
from .whole_numbers import whole_option


@dataclass(frozen=True)
class Group:
    """The parameters that Typer sees, and what makes one value of them."""

    parameters: list[Parameter]
    gather: Callable[..., object]

    @classmethod
    def of(cls, gather: Callable[..., object]) -> Group:
        """Take the parameters from a signature, such as a dataclass's."""
        return cls(list(inspect.signature(gather).parameters.values()), gather)


def flag(keyword: str, annotation: object, default: object) -> Parameter:
    return Parameter(keyword, Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


def annotation_of(option: Option) -> object:
    """Return an option in the form that Typer reads."""
    declare = whole_option if option.type is int else typer.Option
    details = declare(help=option.help, metavar=option.metavar, rich_help_panel=option.panel)
    return Annotated[option.type | None, details]


def with_groups(command: Callable[..., None], **groups: Group) -> Callable[..., None]:
    """Return the command with each group's parameter replaced by the group's own parameters.

    A group is given by the parameter's name, or as in ``source: Annotated[CodeSource, group]``.
    """
    parameters = []
    for name, parameter in inspect.signature(command).parameters.items():
        for detail in get_args(parameter.annotation):
            if isinstance(detail, Group):
                groups[name] = detail
        parameters += groups[name].parameters if name in groups else [parameter]
    signature = inspect.Signature(sorted(parameters, key=lambda parameter: parameter.kind))

    @functools.wraps(command, assigned=("__module__", "__name__", "__qualname__", "__doc__"))
    def flattened(*positional: Any, **keywords: Any) -> None:
        given = signature.bind(*positional, **keywords)
        given.apply_defaults()
        values = dict(given.arguments)
        gathered = {
            name: group.gather(**{each.name: values.pop(each.name) for each in group.parameters})
            for name, group in groups.items()
        }
        command(**gathered, **values)

    flattened.__signature__ = signature  # type: ignore[attr-defined]
    flattened.__annotations__ = {each.name: each.annotation for each in parameters}
    return flattened
