"""From the bytes of a text file to the rows of numbers in it, however they were saved."""

import codecs
import re
import unicodedata
from dataclasses import dataclass

# Ends a row within a line, so that messages keep the file's own line numbers.
ROW_END = "\v"
SEPARATORS = " \t,;|\"'[]{}"
NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|-")

#: A format's header is looked for within this many characters, which leaves room for any title.
HEADER_REACH = 2**16

# A file with more lines of words than this is taken for prose, and not searched to its end.
_MAX_PROSE_LINES = 1000
# Text in UTF-16 without a byte-order mark shows itself by the zero bytes among its first ones.
_SAMPLED_BYTES = 200
# A long line is judged by its beginning. The full parse finds any damage further on.
_SAMPLED_CHARACTERS, _SAMPLED_WORDS = 4096, 100
_NOT_TEXT = "the file holds binary data in none of the formats that can be read"
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LOOKALIKES = {
    **dict.fromkeys("\ufeff\u200b\x1a", ""),
    **dict.fromkeys("\xa0\u2007\u2009\u202f\u3000\f\v", " "),
    **dict.fromkeys("\u2212\u2013\u2014", "-"),
    **dict.fromkeys("\r\x85\u2028", "\n"),
}
_FULL_WIDTH = re.compile("[\uff01-\uff5e]+")
_WORD = re.compile(f"[^\n{re.escape(SEPARATORS)}]+")
_FILLER = f"\n{SEPARATORS}"
_CONTENT = re.compile(f"[^{re.escape(_FILLER)}]")
_COMMENT = re.compile(r"(?:[#%!]|//)[^\n]*")
_ASSIGNMENT = re.compile(r"^ *(?:[\w.]+ *= *)?(?:\w+\.)?(?:array\()?(?=[\[{])", re.MULTILINE)
_NAMED_MATRIX = re.compile(r"^ *([\w.]+) *= *(?:[\w.]+\()?[\[{]", re.MULTILINE)
# A row of blocks may spell one with several shifts as 1&4, 1+4 or (1,4).
_BLOCK_MARKS = str.maketrans("&()", "   ")
_ASIDE = re.compile(r"\(?[^()]*\)")
_PLUS = re.compile(r"(?<=[0-9]) ?\+ ?(?=[0-9])")
# YAML starts each row with a dash, which is no zero block.
_ITEM_MARK = re.compile(r"^ *- (?=\[[^\[\n]*\] *$)", re.MULTILINE)
_CALL_END = re.compile(r"\](?:, *dtype=[\w.]+)?\)")
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!)")


@dataclass(frozen=True)
class Body:
    """The part of a text that holds numbers.

    Attributes
    ----------
    text
        The lines from the first row of numbers to the last, with comments blanked.
    first_line
        The line of the file on which `text` starts, counted from 1.
    prose
        The titles and footers around `text`, by line number.
    """

    text: str
    first_line: int
    prose: dict[int, str]


def decode(data: bytes) -> str:
    """Decode a file, with plain line ends, blanks and minus signs."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    start = data[:_SAMPLED_BYTES]
    if encoding != "utf-32" and b"\0" * 4 in start:
        raise ValueError(_NOT_TEXT)
    if encoding is None and b"\0" in start:
        encoding = "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        # Digits are the same in every legacy code page; only titles and comments can differ.
        text = data.decode(encoding or "cp1252", errors="replace")
    if "\0" in text or (encoding and text and not re.search("[0-9]", text)):
        raise ValueError(_NOT_TEXT)
    if not text.isascii():
        text = _FULL_WIDTH.sub(lambda match: unicodedata.normalize("NFKC", match[0]), text)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n")
    for lookalike, plain in _LOOKALIKES.items():
        text = text.replace(lookalike, plain)
    return text


def words(line: str) -> list[str]:
    """Split a line at every separator."""
    return _WORD.findall(line)


def holds_only_numbers(line: str) -> bool:
    """Tell a row of a table from a line of prose."""
    start = line.lstrip(SEPARATORS)[:_SAMPLED_CHARACTERS]
    sample = words(_PLUS.sub(" ", start).translate(_BLOCK_MARKS))[:_SAMPLED_WORDS]
    return bool(sample) and all(NUMBER.fullmatch(word) for word in sample)


def without_comments(text: str) -> str:
    """Remove the comments, and keep the lines."""
    return _COMMENT.sub("", text) if any(mark in text for mark in "#%!/") else text


def find_body(text: str, first_line: int = 1) -> Body:
    """Set comments, titles and footers apart from the numbers."""
    if "#" in text and (cell := _SPREADSHEET_ERROR.search(text)):
        line = first_line + text.count("\n", 0, cell.start())
        raise ValueError(f"line {line}: expected a number, but found {cell[0]!r}")
    text = without_comments(text)
    if "[" in text or "{" in text:
        if len(names := _NAMED_MATRIX.findall(text)) > 1:
            raise ValueError(
                f"the file holds several matrices, {names[0]} and {names[1]}; keep one"
            )
        text = _CALL_END.sub("]", _ASSIGNMENT.sub("", _ITEM_MARK.sub("", text)))
    prose: dict[int, str] = {}
    start, titles = _skip_prose(text, backwards=False)
    # Footers are found as the titles of the reversed text, which takes one pass.
    tail, footers = _skip_prose(text[::-1], backwards=True)
    last_line = first_line + text.count("\n")
    prose.update({first_line + line: title for line, title in titles.items()})
    prose.update({last_line - line: footer for line, footer in footers.items()})
    return Body(text[start : len(text) - tail], first_line + text.count("\n", 0, start), prose)


def _is_aside(line: str, text: str, end: int) -> bool:
    """Tell a title such as (7,4) from a row in parentheses, which more of its kind would follow."""
    return bool(_ASIDE.fullmatch(line.strip(SEPARATORS))) and text.find("(", end) < 0


def _skip_prose(text: str, *, backwards: bool) -> tuple[int, dict[int, str]]:
    """Return where the last line of prose before any numbers ends, and those lines."""
    prose: dict[int, str] = {}
    position = line_number = 0
    while len(prose) < _MAX_PROSE_LINES and (content := _CONTENT.search(text, position)):
        start = text.rfind("\n", 0, content.start()) + 1
        end = text.find("\n", start)
        end = len(text) if end < 0 else end
        line = text[start:end][::-1] if backwards else text[start:end]
        if holds_only_numbers(line) and not _is_aside(line, text, end):
            return position, prose
        line_number += text.count("\n", position, start)
        prose[line_number] = line
        position = end
    if not prose:
        raise ValueError("the file holds no numbers")
    line_number, line = next(iter(prose.items()))
    raise ValueError(
        f"no line holds only numbers; line {line_number + 1} starts with {line.strip()[:40]!r}"
    )
