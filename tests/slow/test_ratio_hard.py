"""`ratio` on C++ files, each of which must be compiled, and on players that take it a while."""

import json
import shutil
import signal
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent.parent
AWKWARD = TESTS / "strategies/awkward.py"

TEMPLATE = """#include <gauntlet/engine/plugin.hpp>
using namespace gauntlet;
struct Mine : Player {{
  Branches on_offer(const Offer& offer, Running running) override {{
    Number factor = 2;
    {body}
    return !running[0] || offer.weight > factor * running[0]->weight ? Branches{{0}} : Branches{{}};
  }}
  {members}
}};
GAUNTLET_PLAYER(Mine)
"""
LATCH = "if (count < 3 && ++count < 3) factor = 2; else factor = 4;"
LISTED = 'void list_memory(MemoryList& memory) { memory.add("count", count); }'


def bounds_of(gauntlet, body, members="", seconds=500):
    gauntlet.write("mine.cpp", TEMPLATE.format(body=body, members=members))
    return gauntlet.json("ratio", "--player", "mine.cpp", "--seconds", seconds)


@pytest.mark.parametrize("body, members, ratio", [
    (LATCH, "int count = 0; " + LISTED, "16/3"),
    ("static int count = 0; " + LATCH, "", "16/3"),
    ("static const Number three = Number::parse(\"3\"); factor = three;", "", "9/2"),
    ("factor = constant;", "Number constant{3, 2};", "9/2"),
    ("if (running[0] && count && offer.weight <= 3 * count->weight) return {}; count = offer;",
     "std::optional<Offer> count; " + LISTED, "9/2"),
])
def test_what_a_cpp_file_remembers_is_followed(gauntlet, body, members, ratio):
    assert bounds_of(gauntlet, body, members)["upper"] == ratio


@pytest.mark.parametrize("body, members, cause", [
    ("if (offer.weight.to_double() > 1e300) factor = 1;", "", "mine.cpp, line 6: it needs the dig"),
    ("try { if (offer.weight * offer.weight < 0) factor = 1; } catch (...) {}", "",
     "mine.cpp, line 6: it multiplies two weights"),
    ("if (offer.id == 5000) factor = 1;", "", "mine.cpp, line 6: it reads the id"),
    ("if (std::rand() == -1) factor = 1;", "", "mine.cpp, line 6: it uses rand"),
    ("if (++count == 5000) factor = 1;", "int count = 0;", "is not listed"),
    ("if (++counts[0] == 5000) factor = 1;", "std::vector<int> counts{0};", "is not listed"),
    ("static Number last; if (offer.weight < last) factor = 3; last = offer.weight;", "",
     "a static variable"),
    ("thread_local int count = 0; if (++count == 5000) factor = 1;", "", "thread_local"),
])
def test_what_a_cpp_file_hides_gets_no_bound(gauntlet, body, members, cause):
    found = bounds_of(gauntlet, body, members, seconds=1)
    assert found["upper"] is None and cause in found["reason"]
    assert Fraction(found["lower"]) > 1


def test_a_weight_of_0_is_traced_where_a_cpp_file_survives_it(gauntlet):
    divides = "if (running[0] && offer.weight / running[0]->weight <= 2) return {};"
    assert bounds_of(gauntlet, divides)["holds_for"].endswith("with positive weights")
    assert bounds_of(gauntlet, f"try {{ {divides} }} catch (...) {{ return {{}}; }}")["unbounded"]


def test_the_lower_bound_is_sought_on_players_that_no_other_game_has_changed(gauntlet):
    body = "thread_local long offers = 0; if (++offers > 1500) factor = 5;"
    assert Fraction(bounds_of(gauntlet, body, "", seconds=1)["lower"]) > 3


def test_a_parameter_of_a_cpp_file_need_not_be_listed(gauntlet):
    parameter = 'Number k = number_parameter("k", 2);'
    gauntlet.write("mine.cpp", TEMPLATE.format(body="factor = k;", members=parameter))
    assert gauntlet.json("ratio", "--player", "mine.cpp:k=3")["upper"] == "9/2"


def test_a_static_counter_is_growing_memory(gauntlet):
    found = bounds_of(gauntlet, "static int count = 0; if (++count > 1000) factor = 1;", seconds=6)
    assert found["upper"] is None and "grows in a static variable" in found["reason"]


@pytest.mark.parametrize("name, variable", [("ThousandthOffer", "count"), ("Historian", "seen")])
def test_growing_memory_gets_a_bound_for_short_instances(gauntlet, name, variable):
    player = f"{AWKWARD}:{name}"
    found = gauntlet.json("ratio", "--player", player, "--seconds", 45, "--save", "bounds.json")
    assert found["upper"] is None and f"self.{variable} (awkward.py, line" in found["reason"]
    short = found["short_instances"]
    assert gauntlet.json("verify", "bounds.json", "--player", player)["short_instances"] == short
    assert short["holds_for"].startswith(f"instances of up to {short['offers']} offers")
    assert not gauntlet.json("verify", "bounds.json")["machine_plays_game"]
    assert "the player in the saved game" in gauntlet("verify", "bounds.json").stdout
    gauntlet("ratio", "--player", "threshold:factor=1/2", "--save", "other.json")
    joined, other = (json.loads(gauntlet.read(file)) for file in ("bounds.json", "other.json"))
    joined.update(game=other["game"], lower=other["lower"])
    checked = gauntlet.json("verify", gauntlet.write("joined.json", json.dumps(joined)), status=1)
    assert "not what the automaton takes" in checked["fault"]
    search = gauntlet.json(
        "search", "--player", player, "--max-intervals", short["offers"], "--evaluations", 1500,
    )
    assert 2 <= Fraction(short["upper"]) and Fraction(search["ratio"]) <= Fraction(short["upper"])


@pytest.mark.parametrize("name", ["VeryLateInTime", "NearTheEndInFloats"])
def test_a_time_that_is_not_followed_gives_a_loose_bound_but_no_wrong_one(gauntlet, name):
    found = gauntlet.json("ratio", "--player", f"{AWKWARD}:{name}", "--seconds", 10)
    assert found["upper"] is None or Fraction(found["upper"]) >= Fraction(16, 3)
    assert not found["unbounded"]


def thresholds(*factors):
    return " + ".join(f"1/{len(factors)}*threshold:factor={factor}" for factor in factors)


@pytest.mark.parametrize("player, gap, upper", [
    (thresholds("5/4", 2, 3), "1/10000", Fraction(3000, 841)),
    (f"{TESTS}/strategies/known.py:Trio", "1/100", 3),
])
def test_three_branches_close(gauntlet, player, gap, upper):
    found = gauntlet.json(
        "ratio", "--player", player, "--gap", gap, "--seconds", 500, "--save", "bounds.json",
    )
    assert Fraction(found["lower"]) <= upper <= Fraction(found["upper"])
    assert Fraction(found["upper"]) <= (1 + Fraction(gap)) * Fraction(found["lower"])
    assert gauntlet.json("verify", "bounds.json", "--player", player)["upper"] == found["upper"]


def test_four_thresholds_get_a_bound_below_those_of_their_pairs(gauntlet):
    player = thresholds("5/4", 2, 3, 4)
    found = gauntlet.json(
        "ratio", "--player", player, "--gap", "1/2", "--target", "3.9", "--seconds", 500,
        "--save", "bounds.json",
    )
    assert Fraction(found["upper"]) <= Fraction(39, 10)
    assert gauntlet.json("verify", "bounds.json", "--player", player)["upper"] == found["upper"]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("name", ["Regretful", "Leapfrog"])
def test_the_table_compiles_within_the_text(gauntlet, name):
    gauntlet("ratio", "--player", f"{TESTS}/strategies/known.py:{name}", "--proof", "proof.tex")
    paper = r"\documentclass{article}\begin{document}\input{proof}\end{document}"
    gauntlet.write("paper.tex", paper)
    subprocess.run(
        ["pdflatex", "-halt-on-error", "paper.tex"], cwd=gauntlet.folder, check=True,
        stdin=subprocess.DEVNULL, capture_output=True,
    )
    assert r"Overfull \hbox" not in gauntlet.read("paper.log")


def test_simulation_is_not_left_out_in_silence(gauntlet):
    player = "1/3*ran + 1/3*relay + 1/3*threshold"
    process = gauntlet.start("ratio", "--player", player, "--stats", "--seconds", "300")
    warning = process.stderr.readline()
    process.send_signal(signal.SIGINT)
    assert "simulation merges at most 8,000" in warning
    assert "simulation left out" in process.stderr.read()
    process.communicate()
