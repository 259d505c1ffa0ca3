"""How `ratio` states a bound: its conditions, its table of cases and its picture."""

from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent.parent
KNOWN = TESTS / "strategies/known.py"
AWKWARD = TESTS / "strategies/awkward.py"
CAUTIOUS = TESTS.parent / "examples/python/cautious.py"


def test_a_table_shows_nothing_of_how_a_mixture_is_kept(gauntlet):
    gauntlet.write("one.py", """from gauntlet import mix
One = mix((1, lambda offer, held: held is None or offer.weight > 2 * held.weight))""")
    tables = [gauntlet("ratio", "--player", player).stdout.partition("Lead at most")[2]
              for player in ("one.py", "threshold")]
    assert tables[0] == tables[1] != ""


def test_a_condition_stands_in_every_statement_of_the_bound(gauntlet):
    player, scope = f"{AWKWARD}:Quotient", "intervals of length 1 with positive weights"
    files = "--save", "bounds.json", "--proof", "proof.tex"
    lines = gauntlet("ratio", "--player", player, "--target", 4, *files).stdout.splitlines()
    assert lines[0].endswith(f"on {scope} is") and lines[-1].endswith(f"proved on {scope}.")
    assert scope in gauntlet.read("proof.tex")
    assert scope in gauntlet("verify", "bounds.json").stdout.splitlines()[0]
    assert gauntlet.json("verify", "bounds.json", "--player", player)["holds_for"] == scope
    found = gauntlet.json("ratio", "--player", player)
    assert found["holds_for"] == scope and "ZeroDivisionError" in found["notes"][0]
    assert gauntlet.json("ratio", "--player", "ran")["holds_for"] == "intervals of length 1"
    assert gauntlet.json("ratio", "--player", "greedy")["holds_for"] is None


def test_an_upper_bound_is_rounded_up_and_a_lower_one_down(gauntlet):
    text = gauntlet("ratio", "--player", "threshold:factor=4").stdout
    assert "at most 16/3 (5.333334)" in text and "at least 5.333" in text


def test_the_table_is_woegingers_invariant(gauntlet):
    text = gauntlet("ratio", "--player", "threshold", "--proof", "proof.tex").stdout
    rows = [line.split("  ") for line in text.partition("Lead at most\n")[2].splitlines()]
    bounds = [[cell.strip() for cell in row[1:] if cell] for row in rows]
    assert bounds == [["none", "0"], ["0", "2 w0"], ["0", "d0 ≤ e", "4 w0"]]
    assert r"$d_{0} \le e$ & \cell $4 w_{0}$" in gauntlet.read("proof.tex")


ALTERNATING = """import enum
from fractions import Fraction
from gauntlet import Player
Mood = enum.Enum("Mood", "CALM WILD")
def calm(weight): return 3 * weight
def wild(weight): return 3 * weight / 2
class Alternating(Player):
    def on_offer(self, offer, running):
        held = running[0]
        if held and offer.weight <= {bar}:
            return False
        self.state = {calm} if held is None or {is_wild} else {wild}
        return True
    def on_done(self, branch, completed):
        del self.state
"""


@pytest.mark.parametrize("bar, is_wild, calm, wild, words", [
    ("(wild if self.state is Mood.WILD else calm)(held.weight)", "self.state is Mood.WILD",
     "Mood.CALM", "Mood.WILD", "self.state = Mood.WILD"),
    ("self.state", "self.state < 2 * held.weight", "calm(offer.weight)", "wild(offer.weight)",
     "S = 3/2 w0"),
    ("(calm if self.state else wild)(held.weight)", "not self.state", "{'on': 1}", "{}",
     "state 2"),
    ("self.state(held.weight)", "self.state is wild", "calm", "wild", "state 2"),
])
def test_a_table_tells_apart_the_states_that_its_induction_needs(
    gauntlet, bar, is_wild, calm, wild, words
):
    """Where the bar is 3/2, a lead of 15/7 w0 would grow past every row. It is at most 12/7 w0."""
    gauntlet.write("a.py", ALTERNATING.format(bar=bar, is_wild=is_wild, calm=calm, wild=wild))
    text = gauntlet("ratio", "--player", "a.py").stdout
    assert "at most 36/7" in text
    assert any(f" {words} " in row and row.endswith("12/7 w0") for row in text.splitlines())


def test_a_remembered_weight_gets_a_letter_and_each_new_value(gauntlet):
    source = ALTERNATING.format(
        bar="held.weight + self.state", is_wild="False", calm="offer.weight",
        wild="self.state / 2 + offer.weight",
    )
    gauntlet("ratio", "--player", gauntlet.write("a.py", source), "--proof", "proof.txt")
    text = " ".join(gauntlet.read("proof.txt").split())
    assert "we write S for self.state" in text and "S := 1/2 S + w" in text


def test_each_condition_of_a_row_is_a_formula_of_its_own(gauntlet):
    gauntlet("ratio", "--player", CAUTIOUS, "--proof", "proof.tex")
    cells = [cell for row in gauntlet.read("proof.tex").splitlines() for cell in row.split(" & ")
             if cell.startswith("\\cell $") and "min(" not in cell and "max(" not in cell]
    assert any("$, $" in cell for cell in cells)
    assert all(cell.count(",") == cell.count("$, $") for cell in cells)


def test_the_table_uses_the_strategys_own_names(gauntlet):
    gauntlet.write("mine.py", KNOWN.read_text().replace("regret", "my_regret"))
    text = gauntlet("ratio", "--player", "mine.py:Regretful", "--proof", "proof.tex").stdout
    assert "X for self.my_regret" in " ".join(text.split()) and "X ≤ w0" in text
    assert r"\texttt{self.my\texttt{\char95}regret}" in gauntlet.read("proof.tex")
