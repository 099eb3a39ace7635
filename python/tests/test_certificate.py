"""Certificates, checked by the standalone script."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from test_values import command

ROOT = Path(__file__).parents[2]


def check(degrees, claim):
    call = [sys.executable, ROOT / "examples" / "check_certificate.py", *degrees.split()]
    return subprocess.run(
        call, input=json.dumps(claim), text=True, capture_output=True, check=False
    )


@pytest.mark.parametrize(
    ("degrees", "k"),
    [
        ("--regular 3", 1),
        ("--regular 4", 2),
        ("--regular 1000", 2),
        ("--poisson 1.01", 2),
        ("--poisson 2", 1),
        ("--poisson 3", 2),
        ("--poisson 7", 3),
        ("--degrees 0:1,1:2,3:9,20:1", 3),
        ("--degrees 2:0.3,4:0.5,600:1e-3,90000:1e-6", 2),
        ("--degrees 60:0.5,900:0.5", 40),
    ],
)
def test_the_claim_is_proved_and_is_all_that_can_be(degrees, k):
    [found] = command(f"bracket -k {k} {degrees}")
    outcome = check(degrees, found)
    assert outcome.returncode == 0, outcome.stderr
    assert found["interpolation_bound"] > 0
    assert float(outcome.stdout.split()[-1]) == pytest.approx(
        found["interpolation_bound"], abs=1e-9
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"interpolation_bound": 0.2500000001}, "rejected"),
        ({"k": 3}, "rejected"),
        ({"certificate": {"y": None, "prices": [0.5], "weights": [1.01]}}, "not a certificate"),
        ({"certificate": {"y": -1, "prices": [0.5], "weights": [1]}}, "not a certificate"),
        ({"certificate": None}, "cannot read"),
    ],
)
def test_a_false_claim_is_rejected(change, words):
    [found] = command("bracket -k 2 --regular 3")
    outcome = check("--regular 3", found | change)
    assert outcome.returncode == 1 and words in outcome.stderr


def test_the_certificates_in_the_manual_hold():
    page = (ROOT / "docs" / "interpolation.md").read_text(encoding="utf-8")
    calls = re.findall(r"echo '(.*?)' \|\s+python examples/\S+ (.*?)\n(.*?\n)", page, re.DOTALL)
    assert len(calls) == 2
    for claim, degrees, shown in calls:
        outcome = check(degrees, json.loads(claim))
        assert (outcome.returncode, outcome.stdout) == (0, shown)
