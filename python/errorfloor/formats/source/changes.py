"""The statements that change a table after it was written down."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass

from .groups import Group
from .masking import Source
from .statements import Literal

_SUBSCRIPT = re.compile(r"[ \t]*(?=[\[({])")
_CHANGE = re.compile(
    # An assignment, in which other targets may follow, as in "[H, z] = ...".
    r"[ \t]{0,40}(?:(?P<assigns>(?:(?:[, ]+\w+){0,8}\] *|(?:, *\w+){1,8} *)?=(?!=))"
    r"|(?:[-+*/%^&|@]|\.\*|//|<<|>>)=|\+\+|--"
    r"|\.(?:shape|flat|T)(?:\[[^\n=]{0,40})? *[-+]?=(?!=)"
    r"|\.(?:append|extend|insert|pop|remove|reverse|sort|clear|fill|resize|put|push|push_back"
    r"|emplace_back|pop_back|erase|splice)\()"
)
_KEY = re.compile(r"""[\w.]+\[["']([^"'\n]+)["']\]""")
_IN_PLACE = re.compile(
    r"\b(?:del +|out *= *|(?:fill_diagonal|shuffle|put|putmask|place|copyto|memset|memcpy)\( *)$"
)
_DECLARED = re.compile(r"(?<!else)(?<=[\w>])[ \t*&]+$")
# So much of the text before a name is looked at.
_REACH = 60
_REST = re.compile(r"[^;\n]{0,400}")
_EMPTY = re.compile(r"\s*(?:\[\s*\]|\{\s*\}|None|NULL|nullptr|0)\s*")
_KEYWORD = re.compile(
    r"(?:^|[;,])[ \t]*(?:(case|otherwise|elseif)|(function|def)|if|switch|for|while|try|end\w*)\b",
    re.MULTILINE,
)
# A subscript that picks a whole cell, page or key, and not some rows or entries.
_WHOLE = re.compile(r"(?:[\w.]+|\{[^:{}]*\}|\(:,:,\w+\)|\[[^:\[\]]*\]|\(\w+\)(?=\.))*")


@dataclass(frozen=True)
class Assignment:
    """A statement that gives a name a new value, or else alters the value that it has."""

    position: int
    alters: bool


class Changes:
    """All that a file does to the names of its tables, other than writing these down."""

    def __init__(self, source: Source, root: Group, literals: list[Literal], also: str) -> None:
        self._source = source
        self._ends = dict(_spans(root))
        self._calls = list(_calls(source, root))
        self._written = {each.target.position: each.target.subscripts for each in literals}
        self.assignments: dict[str, list[Assignment]] = {
            name: [] for name in (also, *(_last_part(literal.target.name) for literal in literals))
        }
        for word in re.finditer(r"(?<![\w.])[A-Za-z_][\w.]*", source.code):
            parts = word[0].split(".")
            for index in {len(parts) - 1, max(0, len(parts) - 2)}:
                if parts[index] in self.assignments:
                    end = word.start() + len(".".join(parts[: index + 1]))
                    self.assignments[parts[index]] += self._classify(
                        parts[index], word.start(), end
                    )
        self._alterations = {
            name: [each.position for each in assignments if each.alters]
            for name, assignments in self.assignments.items()
        }
        self._keywords = list(_KEYWORD.finditer(source.code))

    def refuse_changed(self, literal: Literal) -> None:
        """Raise `ValueError` if the table is only a part of its variable, or is altered later."""
        source = self._source
        if not _WHOLE.fullmatch(literal.target.subscripts):
            raise ValueError(
                f"line {source.line(literal.group.start)} sets only a part of "
                f"{literal.target.name}, and source is never executed"
            )
        alterations = self._alterations.get(_last_part(literal.target.name), [])
        first = bisect_right(alterations, self._reached_from(literal))
        for position in alterations[first:]:
            if self._is_in_another_function(literal, position):
                return
            if not self._is_for_another_member(literal, position):
                raise ValueError(
                    f"line {source.line(position)} changes it, with {source.quote(position)}, "
                    "and source is never executed; save the result from the program, or remove "
                    "that line to take the table as it is written"
                )

    def _classify(self, name: str, start: int, end: int) -> list[Assignment]:
        code, subscripted = self._source.code, end
        while (gap := _SUBSCRIPT.match(code, subscripted)) and gap.end() in self._ends:
            subscripted = self._ends[gap.end()]
        before = code[max(0, start - _REACH) : start]
        # Deleting the name itself leaves the table as it was.
        if (call := _IN_PLACE.search(before)) and (subscripted > end or call[0].strip() != "del"):
            return [Assignment(start - len(call[0]), alters=True)]
        change = _CHANGE.match(code, subscripted)
        if not change or re.search(r"\bfunction\b[^\n;]*$", before):
            return []
        is_declared = self._source.language == "c" and _DECLARED.search(before)
        if subscripted == end and change["assigns"] and self._is_argument(start):
            return []
        if not change["assigns"] or (subscripted > end and not is_declared):
            return [Assignment(start, alters=True)]
        value = _REST.findall(code, change.end(), change.end() + 400)[0]
        # In "self.H = H" the value is only handed on.
        if _EMPTY.fullmatch(value) or _last_part(value.strip()) == name:
            return []
        if re.search(rf"(?<![\w.]){re.escape(code[start:end])}\b", value):
            return [Assignment(start, alters=True)]
        return [] if start in self._written else [Assignment(start, alters=False)]

    def _is_argument(self, position: int) -> bool:
        """Within a call, as in ``f(H=H)``, nothing is assigned."""
        index = bisect_right(self._calls, (position, 0)) - 1
        return index >= 0 and position < self._calls[index][1]

    def _is_for_another_member(self, literal: Literal, position: int) -> bool:
        """Recognise a statement that sets another page, cell or key of the same variable."""
        if key := _KEY.match(self._source.text, position):
            return key[1] not in literal.name
        subscripts = self._written.get(position)
        if not subscripts or not literal.target.subscripts:
            return False
        return subscripts != literal.target.subscripts and bool(_WHOLE.fullmatch(subscripts))

    def _reached_from(self, literal: Literal) -> int:
        """Return where the code goes on after the table, past the other cases of a switch."""
        position = literal.group.end - 1
        if self._source.language in ("c", "python"):
            return position
        index = bisect_right(self._keywords, position, key=re.Match.start)
        alterations = self._alterations.get(_last_part(literal.target.name), [])
        following = alterations[bisect_right(alterations, position) :][:1]
        if (
            index == len(self._keywords)
            or min(following, default=0) < self._keywords[index].start()
        ):
            return position
        while index < len(self._keywords) - 1 and self._keywords[index][1]:
            index += 1
        return self._keywords[index].start()

    def _is_in_another_function(self, literal: Literal, position: int) -> bool:
        """A function's variables are its own, unless they are fields or stand at the top level."""
        code, start = self._source.code, literal.target.position
        is_local = self._source.language == "matlab" or code[start - 1 : start] in (" ", "\t")
        if not is_local or re.match(r"\w+\.", code[position : position + 80]):
            return False
        first, last = (
            bisect_right(self._keywords, at, key=re.Match.start) for at in (start, position)
        )
        return any(keyword[2] for keyword in self._keywords[first:last])


def _last_part(name: str) -> str:
    return name.rpartition(".")[2]


def _spans(group: Group) -> Iterator[tuple[int, int]]:
    for child in group.children:
        yield child.start, child.end
        yield from _spans(child)


def _calls(source: Source, group: Group) -> Iterator[tuple[int, int]]:
    for child in group.children:
        if source.code[child.start] == "(":
            yield child.start, child.end
        else:
            yield from _calls(source, child)
