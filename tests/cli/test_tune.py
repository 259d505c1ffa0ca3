"""`tune` on rules whose ratios are known: a threshold f has f^2 / (f - 1)."""

import json
import signal
from fractions import Fraction
from xml.etree import ElementTree

import pytest

RULE = """
from fractions import Fraction
from gauntlet import Player

class Rule(Player):
    def __init__(self, {keywords}):
        self.factor = {factor}

    def on_offer(self, offer, running):
        {first}
        return running[0] is None or offer.weight > self.factor * running[0].weight
"""
PLUGIN = """
#include <gauntlet/engine/plugin.hpp>
using namespace gauntlet;

struct Rule : Player {
  std::int64_t n = integer_parameter("n", 3);

  Branches on_offer(const Offer& offer, Running running) override {
    if (n == 1) std::abort();
    if (!running[0] || offer.weight > n * running[0]->weight) return {0};
    return {};
  }
};
GAUNTLET_PLAYER(Rule)
"""
AMPLE = "--seconds", 3000


def rule(gauntlet, keywords, factor, first=""):
    return gauntlet.write("rule.py", RULE.format(keywords=keywords, factor=factor, first=first))


def tune(gauntlet, spec, *options, **keywords):
    return gauntlet.json("tune", "--player", spec, *AMPLE, "--threads", 1, *options, **keywords)


def test_it_finds_woegingers_factor_and_every_bound_is_true(gauntlet):
    found = tune(gauntlet, "threshold:factor=1/2..70", "--save", "b.json", "--target", 4)
    assert (found["player"], found["upper"]) == ("threshold:factor=2", "4")
    assert found["parameters"] == {"factor": "2"} and found["notes"] == []
    assert gauntlet.json("verify", "b.json", "--player", found["player"])["lower"] == found["lower"]
    assert 2 * sum(one["dismissed"] for one in found["tried"]) > len(found["tried"])
    for one in found["tried"]:
        f = Fraction(one["parameters"]["factor"])
        if f > 1:
            assert Fraction(one["lower"]) <= f * f / (f - 1) <= Fraction(one["upper"] or 10**9)


def test_two_ranges_of_one_name_on_two_threads(gauntlet):
    found = gauntlet.json(
        "tune", "--player", "1*threshold:factor=1..4 + 0*threshold:factor=2..3:1", *AMPLE,
        "--threads", 2, "--gap", "1/100",
    )
    assert (found["parameters"], found["upper"]) == ({"factor": "2", "factor#2": "2"}, "4")
    assert "No value of factor#2" in found["notes"][0]


def test_a_missed_target_and_the_end_of_a_range_are_told(gauntlet):
    result = gauntlet("tune", "--player", "threshold:factor=3..4", *AMPLE, "--target", 4, status=1)
    assert "best found" in result.stdout and "factor is an end of its range" in result.stdout


def test_the_curves_have_both_bounds(gauntlet):
    found = tune(gauntlet, "ran:p=1/4..3/4", "--show", "p.svg")
    assert found["player"] == "ran:p=1/2"
    assert sum(one["upper"] is not None for one in found["tried"]) >= 15
    text = "".join(ElementTree.fromstring(gauntlet.read("p.svg")).itertext())
    assert "at most (proved)" in text and "at least" in text
    assert "Competitive ratio: at most 2 on" in text and "the best found: p = 1/2" in text


@pytest.mark.slow
def test_no_line_is_drawn_across_values_that_are_unbounded(gauntlet):
    tune(gauntlet, rule(gauntlet, "k", "abs(k)") + ":k=-3..3:3/2", "--show", "k.svg")
    lines = ElementTree.fromstring(gauntlet.read("k.svg")).iterfind(".//*[@class='curve']")
    # Each bound from -3 to -3/2, and from 3/2 to 3.
    assert [line.get("d").count("L") for line in lines if "L" in line.get("d")] == [1] * 4


@pytest.mark.slow
def test_an_int_stays_whole_and_a_failure_ends_only_its_candidate(gauntlet):
    spec = rule(gauntlet, "n: int", "Fraction(6, n)") + ":n=0..3"
    found = tune(gauntlet, spec, "--show", "n.html")
    assert (found["parameters"], found["upper"]) == ({"n": "3"}, "4")
    assert [one["parameters"]["n"] for one in found["tried"]] == ["1", "2", "3"]
    assert [one["player"] for one in found["failed"]] == ["rule.py:n=0"]
    assert "ZeroDivisionError" in found["failed"][0]["error"] and "<svg" in gauntlet.read("n.html")


@pytest.mark.slow
def test_a_plug_in_that_crashes_at_one_value_is_still_tuned(gauntlet):
    gauntlet.write("rule.cpp", PLUGIN)
    found = gauntlet.json("tune", "--player", "rule.cpp:n=1..4", *AMPLE, "--threads", 2,
                          "--save", "b.json")
    assert (found["player"], found["upper"]) == ("rule.cpp:n=2", "4")
    assert [one["player"] for one in found["failed"]] == ["rule.cpp:n=1"]
    assert gauntlet.json("verify", "b.json")["lower"] == found["lower"]


@pytest.mark.slow
def test_a_lower_bound_alone_never_beats_a_proof(gauntlet):
    # The first candidate, k = 10, has the ratio 4, but cannot be traced. The other has 100/9.
    spec = rule(gauntlet, "k", "12 - k", "if self.factor == 2: hash(offer.id)") + ":k=2..10:8"
    found = gauntlet.json("tune", "--player", spec, "--seconds", 60, "--threads", 1)
    assert (found["player"], found["upper"]) == ("rule.py:k=2", "100/9")
    assert found["tried"][1]["upper"] is None and Fraction(found["tried"][1]["lower"]) <= 4
    assert "such as rule.py:k=10" in found["notes"][0]


def test_other_weight_functions_get_lower_bounds_only(gauntlet):
    found = gauntlet.json("tune", "--player", "ran-c:p=1/4..1/2:1/4", "--weight-function=power:2",
                          "--seconds", 1, "--threads", 1, "--save", "game.json")
    assert found["upper"] is None and any("may flatter" in note for note in found["notes"])
    assert gauntlet.json("verify", "game.json")["ratio"] == found["lower"]


def test_an_interrupt_keeps_the_best(gauntlet):
    stall = "if self.factor == 4: open('reached', 'w'); __import__('time').sleep(600)"
    spec = rule(gauntlet, "k", "k", stall) + ":k=2..4:1"
    with gauntlet.start("tune", "--player", spec, *AMPLE, "--threads", 1, "--timeout", 900,
                        "--json", "--save", "b.json") as process:
        gauntlet.wait_until((gauntlet.folder / "reached").exists)
        process.send_signal(signal.SIGINT)
        found = json.loads(process.communicate()[0])
    assert found["interrupted"] and found["player"] == "rule.py:k=3" and found["failed"] == []
    assert gauntlet.json("verify", "b.json")["upper"] == "9/2"


@pytest.mark.parametrize("settings, cause", [
    ("kk=2..8", "no parameter 'kk'; it has k=2"),
    ("k=8..2", "must rise, as in 2..8"),
    ("k=2..2", "write just 2"),
    ("k=2...8", "two dots"),
    ("k=2..3:2", "a step above 0 that fits"),
    ("k=2", "from 1 to 4 ranges"),
])
def test_a_wrong_range_is_refused(gauntlet, settings, cause):
    spec = rule(gauntlet, "k=2", "k") + ":" + settings
    assert cause in gauntlet.refusal("tune", "--player", spec)


def test_a_broken_file_is_told_once_and_no_output_replaces_the_player(gauntlet):
    spec = rule(gauntlet, "k", "(") + ":k=2..8"
    assert gauntlet.refusal("tune", "--player", spec, status=3).count("SyntaxError") <= 2
    assert "overwrite" in gauntlet.refusal("tune", "--player", spec, "--save", "rule.py")
    assert ".html or .svg" in gauntlet.refusal("tune", "--player", spec, "--show", "k.tex")


def test_a_candidate_that_wins_narrowly_is_reported_in_full(gauntlet):
    """The shorter -7/5 comes first, and is worse by less than the gap."""
    spec = rule(gauntlet, "k", "k * k") + ":k=-10/7..-7/5:1/35"
    told = gauntlet("tune", "--player", spec, *AMPLE, "--threads", 1, "--proof", "proof.txt",
                    "--target", 3, status=1).stdout
    assert "is rule.py:k=-10/7" in told and "still open" not in told
    assert "10000/2499" in gauntlet.read("proof.txt")
    assert "refuted for these values" in told
