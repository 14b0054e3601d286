"""Vontobel and Koetter's bound on the AWGN pseudo-weight."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..codes import Code

# The eigenvalues come from a dense matrix, at a cost that grows with the cube of its size.
_MOST_DENSE_CHECKS = 2500


def eigenvalue_bound(code: Code) -> float | None:
    """Return None unless the graph is connected, regular, unpunctured and small enough.

    Shortening only takes pseudo-codewords away, so the bound of the whole matrix still holds.
    """
    is_regular = len(code.bit_degrees) == len(code.check_degrees) == 1
    if not is_regular or code.punctured or min(code.m, code.n) > _MOST_DENSE_CHECKS:
        return None
    (bit_degree,), (check_degree,) = code.bit_degrees, code.check_degrees
    matrix = code.H.astype(float)
    gram = sparse.csr_array(matrix @ matrix.T if code.m < code.n else matrix.T @ matrix)
    *_, second, first = 0, 0, *np.linalg.eigvalsh(gram.toarray())
    # The largest eigenvalue is repeated if the graph is not connected.
    if first - second < 1e-8 or check_degree < 2:
        return None
    bound = code.n * (2 * bit_degree - second) / (first - second)
    return float(bound) if bound > 0 else None
