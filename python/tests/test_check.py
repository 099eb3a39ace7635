"""The nodes that `check` removes from a network, by the user's own labels."""

import json
import pickle

import corehd
import igraph
import networkx as nx
import pytest

NOVEL = nx.Graph(nx.les_miserables_graph().edges)
GRID = nx.grid_2d_graph(5, 6)
KARATE = nx.Graph(nx.karate_club_graph().edges)


def assert_destroys_the_core(graph, value, k):
    found = corehd.check(value, k, runs=0)
    assert len(found.removed) == len(set(found.removed)) == round(found.on_network * len(graph))
    assert set(found.removed) <= set(graph) and len(found.removed) < 0.7 * len(graph)
    assert len(nx.k_core(nx.restricted_view(graph, found.removed, []).copy(), k)) == 0
    assert found.simulated is None and "of this network" in repr(found)
    assert pickle.loads(pickle.dumps(found)).removed == found.removed


@pytest.mark.parametrize("k", [1, 2, 3])
def test_networks_in_memory(k):
    matrix = nx.to_scipy_sparse_array(KARATE, nodelist=range(34))
    for graph, value in [
        (NOVEL, NOVEL),
        (GRID, GRID),
        (GRID, corehd.from_edges(list(GRID.edges))),
        (NOVEL, corehd.from_edges(nx.to_pandas_edgelist(NOVEL))),
        (NOVEL, pickle.loads(pickle.dumps(corehd.distribution(NOVEL, name="novel")))),
        (NOVEL, igraph.Graph.TupleList(NOVEL.edges)),
        (KARATE, igraph.Graph(list(KARATE.edges))),
        (KARATE, matrix),
    ]:
        assert_destroys_the_core(graph, value, k)


@pytest.mark.parametrize(
    "write",
    [
        lambda graph, path: nx.write_edgelist(graph, path, data=False),
        lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path),
        lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path),
        lambda graph, path: path.write_text(json.dumps(nx.node_link_data(graph))),
        lambda graph, path: path.write_text(json.dumps(nx.to_dict_of_lists(graph))),
        nx.write_adjlist,
        nx.write_graphml,
        nx.write_gexf,
    ],
)
def test_files(write, tmp_path):
    long_names = nx.relabel_nodes(NOVEL, lambda name: name * 2)
    for graph in (NOVEL, long_names, KARATE):
        write(graph, tmp_path / "network")
        is_text = write in (nx.write_graphml, nx.write_gexf)
        labelled = nx.relabel_nodes(graph, str) if is_text else graph
        assert_destroys_the_core(labelled, tmp_path / "network", 2)


def test_random_graphs_leave_no_nodes():
    assert corehd.check(corehd.regular(3), 2, nodes=100).removed is None
    assert corehd.check(KARATE, 2, nodes=100).removed == corehd.check(KARATE, 2, runs=0).removed


def test_folding_gives_a_vertex_cover():
    found = corehd.check(NOVEL, 1, rule="folding", nodes=20_000)
    assert nx.restricted_view(NOVEL, found.removed, []).number_of_edges() == 0
    assert found.folding_bound == corehd.bracket(NOVEL, 1).folding_bound
    assert found.simulated == pytest.approx(found.folding_bound, abs=2e-3)
