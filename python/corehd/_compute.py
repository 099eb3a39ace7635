"""The computations. Long ones release the GIL, and stop on Ctrl-C."""

from typing import Any, TypeVar

import numpy as np

from . import _native
from ._convert import converted
from ._distribution import Distribution
from ._results import Avalanche, Bound, Bracket, Check, Core, Estimate, Trajectory

_Result = TypeVar("_Result")


def _made(kind: type[_Result], fields: dict[str, Any]) -> _Result:
    # A frozen dataclass sets its fields one call at a time, which takes longer than a small bound.
    result = object.__new__(kind)
    object.__setattr__(result, "__dict__", fields)
    return result


def _named(fields: dict[str, Any], source: Distribution) -> dict[str, Any]:
    notes = source.notes + tuple(fields.get("notes", ()))
    fields["distribution"], fields["notes"], fields["origin"] = source.name, notes, source._about
    return fields


def _bound(fields: dict[str, Any], source: Distribution) -> Bound:
    if fields["avalanches"]:
        fields["avalanches"] = tuple(Avalanche(*one) for one in fields["avalanches"])
    fields.update(source._about)
    return _made(Bound, fields)


def bracket(degrees: object, k: int) -> Bracket:
    """The narrowest bounds on the fraction of nodes that must be removed to destroy the k-core.

    They hold for a large random graph with these degrees. For k = 1 this is the smallest vertex
    cover, and for k = 2 the decycling number.

    Args:
        degrees: A distribution; a networkx or igraph graph, or an adjacency matrix, taken as simple
            and undirected; `G.degree` or a sequence of degrees; or a path.
        k: The core to destroy.

    Raises:
        ValueError: For invalid degrees, k = 0, or a problem past the limits.

    >>> found = bracket([3] * 90 + [20] * 10, k=3)
    >>> round(found.lower, 4), round(found.upper, 4)
    (0.0348, 0.0383)
    """
    source = converted(degrees)
    fields = _native.bracket(source._degrees, k)
    fields.update(source._about)
    return _made(Bracket, fields)


def bound(degrees: object, k: int, *, method: str = "series", two_stage: bool = False) -> Bound:
    """The paper's bounds, to full precision: CoreHD's from above, and counting from below.

    Args:
        degrees: As for `bracket`.
        method: "series", or "ode" for a second opinion on degrees up to 500.
        two_stage: Whether to compute the paper's weaker two-stage bound too.

    >>> round(bound(poisson(5), k=3).upper_bound, 12)
    0.106064668379
    """
    source = converted(degrees)
    return _bound(_native.bound(source._degrees, k, method, two_stage), source)


def trajectory(degrees: object, k: int, *, points: int = 201, method: str = "series") -> Trajectory:
    """CoreHD's course, at `points` even times and at the end of every stage.

    >>> path = trajectory(regular(3), k=2, points=5)
    >>> path.degree_3.tolist()
    [1.0, 0.75, 0.5, 0.25, 0.0]
    """
    source = converted(degrees)
    found = _native.trajectory(source._degrees, k, method, points)
    result = _bound(found.pop("bound"), source)
    columns = np.arange(result.k, result.k + found["fractions"].shape[1])
    return Trajectory(**found, degrees=columns, bound=result, method=method, source=source)


def estimate(degrees: object, k: int, *, rule: str = "weak-neighbor") -> Estimate:
    """Estimates what a rule that looks at a node's neighbours removes. It is not a bound.

    >>> round(estimate(regular(5), k=3).estimate, 3)
    0.188
    """
    source = converted(degrees)
    return _made(Estimate, _named(_native.estimate(source._degrees, k, rule), source))


def check(
    degrees: object,
    k: int,
    *,
    rule: str = "corehd",
    nodes: int | None = None,
    runs: int = 10,
    seed: int = 1,
    reinsert: bool = False,
    depth: int | None = None,
) -> Check:
    """Simulates a rule on random graphs with these degrees, and on the network itself if given.

    Args:
        rule: Such as "corehd", "pivot", "weak-neighbor", "citm" or, for k = 1, "folding".
        nodes: The size of each graph; 100,000 by default, and less for slow rules.
        runs: The number of random graphs. With 0, the rule runs on the network alone.
        reinsert: Whether to put back, afterwards, each node that does not bring back a core.
        depth: How far the rule "citm" searches; 10 by default.

    >>> round(check(regular(4), k=3, rule="pivot").simulated, 2)
    0.08
    >>> check(from_edges([("a", "b"), ("b", "c")]), k=1, runs=0).removed
    ['b']
    """
    if not isinstance(rule, str):
        raise TypeError(f"rule must be a name such as 'corehd', not {type(rule).__name__}")
    if not isinstance(reinsert, bool | np.bool_):
        raise TypeError(f"reinsert must be True or False, not {type(reinsert).__name__}")
    if depth is not None and rule != "citm":
        raise ValueError(f"depth is for the rule 'citm', not {rule!r}")
    source = converted(degrees, keep_edges=True)
    experiment = {
        "rule": rule,
        "nodes": nodes,
        "runs": runs,
        "seed": seed,
        "reinsert": reinsert,
        "depth": depth,
        "is_erdos_renyi": source._recipe.get("family") == "poisson",
    }
    fields = _native.check(source._degrees, k, experiment, source._ends)
    removed = fields.pop("removed")
    fields["on_network"] = None if removed is None else len(removed) / (source.nodes or 1)
    if removed is not None and source._labels is not None:
        fields["removed_nodes"] = [source._labels[node] for node in removed]
    return _made(Check, _named(fields, source))


def k_core(degrees: object, k: int) -> Core:
    """The k-core of a large random graph with these degrees.

    >>> round(k_core(poisson(4), k=3).size, 9)
    0.66467065
    """
    source = converted(degrees)
    fields = _named(_native.k_core(source._degrees, k), source)
    fields["source"] = source
    return _made(Core, fields)


def poisson_threshold(k: int) -> float:
    """The mean degree at which the k-core of an Erdős–Rényi graph appears.

    >>> round(poisson_threshold(3), 9)
    3.350918872
    """
    return _native.poisson_threshold(k)
