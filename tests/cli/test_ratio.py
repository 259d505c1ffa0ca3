"""The bounds that `ratio` finds."""

from fractions import Fraction
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent.parent
KNOWN = TESTS / "strategies/known.py"
CAUTIOUS = TESTS.parent / "examples/python/cautious.py"


@pytest.mark.slow(after=13)
@pytest.mark.parametrize("player, ratio", [
    ("threshold", 4), ("threshold:factor=3/2", "9/2"), ("threshold:factor=5", "25/4"),
    ("ran", 2), ("ran-m", 2), ("ran:p=1/3", 3),
    ("relay", 2), ("relay:p=1/3", "8/3"), ("relay:p=4/5", "16/5"), ("relay:p=0", 4),
    ("4/5*ran + 1/5*threshold", "20/9"), (CAUTIOUS, "208/53"),
    (f"{KNOWN}:Regretful", 4), (f"{KNOWN}:Poacher", "48/17"), (f"{KNOWN}:Leapfrog", "99/25"),
    (f"{KNOWN}:Hedged", "20/9"), (f"1/2*{KNOWN}:Regretful + 1/2*{KNOWN}:Regretful", 4),
])
def test_known_ratios_come_out_exactly(closed_bound, player, ratio):
    assert closed_bound(player) == Fraction(ratio)


@pytest.mark.parametrize("player, ratio", [("ran-m", 2), ("threshold", 4)])
def test_monotone_instances(closed_bound, player, ratio):
    assert closed_bound(player, "--class", "monotone") == ratio


def test_a_proof_for_equal_lengths_does_not_carry_over_to_monotone_ones(closed_bound):
    assert closed_bound("relay:p=1/3", "--class", "monotone") > Fraction(8, 3)


def test_the_instance_gives_the_lower_bound_again(gauntlet):
    found = gauntlet.json("ratio", "--player", "relay:p=1/4", "--instance", "worst.csv")
    again = gauntlet.json("replay", "worst.csv", "--player", "relay:p=1/4")
    assert again["ratio"] == found["lower"]
    assert again["intervals"] == found["intervals"] == len(found["instance"])


@pytest.mark.parametrize("player", [
    "greedy", "threshold:factor=1/2", "ran:p=0", "1/2*greedy + 1/2*threshold:factor=3/4",
])
def test_unbounded_players_are_shown_to_be(gauntlet, player):
    found = gauntlet.json("ratio", "--player", player, "--save", "bounds.json")
    assert found["unbounded"] and found["upper"] is None
    assert found["lower"] == "inf" or Fraction(found["lower"]) > 50
    assert gauntlet.json("verify", "bounds.json", "--player", player)["unbounded"]


def test_a_player_that_never_switches_loses_to_one_growing_weight(gauntlet):
    gauntlet.write("loyal.py", """from gauntlet import mix
Loyal = mix((1, lambda offer, held: held is None))""")
    found = gauntlet.json("ratio", "--player", "loyal.py")
    assert found["unbounded"] and "grows with n" in found["reason"]


WITH_CONSTANT = """from gauntlet import Player
class Tolerant(Player):
    def __init__(self, c):
        self.c = c
    def on_offer(self, offer, running):
        return running[0] is None or offer.weight > self.bar(running[0].weight)
    def bar(self, held):
        return 2 * held + self.c
class Capped(Tolerant):
    def bar(self, held):
        return min(2 * held, self.c)
class Stepped(Tolerant):
    def bar(self, held):
        return (2 if held > self.c else 3) * held
"""


@pytest.mark.slow
@pytest.mark.parametrize("constant", ["1e-12", "1e-9", "1", "1e30"])
def test_the_size_of_a_constant_does_not_matter(gauntlet, closed_bound, constant):
    file = gauntlet.write("c.py", WITH_CONSTANT)
    assert closed_bound(f"{file}:Stepped:c={constant}") == Fraction(9, 2)
    for name in "Tolerant", "Capped":
        player = f"{file}:{name}:c={constant}"
        assert gauntlet.json("ratio", "--player", player, "--save", "bounds.json")["unbounded"]
        assert gauntlet.json("verify", "bounds.json", "--player", player)["unbounded"]


@pytest.mark.slow
def test_search_gives_the_lower_bound_where_the_linear_program_fails(gauntlet):
    found = gauntlet.json("ratio", "--player", "threshold:factor=1e9")
    assert Fraction(found["lower"]) > 10**8


def test_a_table_has_a_constant_as_it_was_written(gauntlet):
    player = gauntlet.write("c.py", WITH_CONSTANT) + ":Stepped:c=1e-9"
    assert "1 < 1000000000 w0" in gauntlet("ratio", "--player", player).stdout
