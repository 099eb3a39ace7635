"""Recomputes CoreHD's bound in 40-digit arithmetic, to check a row of tests/data/bounds.csv.

Usage: python reference_row.py K DEGREE:WEIGHT,...   or   python reference_row.py K poisson MEAN
It needs mpmath, shares no code with the library, and suits degrees up to about 100.
"""

import sys
from typing import Any

from mpmath import binomial, exp, factorial, mp, mpf

mp.dps = 40
TINY = mpf(10) ** -30
State = list[Any]  # half-edges on the nodes of each degree, from 0 up


def thinned(eta: State, p: Any) -> State:
    """The state after each half-edge has survived with probability p."""
    top = len(eta)
    return [
        p
        * sum(
            eta[j] * binomial(j - 1, i - 1) * p ** (i - 1) * (1 - p) ** (j - i)
            for j in range(i, top)
        )
        if i
        else mpf(0)
        for i in range(top)
    ]


def first_zero(function: Any, steps: int) -> Any:
    """Where a function on (0, 1] first stops being positive, or None."""
    for step in range(1, steps + 1):
        low, high = mpf(step - 1) / steps, mpf(step) / steps
        if function(high) <= 0:
            for _ in range(110):
                middle = (low + high) / 2
                low, high = (middle, high) if function(middle) > 0 else (low, middle)
            return high
    return None


def trimmed(eta: State, k: int) -> State:
    """The core that is left when the light half-edges run out."""

    def light(x: Any) -> Any:
        p, q = 1 - x * (1 - mpf(10) ** -6), x * (1 - mpf(10) ** -6)
        falls = [
            sum(binomial(j - 1, i) * p**i * q ** (j - 1 - i) for i in range(min(k - 1, j)))
            for j in range(len(eta))
        ]
        return sum(e * (fall - q) for e, fall in zip(eta, falls, strict=True))

    x = first_zero(light, 400)
    core = [] if x is None else thinned(eta, 1 - x * (1 - mpf(10) ** -6))
    return [e if i >= k else mpf(0) for i, e in enumerate(core)]


def slack(eta: State, k: int) -> Any:
    return sum(eta) - (k - 1) * eta[k]


def step(eta: State, k: int) -> tuple[State, Any, bool]:
    """One Taylor step in the clock that makes a stage linear: the state, the time, and a stall."""
    d = len(eta) - 1
    terms = [eta]
    for n in range(1, 60):
        last = terms[-1]
        slope = [i * (last[i + 1] - last[i]) if i >= k else mpf(0) for i in range(d)]
        terms.append([e / (d * n) for e in [*slope, -d * last[d] - slack(last, k)]])
    tops, slacks = [term[d] for term in terms], [slack(term, k) for term in terms]

    def at(series: State, x: Any) -> Any:
        return mp.polyval(series[::-1], x)

    x = first_zero(lambda x: min(at(tops, x), at(slacks, x)), 20) or 1
    state = [at([term[i] for term in terms], x) for i in range(d + 1)]
    time = at([mpf(0)] + [s / (n + 1) for n, s in enumerate(slacks)], x) / d**2
    return state[:-1] if state[-1] <= 0 else state, time, at(slacks, x) <= 0


def bound(eta: State, k: int) -> Any:
    time = mpf(0)
    if any(eta[:k]) or slack(eta, k) <= 0:
        eta = trimmed(eta, k)
    for _ in range(100_000):
        if len(eta) <= k or (k > 1 and len(eta) == k + 1) or sum(eta[k + (k > 1) :]) < TINY:
            return time
        eta, gain, has_stalled = step(eta, k)
        time += gain
        if has_stalled:
            eta = trimmed(eta, k)
    raise RuntimeError("the process did not end")


def main() -> None:
    k = int(sys.argv[1])
    if sys.argv[2] == "poisson":
        mean = mpf(sys.argv[3])
        weights = {d: exp(-mean) * mean**d / factorial(d) for d in range(int(4 * mean) + 35)}
    else:
        pairs = (pair.split(":") for pair in sys.argv[2].split(","))
        weights = {int(degree): mpf(weight) for degree, weight in pairs}
    total = sum(weights.values())
    eta = [d * weights.get(d, 0) / total for d in range(max(k, *weights) + 1)]
    print(mp.nstr(bound(eta, k), 20))


if __name__ == "__main__":
    main()
