"""Shifted strategies in files, under the commands."""

import json
import random
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent.parent
EXAMPLES = TESTS.parent / "examples"
CLIMBER = """
#include <gauntlet/engine/plugin.hpp>
#include <gauntlet/players/shifted.hpp>
using namespace gauntlet;
int copies = 0;
struct Climber : LevelPlayer {
  Level bar;
  std::int64_t fault = integer_parameter("fault", 0);
  int number = fault == 1 ? copies++ : 0;
  Branches on_offer(const Offer& offer, Running running) override {
    if (fault == 2 && running[0] && offer.weight > 2 * running[0]->weight) return {0};
    if (running[0] && level(offer) / 2 <= bar + number) return {};
    bar = level(offer) / 2;
    return {0};
  }
  void list_memory(MemoryList& memory) { memory.add("bar", bar); }
};
struct Rounded : Shifted<Climber> {
  Rounded() : Shifted(Number(3, 2), 2) {}
};
GAUNTLET_PLAYER(Rounded)
"""


def gain(gauntlet, player):
    dice, release, rows = random.Random(1), 0, ["release,deadline,weight"]
    for _ in range(150):
        release += dice.choice((0, 0, 1, 1, 2, 5))
        rows.append(f"{release / 4},{release / 4 + 1},{dice.randint(1, 60)}")
    return gauntlet.json("replay", gauntlet.write("t.csv", "\n".join(rows)), "--player", player)


@pytest.mark.slow(after=2)
@pytest.mark.parametrize("own, built_in", [
    ("python/climber.py:base=3/2,shifts=3", "rounding:step=3/2,branches=3"),
    ("python/scout.py:share=1/6,tier=3,base=6/5", "scout:tier=3,base=6/5"),
    ("cpp/climber.cpp", "rounding:step=51/50,branches=64"),
])
def test_an_example_earns_what_the_built_in_player_does(gauntlet, own, built_in):
    assert gain(gauntlet, EXAMPLES / own)["ratio"] == gain(gauntlet, built_in)["ratio"]


def test_the_keywords_of_the_strategy_are_parameters_too(gauntlet):
    error = gauntlet.refusal("play", "--player", f"{TESTS}/strategies/shifts.py:Gap:step=2")
    assert "it has base=3/2, shifts=3, gap=1" in error
    error = gauntlet.refusal("play", "--player", f"{TESTS}/strategies/shifts.py:Gap:base=1")
    assert "above 1" in error


def test_a_file_is_played_by_what_is_made_of_all_the_rest(gauntlet):
    source = (EXAMPLES / "python/climber.py").read_text().replace("Rounded =", "# ") + """
from gauntlet import mix
Mine = mix(("1/2", shifted(Climber, 2, 1)), ("1/2", shifted(lambda: Climber(), 3, 2)))"""
    gauntlet("play", "--player", gauntlet.write("mine.py", source), "--save", "game.json")
    assert json.loads(gauntlet.read("game.json"))["probabilities"] == ["1/2", "1/4", "1/4"]


def test_play_counts_equal_probabilities(gauntlet):
    story = " ".join(gauntlet("play", "--player", "scout", "--delta", "1/2").stdout.split())
    assert "5/12, 5/12, 1/360 (60 times)" in story


@pytest.mark.slow
def test_one_file_twice_in_a_mixture_has_its_static_variables_twice(gauntlet):
    gauntlet.write("odd.cpp", """#include <gauntlet/engine/plugin.hpp>
bool is_odd = false;
struct Odd : gauntlet::Player {
  Odd() { is_odd = false; }
  gauntlet::Branches on_offer(const gauntlet::Offer&, gauntlet::Running running) override {
    is_odd = !is_odd;
    return is_odd && !running[0] ? gauntlet::Branches{0} : gauntlet::Branches{};
  }
};
GAUNTLET_PLAYER(Odd)""")
    twice = gain(gauntlet, "1/2*odd.cpp + 1/2*odd.cpp")
    assert twice["ratio"] == gain(gauntlet, "odd.cpp")["ratio"]


@pytest.mark.slow
def test_copies_in_cpp_may_share_no_static_variable_and_read_no_weight(gauntlet):
    def bounds(fault):
        return gauntlet.json("ratio", "--player", f"mine.cpp:fault={fault}", "--seconds", "2")

    gauntlet.write("mine.cpp", CLIMBER)
    assert bounds(0)["upper"] is not None
    assert "the copies in Shifted share it" in bounds(1)["reason"]
    assert "line 11: it uses a weight itself" in bounds(2)["reason"]
