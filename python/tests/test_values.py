"""Every computation, against the reference values and the command."""

import csv
import json
import subprocess
import sys
from pathlib import Path

import corehd
import numpy as np
import pytest

DATA = Path(__file__).parents[2] / "tests" / "data"


def rows(name):
    return list(csv.DictReader((DATA / name).read_text().splitlines()))


def distribution(arguments):
    flag, value, *rest = arguments.split()
    if flag == "--degrees":
        pairs = (pair.split(":") for pair in value.split(","))
        return corehd.from_weights({int(degree): float(weight) for degree, weight in pairs})
    family = getattr(corehd, flag[2:].replace("-", "_"))
    return family(float(value), *map(float, rest[1::2]))


def command(arguments):
    call = [sys.executable, "-m", "corehd", *arguments.split(), "--format", "json"]
    return [json.loads(line) for line in subprocess.check_output(call, text=True).splitlines()]


@pytest.mark.parametrize("row", rows("bounds.csv"))
def test_bound(row):
    found = corehd.bound(distribution(row["distribution"]), int(row["k"]))
    for name in ("upper_bound", "lower_bound"):
        assert not row[name] or found[name] == pytest.approx(float(row[name]), abs=1e-15)


@pytest.mark.parametrize("row", rows("brackets.csv"))
def test_bracket(row):
    found = corehd.bracket(distribution(row["distribution"]), k=int(row["k"]))
    names = ["counting_bound", "pivot_bound", "corehd_bound", "first_moment_bound"]
    if "3:0.9,20:0.1" in row["distribution"]:
        # The reference is for the k-core as it stands, and this one has no slack.
        assert found[names.pop()] > float(row["first_moment_bound"])
    for name in names:
        assert not row[name] or found[name] == pytest.approx(float(row[name]), abs=1e-7)


@pytest.mark.parametrize(
    ("name", "problem", "flags", "options"),
    [
        ("bracket", "--poisson 5", "", {}),
        ("bound", "--degrees 3:0.9,20:0.1", "--two-stage", {"two_stage": True}),
        (
            "bound",
            "--power-law 2.5 --min-degree 2 --max-degree 90",
            "--method ode",
            {"method": "ode"},
        ),
        ("estimate", "--regular 4", "--rule corehd-ld", {"rule": "corehd-ld"}),
        ("check", "--poisson 5", "--rule pivot --nodes 900", {"rule": "pivot", "nodes": 900}),
        (
            "check",
            "--regular 5",
            "--rule citm --depth 2 --reinsert --nodes 300 --runs 3 --seed 8",
            {"rule": "citm", "depth": 2, "reinsert": True, "nodes": 300, "runs": 3, "seed": 8},
        ),
    ],
)
def test_results_have_the_fields_of_the_command(name, problem, flags, options):
    found = getattr(corehd, name)(distribution(problem), k=3, **options)
    found = json.loads(json.dumps(dict(found), default=dict))
    [expected] = command(f"{name} -k 3 {problem} {flags}")
    assert {field: found[field] for field in expected} == expected


def test_trajectory():
    path = corehd.trajectory(corehd.regular(7), k=3, points=9)
    expected = command("trajectory -k 3 --regular 7 --points 9")
    assert path.keys() == list(expected[0])
    for name in expected[0]:
        assert getattr(path, name).tolist() == [sample[name] for sample in expected]
    assert path.degrees.tolist() == [3, 4, 5, 6, 7] and path.time[-1] == path.bound.upper_bound


def test_core_and_threshold():
    threshold = corehd.poisson_threshold(3)
    assert threshold == pytest.approx(3.350918871511673, abs=1e-14)
    assert corehd.k_core(corehd.poisson(threshold - 1e-6), 3).size == 0
    core = corehd.k_core(corehd.poisson(4), k=3)
    assert core.size == pytest.approx(0.664670650444604, abs=1e-14)
    assert core.degrees().fraction(3) == pytest.approx(core.fraction(3) / core.size)
    assert core.degrees().mean_degree == pytest.approx(2 * core.edges / core.size)


def test_matrices_and_trimming():
    assert corehd.drift.half_edge(3, 4).tolist() == [[-1, 2, 0], [0, -3, 3], [0, 0, -4]]
    assert np.all(corehd.drift.trimming(3, 9).sum(axis=0) == -2)
    assert np.all(corehd.drift.removal(3, 9).sum(axis=0) == -18)
    state = corehd.drift.initial_state(corehd.poisson(4), 3)
    thinned = corehd.trimming.by_thinning(state, 3, 0.1)
    assert thinned.sum() == pytest.approx(3.8)
    assert corehd.trimming.by_exponential(state, 3, 0.1) == pytest.approx(thinned, abs=1e-14)
