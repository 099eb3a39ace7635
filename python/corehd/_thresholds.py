"""From the thresholds that users hold to a population."""

import math
from collections import Counter
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, NamedTuple, TypeGuard

import numpy as np

from ._distribution import Distribution
from ._native import Population

# A function is called once for each degree.
_MOST_DEGREES = 10**6

# A float that is the nearest one to a fraction this simple, as 5 / 6 is, stands for that fraction.
_SIMPLE = 10**4


class Problem(NamedTuple):
    population: Population
    # The fields that state it in a result.
    stated: dict[str, Any]
    # Each node's own, for a mapping.
    by_node: list[int] | None = None


def is_mapping(threshold: object) -> bool:
    return hasattr(threshold, "keys")


def has_k(k: int | None, threshold: object, strict: bool) -> TypeGuard[int]:
    if (k is None) == (threshold is None):
        raise TypeError(f"give either k or threshold{'' if k is None else ', not both'}")
    if strict and threshold is None:
        raise ValueError("strict is for a threshold, not for k")
    return k is not None


def _stated(text: str, strict: bool) -> dict[str, Any]:
    return {"threshold": text, "strict": bool(strict)}


def problem(source: Distribution, k: int | None, threshold: Any, strict: bool) -> Problem:
    if k is not None:
        return Problem(Population.of_k_core(source._degrees, k), {})
    if not isinstance(strict, bool | np.bool_):
        raise TypeError(f"strict must be True or False, not {type(strict).__name__}")
    if is_mapping(threshold):
        return _by_node(source, threshold, strict)
    if callable(threshold):
        return _by_degree(source, threshold, strict)
    if not isinstance(threshold, str):
        threshold = _text(threshold, _number(threshold, "threshold"))
    population, text = Population.by_rule(source._degrees, threshold, bool(strict))
    return Problem(population, _stated(text, strict))


def _text(given: Any, number: int | Fraction) -> str:
    if isinstance(number, int):
        return str(number)
    is_decimal = not isinstance(given, Fraction) and Fraction(str(given)) == number
    return f"{Decimal(str(given)):f}" if is_decimal else f"{number.numerator}/{number.denominator}"


def _number(value: Any, name: str) -> int | Fraction:
    """A count, or a share of the neighbours."""
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        kinds = "text, a count, a fraction, a function of the degree or a mapping by node"
        kinds = kinds if name == "threshold" else "a count or a fraction"
        raise TypeError(f"{name} must be {kinds}, not {type(value).__name__}")
    if not (isinstance(value, Integral) or math.isfinite(value)) or value < 0:
        raise ValueError(f"{name} is {value}; it must be a number of 0 or more")
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Fraction) and value <= 1:
        return value
    if not value < 1:
        raise ValueError(
            f"{name} is {value}, which is neither a count nor a fraction under 1; give a count as "
            "an int, and all neighbours as fractions.Fraction(1)"
        )
    simple = Fraction(float(value)).limit_denominator(_SIMPLE)
    return simple if float(simple) == value else Fraction(str(value))


def _needed(number: int | Fraction, degree: int, strict: bool) -> int:
    """All thresholds above the degree are alike."""
    need = number if isinstance(number, int) else number * degree
    return min(math.floor(need) + 1 if strict else math.ceil(need), degree + 1)


def _by_degree(source: Distribution, rule: Callable[[int], Any], strict: bool) -> Problem:
    shares = source._degrees.fractions()
    if shares is None:
        if (source.max_degree or math.inf) > _MOST_DEGREES:
            raise ValueError(
                f"a function is called at every degree, so the top degree must be at most "
                f"{_MOST_DEGREES}; give the threshold as text, or give the power law a max_degree"
            )
        every = ((d, source.fraction(d)) for d in range((source.max_degree or 0) + 1))
        shares = [pair for pair in every if pair[1] > 0]
    values = [rule(degree) for degree, _ in shares]
    needs = {}
    for (degree, _), value in zip(shares, values, strict=True):
        # As under "d-2", a count that has fallen below 0 at the low degrees leaves those nodes free.
        is_free = isinstance(value, Integral) and int(value) < 0 <= values[-1]
        name = f"the threshold at degree {degree}"
        needs[degree] = 0 if is_free else _needed(_number(value, name), degree, strict)
    return Problem(Population.by_degree(source._degrees, needs), _stated("by degree", strict))


def _by_node(source: Distribution, mapping: Any, strict: bool) -> Problem:
    if source._ends is None or source._labels is None:
        raise TypeError(
            "a mapping gives each node its threshold, so it needs a network; for thresholds by "
            "degree, pass a function such as mapping.get"
        )
    missing = [label for label in source._labels if label not in mapping]
    unnamed = (source.nodes or 0) - len(source._labels)
    if missing or unnamed > 0:
        first = f"{missing[0]!r:.60}" if missing else "one that the file counts but does not name"
        raise ValueError(f"{len(missing) + unnamed} nodes have no threshold, such as {first}")
    degrees = np.bincount(source._ends, minlength=len(source._labels)).tolist()
    by_node = [
        _needed(_number(mapping[label], f"the threshold of node {label!r:.60}"), degree, strict)
        for label, degree in zip(source._labels, degrees, strict=True)
    ]
    classes = list(Counter(zip(degrees, by_node, strict=True)).items())
    return Problem(Population.from_weights(classes), _stated("by node", strict), by_node)
