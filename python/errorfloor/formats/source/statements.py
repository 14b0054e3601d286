"""Finding the tables in source, each with its name and with what stands around it."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from .groups import Group
from .literal import is_list_of_rows, is_numeric, is_two_dimensional
from .masking import DIRECTIVE, Source

# A statement goes on after a line that ends in = or :, and before one that starts with = or {.
_STATEMENT = re.compile(
    rf"(?:=[\s{DIRECTIVE}]*|:\s*(?=[\[({{])|(?<=[\w>\[ ])\n[ \t]*(?=[={{])|\n(?=[ \t]*[*.])"
    r"|[^;,\n=:]+|:)+"
)
_ASSIGNMENT = re.compile(r"(?<![=<>!~])=(?!=)>?")
_KEY = re.compile(r"(?<!:):(?!:)")
_OPENING = re.compile(r"[\[({]")
_ANNOTATED = re.compile(
    r"\s*(?:(?:pub|const|static|let|var|val|export) )*"
    r"(?!(?:else|try|default|public|private|protected)\b)([\w.]+) ?:(?!:)"
)
_DECLARED = re.compile(r"([A-Za-z_][\w.]*(?: ?[\[({](?:\.\w+)?)*)(?:(?<=\[) ?[A-Z_]+)?\s*$")
_SUBSCRIPTED = re.compile(r"\w[\[(]")
_SCOPE = re.compile(r"\b(?:struct|class) (\w+)")
# A type may stand before braces, and prose or "return" before a table without a name.
_TYPE = re.compile(r"[\w:<> \[]*")
_PROSE = re.compile(r"(?:[\w .]* )?")
# Only so much of what stands around a table is looked at. No name or suffix that is read is longer.
_REACH = 120


@dataclass(frozen=True)
class Target:
    """The left side of an assignment, such as ``code.H`` with the subscripts ``(:,:,2)``."""

    name: str = ""
    subscripts: str = ""
    position: int = -1


@dataclass(frozen=True)
class Literal:
    """A table, or a collection in which to look for tables.

    Attributes
    ----------
    target
        What its statement assigns to, if anything.
    sizes
        What a declaration has between the square brackets.
    suffix
        What follows the table in its statement, such as ``'`` or ``- 1``.
    computed_at
        The position of an expression that takes the table in, if there is one.
    """

    group: Group
    name: str = ""
    target: Target = field(default_factory=Target)
    sizes: tuple[str, ...] = ()
    suffix: str = ""
    computed_at: int | None = None


def find_literals(source: Source, outer: Literal, *, as_blocks: bool | None) -> Iterator[Literal]:
    """List the tables within a group.

    Lists that are nested three deep are one table of blocks if `as_blocks` is true, and several
    tables if it is false. With None, their shape decides.
    """
    for literal in _members(source, outer):
        group = literal.group
        if is_numeric(source, group) and _is_one_table(source, literal, as_blocks=as_blocks):
            yield literal
        elif group.children:
            is_changed = bool(literal.suffix) and source.code[group.start] != "{"
            at = group.end if is_changed and literal.computed_at is None else literal.computed_at
            yield from find_literals(source, replace(literal, computed_at=at), as_blocks=as_blocks)


def _is_one_table(source: Source, literal: Literal, *, as_blocks: bool | None) -> bool:
    group = literal.group
    if group.height == 2 and literal.sizes and "*" in literal.sizes[-1] and len(literal.sizes) > 1:
        return False  # Each list is a whole table, as in B[4][12 * 24].
    if group.height != 3 or not is_list_of_rows(source, group):
        return is_two_dimensional(source, group)
    if source.language == "c" and not all(is_list_of_rows(source, row) for row in group.children):
        return False  # These are structs.
    if as_blocks is not None:
        return as_blocks
    # As tables of their own, lists of a few shifts would have more checks than bits.
    widths = {len(re.findall(r"[\[({]|[\w.]+", row.outline(source))) for row in group.children}
    lists = [block.content(source) for row in group.children for block in row.children]
    longest = max(len(re.findall(r"[\w.]+", shifts)) for shifts in lists)
    has_inner_gap = any(re.search(r"-1[\s,]+[0-9]", shifts) for shifts in lists)
    return (
        len(widths) == 1 and max(len(group.children), longest) < min(widths) and not has_inner_gap
    )


def _members(source: Source, outer: Literal) -> Iterator[Literal]:
    """Describe each group that stands directly within another."""
    outline, children, done = outer.group.outline(source), outer.group.children, 0
    if outer.group.start >= 0 and (
        source.code[outer.group.start] == "(" or source.language == "python"
    ):
        outline = outline.replace("\n", " ")  # Here a line end ends no statement.
    statements = [match[0] for match in _STATEMENT.finditer(outline) if not match[0].isspace()]
    for index, statement in enumerate(statements):
        places = [match.start() for match in _OPENING.finditer(statement)]
        groups, done = children[done : done + len(places)], done + len(places)
        sign = _ASSIGNMENT.search(statement) or _KEY.search(statement)
        for place, group in zip(places, groups, strict=True):
            is_subscript = not group.children and _SUBSCRIPTED.fullmatch(
                statement, max(0, place - 1), place + 1
            )
            if group.end - group.start < len("[1 1]") or is_subscript:
                continue
            start = sign.end() if sign and sign.end() <= place else 0
            first, last = max(start, place - _REACH), place + 1 + _REACH
            head = _Excerpt(source, statement, places, groups)
            literal = head.name(outer, group, sign if start else None, place)
            if literal.name == outer.name and len(statements) > 1 and outer.group.start >= 0:
                is_cell = source.code[outer.group.start] == "{" and source.code[group.start] == "["
                subscript = f"{{{index + 1}}}" if is_cell else f"[{index}]"
                literal = replace(literal, name=outer.name + subscript)
            before = " ".join(statement[first:place].split())
            is_braced = source.code[group.start] == "{"
            is_plain = before in ("", "return", "struct", "dict") or (
                is_braced and _TYPE.fullmatch(before)
            )
            if not is_plain and (start or not _PROSE.fullmatch(statement[first:place].lstrip())):
                literal = replace(literal, computed_at=group.start - min(len(before), 30))
            suffix = head.spell(place + 1, last, source.code).replace(DIRECTIVE, "")
            yield replace(literal, suffix="".join(suffix.split()))


@dataclass(frozen=True)
class _Excerpt:
    """A statement in outline, whose brackets at `places` stand for `groups`."""

    source: Source
    outline: str
    places: list[int]
    groups: list[Group]

    def position(self, place: int) -> int:
        """Return where a character of the outline stands in the file."""
        index = bisect_left(self.places, place)
        if index < len(self.places):
            return self.groups[index].start - (self.places[index] - place)
        return self.groups[-1].end + place - self.places[-1] - 1

    def spell(self, start: int, end: int, text: str) -> str:
        """Return a part of the statement in full."""
        first, last = self.position(start), self.position(min(end, len(self.outline)))
        return text[first : min(last, first + _REACH)]

    def name(self, outer: Literal, group: Group, sign: re.Match[str] | None, place: int) -> Literal:
        """Name a group by its assignment, its key or its declaration; otherwise as `outer`."""
        inherited = Literal(group, outer.name, outer.target, outer.sizes[1:], "", outer.computed_at)
        end = sign.start() if sign else place
        start = max(0, end - _REACH)
        left = self.outline[start:end]
        if sign and sign[0] != "=":
            start += len(left) - len(left.lstrip())
            key = self.spell(start, end, self.source.text).strip().strip("\"'")
            return replace(inherited, name=f"{outer.name}.{key}".lstrip("."), sizes=())
        if not sign and self.source.code[group.start] != "{":
            return inherited
        if not sign and "[" not in left and (scope := _SCOPE.search(left)):
            return Literal(group, scope[1])
        found = (sign and _ANNOTATED.match(left)) or _DECLARED.search(left)
        if not found or (not sign and not is_numeric(self.source, group)):
            return inherited if sign or not left.strip() else Literal(group)
        first = start + found.start(1)
        spelled = "".join(self.spell(first, start + found.end(1), self.source.text).split())
        base = re.split(r"[\[({]", spelled)[0]
        is_declared = bool(re.search(r"[\w>*&][ \t\n*&]+$", left[: found.start(1)]))
        sizes = re.findall(r"\[([^\]]*)\]", spelled) if is_declared else []
        name = f"{outer.name}.{base if sizes else spelled}".lstrip(".")
        target = Target(base, "" if sizes else spelled[len(base) :], self.position(first))
        return Literal(group, name, target, tuple(sizes))
