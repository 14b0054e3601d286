"""The maximum-likelihood decoder."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, ClassVar

from .. import _core
from ..codes import Code
from ..options import Option
from .lp_based import EFFORT_OPTION, LPBasedDecoder


class MLDecoder(LPBasedDecoder):
    """Finds the codeword with the least ``llr @ x``, by branch and cut on HiGHS.

    No decoder has a lower frame error rate, so its errors are the code's own. A frame that LP
    decoding settles costs no more here, while the others can take very long on a long code.

    Parameters
    ----------
    code : Code
    effort : int
        The most nodes of the tree to visit for one frame. If they run out, the result is the best
        codeword found, and its `ml_certificate` is false.

    Examples
    --------
    >>> hamming = Code([[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])
    >>> result = MLDecoder(hamming).decode([1, 1, 1, -1.75, 1, 1, 1])
    >>> result.x, result.ml_certificate
    (array([0., 0., 0., 0., 0., 0., 0.]), True)
    """

    keywords: ClassVar[Mapping[str, Option]] = {"effort": EFFORT_OPTION}
    display_name = "ML"

    def __init__(self, code: Code, *, effort: int = 100_000) -> None:
        super().__init__(code, effort)

    @property
    def settings(self) -> dict[str, Any]:
        return {"effort": self._effort}

    @property
    def _improvement(self) -> _core.Improvement:
        return _core.Improvement.branch_and_cut
