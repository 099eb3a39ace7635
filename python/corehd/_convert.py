"""From the objects that users hold to a distribution.

networkx, igraph, SciPy and pandas are never imported: an object of theirs shows that they are loaded.
"""

import os
import sys
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._distribution import Distribution, read
from ._native import Degrees

BY_NODE_OR_DEGREE = (
    "this could hold degrees by node, or counts by degree; "
    "pass its values as a list for the first, or corehd.from_weights(it) for the second"
)


def _is(value: Any, module: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def distribution(value: Any, *, keep_edges: bool = False) -> Distribution:
    """`keep_edges` asks for a graph's edges too, which take longer to get than its degrees."""
    if isinstance(value, Distribution):
        return value
    if isinstance(value, str | os.PathLike):
        return read(value)
    if _is(value, "networkx", "Graph"):
        return _from_networkx(value, keep_edges)
    if _is(value, "igraph", "Graph"):
        return _network("igraph graph", value.vcount(), value.get_edgelist())
    if _is(getattr(value, "__self__", None), "igraph", "Graph") and value.__name__ == "degree":
        return _from_sequence(value())
    if _is(value, "networkx.classes.reportviews", "DiDegreeView"):
        return _from_sequence([degree for _, degree in value])
    sparse = sys.modules.get("scipy.sparse")
    if (sparse and sparse.issparse(value)) or (isinstance(value, np.ndarray) and value.ndim == 2):
        return _from_matrix(value)
    if _is(value, "pandas", "DataFrame"):
        raise TypeError("pass one column of a DataFrame, or its .to_numpy() if it is a matrix")
    is_tally = _is(value, "pandas", "Series") and value.name in ("count", "proportion")
    if is_tally or isinstance(value, Mapping):
        raise TypeError(BY_NODE_OR_DEGREE)
    if not isinstance(value, Iterable) or isinstance(value, bytes | AbstractSet):
        raise TypeError(
            "expected a distribution such as corehd.regular(3), a graph, an adjacency matrix, "
            f"a degree sequence or a path, not {type(value).__name__}"
        )
    return _from_sequence(value)


def _from_sequence(values: Any) -> Distribution:
    if np.ma.is_masked(values):
        raise ValueError("some degrees are masked; fill them or leave them out")
    array = np.asarray(values if hasattr(values, "__array__") else list(values))
    if array.ndim != 1:
        raise ValueError(
            f"a degree sequence has one number for each node, not the shape {array.shape}; "
            "for pairs of a degree and its count, use corehd.from_weights"
        )
    if array.dtype.kind == "i":
        degrees = Degrees.from_integers(np.require(array, np.int64, ("C", "A")))
    elif array.dtype.kind in "uf" or (array.dtype == object and not any(map(_is_text, array))):
        try:
            degrees = Degrees.from_floats(np.require(array, np.float64, ("C", "A")))
        except OverflowError:
            raise ValueError("a degree is too large to be a number of edges") from None
    else:
        raise TypeError(f"degrees must be numbers, not {array.dtype}")
    return Distribution(degrees, "degree sequence", len(array), "sequence")


def _is_text(value: Any) -> bool:
    return isinstance(value, str | bytes)


def _from_networkx(graph: Any, keep_edges: bool) -> Distribution:
    name = str(graph.name or "networkx graph")
    if graph.is_directed() or graph.is_multigraph() or keep_edges:
        index = {node: at for at, node in enumerate(graph)}
        return _network(name, len(index), [(index[a], index[b]) for a, b in graph.edges()])
    # A loop is marked by a negative count, so that one pass finds both.
    counts = [-len(near) if node in near else len(near) for node, near in graph.adjacency()]
    degrees = np.array(counts, dtype=np.int64)
    has_loop = degrees < 0
    return _graph(name, np.abs(degrees) - has_loop, 0, int(has_loop.sum()), None)


def _from_matrix(matrix: Any) -> Distribution:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    if matrix.dtype.kind not in "biufc":
        raise TypeError(f"an adjacency matrix must hold numbers, not {matrix.dtype}")
    entries = matrix if isinstance(matrix, np.ndarray) else matrix.tocsr().data
    if np.isnan(entries).any():
        raise ValueError("the adjacency matrix holds NaN; use 0 where there is no edge")
    # An entry and its mirror image are one edge, and no repeat.
    linked = matrix != 0
    rows, columns = (linked + linked.T).nonzero()
    return _network("adjacency matrix", matrix.shape[0], np.c_[rows, columns][rows <= columns])


def _network(name: str, nodes: int, edges: Any) -> Distribution:
    """The simple undirected graph of these pairs of node numbers."""
    pairs = np.asarray(edges, dtype=np.int64).reshape(-1, 2)
    linked = np.sort(pairs[pairs[:, 0] != pairs[:, 1]], axis=1)
    ends = np.c_[np.divmod(np.unique(linked[:, 0] * nodes + linked[:, 1]), max(nodes, 1))].ravel()
    degrees = np.bincount(ends, minlength=nodes).astype(np.int64)
    merged, loops = len(linked) - len(ends) // 2, len(pairs) - len(linked)
    return _graph(name, degrees, merged, loops, ends.astype(np.uint32))


def _graph(
    name: str, degrees: NDArray[np.int64], merged: int, loops: int, ends: NDArray[np.uint32] | None
) -> Distribution:
    if len(degrees) == 0:
        raise ValueError("the graph is empty: it has no nodes")
    changes = {
        "repeated or reversed edges merged": merged,
        "self-loops dropped, their nodes kept": loops,
    }
    notes = tuple(f"{what}: {count}" for what, count in changes.items() if count)
    tally = Degrees.from_integers(degrees)
    return Distribution(tally, name, len(degrees), "edges", notes=notes, _ends=ends)
