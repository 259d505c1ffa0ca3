"""`ratio` as a user runs it."""

import json
import signal
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent.parent
KNOWN = TESTS / "strategies/known.py"
AWKWARD = TESTS / "strategies/awkward.py"
CAUTIOUS = TESTS.parent / "examples/python/cautious.py"
THREE = "1/3*threshold:factor=5/4 + 1/3*threshold:factor=2 + 1/3*threshold:factor=3"


@pytest.fixture(autouse=True)
def direct_python(monkeypatch):
    """A version manager's `python3` can take longer to start than these tests take to run."""
    monkeypatch.setenv("GAUNTLET_PYTHON", sys.executable)


def closed_bound(gauntlet, player, *options, gap=Fraction(1, 10000)):
    """The upper bound, once the lower one has met it and both have been confirmed."""
    found = gauntlet.json(
        "ratio", "--player", player, "--save", "bounds.json", "--instance", "worst.csv",
        "--seconds", 500, *options,
    )
    lower, upper = Fraction(found["lower"]), Fraction(found["upper"])
    assert lower <= upper <= (1 + gap) * lower
    assert found["reason"] is None and not found["unbounded"]
    checked = gauntlet.json("verify", "bounds.json", "--player", player)
    assert (checked["lower"], checked["upper"]) == (found["lower"], found["upper"])
    return upper


@pytest.mark.parametrize("player, ratio", [
    ("threshold", 4), ("threshold:factor=3/2", "9/2"), ("threshold:factor=5", "25/4"),
    ("ran", 2), ("ran-m", 2), ("ran:p=1/3", 3),
    ("relay", 2), ("relay:p=1/3", "8/3"), ("relay:p=4/5", "16/5"), ("relay:p=0", 4),
    ("4/5*ran + 1/5*threshold", "20/9"), (CAUTIOUS, "208/53"),
    (f"{KNOWN}:Poacher", "48/17"), (f"{KNOWN}:Regretful", 4), (f"{KNOWN}:Leapfrog", "99/25"),
    (f"{KNOWN}:Hedged", "20/9"), (f"1/2*{KNOWN}:Regretful + 1/2*{KNOWN}:Regretful", 4),
])
def test_known_ratios_come_out_exactly(gauntlet, player, ratio):
    assert closed_bound(gauntlet, player) == Fraction(ratio)


@pytest.mark.parametrize("player, ratio", [("ran-m", 2), ("threshold", 4)])
def test_monotone_instances(gauntlet, player, ratio):
    assert closed_bound(gauntlet, player, "--class", "monotone") == ratio


def test_a_proof_for_equal_lengths_does_not_carry_over_to_monotone_ones(gauntlet):
    assert closed_bound(gauntlet, "relay:p=1/3", "--class", "monotone") > Fraction(8, 3)


def test_the_instance_gives_the_lower_bound_again(gauntlet):
    found = gauntlet.json("ratio", "--player", "relay:p=1/4", "--instance", "worst.csv")
    again = gauntlet.json("replay", "worst.csv", "--player", "relay:p=1/4")
    assert again["ratio"] == found["lower"]
    assert again["intervals"] == found["intervals"] == len(found["instance"])


def test_a_cpp_file_gives_what_its_python_twin_does(gauntlet):
    assert closed_bound(gauntlet, gauntlet.root / "examples/cpp/cautious.cpp") == Fraction(208, 53)
    assert gauntlet.json("verify", "bounds.json", "--player", CAUTIOUS)["valid"]


def test_floats_count_as_the_fractions_that_they_denote(gauntlet):
    player = f"{KNOWN}:GoldenPair"
    upper = closed_bound(gauntlet, player, "--gap", "1/1000", gap=Fraction(1, 1000))
    assert Fraction("3.669") < upper < Fraction("3.673")
    gauntlet.write("half.py", CAUTIOUS.read_text().replace("(2 + b)", "(2.0 + b)"))
    found = gauntlet.json("ratio", "--player", "half.py")
    assert (found["upper"], found["notes"]) == ("208/53", [])


@pytest.mark.parametrize("rule, rows", [
    ("offer.deadline <= offer.release + 1.0 and doubles", "0.2,1.2,1"),
    ("not held or offer.weight > 2.0 * held.weight", "0,1,1e-400\n1/2,3/2,1e-400\n1,2,1e-400"),
    ("not held or offer.weight / 2.0 > held.weight", "0,1,1e400\n1/2,3/2,3e400"),
])
def test_a_float_is_as_exact_in_a_game_as_in_the_proof(gauntlet, rule, rows):
    rule = rule.replace("doubles", "(not held or offer.weight > 2 * held.weight)")
    gauntlet.write("f.py", f"from gauntlet import mix\nF = mix((1, lambda offer, held: {rule}))")
    gauntlet.write("f.csv", "release,deadline,weight\n" + rows)
    assert gauntlet.json("ratio", "--player", "f.py")["upper"] == "4"
    assert gauntlet.json("replay", "f.csv", "--player", "f.py")["ratio"] == "1"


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


@pytest.mark.parametrize("constant", ["1e-12", "1e-9", "1", "1e30"])
def test_the_size_of_a_constant_does_not_matter(gauntlet, constant):
    file = gauntlet.write("c.py", WITH_CONSTANT)
    assert closed_bound(gauntlet, f"{file}:Stepped:c={constant}") == Fraction(9, 2)
    for name in "Tolerant", "Capped":
        player = f"{file}:{name}:c={constant}"
        assert gauntlet.json("ratio", "--player", player, "--save", "bounds.json")["unbounded"]
        assert gauntlet.json("verify", "bounds.json", "--player", player)["unbounded"]


def test_a_print_of_the_strategys_own_is_not_taken_for_pythons(gauntlet):
    source = CAUTIOUS.read_text() + """
def print(text):
    Own.seen = text

class Own(Cautious):
    def on_offer(self, offer, running):
        print(str(offer.weight))
        return [] if self.seen == "12345" else super().on_offer(offer, running)
"""
    found = gauntlet.json("ratio", "--player", gauntlet.write("own.py", source), "--seconds", "0.1")
    assert found["upper"] is None and "into text" in found["reason"]


def test_search_gives_the_lower_bound_where_the_linear_program_fails(gauntlet):
    found = gauntlet.json("ratio", "--player", "threshold:factor=1e9")
    assert Fraction(found["lower"]) > 10**8


def test_a_table_has_a_constant_as_it_was_written(gauntlet):
    player = gauntlet.write("c.py", WITH_CONSTANT) + ":Stepped:c=1e-9"
    assert "1/1000000000" in gauntlet("ratio", "--player", player).stdout


def marked_line(name):
    lines = AWKWARD.read_text().splitlines()
    return next(number for number, line in enumerate(lines, 1) if line.endswith("# " + name))


@pytest.mark.parametrize("name", """
    Floats Logarithm Product WeightTimesTime SortsById EvenIds Hashes Addresses Catches Numerator
    RareCoin RareCoinAtBirth WallClock HiddenCounter ThroughGlobals Rounds KeepsText ActsInPrint
    ImportsLate Smooths
""".split())
def test_what_cannot_be_traced_gets_no_bound_and_its_line_is_named(gauntlet, name):
    found = gauntlet.json("ratio", "--player", f"{AWKWARD}:{name}", "--seconds", "0.1")
    assert found["upper"] is None and found["short_instances"] is None and not found["unbounded"]
    assert f"awkward.py, line {marked_line(name)}" in found["reason"]
    assert Fraction(found["lower"]) >= 1


@pytest.mark.parametrize("name", """
    InGlobal InClass InClosure InDefault InLibraryModule InDataclass LateInTime VeryHeavy
    NearTheEnd InEnum
""".split())
def test_a_worse_rule_is_found_wherever_it_hides(gauntlet, name):
    assert closed_bound(gauntlet, f"{AWKWARD}:{name}") >= Fraction(16, 3)


@pytest.mark.parametrize("name", "Quotient Infinity KeepsOffer Bookkeeper Chatty Tallies".split())
def test_odd_spellings_of_one_rule_get_its_ratio(gauntlet, name):
    assert closed_bound(gauntlet, f"{AWKWARD}:{name}") == 4


def test_a_slot_number_is_followed_modulo_2(gauntlet):
    player = f"{KNOWN}:Alternates"
    assert closed_bound(gauntlet, player + "ByCount") == closed_bound(gauntlet, player)


@pytest.mark.parametrize("folder", ["my-packages", "site-packages"])
def test_globals_are_seen_whatever_the_folder_is_called(gauntlet, folder):
    (gauntlet.folder / folder).mkdir()
    file = gauntlet.write(f"{folder}/mine.py", AWKWARD.read_text())
    assert closed_bound(gauntlet, f"{file}:InGlobal") >= Fraction(16, 3)


@pytest.mark.parametrize("options", [["--target", "3.999999"], ["--target", "3.9", "--gap", "1/2"]])
def test_a_target_within_the_gap_is_refuted(gauntlet, options):
    found = gauntlet.json("ratio", "--player", "threshold", *options, status=1)
    assert Fraction(options[1]) < Fraction(found["lower"]) < 4 and found["reason"] is None


def test_a_coin_that_is_flipped_as_the_file_loads_is_refused_on_any_budget(gauntlet):
    file = gauntlet.write("coin.py", """import random, time
from gauntlet import mix
time.sleep(0.3)
K = 1 + random.randrange(1, 1000) / 100
Coin = mix((1, lambda offer, held: held is None or offer.weight > K * held.weight))""")
    assert "two ways" in gauntlet.refusal("ratio", "--player", file, "--seconds", "0.1", status=3)


def test_a_table_shows_nothing_of_how_a_mixture_is_kept(gauntlet):
    gauntlet.write("one.py", """from gauntlet import mix
One = mix((1, lambda offer, held: held is None or offer.weight > 2 * held.weight))""")
    tables = [gauntlet("ratio", "--player", player).stdout.partition("Lead at most")[2]
              for player in ("one.py", "threshold")]
    assert tables[0] == tables[1] != ""


def test_a_mixture_of_files_without_spaces_is_told_to_have_them(gauntlet):
    player = f"1/2*{KNOWN}:Regretful+1/2*threshold"
    assert "spaces around the +" in gauntlet.refusal("ratio", "--player", player)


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


def test_a_weight_of_0_is_traced_where_the_code_survives_it(gauntlet):
    found = gauntlet.json("ratio", "--player", f"{AWKWARD}:StaysOnZero")
    assert found["unbounded"] and found["lower"] == "inf"


TWO_FACED = """import sys
from gauntlet import mix
K = {traced} if sys.getprofile() else {real}
Rule = mix((1, lambda offer, held: not held or offer.weight > (K if {when} else 2) * held.weight))
"""


@pytest.mark.parametrize("traced, real, when", [
    (2, 3, "True"), (1, 2, "True"), (1, 2, "offer.release > 3000"), (3, 2, "offer.weight > 1e50"),
])
def test_a_real_game_that_differs_withdraws_all_that_is_said_of_the_machine(
    gauntlet, traced, real, when
):
    gauntlet.write("two.py", TWO_FACED.format(traced=traced, real=real, when=when))
    found = gauntlet.json("ratio", "--player", "two.py", "--seconds", 3, "--save", "bounds.json")
    assert found["upper"] is None and not found["unbounded"]
    assert gauntlet.json("verify", "bounds.json", "--player", "two.py")["valid"]


def test_a_file_that_does_not_compile_is_told_so(gauntlet):
    told = gauntlet.refusal("ratio", "--player", gauntlet.write("a.py", "x = ("), status=3)
    assert "SyntaxError" in told.splitlines()[-1] and "<gauntlet>" not in told


def test_a_strategy_may_live_in_a_package(gauntlet):
    (gauntlet.folder / "lab/rules").mkdir(parents=True)
    gauntlet.write("lab/__init__.py", "from .constants import K")
    gauntlet.write("lab/constants.py", "K = 3")
    gauntlet.write("lab/rules/helpers.py", "def bar(k, held): return k * held.weight")
    gauntlet.write("lab/rules/mine.py", """from gauntlet import mix
from .. import K
from . import helpers
Mine = mix((1, lambda offer, held: not held or offer.weight > helpers.bar(K, held)))""")
    assert closed_bound(gauntlet, "lab/rules/mine.py") == Fraction(9, 2)


def test_one_file_plays_alike_under_every_hash_seed(gauntlet, monkeypatch):
    gauntlet.write("sets.py", """from gauntlet import mix
K = int(list({"2", "3", "4", "5", "6", "7"})[0])
Rule = mix((1, lambda offer, held: not held or offer.weight > K * held.weight))""")
    ratios = set()
    for seed in "123":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        ratios.add(gauntlet.json("play", "--player", "sets.py", "--delta", "1/2")["ratio"])
    assert len(ratios) == 1
    found = gauntlet.json("ratio", "--player", "sets.py", "--seconds", "0.1")
    assert found["upper"] is None and "line 2: it depends on the order of a set" in found["reason"]


def test_a_saved_machine_may_hold_memory_that_no_decision_reads(gauntlet):
    sample = TESTS / "samples/ratio-keeps-offer-v1.json"
    assert gauntlet.json("verify", sample, "--player", f"{AWKWARD}:KeepsDropped")["upper"] == "4"
    other = gauntlet.json("verify", sample, "--player", "threshold", status=1)
    assert "tracing it gives another" in other["fault"]


def test_the_budget_ends_a_slow_players_games(gauntlet):
    """Not by the clock: 1,600 offers are played beside the machine if there is time."""
    gauntlet.write("slow.py", """import time
from gauntlet import mix
def rule(offer, held):
    time.sleep(0.05)
    print("offer")
    return not held or offer.weight > 2 * held.weight
Slow = mix((1, rule))""")
    result = gauntlet("ratio", "--player", "slow.py", "--seconds", 2)
    assert result.stderr.count("offer") < 200


@pytest.mark.parametrize("player, cause", [
    (f"exec:{sys.executable} {TESTS.parent}/examples/protocol/cautious.py", "separate program"),
    ("rounding", "logarithm"), ("ran-j", "plays jobs"),
])
def test_search_still_gives_a_lower_bound(gauntlet, player, cause):
    found = gauntlet.json("ratio", "--player", player, "--seconds", "0.3", "--save", "bounds.json")
    assert found["upper"] is None and cause in found["reason"]
    checked = gauntlet.json("verify", "bounds.json", "--player", player)
    assert checked["upper"] is None and checked["lower"] == found["lower"]


def test_a_hidden_coin_is_not_called_unbounded(gauntlet):
    gauntlet.write("coin.py", """import random
from gauntlet import mix
Coin = mix((1, lambda offer, held: random.random() < 0.5))""")
    assert "two ways" in gauntlet.refusal("ratio", "--player", "coin.py", status=3)


@pytest.mark.parametrize("target, status, verdict", [
    ("8/3", 0, "proved"), (3, 0, "proved"), ("2.6", 1, "refuted"),
])
def test_the_target_decides_the_status(gauntlet, target, status, verdict):
    result = gauntlet("ratio", "--player", "relay:p=1/3", "--target", target, status=status)
    assert result.stdout.endswith(f" is {verdict}.\n")


def test_a_target_inside_a_wide_gap_is_still_settled(gauntlet):
    found = gauntlet.json("ratio", "--player", "relay:p=1/3", "--gap", 5, "--target", "8/3")
    assert found["upper"] == "8/3"


def test_no_bound_meets_no_target(gauntlet):
    gauntlet("ratio", "--player", "greedy", "--target", 10**6, status=1)


def test_an_upper_bound_is_rounded_up_and_a_lower_one_down(gauntlet):
    text = gauntlet("ratio", "--player", "threshold:factor=4").stdout
    assert "at most 16/3 (5.333334)" in text and "at least 5.333" in text


def test_the_table_is_woegingers_invariant(gauntlet):
    text = gauntlet("ratio", "--player", "threshold", "--proof", "proof.tex").stdout
    rows = [line.split("  ") for line in text.partition("Lead at most\n")[2].splitlines()]
    bounds = {row[0]: row[-1].strip() for row in rows}
    assert bounds == {"any": "2 w0", "d0 ≤ e": "4 w0", "nothing runs": "0"}
    assert r"$d_{0} \le e$ &  & $4 w_{0}$ \\" in gauntlet.read("proof.tex")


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
     "self.state = 3/2 * running[0].weight"),
    ("(calm if self.state else wild)(held.weight)", "not self.state", "{'on': 1}", "{}",
     "self.state['on'] != 1"),
    ("self.state(held.weight)", "self.state is wild", "calm", "wild", None),
])
def test_a_table_tells_apart_the_states_that_its_induction_needs(
    gauntlet, bar, is_wild, calm, wild, words
):
    """Where the bar is 3/2, a lead of 15/7 w0 would grow past every row. It is at most 12/7 w0."""
    gauntlet.write("a.py", ALTERNATING.format(bar=bar, is_wild=is_wild, calm=calm, wild=wild))
    text = gauntlet("ratio", "--player", "a.py").stdout
    assert "at most 36/7" in text
    if words is None:
        assert "Lead at most" not in text
    else:
        rows = text.splitlines()
        assert any(row.startswith(words + " ") and row.endswith("12/7 w0") for row in rows)


def test_a_row_that_leaves_out_a_remembered_weight_says_what_it_is(gauntlet):
    source = ALTERNATING.format(
        bar="held.weight + self.state", is_wild="False", calm="offer.weight",
        wild="self.state / 2 + offer.weight",
    )
    rows = gauntlet("ratio", "--player", gauntlet.write("a.py", source)).stdout.splitlines()
    rows = rows[rows.index(next(row for row in rows if "Lead at most" in row)) + 1:]
    assert any(row.startswith("self.state = running[0].weight") for row in rows)
    assert all("self.state" in row or row.startswith("nothing runs") for row in rows)


def test_each_condition_of_a_row_is_a_formula_of_its_own(gauntlet):
    gauntlet("ratio", "--player", CAUTIOUS, "--proof", "proof.tex")
    conditions = [row.split(" & ")[1] for row in gauntlet.read("proof.tex").splitlines()
                  if " & " in row]
    assert any("$, $" in cell for cell in conditions)
    assert all(cell.count(",") == cell.count("$, $") for cell in conditions)


def test_the_table_uses_the_strategys_own_names(gauntlet):
    gauntlet.write("mine.py", KNOWN.read_text().replace("regret", "my_regret"))
    text = gauntlet("ratio", "--player", "mine.py:Regretful", "--proof", "proof.tex").stdout
    assert "self.my_regret ≤ w0" in text
    assert r"\texttt{self.my\texttt{\char95}regret}" in gauntlet.read("proof.tex")


def test_show_draws_the_worst_game(gauntlet):
    gauntlet("ratio", "--player", "threshold", "--save", "bounds.json", "--show", "direct.svg")
    gauntlet("show", "bounds.json", "--out", "later.svg")
    assert gauntlet.read("direct.svg") == gauntlet.read("later.svg")


def test_what_is_known_is_kept_when_time_runs_out(gauntlet):
    found = gauntlet.json("ratio", "--player", THREE, "--seconds", "0.2", "--save", "bounds.json")
    assert "time ran out" in found["reason"]
    assert gauntlet.json("verify", "bounds.json")["upper"] == found["upper"]


def test_ctrl_c_keeps_the_result(gauntlet):
    gauntlet.write("marker.py", """import pathlib, sys
from gauntlet import mix
if sys.getprofile():
    pathlib.Path("traced").touch()
Rule = mix((1, lambda offer, held: held is None or offer.weight > 7 * held.weight))""")
    run = gauntlet.start(
        "ratio", "--player", THREE.replace("1/3", "1/4") + " + 1/4*marker.py", "--json",
        "--seconds", 500, "--save", "bounds.json", stderr=subprocess.DEVNULL,
    )
    gauntlet.wait_until((gauntlet.folder / "traced").exists)
    run.send_signal(signal.SIGINT)
    found = json.loads(run.communicate()[0])
    assert run.returncode == 0 and found["interrupted"]
    assert gauntlet.json("verify", "bounds.json")["lower"] == found["lower"]


@pytest.mark.parametrize("options, cause", [
    (["--class", "jobs"], "'search' gives a lower bound"), (["--gap", 0], "at least 1e-12"),
    (["--seconds", 0], "seconds"), (["--class", "monotone"], "one common length"),
    (["--save", "same", "--proof", "same"], "would overwrite"),
])
def test_bad_options_are_refused(gauntlet, options, cause):
    assert cause in gauntlet.refusal("ratio", "--player", "ran", *options)


def test_search_and_prove_point_to_it(gauntlet):
    player = "1/2*ran + 1/2*greedy"
    pointer = f"gauntlet ratio --player '{player}'\n"
    assert gauntlet("search", "--player", player, "--evaluations", 20).stdout.endswith(pointer)
    assert gauntlet.refusal("prove", "--player", player).endswith(pointer)
