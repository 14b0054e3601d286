"""The tree of brackets in masked source, without the calls that only choose a type."""

import re
from dataclasses import dataclass, field

from ..limits import MAX_BITS
from ..text.table import counts_up
from .masking import CONTINUED, Source

# Far deeper than real code nests, and far below Python's recursion limit.
_DEEPEST_NESTING = 100
_BRACKET = re.compile(r"[\[\](){}]")
_OPENER = {"]": "[", ")": "(", "}": "{"}
_CONVERSION = re.compile(
    r"(?<![\w.])(?:new )?(?:\w+\.){0,3}(?:(?:as)?(?:array|matrix|mat)|(?:cs[rc]|coo|lil)_\w+|tensor"
    r"|Matrix|GF2|gf|sparse|full|logical|double|single|list|tuple|[uU]?[iI]nt\d+(?:Array)?) ?$"
)
_TYPE_ARGUMENT = re.compile(
    r"\s*(?:,\s*(?:(?:dtype|ndmin|copy|device)\s*=\s*[\w.\"]+|[A-Za-z\"][\w.\"]*)\s*)*(?:,\s*)?"
)
_NUMBERED_LIST = re.compile(r'"?([0-9]{1,9})"?[ \t]*:\s*(?=\[)')
# Rust's, Java's and SystemVerilog's ways to begin a list, and GCC's attributes.
_LIST_MARK = re.compile(
    r"(?<=[\s=,\[])&(?=\[)|\bvec!|\bnew \w+ ?(?:\[\]){1,3}(?= ?\{)|'(?=\{)"
    r"|\b__attribute__ ?\(\([\w ]{0,40}(?:\(\w{0,40}\))?\)\)"
)
# No name of a conversion is longer.
_NAME_REACH = 48


@dataclass(slots=True)
class Group:
    """A pair of brackets: `start` is the opening one, and `end` lies past the closing one."""

    start: int
    end: int
    children: list["Group"] = field(default_factory=list)
    height: int = 1
    is_closed: bool = True

    def content(self, source: Source) -> str:
        """Return all that stands between the brackets."""
        return source.code[self.start + 1 : self.end - 1]

    def outline(self, source: Source) -> str:
        """Return the content with each child reduced to its opening bracket."""
        starts = [self.start + 1, *(child.end for child in self.children)]
        ends = [*(child.start + 1 for child in self.children), self.end - 1]
        return "".join(source.code[start:end] for start, end in zip(starts, ends, strict=True))


def find_groups(source: Source) -> tuple[Group, bool]:
    """Return the whole file as a group, and whether its brackets match.

    This blanks conversions such as ``np.array(...)`` in the source's `code`.
    """
    code = _LIST_MARK.sub(lambda mark: " " * len(mark[0]), source.code)
    if sum(map(code.count, "[({")) > MAX_BITS:
        raise ValueError(f"the file has more brackets than the limit of {MAX_BITS:,}")
    stack, blanks, is_balanced = [Group(-1, len(code) + 1)], list[tuple[int, int]](), True
    strays: list[int] = []
    for bracket in _BRACKET.finditer(code):
        if bracket[0] not in _OPENER:
            stack.append(Group(bracket.start(), len(code) + 1, is_closed=False))
            if len(stack) > _DEEPEST_NESTING:
                raise ValueError(f"line {source.line(bracket.start())}: too many brackets are open")
            continue
        # Titles and macros may leave a parenthesis open.
        while bracket[0] != ")" and len(stack) > 1 and code[stack[-1].start] == "(":
            strays.append(stack[-1].start)
            _adopt(stack[-2], *stack.pop().children)
        if len(stack) == 1 or code[stack[-1].start] != _OPENER[bracket[0]]:
            is_balanced &= bracket[0] == ")"
            continue
        group = stack.pop()
        group.end, group.is_closed = bracket.end(), True
        if bracket[0] == "}" and group.height == 2:
            blanks += _list_numbers(code, group)
        if (start := _conversion_start(code, group)) is not None:
            blanks += [(start, group.children[0].start), (group.children[0].end, group.end)]
            group = group.children[0]
        _adopt(stack[-1], group)
    while len(stack) > 1:
        group, is_balanced = stack.pop(), False
        _adopt(stack[-1], group)
    # A parenthesis that opens no group must not look like one.
    source.code = _replaced(_replaced(code, [(at, at + 1) for at in strays], "?"), blanks, " ")
    return stack[0], is_balanced


def _adopt(parent: Group, *children: Group) -> None:
    parent.children += children
    for child in children:
        parent.height = max(parent.height, child.height + 1)


def _conversion_start(code: str, group: Group) -> int | None:
    """Return where a call begins that only converts its one list, or mere parentheses do."""
    if code[group.start] != "(" or len(group.children) != 1:
        return None
    child = group.children[0]
    before = code[max(0, group.start - _NAME_REACH) : group.start]
    # An inner conversion has not been blanked yet.
    inner = code[group.start + 1 : child.start].strip()
    after = code[child.end : group.end - 1]
    if inner:
        if not _CONVERSION.fullmatch(inner[:-1].strip()) or inner[-1] != "(":
            return None
        after = after.partition(")")[2]
    if (call := _CONVERSION.search(before)) and _TYPE_ARGUMENT.fullmatch(after):
        return group.start - len(call[0])
    is_bare = before.rstrip().endswith("=") and not after.strip()
    return group.start if is_bare else None


def _list_numbers(code: str, group: Group) -> list[tuple[int, int]]:
    """Find the keys of a dict such as ``{0: [1, 2], 1: [0, 2], ...}``, which is a list of rows."""
    keys = list(_NUMBERED_LIST.finditer(code, group.start, group.end))
    # Two keys, 1 and 2, are more likely the names of two tables.
    is_list = len(keys) == len(group.children) > 2 and counts_up([int(key[1]) for key in keys])
    return [key.span() for key in keys] if is_list else []


def _replaced(code: str, spans: list[tuple[int, int]], mark: str) -> str:
    pieces, done = [], 0
    for start, end in sorted(spans):
        start = max(start, done)
        pieces += [code[done:start], re.sub(r"\S", mark, code[start:end]).replace("\n", CONTINUED)]
        done = max(done, end)
    return "".join([*pieces, code[done:]])
