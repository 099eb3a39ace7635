"""What the binding adds, as a table for docs/performance.md. Run it in the project's folder."""

import subprocess
import timeit
from collections.abc import Callable
from functools import partial

import corehd
import networkx as nx
import numpy as np


def seconds(work: Callable[[], object]) -> float:
    """The fastest of many batches: other load can only add time."""
    calls = max(1, timeit.Timer(work).autorange()[0] // 20)
    return min(timeit.repeat(work, number=calls, repeat=40 if calls > 1 else 7)) / calls


def rust_seconds(case: str) -> float:
    command = ["cargo", "bench", "--quiet", "--bench", "speedup", "--", "--case", f"{case}, k = 3"]
    return float(subprocess.check_output(command, text=True).split()[0])


def main() -> None:
    print("| call | time | baseline | its time | against it |\n|---|---|---|---|---|")
    for degrees in (corehd.regular(7), corehd.poisson(7)):
        rust, ours = rust_seconds(degrees.name), seconds(partial(corehd.bound, degrees, 3))
        times = f"{ours * 1e6:.1f} µs | the same in Rust | {rust * 1e6:.1f} µs"
        print(f"| `bound`, {degrees.name} | {times} | {(ours - rust) * 1e6:+.1f} µs |")
    array = np.random.default_rng(1).poisson(7, 10**7)
    graph = nx.gnm_random_graph(300_000, 1_000_000, seed=1)
    for name, value, label, baseline in (
        ("10⁷ degrees", array, "`numpy.bincount`", lambda: np.bincount(array)),
        ("a networkx graph", graph, "listing its degrees", lambda: [d for _, d in graph.degree]),
    ):
        theirs, ours = seconds(baseline), seconds(partial(corehd.bound, value, 3))
        times = f"{ours * 1e3:.1f} ms | {label} | {theirs * 1e3:.1f} ms"
        print(f"| `bound`, {name} | {times} | {ours / theirs:.2f}× |")


if __name__ == "__main__":
    main()
