"""Source text with its comments and strings out of the way, and every position kept."""

import re
from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property

#: Takes the place of a line end within a statement. Decoding leaves none in the text.
CONTINUED = "\r"

_SIGNS = {
    "python": re.compile(
        r"^[ \t]*(?:import \w[\w., ]*$|from [\w.]+ import |def \w+\(|class \w+(?:\(.*)?:)"
        r"|\b(?:np|numpy)\.\w",
        re.MULTILINE,
    ),
    "matlab": re.compile(r"^[ \t]*(?:%|end;?$|classdef |function [^{\n]*=[^{\n]*$)", re.MULTILINE),
    "c": re.compile(
        r"^[ \t]*(?:/\*|#[ \t]*(?:include|define|ifn?def|pragma)\b"
        r"|(?:const|constexpr|static|int|short|char|unsigned|signed|struct|u?int\d+_t) +\w"
        r"|(?:std::)?(?:vector|array) ?<)",
        re.MULTILINE,
    ),
}
_STRINGS = r""""(?:[^"\\\n]|\\.){0,500}"|(?<![\w\])}.'])'(?!\{)[^'\n]{0,500}'"""
_C_COMMENTS = r"/\*[\s\S]*?(?:\*/|\Z)|//.*"
_MATLAB_COMMENTS = r"^[ \t]*%\{[ \t]*$[\s\S]*?(?:^[ \t]*%\}|\Z)|%.*"
_COMMENTS = {
    "python": r"\"\"\"[\s\S]*?(?:\"\"\"|\Z)|'''[\s\S]*?(?:'''|\Z)",
    "matlab": _MATLAB_COMMENTS,
    "c": _C_COMMENTS,
    None: rf"{_C_COMMENTS}|{_MATLAB_COMMENTS}|(?<!\S)!(?!=).*",
}
# MATLAB continues a line with three dots. NumPy prints them where it leaves entries out.
_CONTINUATION = r"\\\n|\.\.\.(?![,\]]).{0,200}\n"
# Within a table, these would choose between rows. Spreadsheets mark a bad cell with # too.
_NO_COMMENT = re.compile(r"#(?:if|ifn?def|else|elif|endif|include)\b|#[A-Z/0]+[!?]|#N/A")
_TABLE_MACRO = re.compile(r"#define[ \t]+(\w+)[ \t]+(?=(?:\\\n\s*)?\{)")
_QUOTED_NUMBERS = re.compile(r"[-0-9 .]+")
_DEFINITION = re.compile(
    r"^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+(.*)"
    r"|(?<![\w.])([A-Za-z_]\w*)[ \t]*=(?!=)([^;,\n]{0,80})",
    re.MULTILINE,
)
_WHOLE_NUMBER = re.compile(r"\s*\(?(-?(?:0|[1-9][0-9]{0,8}))[uU]?\)?\s*(?:$|//|/\*|[%#}])")
#: Stands for a preprocessor's directive, or for a spreadsheet's error value.
DIRECTIVE = "\x01"


@dataclass
class Source:
    """A file's text, its language if that shows, and `code`, which is equally long.

    In `code`, comments are blank and strings hold underscores.
    """

    text: str
    language: str | None
    code: str

    @cached_property
    def _line_ends(self) -> list[int]:
        return [match.start() for match in re.finditer("\n", self.text)]

    def line(self, position: int) -> int:
        """Return the line of a position, counted from 1."""
        return bisect_left(self._line_ends, position) + 1

    def quote(self, position: int) -> str:
        """Quote the text from a position on, for a message."""
        return repr(" ".join(self.text[position : position + 50].partition("\n")[0].split()))

    @cached_property
    def constants(self) -> dict[str, int]:
        """The names that the file gives one whole number, and nothing else."""
        values: dict[str, set[int | None]] = {}
        for match in _DEFINITION.finditer(self.text):
            if match[1] or self.code[match.start()] == match[0][0]:
                number = _WHOLE_NUMBER.match(match[2] or match[4] or "")
                value = int(number[1]) if number else None
                values.setdefault(match[1] or match[3], set()).add(value)
        return {
            name: value
            for name, (value, *others) in values.items()
            if value is not None and not others
        }


def mask(text: str) -> Source:
    """Recognise the language, which decides what ``%``, ``//`` and ``'`` mean, and mask."""
    counts = {language: len(sign.findall(text)) for language, sign in _SIGNS.items()}
    language = max(counts, key=counts.__getitem__) if any(counts.values()) else None
    continuation = _CONTINUATION if language in ("matlab", None) else r"\\\n"
    tokens = (
        rf"(?P<comment>{_COMMENTS[language]}|#.*|^```.*)|(?P<continued>{continuation})|{_STRINGS}"
    )
    code = _TABLE_MACRO.sub(lambda macro: f"{macro[1]}=".rjust(len(macro[0])), text)
    return Source(text, language, re.sub(tokens, _masked, code, flags=re.MULTILINE))


def _masked(token: re.Match[str]) -> str:
    text = token[0]
    if token["continued"]:
        return " " * (len(text) - 1) + CONTINUED
    if _NO_COMMENT.match(text):
        return DIRECTIVE.ljust(len(text))
    if token["comment"]:
        return CONTINUED.join(" " * len(line) for line in text.split("\n"))
    content = text[1:-1]
    return '"' + (content if _QUOTED_NUMBERS.fullmatch(content) else "_" * len(content)) + '"'
