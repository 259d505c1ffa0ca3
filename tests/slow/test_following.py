"""A bound is given only if all that a strategy reads and calls is followed."""

import os
import random
import re
import shutil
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


def other_pythons():
    """From 3.9 on, one of each version: on the path, or among pyenv's."""
    root = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    for minor in range(9, 30):
        found = [*root.glob(f"versions/3.{minor}.*/bin/python"), shutil.which(f"python3.{minor}")]
        if minor != sys.version_info.minor and found[0] and "shims" not in str(found[0]):
            yield pytest.param(str(found[0]), id=f"3.{minor}")


@pytest.mark.parametrize("python", other_pythons())
@pytest.mark.parametrize("name", ["dataclasses", "named tuples and enums", "logging", "caches"])
def test_other_versions_of_python(gauntlet, monkeypatch, name, python):
    monkeypatch.setenv("GAUNTLET_PYTHON", python)
    test_ordinary_code_gets_its_bound(gauntlet, name)


MATCHES = """
match Bid(offer.weight, held):
    case Bid(held=None):
        return True
    case Bid(weight, Offer(weight=bar)) if weight > 2 * bar:
        return True
match {subject}:
    case 0 | float():
        return False
"""


@pytest.mark.skipif(sys.version_info < (3, 10), reason="needs match")
def test_patterns(gauntlet):
    def source(subject):
        body = MATCHES.format(subject=subject)
        return disguises.strategy("Bid = collections.namedtuple('Bid', 'weight held')", body)

    assert bounds_of(gauntlet, source("offer.weight"), "--gap", "1/100")["upper"] == "4"
    assert "float" in assert_refused(gauntlet, source("float(offer.weight)"))


@pytest.mark.parametrize("top", [
    "K = functools.partial(random.uniform, 2, 2)()",
    "K = next(iter(random.random, 2)) * 0 + 2",
    "K = 2 + (time.time() < 0)",
    "K = len(max({'ab', 'cd'}, key=len))",
    "K = sorted([2, 2], key=id)[0]",
    "for K in {'ab', 'cd'}: K = 2",
    "import numpy; K = int(numpy.random.randint(2, 3))",
    "import numpy; K = int(numpy.random.default_rng().integers(2, 3))",
    "K = 2; threading.Timer(0, int).start()",
])
def test_nothing_may_differ_from_one_start_to_the_next(gauntlet, top):
    rule = "return not held or offer.weight > K * held.weight"
    assert_refused(gauntlet, disguises.strategy(top, rule))


@pytest.mark.parametrize("body, cause", [
    ("if self.seen % 20000 == 0: print(f'{offer.weight:d}')", "grows in self.seen"),
    ("print(math.sqrt(offer.weight - 1))", "ValueError"),
    ("print(math.exp(-offer.weight))", "may fail"),
    ("try: print(self.seen * 0.5)\nexcept OverflowError: return False", "grows in self.seen"),
    ("try: open('a.log', 'a')\nexcept OSError: return False", "opens a file"),
])
def test_logging_that_may_fail_is_not_taken_for_harmless(gauntlet, body, cause):
    source = disguises.strategy("", f"self.seen += 1\n{body}\n{disguises.RULE}", "seen = 0")
    run = gauntlet.start("ratio", "--player", gauntlet.write("mine.py", source), "--seconds", 12)
    printed = "".join(run.communicate())
    assert cause in printed and "  at most" not in printed
