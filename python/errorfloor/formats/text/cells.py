"""Tables with two kinds of separator: one between the blocks, and one between a block's shifts."""

import re

_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[eE]\+?[0-9]+)?|-")
_QUOTED = re.compile(r'"([^"\n]*)"')
_QUOTED_CELLS = re.compile(r'[0-9"][,;\t ]+" *[0-9]|[0-9] *"[,;\t ]+-?[0-9]')
# A gap counts as the first of these that it holds, and otherwise as a blank.
_MARKS = ",;|\t"
# These kinds would hardly be mixed for the looks alone. Other pairs must prove themselves.
_EVIDENT = {("\t", ","), (";", ","), ("|", ",")}
_POSSIBLE = {("\t", " "), (";", " "), (",", " "), (" ", ","), (" ", "|"), ("\t", "|"), (",", ";")}
# No table of shifts is longer, and larger files need not wait for this search.
_LONGEST_TEXT = 2**20

_Row = tuple[list[str], list[str]]


def as_block(shifts: str) -> str:
    """Spell a list of shifts as one entry of a table."""
    return "&".join(shifts.replace(",", " ").split()) or "-1"


def join_cells(text: str, *, expects_shifts: bool) -> str:
    """Join the shifts of each cell by &. Any other table is returned as it is."""
    if len(text) > _LONGEST_TEXT or re.search(r'[^\s,;|"]', _NUMBER.sub("", text)):
        return text
    if not expects_shifts and not ("," in text and re.search("[2-9]", text)):
        return text
    if re.search("[0-9],[0-9]", text) and not re.search(r", |,-|,0*[1-9]", text):
        return text  # These are decimal commas.
    # A quoted line is a row, and only one of several quoted cells is a block.
    if expects_shifts and _QUOTED_CELLS.search(text):
        return _QUOTED.sub(_quoted_block, text)
    if '"' in text:
        return text
    rows = [_split(line) for line in text.split("\n")]
    kinds = {kind for _, gaps in rows for kind in gaps}
    pairs = _EVIDENT | _POSSIBLE if expects_shifts else _EVIDENT
    fitting = [pair for pair in pairs if kinds == set(pair) and _fits(rows, *pair)]
    if len(fitting) != 1:
        return text
    joints = {fitting[0][0]: " ", fitting[0][1]: "&"}
    return "\n".join(
        "".join(map(str.__add__, numbers, [*map(joints.__getitem__, gaps), ""]))
        for numbers, gaps in rows
    )


def _quoted_block(cell: re.Match[str]) -> str:
    if "\t" in cell[1].strip():
        raise ValueError(f"the cell {cell[0][:40]!r} has a tab within its quotes")
    return as_block(cell[1]) if cell[1].strip() else cell[0]


def _split(line: str) -> _Row:
    """Return a line's numbers, and the kind of each gap between them."""
    gaps = _NUMBER.split(line)[1:-1]
    return _NUMBER.findall(line), [next((m for m in _MARKS if m in gap), " ") for gap in gaps]


def _fits(rows: list[_Row], outer: str, inner: str) -> bool:
    """Tell whether the cells between the outer separators form a table of blocks."""
    rows = [row for row in rows if row[0]]
    if len(rows) > 1 and len(rows[0][0]) == 3 and inner not in rows[0][1]:
        rows = rows[1:]  # The header of a .qc file.
    sizes = [[len(run) + 1 for run in "".join(gaps).split(outer)] for _, gaps in rows]
    width, longest = len(sizes[0]), max(map(max, sizes))
    # Separators may also end rows, or set the parity part apart. That gives few and long cells.
    if any(len(row) != width for row in sizes) or width <= len(rows) or width < longest:
        return False
    if (len(rows) == 1 and outer == ";") or any(_joins_zero_block(row, inner) for row in rows):
        return False
    is_even = min(map(min, sizes)) == longest
    is_ragged_otherwise = len({len(numbers) for numbers, _ in rows}) > 1
    return (outer, inner) in _EVIDENT or is_even or (is_ragged_otherwise and outer != " ")


def _joins_zero_block(row: _Row, inner: str) -> bool:
    numbers, gaps = row
    return any(gap == inner and "-" in numbers[i] + numbers[i + 1] for i, gap in enumerate(gaps))
