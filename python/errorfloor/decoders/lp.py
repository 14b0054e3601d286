"""The linear-programming decoder."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, ClassVar

from .. import _core
from ..arguments import one_of
from ..codes import Code
from ..options import Option, alternatives
from .lp_based import EFFORT_OPTION, LPBasedDecoder, LPDecoded, LPDecodedBatch

__all__ = ["IMPROVEMENTS", "LPDecoded", "LPDecodedBatch", "LPDecoder"]

IMPROVEMENTS = {
    "facet-guessing": _core.Improvement.facet_guessing,
    "redundant-checks": _core.Improvement.redundant_checks,
    "loop-erasure": _core.Improvement.loop_erasure,
}


class LPDecoder(LPBasedDecoder):
    """Minimises ``llr @ x`` over the fundamental polytope, by cutting planes on HiGHS.

    HiGHS runs only if a quick proof fails to show that a codeword is the optimum.

    Parameters
    ----------
    code : Code
    improve : {"facet-guessing", "redundant-checks", "loop-erasure"}, optional
        What to try when the optimum is not a codeword.
    effort : int
        The limit of that improvement: the fractional bits to try at 0 and at 1, the rounds of
        elimination that look for violated sums of checks, or the loops to try erasing.

    Examples
    --------
    >>> result = LPDecoder(Code([[1, 1, 0], [0, 1, 1]])).decode([2, -4, 1])
    >>> result.x, result.objective, result.ml_certificate
    (array([1., 1., 1.]), -1.0, True)
    """

    keywords: ClassVar[Mapping[str, Option]] = {
        "improve": Option(str, f"LP: {alternatives(IMPROVEMENTS)}."),
        "effort": EFFORT_OPTION,
    }
    display_name = "LP"

    def __init__(self, code: Code, *, improve: str | None = None, effort: int = 20) -> None:
        self._improve = None if improve is None else one_of("improve", improve, IMPROVEMENTS)
        super().__init__(code, effort)

    @property
    def settings(self) -> dict[str, Any]:
        return {"improve": self._improve, "effort": self._effort} if self._improve else {}

    @property
    def _improvement(self) -> _core.Improvement:
        return IMPROVEMENTS[self._improve] if self._improve else _core.Improvement.none
