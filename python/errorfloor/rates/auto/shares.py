"""Chooses the components of a mixture, and how often each is drawn."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy import special

from .guide_pool import GuidePool

# The guides' shares follow the failures that were seen this far, and their rough harm for the rest.
_TRUST_IN_FAILURES = 0.5
# Neither the backgrounds nor the guides ever get less, since either may find what the other misses.
_LEAST_SHARE = 0.1


def choose_shares(
    pool: GuidePool, rates: dict[int, float], background_rates: NDArray[np.float64], entries: int
) -> tuple[list[int], list[float]]:
    """Return the keys of the chosen guides, and the shares of the backgrounds and then of those.

    The rates are those of the failures that each component was behind, in any one unit. All the
    chosen guides' images together have at most so many `entries`.
    """
    keys = list(pool.guides)
    seen = np.array([rates.get(key, 0.0) for key in keys])
    broad = _blend(np.ones(len(background_rates)), background_rates)
    if not keys:
        return [], broad.tolist()
    narrow = _blend(special.softmax([pool.log_harms[key] for key in keys]), seen)
    candidates = [pool.guides[key].candidate for key in keys]
    costs = np.array([each.images * (len(each.structure.bits) + 4) for each in candidates])
    order = np.argsort(-narrow / costs, kind="stable")
    chosen = order[(np.cumsum(costs[order]) - costs[order] < entries) & (narrow[order] > 1e-7)]
    total = background_rates.sum() + seen.sum()
    part = np.clip(background_rates.sum() / total if total else 0.5, _LEAST_SHARE, 1 - _LEAST_SHARE)
    shares = [*(part * broad), *((1 - part) * narrow[chosen] / narrow[chosen].sum())]
    return [keys[each] for each in chosen], [float(f"{share:.3g}") for share in shares]


def _blend(expected: NDArray[np.float64], seen: NDArray[np.float64]) -> NDArray[np.float64]:
    expected = expected / expected.sum()
    if not seen.any():
        return expected
    return np.asarray(_TRUST_IN_FAILURES * seen / seen.sum() + (1 - _TRUST_IN_FAILURES) * expected)
