"""`ratio` on the benevolent classes, and on jobs."""

from fractions import Fraction
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAPER = ROOT / "tests/strategies/paper.py"
SEEDED = ROOT / "tests/strategies/seeded.py"
EXAMPLES = ROOT / "examples/python"
CONVEX, FALLING = "--class=c-benevolent", "--class=d-benevolent"
LENGTH, UNIT = "--weight-function=power:1", "--weight-function=unit"
GAP = Fraction(1, 1000)


@pytest.mark.slow(after=5)
@pytest.mark.parametrize("player, option, ratio", [
    ("ran-c", CONVEX, 2),
    ("ran-d", FALLING, 2),
    ("threshold", FALLING, 4),
    ("threshold:factor=3", LENGTH, Fraction(9, 2)),
    (f"{PAPER}:FaigleNawijn", UNIT, 1),
    ("ran-c:p=1/3", CONVEX, 3),
    ("threshold", LENGTH, 4),
    ("greedy", UNIT, 1),
    (f"{PAPER}:RanC", CONVEX, 2),
    (f"{PAPER}:RanC:p=1/3", CONVEX, 3),
    (f"{PAPER}:RanD", FALLING, 2),
    (f"{PAPER}:Woeginger", FALLING, 4),
    (f"{PAPER}:Woeginger", LENGTH, 4),
    (f"{PAPER}:Woeginger:factor=3", LENGTH, Fraction(9, 2)),
    (f"{EXAMPLES}/relay_c.py", LENGTH, Fraction(8, 3)),
    (f"{EXAMPLES}/relay_d.py", FALLING, Fraction(8, 3)),
])
def test_known_ratios_close_on_an_instance_of_the_class(gauntlet, closed_bound, player, option,
                                                        ratio):
    assert closed_bound(player, option, "--gap", GAP, gap=GAP) == ratio
    replayed = gauntlet.json("replay", "worst.csv", "--player", player)
    assert Fraction(replayed["ratio"]) * (1 + GAP) >= ratio
    assert ("c" if option in (CONVEX, LENGTH) else "d") + "-benevolent" in replayed["classes"]


@pytest.mark.slow
def test_a_cpp_file_is_proved_for_lengths_and_for_jobs(gauntlet, closed_bound):
    gauntlet.write("mine.cpp", """#include <gauntlet/engine/plugin.hpp>
using namespace gauntlet;
struct Mine : Player {
  bool wakes = integer_parameter("wakes", 0) == 1;
  bool plays_jobs() const override { return wakes; }
  Branches on_offer(const Offer& offer, Running running) override {
    if (wakes) return {};
    return !running[0] || offer.length > 3 * running[0]->weight ? Branches{0} : Branches{};
  }
  Plan on_wake(const Moment& moment) override {
    const Offer* best = nullptr;
    for (const Offer& job : moment.waiting[0]) {
      if (best == nullptr || job.weight > best->weight) best = &job;
    }
    if (moment.running[0] && best->weight <= 2 * moment.running[0]->weight) return {};
    return {{{0, best->id}}};
  }
};
GAUNTLET_PLAYER(Mine)
""")
    assert closed_bound("mine.cpp", LENGTH) == Fraction(9, 2)
    assert closed_bound("mine.cpp:wakes=1", "--class=jobs") == 5


@pytest.mark.slow(after=1)
@pytest.mark.parametrize("player, option", [
    (f"{PAPER}:RanC", FALLING), ("ran-c", FALLING), ("ran-m", CONVEX), ("ran-d", LENGTH),
])
def test_an_algorithm_outside_its_class_gets_no_bound_of_2(gauntlet, player, option):
    found = gauntlet.json("ratio", "--player", player, option, "--seconds", 3)
    assert found["upper"] is None or Fraction(found["upper"]) > 2
    assert found["unbounded"] or Fraction(found["lower"]) > 2


@pytest.mark.parametrize("option", [CONVEX, FALLING, LENGTH])
def test_greedy_is_shown_to_be_unbounded(gauntlet, option):
    found = gauntlet.json("ratio", "--player", "greedy", option, "--save", "bounds.json")
    assert found["unbounded"] and "without limit" in found["reason"]
    assert gauntlet.json("verify", "bounds.json", "--player", "greedy")["unbounded"]


def test_a_factor_between_weights_is_pointed_to_its_option(gauntlet):
    found = gauntlet.json("ratio", "--player", "threshold", CONVEX, "--seconds", "0.2")
    assert found["upper"] is None and "--weight-function power:1" in found["reason"]


@pytest.mark.slow(after=3)
@pytest.mark.parametrize("player, flexible, ratio", [
    (f"{PAPER}:Restarter", 0, 4), ("ran-j", 0, 2), ("ran-j", 1, 3), (f"{PAPER}:Restarter", 1, 5),
    ("threshold", 1, Fraction(20, 3)), (f"{PAPER}:RanJ", 1, 3), ("ran-j", 2, 3),
    ("ran-j:p=1/10", 1, 10), ("ran", 1, 4),
])
def test_jobs_close_within_their_limit(gauntlet, closed_bound, player, flexible, ratio):
    assert closed_bound(player, "--class=jobs", "--flexible", flexible) == ratio
    scope = gauntlet.json("verify", "bounds.json")["holds_for"]
    assert (f"at most {flexible} with slack" if flexible else "none with slack") in scope
    assert Fraction(gauntlet.json("replay", "worst.csv", "--player", player)["ratio"]) > ratio - 1


@pytest.mark.slow
def test_a_worst_case_of_endless_competing_jobs_stays_within_the_limits_of_the_optimum(gauntlet):
    player = f"{SEEDED}:Jobs:seed=82"
    found = gauntlet.json("ratio", "--player", player, "--class", "jobs", "--seconds", 4,
                          "--gap", GAP, "--threads", 1, "--save", "bounds.json")
    assert gauntlet.json("verify", "bounds.json")["lower"] == found["lower"]


@pytest.mark.slow(after=2)
@pytest.mark.parametrize("player, flexible", [
    ("tight-restart", 2), ("rand-lock", 1), ("tight-restart", 3),
])
def test_the_players_of_unweighted_jobs_are_proved(closed_bound, player, flexible):
    assert closed_bound(player, "--class=jobs", UNIT, "--flexible", flexible) == Fraction(3, 2)


@pytest.mark.slow
def test_too_much_slack_is_named_as_the_cause(gauntlet):
    found = gauntlet.json("ratio", "--player", "ran-j", "--class=jobs", "--flexible", 3,
                          "--seconds", 10)
    assert found["upper"] is None and "try a lower --flexible" in found["reason"]


def test_a_bound_from_bars_has_a_written_proof_only_if_its_game_is_small(gauntlet):
    ran_j = "ratio", "--player", "ran-j", "--simultaneous", 1, "--proof"
    gauntlet(*ran_j, "small.txt")
    assert "Theorem" in gauntlet.read("small.txt")
    result = gauntlet(*ran_j, "large.txt", "--class", "jobs")
    assert "at most 3," in result.stdout and "it would be too long" in result.stderr


def test_a_player_of_jobs_has_a_ratio_on_intervals(gauntlet):
    headline, upper = gauntlet("ratio", "--player", f"{PAPER}:Restarter").stdout.splitlines()[:2]
    assert "at most 2 released at one instant" in headline and "at most 4," in upper


@pytest.mark.parametrize("options, cause", [
    (["--flexible", 1], "Add --class jobs"),
    (["--class", "jobs", "--flexible", 5], "at most 4"),
    (["--class", "jobs", "--simultaneous", 9], "from 1 to 4"),
    (["--class", "equal", LENGTH], "belongs to the class c-benevolent"),
    ([CONVEX, UNIT], "belongs to the class d-benevolent"),
    (["--weight-function", "power:2"], "'search' gives a lower bound"),
    (["--weight-function", "length"], "unit or power:K"),
])
def test_options_that_do_not_fit_are_refused(gauntlet, options, cause):
    assert cause in gauntlet.refusal("ratio", "--player", "threshold", *options)


def test_tune_and_a_tournament_take_the_same_options(gauntlet):
    best = gauntlet.json("tune", "--player", "threshold:factor=3/2..3:1/2", LENGTH)
    assert (best["parameters"], best["upper"]) == ({"factor": "2"}, "4")
    assert best["weight_function"] == "power:1"
    ranking = gauntlet.json(
        "tournament", "--player", "threshold", "--adversary", "ratio", "--adversary", "search",
        "--class", "jobs", "--flexible", 0, "--evaluations", 500, "--out", "out",
    )["ranking"]
    assert ranking[0]["upper"] == "4" and "none with slack" in ranking[0]["holds_for"]


@pytest.mark.slow(after=1)
@pytest.mark.parametrize("player, options, least", [
    (f"{PAPER}:Restarter", ["--evaluations", 1500], Fraction(49, 10)),
    ("ran-j", ["--evaluations", 5000], Fraction(299, 100)),
    (f"{EXAMPLES}/urgent.py", ["--evaluations", 20000], Fraction(266, 100)),
    (f"{EXAMPLES}/lookahead.py:share=1/2", ["--evaluations", 20000, "--flexible", 1],
     Fraction(239, 100)),
    (f"{SEEDED}:Turns:seed=10", ["--evaluations", 20000, "--flexible", 1], Fraction(49, 10)),
    (f"{SEEDED}:TwoBars", ["--evaluations", 20000, "--flexible", 1], 12),
])
def test_search_finds_what_slack_costs(gauntlet, player, options, least):
    found = gauntlet.json("search", "--player", player, "--class", "jobs", *options)
    assert Fraction(found["ratio"]) > least


def test_search_keeps_to_its_limit_on_slack_and_takes_any_lengths(gauntlet):
    common = "search", "--player", "threshold", "--evaluations", 1500
    assert Fraction(gauntlet.json(*common, "--class", "jobs", "--flexible", 0)["ratio"]) < 4
    assert Fraction(gauntlet.json(*common, "--class", "any")["ratio"]) > 5
