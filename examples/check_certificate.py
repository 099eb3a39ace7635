"""Checks the certificate of an interpolation bound, in interval arithmetic.

    corehd bracket -k 2 --regular 6 --format json | python check_certificate.py --regular 6

Standard input is one JSON object with the fields k, certificate and interpolation_bound, which is
the claim. The script prints the bound that it has proved, and fails if that is under the claim.
docs/interpolation.md has the theorem. It needs mpmath, and shares no code with corehd.
"""

import argparse
import json
import math
import sys
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeAlias

from mpmath import iv

Interval: TypeAlias = Any
Counts: TypeAlias = tuple[int, ...]
iv.prec = 120

# A node that could gain less than this from more half-edges is given no more.
NEGLIGIBLE = 1e-18
MOST_STATES = 2_000_000
DIGITS = 14


def exact(value: Fraction) -> Interval:
    return iv.mpf(value.numerator) / value.denominator


def degree_law(
    arguments: argparse.Namespace, priced: Fraction
) -> tuple[Interval, Callable[[int], Interval]]:
    """The mean degree, and the chance that n of a node's half-edges have one of the prices."""
    if arguments.poisson is not None:
        if arguments.poisson < 0:
            sys.exit("the mean degree must not be negative")
        mean = exact(arguments.poisson * priced)
        return exact(arguments.poisson), lambda n: iv.exp(-mean) * mean**n / math.factorial(n)
    text = arguments.degrees or f"{arguments.regular}:1"
    pairs = [(int(d), Fraction(w)) for d, w in (pair.split(":") for pair in text.split(","))]
    total = sum((weight for _, weight in pairs), Fraction(0))
    if total == 0 or any(degree < 0 or weight < 0 for degree, weight in pairs):
        sys.exit("degrees and weights must not be negative, and some weight must be positive")
    shares = [(degree, exact(weight / total)) for degree, weight in pairs]
    p, q = exact(priced), exact(1 - priced)

    def chance(n: int) -> Interval:
        return sum(share * math.comb(d, n) * p**n * q ** (d - n) for d, share in shares if d >= n)

    return sum(degree * share for degree, share in shares), chance


def terms(
    k: int, y: Fraction | None, prices: list[Fraction]
) -> tuple[Callable[[Counts], Interval], Callable[[int, int], Interval]]:
    """The term of a node with so many half-edges at each price, and that of an edge."""
    if y is None:

        def cheapest(counts: Counts) -> Interval:
            held = sorted(h for h, count in zip(prices, counts, strict=True) for _ in range(count))
            return exact(min(Fraction(1), sum(held[: max(len(held) - k + 1, 0)], Fraction(0))))

        return cheapest, lambda a, b: exact(min(Fraction(1), prices[a], prices[b]))

    width, s = exact(y), 1 - iv.exp(-exact(y))
    biases = [1 - iv.exp(-exact(y * price)) for price in prices]
    # The chances of 0 to k − 1 heads.
    heads = {(0,) * len(prices): [iv.mpf(1)] + [iv.mpf(0)] * (k - 1)}

    def tossed(counts: Counts) -> Interval:
        if counts not in heads:
            a = next(a for a in range(len(prices)) if step(counts, a, -1) in heads)
            old, x = heads[step(counts, a, -1)], biases[a]
            heads[counts] = [(1 - x) * old[j] + (x * old[j - 1] if j else 0) for j in range(k)]
        return -iv.log(1 - s + s * sum(heads[counts])) / width

    return tossed, lambda a, b: -iv.log(1 - s * biases[a] * biases[b]) / width


def step(counts: Counts, atom: int, by: int) -> Counts:
    return (*counts[:atom], counts[atom] + by, *counts[atom + 1 :])


def proved(arguments: argparse.Namespace, k: int, certificate: dict[str, Any]) -> Interval:
    """An interval whose lower end is at most θ."""
    y = None if certificate["y"] is None else Fraction(certificate["y"])
    prices, weights = ([Fraction(x) for x in certificate[name]] for name in ("prices", "weights"))
    priced = sum(weights, Fraction(0))
    is_law = len(prices) == len(weights) and priced <= 1 and all(x >= 0 for x in prices + weights)
    if k < 1 or not is_law or (y is not None and y <= 0):
        sys.exit("not a certificate: it needs y > 0, and prices with weights that sum to 1 at most")
    if priced == 0:
        return iv.mpf(0)
    mean_degree, chance_of = degree_law(arguments, priced)
    node_term, edge_term = terms(k, y, prices)
    atoms, shares = range(len(prices)), [exact(weight / priced) for weight in weights]
    edges = sum(exact(weights[a] * weights[b]) * edge_term(a, b) for a in atoms for b in atoms)
    theta = -mean_degree / 2 * edges

    # Half-edges get their prices one at a time. A node's term only rises with each, so it is safe
    # to stop early, and to give all nodes with this many or more the term reached so far.
    layer, size, this_or_more, states = {(0,) * len(prices): iv.mpf(1)}, 0, iv.mpf(1), 0
    while layer:
        states += len(layer)
        if states > MOST_STATES:
            sys.exit(f"this certificate needs over {MOST_STATES} terms, which is too many")
        exactly, following = chance_of(size), dict[Counts, Interval]()
        for counts, chance in layer.items():
            term = node_term(counts)
            if (chance * this_or_more * (1 - term)).b < NEGLIGIBLE:
                theta += chance * this_or_more * term
                continue
            theta += chance * exactly * term
            for a in atoms:
                more = step(counts, a, 1)
                following[more] = following.get(more, 0) + chance * shares[a]
        layer, size, this_or_more = following, size + 1, this_or_more - exactly
    return theta


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    family = parser.add_mutually_exclusive_group(required=True)
    family.add_argument("--regular", type=int, metavar="D")
    family.add_argument("--poisson", type=Fraction, metavar="C")
    family.add_argument("--degrees", metavar="3:0.9,20:0.1")
    arguments = parser.parse_args()
    try:
        found = json.load(sys.stdin)
        k, claim = int(found["k"]), float(found["interpolation_bound"])
        theta = proved(arguments, k, found["certificate"])
    except (KeyError, OverflowError, TypeError, ValueError) as error:
        sys.exit(f"cannot read the degrees or the claim: {error!r}")
    # No set is smaller than the empty one.
    lower = theta.a if theta.a > 0 else iv.mpf(0)
    units = int((lower * 10**DIGITS).a)
    print(f"proved for k = {k}: at least {units // 10**DIGITS}.{units % 10**DIGITS:0{DIGITS}d}")
    if not (math.isfinite(claim) and iv.mpf(claim) <= lower):
        sys.exit(f"rejected: the claim of {claim!r} is more than that")


if __name__ == "__main__":
    main()
