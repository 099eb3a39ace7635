"""Degree distributions: the families, weights and files."""

import os
from collections.abc import Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field, fields
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _kinds, _native
from ._native import Degrees


@dataclass(frozen=True, eq=False, repr=False)
class Distribution:
    """The fraction of nodes with each degree. Get one from `regular`, `poisson`, `power_law`,
    `from_weights`, `from_counts`, `from_edges`, `read` or `distribution`.

    For a file, `read_as` and `format` say how it was read, and `notes` what was merged or dropped.
    `guessed` is True if the reading rests on the file's values alone.
    """

    _degrees: Degrees
    name: str
    nodes: int | None = None
    read_as: str | None = None
    format: str | None = None
    notes: tuple[str, ...] = ()
    # The function of `Degrees` that makes a family, under "family", with its arguments.
    _recipe: dict[str, Any] = field(default_factory=dict)
    # For a network, the two ends of each edge in turn.
    _ends: NDArray[np.uint32] | None = None
    # The user's label for each of the numbers in `_ends`.
    _labels: Sequence[Any] | None = None
    guessed: bool | None = None

    @property
    def mean_degree(self) -> float:
        """The mean degree, over all nodes."""
        return self._degrees.mean_degree()

    @property
    def max_degree(self) -> int | None:
        """The largest degree; None for a Poisson distribution or an unbounded power law."""
        return self._degrees.max_degree()

    def fraction(self, degree: int) -> float:
        """The fraction of nodes that have this degree."""
        return self._degrees.fraction(degree)

    @cached_property
    def _about(self) -> dict[str, Any]:
        """The fields that every result of this distribution has."""
        return {
            "distribution": self.name,
            "mean_degree": self.mean_degree,
            "nodes": self.nodes,
            "max_degree": self.max_degree,
            "read_as": self.read_as,
            "notes": self.notes,
            "guessed": self.guessed,
        }

    def __repr__(self) -> str:
        size = "" if self.nodes is None else f"{self.nodes} nodes, "
        return f"<Distribution {self.name!r}: {size}mean degree {self.mean_degree:.6g}>"

    def __getstate__(self) -> dict[str, Any]:
        state = {one.name: getattr(self, one.name) for one in fields(self) if one.name[0] != "_"}
        recipe = self._recipe or {"family": "from_weights", "pairs": self._degrees.fractions()}
        return state | {"recipe": recipe, "ends": self._ends, "labels": self._labels}

    def __setstate__(self, state: dict[str, Any]) -> None:
        state = dict(state)
        recipe, ends = state.pop("recipe"), state.pop("ends")
        state["_labels"] = state.pop("labels", None)
        self.__dict__.update(state, _degrees=_made(recipe), _recipe=recipe, _ends=ends)


def _made(recipe: dict[str, Any]) -> Degrees:
    arguments = dict(recipe)
    degrees: Degrees = getattr(Degrees, arguments.pop("family"))(**arguments)
    return degrees


def _short(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def regular(degree: int) -> Distribution:
    """Every node has the same degree.

    >>> regular(7)
    <Distribution 'regular 7': mean degree 7>
    """
    recipe = {"family": "regular", "degree": degree}
    return Distribution(_made(recipe), f"regular {int(degree)}", _recipe=recipe)


def poisson(mean_degree: float) -> Distribution:
    """The degrees of an Erdős–Rényi graph.

    >>> round(poisson(2).fraction(0), 6)
    0.135335
    """
    recipe = {"family": "poisson", "mean_degree": mean_degree}
    return Distribution(_made(recipe), f"poisson {_short(mean_degree)}", _recipe=recipe)


def power_law(exponent: float, min_degree: int, max_degree: int | None = None) -> Distribution:
    """Weights `d ** -exponent`. With no `max_degree`, the exponent must be above 2.

    >>> power_law(2.5, min_degree=2, max_degree=10**9).name
    'power-law 2.5 on 2..1000000000'
    """
    ends = {"min_degree": min_degree, "max_degree": max_degree}
    recipe = {"family": "power_law", "exponent": exponent, **ends}
    degrees = _made(recipe)
    span = f"from {int(min_degree)}"
    if max_degree is not None:
        span = f"on {int(min_degree)}..{int(max_degree)}"
    return Distribution(degrees, f"power-law {_short(exponent)} {span}", _recipe=recipe)


def from_weights(weights: Mapping[int, float] | Iterable[Any]) -> Distribution:
    """Counts or probabilities by degree: a dict, a Counter, a pandas Series, pairs of a degree and
    its count, or the tuple of two arrays that `numpy.unique(degrees, return_counts=True)` returns.

    >>> from_weights({3: 900, 20: 100})
    <Distribution 'degrees 3:900,20:100': mean degree 4.7>
    """
    if _kinds.is_degree_view(weights) or _kinds.is_edge_view(weights):
        raise TypeError("these are a graph's degrees or edges, not counts; pass the graph itself")
    if _kinds.is_a(weights, "pandas", "DataFrame"):
        raise _kinds.refuse_table(weights)
    items: Any = weights.items() if hasattr(weights, "items") else weights
    if _kinds.is_two_columns(items):
        items = zip(*items, strict=True)
    try:
        pairs = [(degree, weight) for degree, weight in items]
    except TypeError:
        raise TypeError(
            "weights must be a mapping or pairs; if the position is the degree and the value its "
            "count, pass corehd.from_counts(it) or enumerate(it)"
        ) from None
    degrees = Degrees.from_weights(pairs)
    shown = ",".join(f"{int(degree)}:{_short(weight)}" for degree, weight in pairs[:8])
    return Distribution(degrees, f"degrees {shown}{',…' if len(pairs) > 8 else ''}")


def from_counts(counts: Iterable[float]) -> Distribution:
    """Counts or probabilities whose position is the degree, from 0, as `networkx.degree_histogram`
    and `numpy.bincount` give them.

    >>> from_counts([0, 2, 1])
    <Distribution 'degree counts': 3 nodes, mean degree 1.33333>
    """
    keys = list(counts.keys()) if hasattr(counts, "keys") else []
    if isinstance(counts, Mapping) or keys != list(range(len(keys))):
        raise TypeError("this has keys; if they are the degrees, pass corehd.from_weights(it)")
    if isinstance(counts, AbstractSet) or _kinds.is_a(counts, "pandas", "DataFrame"):
        raise TypeError(f"counts must be a list of numbers, not a {type(counts).__name__}")
    listed = list(counts)
    if not all(isinstance(count, Real) for count in listed):
        raise TypeError("counts must be a list of numbers, one for each degree from 0")
    degrees = Degrees.from_weights(list(enumerate(listed)))
    total = sum(map(float, listed))
    # A total of 1 is a probability, even if it is a whole number.
    is_count = 1 < total < 2**53 and all(count % 1 == 0 for count in listed)
    return Distribution(degrees, "degree counts", int(total) if is_count else None, "counts")


def read(
    path: str | os.PathLike[str],
    *,
    read_as: str | None = None,
    columns: Sequence[str | int] | str | int = (),
    header: bool | None = None,
    two_mode: bool = False,
    zero_weights: str | None = None,
) -> Distribution:
    """Reads a degree histogram, a degree sequence or a network from a file.

    A file that could be two things raises ValueError, which names the arguments for each.

    Args:
        read_as: "histogram", "sequence", "counts" or "edges"; or a format with no mark:
            "adjacency-list", "matrix", "metis" or "sif".
        columns: One or two columns of a table, by name or by position from 1.
        header: Whether the first row is a header.
        two_mode: Whether the two columns of an edge list, or the rows and columns of a matrix, are
            different nodes even where their names agree.
        zero_weights: "keep" or "drop": whether a row whose weight is 0 or false is an edge. By
            default it is one, unless the rows hold all or nearly all pairs.

    >>> read("contacts.tsv", columns=[2, 3]).notes  # doctest: +SKIP
    ('repeated or reversed edges merged: 9',)
    """
    if zero_weights not in (None, "keep", "drop"):
        raise ValueError(f"zero_weights is 'keep' or 'drop', not {zero_weights!r}")
    name, keeps = os.fsdecode(path), None if zero_weights is None else zero_weights == "keep"
    os.stat(name)  # so that a missing file is a FileNotFoundError
    picked = [columns] if isinstance(columns, str | int) else columns
    found = _native.read(name, read_as, [str(column) for column in picked], header, two_mode, keeps)
    notes = found["notes"]
    if found["could_be_two_mode"]:
        notes.append(
            "the two columns share ids; if they number different things, pass two_mode=True"
        )
    if found["has_zero_weights"]:
        notes.append("zero_weights='keep' or 'drop' says whether a row of weight 0 is an edge")
    about = (found["nodes"], found["read_as"], found["format"], tuple(notes))
    network = {"_ends": found["ends"], "_labels": found["labels"]}
    return Distribution(found["degrees"], name, *about, guessed=found["guessed"], **network)
