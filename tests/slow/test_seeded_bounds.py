"""No game that `search` finds beats the bound of a seeded strategy, in any class."""

import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    "kind", ["levels", "d-benevolent", "unit", "power:1", "c-benevolent", "jobs", "bars"]
)
def test_a_sample_of_the_sweep(gauntlet, kind):
    result = subprocess.run(
        [sys.executable, gauntlet.root / "bench/soundness.py", "--count=8", "--seconds=5", kind],
        capture_output=True, text=True,
    )
    assert result.returncode == 0, result.stderr
    closed, still_open = result.stdout.splitlines()[2].split("|")[2:4]
    assert int(closed) + int(still_open) > 0
