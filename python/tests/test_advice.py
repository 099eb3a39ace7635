"""Each refusal is followed, by running the call that it gives, and must lead to the right number."""

import collections
import re

import corehd
import networkx as nx
import numpy as np
import pandas as pd
import pytest

GRAPHS = [nx.karate_club_graph(), nx.les_miserables_graph(), nx.gnm_random_graph(300, 1500, seed=1)]


def degrees(graph):
    return [degree for _, degree in graph.degree]


def counts(graph):
    return collections.Counter(degrees(graph))


def nodes(graph):
    return pd.DataFrame(graph.degree, columns=["node", "degree"])


def edges(graph):
    return pd.DataFrame(graph.edges, columns=["a", "b"])


@pytest.mark.parametrize("graph", GRAPHS, ids=len)
@pytest.mark.parametrize(
    ("make", "meaning"),
    [
        (lambda graph: list(graph.degree), "a node and its degree"),
        (lambda graph: np.array(list(enumerate(degrees(graph)))), "a node and its degree"),
        (lambda graph: list(graph.edges), "ends of an edge"),
        (lambda graph: list(counts(graph).items()), "a degree and its count"),
        (lambda graph: dict(graph.degree), "keys are nodes"),
        (counts, "keys are degrees"),
        (lambda graph: pd.Series(counts(graph)), "keys are degrees"),
        (lambda graph: pd.Series(degrees(graph)).value_counts(), "keys are degrees"),
        (lambda graph: edges(graph).stack().value_counts(), "keys are nodes"),
        (lambda graph: nodes(graph).groupby("degree").size(), "their counts"),
        (nx.to_pandas_edgelist, "row is an edge"),
        (edges, "row is an edge"),
        (nodes, "row is a node"),
        (lambda graph: nodes(graph).value_counts("degree").reset_index(), "degree and its count"),
        (nx.to_pandas_adjacency, "adjacency matrix"),
    ],
)
def test_the_advice_for_what_was_meant_is_right(graph, make, meaning):
    value = make(graph)
    with pytest.raises((TypeError, ValueError)) as refusal:
        corehd.bracket(value, 2)
    (call,) = re.findall(f"if .*{meaning}.*?: (.*)", str(refusal.value))
    names = dict.fromkeys(["it", "pairs", "table"], value) | {"corehd": corehd}
    names |= {"source": "a", "target": "b", "degree": "degree", "count": "count"}
    found = corehd.bound(eval(call, names), 2).upper_bound
    assert found == pytest.approx(corehd.bound(graph, 2).upper_bound, abs=1e-14)


@pytest.mark.parametrize("graph", GRAPHS, ids=len)
def test_a_meaning_that_cannot_hold_is_not_offered(graph):
    table = nx.to_pandas_edgelist(graph)
    for value in (list(graph.degree), list(graph.edges), graph.edges, table, table.source):
        with pytest.raises((TypeError, ValueError)) as refusal:
            corehd.bracket(value, 2)
        assert not re.search("from_weights|column of degrees", str(refusal.value))


@pytest.mark.parametrize("graph", GRAPHS, ids=len)
def test_a_histogram_taken_for_degrees_warns(graph):
    histogram = nx.degree_histogram(graph)
    with pytest.warns(UserWarning, match=r"corehd.from_counts\(it\)") as caught:
        found = corehd.bracket(histogram, 2)
    assert caught[0].filename == __file__
    assert f"from {len(histogram)} nodes, mean degree" in repr(found) and found.notes
    assert corehd.from_counts(histogram).nodes == len(graph)


def test_shares_are_sent_to_their_function():
    with pytest.raises(ValueError, match=r"corehd\.from_counts"):
        corehd.bracket([0.2, 0.3, 0.5], 2)
    assert corehd.from_counts([0.2, 0.3, 0.5]).mean_degree == pytest.approx(1.3)


def test_an_estimate_past_its_limits_is_sent_to_check():
    with pytest.raises(ValueError, match=r"simulate the rule with corehd\.check"):
        corehd.estimate(corehd.regular(12), 2)
