"""What is known of a built-in code, and of its family, without building a matrix."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from .code import Code


@dataclass(frozen=True)
class BuiltInCode:
    """A code that `load` knows by name.

    Attributes
    ----------
    name : str
    n, k, transmitted : int
        The length, the dimension, and the number of bits that are not punctured.
    """

    name: str
    n: int
    k: int
    transmitted: int
    _construct: Callable[[], Code] = field(repr=False, compare=False)

    @property
    def rate(self) -> float:
        """Information bits per transmitted bit."""
        return self.k / self.transmitted

    def build(self) -> Code:
        """Build the code, even if a file has its name."""
        code = self._construct()
        return Code(code.H, **code.marked_bits, name=self.name)


@dataclass(frozen=True)
class Recipe:
    """The length of the code that a name stands for, and the function that builds it."""

    n: int
    build: Callable[[], Code]


@dataclass(frozen=True)
class Family:
    """Built-in codes whose names follow one pattern, such as ``wifi-<n>-<rate>``."""

    title: str
    pattern: str
    #: A function, so that no table is read before it is needed.
    members: Callable[[], Iterable[BuiltInCode]]
    #: Other names that people use, each with the start of the names that it stands for.
    aliases: dict[str, str] = field(default_factory=dict)
    #: Whether a name means the code even where a file has that name. Leave this off for a new
    #: family, or a program that loads such a file would get another code.
    goes_before_files: bool = False
    #: For a family with more codes than `members` lists: reads any of its names, in lower case.
    parse: Callable[[str], Recipe | None] | None = None
    #: For a family that lists no members: what each field of the pattern means.
    meanings: dict[str, str] = field(default_factory=dict)

    def find(self, name: str) -> Recipe | None:
        """Return how to build the code of this name, in either case, if it is of this family."""
        name = name.lower()
        if self.parse:
            return self.parse(name)
        found = (Recipe(code.n, code.build) for code in self.members() if code.name == name)
        return next(found, None)

    def choices(self) -> dict[str, list[str]]:
        """Return the values of each field of the pattern. Every combination is a member."""
        fields = re.compile(re.sub(r"<(\w+)>", r"(?P<\1>.+)", self.pattern))
        matches = [match for code in self.members() if (match := fields.fullmatch(code.name))]
        return {
            name: list(dict.fromkeys(match[name] for match in matches))
            for name in fields.groupindex
        }
