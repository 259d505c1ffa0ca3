"""A bound is given only if all that a strategy reads and calls is followed."""

import os
import random
import re
import sys
from fractions import Fraction
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "strategies"))
import disguises  # noqa: E402

LATCHES = {**disguises.FOLLOWED_LATCHES, **disguises.REFUSED_LATCHES}


@pytest.fixture(autouse=True)
def installed_package(gauntlet, monkeypatch):
    monkeypatch.setenv("GAUNTLET_PYTHON", os.environ.get("GAUNTLET_PYTHON", sys.executable))
    (gauntlet.folder / "site-packages").mkdir()
    gauntlet.write("site-packages/lab.py", disguises.LAB)
    monkeypatch.setenv("PYTHONPATH", str(gauntlet.folder / "site-packages"))


def bounds_of(gauntlet, source, *options):
    return gauntlet.json("ratio", "--player", gauntlet.write("mine.py", source), *options)


def real_ratio(gauntlet, source, factor):
    gauntlet.write("bad.csv", disguises.bad_instance(factor))
    options = "--player", gauntlet.write("mine.py", source), "--assume-deterministic"
    real = Fraction(gauntlet.json("replay", "bad.csv", *options)["ratio"])
    assert real > factor - 1
    return real


def assert_refused(gauntlet, source):
    """By the tracer itself, and not for a game that happened to differ."""
    found = bounds_of(gauntlet, source, "--seconds", "0.01", "--assume-deterministic")
    assert found["upper"] is None and found["short_instances"] is None and not found["unbounded"]
    assert re.match(r"mine\.py, line \d+: it ", found["reason"]), found["reason"]
    return found["reason"]


@pytest.mark.parametrize("name", LATCHES)
def test_no_hidden_state_gets_a_bound_that_its_bad_instance_beats(gauntlet, name):
    dice = random.Random(name)
    factor = dice.randint(6, 40)
    source = disguises.with_latch(LATCHES[name], factor, dice.choice(disguises.PLACES))
    real = real_ratio(gauntlet, source, factor)
    if name in disguises.REFUSED_LATCHES:
        assert_refused(gauntlet, source)
    else:
        found = bounds_of(gauntlet, source, "--gap", "1/10")
        assert found["upper"] is not None, found["reason"]
        assert real <= Fraction(found["upper"]) < 2 * real


@pytest.mark.parametrize("name", disguises.GLANCES)
def test_no_glance_at_what_is_not_followed_gets_a_bound(gauntlet, name):
    factor = random.Random(name).randint(6, 40)
    source = disguises.with_glance(disguises.GLANCES[name], factor)
    real_ratio(gauntlet, source, factor)
    assert f"line {len(source.splitlines())}:" in assert_refused(gauntlet, source)


@pytest.mark.parametrize("name", disguises.ORDINARY)
def test_ordinary_code_gets_its_bound(gauntlet, name):
    found = bounds_of(gauntlet, disguises.ordinary(name), "--gap", "1/100")
    assert (found["upper"], found["holds_for"]) == ("4", "intervals of length 1"), found["reason"]
