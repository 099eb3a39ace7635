"""Shares of the nodes, as users write them."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any


def is_one_share(value: object) -> bool:
    return isinstance(value, str | bytes) or not isinstance(value, Iterable)


def share(value: Any, name: str) -> float:
    """From a number, or from text such as "90%" or "9/10". The library checks its range."""
    forms = 'a share of the nodes, such as 0.05 or "5%"'
    if isinstance(value, bool) or not isinstance(value, str | Real | Decimal):
        raise TypeError(f"{name} must be {forms}, not {type(value).__name__}")
    try:
        if not isinstance(value, str):
            return float(value)
        text = value.strip()
        if text.endswith("%"):
            return float(Decimal(text[:-1]) / 100)
        return float(Fraction(*map(int, text.split("/", 1))) if "/" in text else text)
    except (ArithmeticError, ValueError):
        raise ValueError(f"{name} is {value!r:.60}; it must be {forms}") from None
