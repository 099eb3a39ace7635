"""The computations. Long ones release the GIL, and stop on Ctrl-C."""

from typing import Any, Literal, TypeVar, overload

import numpy as np

from . import _native
from ._convert import converted
from ._courses import Schedule, Trajectory
from ._distribution import Distribution
from ._results import Avalanche, Bound, Bracket, Check, Core, Estimate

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


def _effort(effort: str | None, rule: str) -> str:
    if effort is not None and rule != "schedule":
        raise ValueError(f"effort is for the rule 'schedule', not {rule!r}")
    return "default" if effort is None else effort


def bracket(degrees: object, k: int, *, effort: str = "default") -> Bracket:
    """The narrowest bounds on the fraction of nodes that must be removed to destroy the k-core.

    They hold for a large random graph with these degrees. For k = 1 this is the smallest vertex
    cover, and for k = 2 the decycling number.

    Args:
        degrees: A distribution; a networkx or igraph graph, or an adjacency matrix, taken as simple
            and undirected; `G.degree` or a sequence of degrees; or a path.
        k: The core to destroy.
        effort: "quick", "default" or "thorough". More effort never widens the bracket.

    Raises:
        ValueError: For invalid degrees, k = 0, or a problem past the limits.

    >>> found = bracket([3] * 90 + [20] * 10, k=3)
    >>> round(found.lower, 3), round(found.upper, 3)
    (0.035, 0.038)
    """
    source = converted(degrees)
    fields = _native.bracket(source._degrees, k, effort)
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


@overload
def trajectory(
    degrees: object, k: int, *, points: int = ..., method: str = ..., rule: Literal["corehd"] = ...
) -> Trajectory: ...
@overload
def trajectory(
    degrees: object, k: int, *, points: int = ..., rule: Literal["schedule"], effort: str = ...
) -> Schedule: ...
def trajectory(
    degrees: object,
    k: int,
    *,
    points: int = 201,
    method: str = "series",
    rule: str = "corehd",
    effort: str | None = None,
) -> Trajectory | Schedule:
    """CoreHD's course, at `points` even times and at the end of every stage.

    With `rule="schedule"` it is the course of the best schedule that `effort` finds.

    >>> path = trajectory(regular(3), k=2, points=5)
    >>> path.degree_3.tolist()
    [1.0, 0.75, 0.5, 0.25, 0.0]
    """
    if rule not in ("corehd", "schedule"):
        raise ValueError(f"a trajectory's rule is 'corehd' or 'schedule', not {rule!r}")
    source, effort = converted(degrees), _effort(effort, rule)
    if rule == "schedule":
        if method != "series":
            raise ValueError("method is for the rule 'corehd', not 'schedule'")
        columns = _native.schedule(source._degrees, k, effort, points)
        return Schedule(**columns, problem=f"{source.name}, k = {k}")
    found = _native.trajectory(source._degrees, k, method, points)
    result = _bound(found.pop("bound"), source)
    held = np.arange(result.k, result.k + found["fractions"].shape[1])
    return Trajectory(**found, degrees=held, bound=result, method=method, source=source)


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
    effort: str | None = None,
) -> Check:
    """Simulates a rule on random graphs with these degrees, and on the network itself if given.

    Args:
        rule: Such as "corehd", "schedule", "pivot", "weak-neighbor" or, for k = 1, "folding".
        nodes: The size of each graph; 100,000 by default, and less for slow rules.
        runs: The number of random graphs. With 0, the rule runs on the network alone.
        reinsert: Whether to put back, afterwards, each node that does not bring back a core.
        depth: How far the rule "citm" searches; 10 by default.
        effort: How long the rule "schedule" is searched for, as in `bracket`.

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
        "effort": _effort(effort, rule),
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
