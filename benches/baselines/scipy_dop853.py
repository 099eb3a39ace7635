"""The paper's Algorithm 2 on SciPy's DOP853.

Usage: scipy_dop853.py K (regular D | poisson C | power-law EXPONENT MIN MAX)
Prints the seconds of the fastest run and the fraction removed.
"""

import sys
import time
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special, stats
from scipy.integrate import solve_ivp

Vector = NDArray[np.float64]
K = int(sys.argv[1])


def distribution(family: str, parameters: list[float]) -> Vector:
    """The fraction of nodes at each degree from 0 up."""
    if family == "poisson":
        degrees = np.arange(4 * int(parameters[0]) + 40)
        weights = np.exp(degrees * np.log(parameters[0]) - special.gammaln(degrees + 1))
        weights = weights[: np.flatnonzero(weights > 1e-16 * weights.max())[-1] + 1]
    else:
        weights = np.zeros(int(parameters[-1]) + 1)
        if family == "regular":
            weights[-1] = 1.0
        else:
            low = int(parameters[1])
            weights[low:] = np.arange(low, len(weights)) ** -parameters[0]
    return np.asarray(weights / weights.sum(), dtype=np.float64)


def k_core(nodes: Vector) -> Vector:
    """Half-edges on each degree from K up, after trimming."""
    degrees = np.arange(len(nodes))
    half_edges = degrees * nodes
    heavy = degrees[K:]
    if not half_edges[:K].any():
        return half_edges[K:]
    p = 1.0
    for _ in range(10_000):
        stay = special.bdtrc(K - 2, heavy - 1, p)
        previous, p = p, float(half_edges[K:] @ stay / half_edges.sum())
        if previous - p < 1e-14:
            break
    thinning = stats.binom.pmf(heavy[:, None], heavy[None, :], p)
    core = heavy * (thinning @ nodes[K:])
    return np.asarray(core[: np.flatnonzero(core > 1e-16)[-1] + 1])


def slack(eta: Vector) -> float:
    return float(eta.sum() - (K - 1) * eta[0])


def drift(_: float, eta: Vector, degrees: Vector) -> Vector:
    d = degrees[-1]
    slope = -eta
    slope[:-1] += eta[1:]
    slope *= degrees * (d / slack(eta))
    slope[-1] -= d
    return slope


def emptied(_: float, eta: Vector, _degrees: Vector) -> float:
    return float(eta[-1])


def stalled(_: float, eta: Vector, _degrees: Vector) -> float:
    # The slack ends in a square root, so stopping this early costs about 1e-10 in t.
    return slack(eta) - 1e-5 * float(eta[0])


def stopping_time(nodes: Vector) -> float:
    events: list[Any] = [emptied, stalled]
    for event in events:
        event.terminal = True
    eta, t = k_core(nodes), 0.0
    while len(eta) > 1:
        degrees = np.arange(K, K + len(eta), dtype=np.float64)
        longest = 1.01 * float(eta[-1] / degrees[-1])
        solution = solve_ivp(
            drift,
            (0.0, longest),
            eta,
            method="DOP853",
            events=events,
            args=(degrees,),
            rtol=1e-10,
            atol=1e-13,
        )
        t += float(solution.t[-1])
        if solution.status < 0 or (solution.t_events and len(solution.t_events[1])):
            break
        eta = np.array(solution.y[:-1, -1], dtype=np.float64)
    # For k = 1 single edges are left, and each costs one node.
    return t + float(eta[0]) / 2 if K == 1 else t


def main() -> None:
    family, parameters = sys.argv[2], [float(word) for word in sys.argv[3:]]
    laps: list[float] = []
    result = 0.0
    while len(laps) < 3 or sum(laps) < 2.0:
        start = time.perf_counter()
        result = stopping_time(distribution(family, parameters))
        laps.append(time.perf_counter() - start)
    print(min(laps), result)


if __name__ == "__main__":
    main()
