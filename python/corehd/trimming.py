"""Trimming in closed form: a state of `corehd.drift`, after `edges` per node have been cut.

>>> by_thinning([1.0, 3.0], k=3, edges=1.5).tolist()
[0.625, 0.375]
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native

__all__ = ["by_exponential", "by_thinning"]


def by_exponential(state: ArrayLike, k: int, edges: float) -> NDArray[np.float64]:
    """By the matrix exponential of A_{k<}, for degrees up to 500."""
    return _native.trimmed(np.asarray(state, dtype=np.float64).tolist(), k, edges, True)


def by_thinning(state: ArrayLike, k: int, edges: float) -> NDArray[np.float64]:
    """By binomial thinning, which gives the same state."""
    return _native.trimmed(np.asarray(state, dtype=np.float64).tolist(), k, edges, False)
