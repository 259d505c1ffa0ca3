"""Which code `ratio` follows, and what it says of the rest."""

import sys
from fractions import Fraction
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent.parent
KNOWN = TESTS / "strategies/known.py"
AWKWARD = TESTS / "strategies/awkward.py"
CAUTIOUS = TESTS.parent / "examples/python/cautious.py"


def test_a_cpp_file_gives_what_its_python_twin_does(gauntlet, closed_bound):
    assert closed_bound(gauntlet.root / "examples/cpp/cautious.cpp") == Fraction(208, 53)
    assert gauntlet.json("verify", "bounds.json", "--player", CAUTIOUS)["valid"]


@pytest.mark.slow
def test_floats_count_as_the_fractions_that_they_denote(gauntlet, closed_bound):
    player = f"{KNOWN}:GoldenPair"
    upper = closed_bound(player, "--gap", "1/1000", gap=Fraction(1, 1000))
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


def marked_line(name):
    lines = AWKWARD.read_text().splitlines()
    return next(number for number, line in enumerate(lines, 1) if line.endswith("# " + name))


@pytest.mark.slow(after=2)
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


@pytest.mark.slow
@pytest.mark.parametrize("name", """
    InGlobal InClass InClosure InDefault InLibraryModule InDataclass LateInTime VeryHeavy
    NearTheEnd InEnum
""".split())
def test_a_worse_rule_is_found_wherever_it_hides(closed_bound, name):
    assert closed_bound(f"{AWKWARD}:{name}") >= Fraction(16, 3)


@pytest.mark.slow
@pytest.mark.parametrize("name", "Quotient Infinity KeepsOffer Bookkeeper Chatty Tallies".split())
def test_odd_spellings_of_one_rule_get_its_ratio(closed_bound, name):
    assert closed_bound(f"{AWKWARD}:{name}") == 4


@pytest.mark.slow
def test_a_slot_number_is_followed_modulo_2(closed_bound):
    player = f"{KNOWN}:Alternates"
    assert closed_bound(player + "ByCount") == closed_bound(player)


@pytest.mark.slow
@pytest.mark.parametrize("folder", ["my-packages", "site-packages"])
def test_globals_are_seen_whatever_the_folder_is_called(gauntlet, closed_bound, folder):
    (gauntlet.folder / folder).mkdir()
    file = gauntlet.write(f"{folder}/mine.py", AWKWARD.read_text())
    assert closed_bound(f"{file}:InGlobal") >= Fraction(16, 3)


@pytest.mark.slow
def test_a_coin_that_is_flipped_as_the_file_loads_is_refused_on_any_budget(gauntlet):
    file = gauntlet.write("coin.py", """import random, time
from gauntlet import mix
time.sleep(0.3)
K = 1 + random.randrange(1, 1000) / 100
Coin = mix((1, lambda offer, held: held is None or offer.weight > K * held.weight))""")
    assert "two ways" in gauntlet.refusal("ratio", "--player", file, "--seconds", "0.1", status=3)


def test_a_weight_of_0_is_traced_where_the_code_survives_it(gauntlet):
    found = gauntlet.json("ratio", "--player", f"{AWKWARD}:StaysOnZero")
    assert found["unbounded"] and found["lower"] == "inf"


TWO_FACED = """import sys
from gauntlet import mix
K = {traced} if sys.getprofile() else {real}
Rule = mix((1, lambda offer, held: not held or offer.weight > (K if {when} else 2) * held.weight))
"""


@pytest.mark.slow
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


def test_a_strategy_may_live_in_a_package(gauntlet, closed_bound):
    (gauntlet.folder / "lab/rules").mkdir(parents=True)
    gauntlet.write("lab/__init__.py", "from .constants import K")
    gauntlet.write("lab/constants.py", "K = 3")
    gauntlet.write("lab/rules/helpers.py", "def bar(k, held): return k * held.weight")
    gauntlet.write("lab/rules/mine.py", """from gauntlet import mix
from .. import K
from . import helpers
Mine = mix((1, lambda offer, held: not held or offer.weight > helpers.bar(K, held)))""")
    assert closed_bound("lab/rules/mine.py") == Fraction(9, 2)


@pytest.mark.slow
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


@pytest.mark.slow
def test_a_saved_machine_may_hold_memory_that_no_decision_reads(gauntlet):
    sample = TESTS / "samples/ratio-keeps-offer-v1.json"
    assert gauntlet.json("verify", sample, "--player", f"{AWKWARD}:KeepsDropped")["upper"] == "4"
    other = gauntlet.json("verify", sample, "--player", "threshold", status=1)
    assert "tracing it gives another" in other["fault"]


def test_search_still_gives_a_lower_bound(gauntlet):
    player = f"exec:{sys.executable} {TESTS.parent}/examples/protocol/cautious.py"
    found = gauntlet.json("ratio", "--player", player, "--seconds", "0.3", "--save", "bounds.json")
    assert found["upper"] is None and "separate program" in found["reason"]
    checked = gauntlet.json("verify", "bounds.json", "--player", player)
    assert checked["upper"] is None and checked["lower"] == found["lower"]


def test_a_hidden_coin_is_not_called_unbounded(gauntlet):
    gauntlet.write("coin.py", """import random
from gauntlet import mix
Coin = mix((1, lambda offer, held: random.random() < 0.5))""")
    assert "two ways" in gauntlet.refusal("ratio", "--player", "coin.py", status=3)
