"""What there is to say about a code before any decoding."""

from typing import Any

from ..formats.bit_ranges import format_bits
from .code import Code


def describe(code: Code, *, girth: bool = True) -> dict[str, Any]:
    """Collect a code's figures, ready for JSON. This computes its rank.

    Parameters
    ----------
    code : Code
    girth : bool
        Whether to include the girth, whose time grows with the square of the length.

    Returns
    -------
    dict
        ``name``, ``n``, ``m``, ``rank``, ``k``, ``transmitted``, ``rate``, ``edges``, ``girth``
        (None without cycles), the lists of bits ``punctured``, ``shortened`` and ``information``
        (None if unknown), and ``bit_degrees`` and ``check_degrees``, which map each degree to its
        number of nodes.
    """
    return {
        "name": code.name,
        "n": code.n,
        "m": code.m,
        "rank": code.rank,
        "k": code.k,
        "transmitted": len(code.transmitted),
        "rate": code.rate,
        "edges": int(code.H.nnz),
        **({"girth": code.girth} if girth else {}),
        "punctured": list(code.punctured),
        "shortened": list(code.shortened),
        "information": code.information and list(code.information),
        "bit_degrees": code.bit_degrees,
        "check_degrees": code.check_degrees,
    }


def describe_in_words(code: Code, *, girth: bool = True) -> dict[str, str]:
    """Give the figures of `describe` as labelled plain text, for a table of two columns.

    Examples
    --------
    >>> describe_in_words(Code([[1, 1, 0], [0, 1, 1]]))["Bit degrees"]
    '2 of degree 1, 1 of degree 2'
    """
    facts = describe(code, girth=girth)
    redundant = facts["m"] - facts["rank"]
    sent = f"({facts['transmitted']} bits are transmitted)"
    return {
        "Code": facts["name"] or "unnamed",
        "Length n": str(facts["n"]),
        "Checks m": f"{facts['m']} ({redundant} redundant)" if redundant else str(facts["m"]),
        "Rank": str(facts["rank"]),
        "Dimension k": str(facts["k"]),
        "Punctured": f"{format_bits(code.punctured)} {sent}" if code.punctured else "none",
        **({"Shortened": f"{format_bits(code.shortened)} {sent}"} if code.shortened else {}),
        **({"Information": format_bits(code.information)} if code.information else {}),
        "Rate": f"{facts['rate']:.4f} ({facts['k']}/{facts['transmitted']})",
        "Edges": str(facts["edges"]),
        "Bit degrees": _profile_in_words(facts["bit_degrees"]),
        "Check degrees": _profile_in_words(facts["check_degrees"]),
        **({"Girth": str(facts["girth"] or "no cycles")} if girth else {}),
    }


def unsent_in_words(code: Code) -> list[str]:
    """Return a phrase for the punctured bits and one for the shortened, where there are any."""
    unsent = {"punctured": code.punctured, "shortened": code.shortened}
    return [f"{len(bits):,} {word}" for word, bits in unsent.items() if bits]


def _profile_in_words(profile: dict[int, int]) -> str:
    return ", ".join(f"{count} of degree {degree}" for degree, count in profile.items())
