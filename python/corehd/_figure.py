"""Figures of a sweep."""

import os
from collections.abc import Iterable

from . import _native
from ._results import Bound, Bracket


class Figure:
    """A figure from `plot`. It draws itself in a notebook."""

    def __init__(self, figure: _native.Figure) -> None:
        self._figure = figure

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it as SVG, whole or not at all."""
        self._figure.save(path)

    def _repr_svg_(self) -> str:
        return self._figure.svg()


def plot(results: Iterable[Bracket | Bound], *, x: str = "k", title: str = "") -> Figure:
    """Draws each result's lower and upper bound against its field `x`, such as "mean_degree".

    There is a band for each k; or, against k, for each distribution.

    >>> figure = plot([bracket(poisson(c), k=2) for c in range(2, 9)], x="mean_degree")
    >>> figure.save("decycling.svg")  # doctest: +SKIP
    """
    bands: dict[str, list[tuple[float, float, float]]] = {}
    for result in results:
        if isinstance(result, Bracket):
            ends = (result.lower, result.upper)
        elif isinstance(result, Bound):
            ends = (result.lower_bound, result.upper_bound)
        else:
            raise TypeError(f"expected results of bracket or bound, not {type(result).__name__}")
        if x not in result.to_dict():
            raise ValueError(f"a {type(result).__name__} has no field {x!r}")
        name = result.distribution if x == "k" else f"k = {result.k}"
        bands.setdefault(name, []).append((result[x], *ends))
    ordered = [(name, sorted(points)) for name, points in bands.items()]
    return Figure(_native.Figure.bands(ordered, x.replace("_", " "), title))
