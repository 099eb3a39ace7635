"""The paper's drift matrices.

They act on the state (η_{k<}, η_k, …, η_d): the half-edges per node on nodes of degree under k, and
then at each degree. An operation changes the state by `matrix @ state / state.sum()` on average.

>>> removal(k=3, max_degree=4).sum(axis=0).tolist()
[-8.0, -8.0, -8.0]
"""

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._convert import converted

__all__ = ["half_edge", "initial_state", "removal", "trimming"]


def half_edge(k: int, max_degree: int) -> NDArray[np.float64]:
    """A, the drift when one half-edge, chosen uniformly, is deleted."""
    return _native.drift_matrix("half_edge", k, max_degree)


def removal(k: int, max_degree: int) -> NDArray[np.float64]:
    """A_d, the drift when a node of the top degree is removed with its edges."""
    return _native.drift_matrix("removal", k, max_degree)


def trimming(k: int, max_degree: int) -> NDArray[np.float64]:
    """A_{k<}, the drift when one edge of a node of degree under k is trimmed."""
    return _native.drift_matrix("trimming", k, max_degree)


def initial_state(degrees: object, k: int) -> NDArray[np.float64]:
    """The state of a graph before anything is removed."""
    return _native.initial_state(converted(degrees)._degrees, k)
