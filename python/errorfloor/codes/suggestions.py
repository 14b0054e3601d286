"""The built-in names that are nearest to a mistyped one."""

import math
import re
from difflib import SequenceMatcher
from itertools import combinations

from .built_in import FAMILIES, built_in_codes

# An extension, or a separator that is not the slash of a rate, shows that a file was meant.
_PATH = re.compile(r"\.[a-z]\w*$|\\|(?<![0-9])/|/(?![0-9])")
# What is dropped before comparing: "ieee", "ldpc", and labels as in "wifi_n648_r12".
_FILLER = re.compile(r"ieee|ldpc|(?<![a-z0-9])(?:rate|[knrz])(?=[-_= ]?[0-9])")
# One wrong letter in four is still a typing error.
_LEAST_SIMILARITY = 0.75
# In a shorter word, such as "nr" or "tc", one wrong letter leaves too little to go by.
_SHORTEST_FUZZY_WORD = 4
# Text of over twice the length of any built-in name is no attempt at one.
_LONGEST_NAME = 40
_NEAREST = 3
# Enough to list all of WiFi's codes.
_MOST_SHOWN = 12


def suggestion(text: str) -> str | None:
    """Return a question that offers the nearest names, if there are any."""
    names = nearest_names(text)
    if len(names) > _MOST_SHOWN:
        return f"did you mean one of the {len(names)} codes from {names[0]} to {names[-1]}?"
    if len(names) > 1:
        return f"did you mean {', '.join(names[:-1])} or {names[-1]}?"
    return f"did you mean {names[0]}?" if names else None


def nearest_names(text: str) -> list[str]:
    """Return the built-in names that the text may stand for, or none if it is unlike them all.

    Examples
    --------
    >>> nearest_names("802.11n-1944-5_6"), nearest_names("runs/code.alist")
    (['wifi-1944-5/6'], [])
    """
    text = text.lower()
    if len(text) > _LONGEST_NAME or _PATH.search(text):
        return []
    start, rest = _split_family(_FILLER.sub("", text))
    # After its first word, no built-in name has three letters in a row.
    if start is None or re.search(r"[a-z]{3}", rest):
        return []
    # A family that lists no members reads its names itself.
    spelled = "-".join([start, *re.findall(r"[0-9]+", rest)])
    if any(family.meanings and family.find(spelled) for family in FAMILIES):
        return [spelled]
    endings = {
        code.name: code.name.removeprefix(start)
        for code in built_in_codes()
        if code.name.startswith(start)
    }
    # The text may differ only in its separators, or also lack a variant's letter, as of 2/3a.
    for variant in ("", "[a-z]"):
        spelling = re.compile(_alphanumeric(rest) + variant)
        if same := [
            name for name, end in endings.items() if spelling.fullmatch(_alphanumeric(end))
        ]:
            return same
    distances = {name: _distance(rest, ending) for name, ending in endings.items()}
    fitting = [name for name, distance in distances.items() if distance == 0]
    return fitting or sorted(distances, key=distances.__getitem__)[:_NEAREST]


def _split_family(text: str) -> tuple[str | None, str]:
    """Return the start of the names that the text's first word stands for, and the other text."""
    starts: dict[str, str] = {}
    for family in FAMILIES:
        word = re.split(r"[-<]", family.pattern)[0]
        starts |= {word: word, **family.aliases}
        if "<" not in family.pattern:
            starts[family.pattern] = family.pattern
    # A word ends at a separator, or where letters and digits meet.
    ends = [match.end() for match in re.finditer(r"[a-z]+|[0-9]+", text)]
    fits = [
        (similarity, end, start)
        for word, start in starts.items()
        for end in ends
        if (similarity := _similarity(_alphanumeric(text[:end]), _alphanumeric(word)))
        >= _LEAST_SIMILARITY
    ]
    if not fits:
        return None, text
    _, end, start = max(fits)
    return start, text[end:]


def _similarity(typed: str, word: str) -> float:
    # Other digits, as in 802.15, mean another standard.
    if len(word) < _SHORTEST_FUZZY_WORD or word[:3].isdigit():
        return float(typed == word)
    return SequenceMatcher(None, typed, word).ratio()


def _distance(typed: str, ending: str) -> float:
    """Compare the numbers in order, by their ratios. One side may leave some out."""
    fewer, more = sorted((_logarithms(typed), _logarithms(ending)), key=len)
    return min(
        sum(abs(a - b) for a, b in zip(fewer, chosen, strict=True))
        for chosen in combinations(more, len(fewer))
    )


def _logarithms(text: str) -> list[float]:
    return [math.log1p(int(number)) for number in re.findall(r"[0-9]+", text)]


def _alphanumeric(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", text)
