"""Takes noise to the exact bottom of its basin.

Min-sum's posteriors are piecewise linear, so near an instanton the noise that fails is an
intersection of half-spaces. Steps along one gradient zigzag there. This collects the half-spaces
as it meets them and heads for their nearest point, an active-set method. For sum-product they are
tangent planes.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from .decoder_under_test import DecoderUnderTest, Noise, weight_of

# Enough to break a tie at the corner in single precision.
_PAST_THE_CORNER = 1 + 2e-6
# A round tries these steps towards the goal in one batch, and takes the longest that still fails.
_SHARES_OF_THE_WAY = 0.3 ** np.arange(8)[:, None]
# A round adds one wall. The limits end the search where a chaotic decoder has walls without end.
_MOST_ROUNDS = 400
_MOST_IDLE_ROUNDS = 40


def settle_in_corner(subject: DecoderUnderTest, noise: Noise) -> Noise:
    """Return failing noise no longer than the given, which must fail."""
    compiled = subject.compiled()
    is_linear = subject.is_scale_invariant
    walls = np.empty((0, len(noise) + 1))
    goal = np.zeros_like(noise)
    idle_rounds = 0
    for _ in range(_MOST_ROUNDS):
        points = noise + _SHARES_OF_THE_WAY * (goal - noise)
        margins, gradients = compiled.margins(subject.llrs(points))
        decoded = int(np.append(margins <= 0, True).argmax())
        idle_rounds += 1
        if decoded < len(points):
            if weight_of(points[decoded]) < (1 - 1e-7) * weight_of(noise):
                idle_rounds = 0
            noise = points[decoded]
        if idle_rounds > _MOST_IDLE_ROUNDS:
            break
        if decoded == 0:  # Arrived, but some of these walls may not reach this far.
            walls, goal = walls[:0], np.zeros_like(noise)
            continue
        normal = gradients.reshape(points.shape)[decoded - 1]
        steepness = np.linalg.norm(normal)
        if not 0 < steepness < np.inf:
            break
        reach = normal @ points[decoded - 1] + margins[decoded - 1] / (2 * subject.clean_llr)
        wall = np.append(normal, normal.sum() / 2 if is_linear else reach) / steepness
        walls, goal = _nearest_point(np.vstack([walls, wall]))
        if not weight_of(goal) <= weight_of(noise):
            walls, goal = _nearest_point(wall[None])
        if not weight_of(goal) <= weight_of(noise):
            walls, goal = walls[:0], (points[decoded - 1] + noise) / 2 * (1 - 1e-4)
    return noise


def _nearest_point(walls: NDArray[np.float64]) -> tuple[NDArray[np.float64], Noise]:
    """Return the walls that bind, and the shortest y with ``wall[:-1] @ y >= wall[-1]`` for all.

    This is Lawson and Hanson's least-distance programming. Without a solution, y is infinite.
    """
    from scipy.optimize import nnls

    last = np.zeros(walls.shape[1])
    last[-1] = 1
    try:
        multipliers, _ = nnls(walls.T, last)
    except RuntimeError:
        multipliers = np.full(len(walls), np.nan)
    residual = multipliers @ walls - last
    if not residual[-1] < -1e-9:
        return walls, np.full(len(last) - 1, np.inf)
    return walls[multipliers > 0], _PAST_THE_CORNER * residual[:-1] / -residual[-1]
