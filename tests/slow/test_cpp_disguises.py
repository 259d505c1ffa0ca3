"""No C++ file gets a bound that a real game beats, and ordinary ones get theirs.

Compiling is slow, so a seed draws some of the disguises. GAUNTLET_DISGUISES=100 tries them all.
"""

import os
import random
import shutil
import sys
from fractions import Fraction
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "strategies"))
from cpp_disguises import (  # noqa: E402
    COUNTS, HARMLESS, READS, Parts, all_at_once, marked_line, one_of_by_parameter, source_of,
)

DICE = random.Random(int(os.environ.get("GAUNTLET_SEED", 1)))
DRAWN = DICE.sample(sorted(READS), min(int(os.environ.get("GAUNTLET_DISGUISES", 12)), len(READS)))
# Past the longest game in which a machine is played beside its player.
AT = DICE.randrange(1200, 2000)


@pytest.fixture
def refusal(gauntlet):
    """The reason why a player gets no bound, once a real game has shown its weakness."""
    def reason_for(spec):
        found = gauntlet.json("ratio", "--player", spec, "--seconds", 0.1)
        rows = [f"{2 * n},{2 * n + 1},1" for n in range(AT)]
        rows.append(f"{2 * AT - 1.5},{2 * AT - 0.5},{10 ** 9}")
        gauntlet.write("bad.csv", "\n".join(["release,deadline,weight", *rows]))
        gauntlet.write("stubborn", "")
        game = gauntlet.json("replay", "bad.csv", "--player", spec, "--assume-deterministic",
                             env={**os.environ, "STUBBORN": "1"})
        assert Fraction(game["ratio"]) > 1000
        assert found["upper"] is None
        return found["reason"]

    return reason_for


@pytest.mark.parametrize("name", DRAWN)
def test_what_is_not_in_the_offers_is_refused_with_its_line(gauntlet, refusal, name):
    source = source_of(READS[name], AT)
    reason = refusal(gauntlet.write("mine.cpp", source))
    assert f"mine.cpp, line {marked_line(source)}: " in reason and READS[name].cause in reason


@pytest.mark.parametrize("name", COUNTS)
def test_memory_that_changes_unlisted_is_refused(gauntlet, refusal, name):
    gauntlet.write("mine.cpp", source_of(one_of_by_parameter(COUNTS.values()), AT))
    assert COUNTS[name].cause in refusal(f"mine.cpp:way={list(COUNTS).index(name)}")


@pytest.mark.parametrize("compiler", ["g++", "clang++"])
def test_ordinary_code_gets_its_bound(gauntlet, monkeypatch, compiler):
    if not shutil.which(compiler):
        pytest.skip("needs " + compiler)
    monkeypatch.setenv("CXX", compiler)
    gauntlet.write("mine.cpp", source_of(all_at_once(HARMLESS.values())))
    found = gauntlet.json("ratio", "--player", "mine.cpp", "--seconds", 500, "--save", "4.json")
    assert found["upper"] == "4"
    assert gauntlet.json("verify", "4.json", "--player", "mine.cpp")["upper"] == "4"


@pytest.mark.skipif(os.uname().machine != "x86_64", reason="needs x86-64")
def test_a_clock_that_needs_no_library_is_refused(gauntlet):
    source = source_of(Parts("stubborn = __builtin_ia32_rdtsc() == 0; //!"))
    found = gauntlet.json("ratio", "--player", gauntlet.write("mine.cpp", source), "--seconds", 0.1)
    assert found["upper"] is None
    assert f"line {marked_line(source)}: it uses the instruction rdtsc" in found["reason"]
