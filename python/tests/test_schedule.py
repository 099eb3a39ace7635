"""The schedule: its bound, its course, and its seeds."""

import pickle

import corehd
import networkx as nx
import pandas as pd
import pytest

POISSON = corehd.poisson(5)


def test_effort_narrows_the_bracket():
    quick, usual = corehd.bracket(POISSON, 3, effort="quick"), corehd.bracket(POISSON, 3)
    assert (quick.schedule_bound, quick.schedule_status) == (None, "skipped")
    assert usual.upper == usual.schedule_bound < 0.1015 < quick.upper
    with pytest.raises(ValueError, match="quick, default, thorough"):
        corehd.bracket(POISSON, 3, effort="best")
    with pytest.raises(ValueError, match="effort is for"):
        corehd.check(POISSON, 3, effort="quick")


def test_its_course_is_a_table_and_a_figure():
    course = pickle.loads(pickle.dumps(corehd.trajectory(POISSON, 3, rule="schedule")))
    assert course.schedule_bound == corehd.bracket(POISSON, 3).schedule_bound
    assert pd.DataFrame(course).iloc[:, 1:].sum(axis=1).tolist() == pytest.approx(
        [1] * len(course.seeded)
    )
    assert "placed last" in course._repr_svg_() and "poisson 5, k = 3" in repr(course)


def test_its_seeds_destroy_the_core_of_a_real_network():
    graph = nx.Graph(nx.les_miserables_graph().edges)
    found = corehd.check(graph, 3, rule="schedule", nodes=20_000)
    assert len(nx.k_core(nx.restricted_view(graph, found.removed, []).copy(), 3)) == 0
    assert found.simulated == pytest.approx(found.schedule_bound, abs=2e-3)
