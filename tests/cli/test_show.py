import gzip
import json
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest


def texts(gauntlet, picture):
    root = ElementTree.fromstring(gauntlet.read(picture))
    return [element.text for element in root.findall(".//{*}text")]


@pytest.fixture
def sample(gauntlet):
    return gauntlet.write("game.json", (gauntlet.root / "tests/samples/game-v1.json").read_bytes())


def test_a_still_has_every_set_take_and_rule(gauntlet, sample):
    gauntlet("show", sample, "--out", "game.svg")
    shown = texts(gauntlet, "game.svg")
    assert {"0 to 1", "0 to 1.99...", "0.25", "Branch 1 (2/3)", "lost", "completed"} <= set(shown)
    assert "Round 2: wide gap (Section 5.3)" in shown
    gauntlet("show", sample, "--out", "first.svg", "--rounds", "1")
    assert "running" in texts(gauntlet, "first.svg")
    assert "0 to 1.99..." not in texts(gauntlet, "first.svg")


def test_commands_draw_what_show_would(gauntlet):
    bookings = gauntlet.root / "examples/bookings.csv"
    for command in (["play"], ["replay", bookings], ["search", "--evaluations", "300"]):
        gauntlet(*command, "--player", "rounding", "--save", "game.json", "--show", "direct.html")
        assert gauntlet.json("show", "game.json") == {"out": "game.html"}
        assert gauntlet.read("direct.html") == gauntlet.read("game.html")


def test_a_strategy_is_drawn_as_its_main_line(gauntlet):
    gauntlet("show", gauntlet.root / "tests/samples/strategy-v1.json", "--out", "line.svg")
    assert "Round 1" in texts(gauntlet, "line.svg")


def test_names_stay_text_in_svg(gauntlet, sample):
    name = "<b>&amp;\"é\uffff\x07"
    gauntlet.write(sample, json.dumps({**json.loads(gauntlet.read(sample)), "player": name}))
    gauntlet("show", sample, "--out", "game.svg")
    assert texts(gauntlet, "game.svg")[0] == 'fpz against <b>&amp;"é\ufffd\\x07'


def test_what_cannot_be_drawn(gauntlet, sample):
    assert "must end in .html" in gauntlet.refusal("show", sample, "--out", "a.png")
    assert "must end in .html" in gauntlet.refusal("play", "--player", "ran", "--show", "a.png")
    assert "rounds 1 to 3" in gauntlet.refusal("show", sample, "--rounds", "4..9")
    assert "count from 1" in gauntlet.refusal("show", sample, "--rounds", "0..1")
    gauntlet.write(sample, json.dumps({**json.loads(gauntlet.read(sample)), "ratio": "9"}))
    assert "not a valid" in gauntlet.refusal("show", sample)


def test_labels_mark_a_cut_and_keep_near_ties_apart(gauntlet):
    weights = ["109.99", "1/3", "0.33334", "1234567890123456789", "7", "7." + "0" * 29 + "1"]
    rows = [f"{i},{i + 1},{weight}\n" for i, weight in enumerate(weights)]
    gauntlet.write("a.csv", "release,deadline,weight\n" + "".join(rows))
    told = gauntlet("replay", "a.csv", "--player", "greedy", "--show", "a.svg").stdout
    assert "Optimum  1.23456789012...e18" in told
    labels = {"109.99", "0.33333...", "0.33334", "1.23...e18", "7", "7 + 1e-30"}
    assert labels <= set(texts(gauntlet, "a.svg"))


def test_bars_of_jobs_have_ids(gauntlet):
    gauntlet("show", gauntlet.root / "tests/samples/jobs-v1.json", "--out", "jobs.svg")
    assert {"job 0: 11", "job 1: 10", "job 2: 10"} <= set(texts(gauntlet, "jobs.svg"))


def test_widths(gauntlet, sample):
    for width, points in (("240", "240.00"), ("3 in", "216.81"), ("8.5cm", "241.85")):
        gauntlet("show", sample, "--out", "a.tex", "--width", width)
        assert f"min(\\linewidth, {points}pt)" in gauntlet.read("a.tex")
    for width, cause in (("8.5", "from 140pt"), ("\\linewidth", "document's line"),
                         ("8,5cm", "not a number"), ("1e999pt", "to 3000pt")):
        assert cause in gauntlet.refusal("show", sample, "--out", "a.tex", "--width", width)
    assert "only a .tex" in gauntlet.refusal("show", sample, "--width", "8cm")


def test_a_long_figure_says_what_it_leaves_out(gauntlet):
    gauntlet("play", "--player", "greedy", "--save", "game.json", "--show", "folded.tex")
    gauntlet("show", "game.json", "--out", "all.tex", "--rounds", "1..1000")
    rounds = len(json.loads(gauntlet.read("game.json"))["rounds"])

    def drawn(name):
        return [i for i in range(1, rounds + 1) if f"Round {i}}}" in gauntlet.read(name)]

    assert drawn("all.tex") == list(range(1, rounds + 1))
    missing = sorted(set(drawn("all.tex")) - set(drawn("folded.tex")))
    label = f"Left out: from within round {missing[0] - 1} to within round {missing[-1]}"
    assert label in gauntlet.read("folded.tex")


def test_a_compressed_certificate_is_read_as_it_is(gauntlet, sample):
    packed = gzip.compress(gauntlet.read(sample).encode())
    gauntlet.write("game.json.gz", packed)
    assert gauntlet.json("verify", "game.json.gz") == gauntlet.json("verify", sample)
    assert gauntlet.json("show", "game.json.gz") == {"out": "game.html"}
    gauntlet.write("cut.gz", packed[:-9])
    assert "'cut.gz': the gzip data is damaged" in gauntlet.refusal("verify", "cut.gz")


def test_a_leaf_of_the_cases_says_why_it_is_closed(gauntlet):
    gauntlet("prove", "--graph", "fpz.dot")
    leaves = [line for line in gauntlet.read("fpz.dot").splitlines() if "plaintext" in line]
    assert all("optimum >= 1.99 * expected gain" in leaf for leaf in leaves)
    # Two idle branches gain nothing. Two that take may both take the top, and then play goes on.
    assert "for all weights" in leaves[0] and "for some weights" in leaves[3]
    gauntlet("prove", "--probabilities", "3*1/3", "--graph", "doubling.dot")
    assert "lead more than doubles" in gauntlet.read("doubling.dot")


def test_no_two_cases_that_go_on_have_the_same_conditions(gauntlet):
    gauntlet("prove", "--probabilities", "2/3,1/3", "--graph", "fpz.dot")
    dot = gauntlet.read("fpz.dot")
    inner = set(re.findall(r"^(\d+) \[.*shape=box", dot, re.M))
    edges = [(parent, label) for parent, child, label in re.findall(r"(\d+)->(\d+) +(.*)", dot)
             if child in inner]
    assert len(set(edges)) == len(edges) > 10


def test_intervals_in_turn_are_drawn_with_their_count(gauntlet):
    gauntlet("play", "--player", "greedy", "--class", "any", "--delta", "1/5", "--show", "a.svg")
    assert "25 of 0.2" in texts(gauntlet, "a.svg")


def test_a_gain_that_counts_waiting_jobs_is_told_as_a_bound(gauntlet):
    told = gauntlet("play", "--player", "greedy", "--class", "jobs", "--show", "a.dot").stdout
    scores = [line.strip() for line in told.splitlines() if line.startswith("  Optimum")]
    assert scores[1] == "Optimum 2 against at most 2: ratio at least 1."
    assert "at most" not in scores[2] and "gain of at most 2" in gauntlet.read("a.dot")


def test_a_solved_strategys_round_has_one_take_and_the_rule_that_fits(gauntlet):
    gauntlet("solve", "--probabilities", "1/3,2/3", "--precision", "1", "--save", "solved.json")
    play = "play", "--adversary", "solved.json", "--player"
    gauntlet(*play, "1/3*greedy + 2/3*greedy", "--save", "game.json")
    gauntlet("show", "game.json", "--rounds", "1..1", "--out", "a.svg")
    assert texts(gauntlet, "a.svg").count("lost") == 0
    gauntlet.write("half.py", """from gauntlet import mix
Half = mix(("1/3", lambda offer, held: False), ("2/3", lambda offer, held: True))""")
    rounds = gauntlet(*play, "half.py").stdout.split("\nRound ")[2:]
    assert rounds and all(("let some finish" in told) == ("completed" in told) for told in rounds)


RULE = """from gauntlet import Player
import math
class Rule(Player):
    def on_offer(self, offer, running):
        return running[0] is None or {}
"""


@pytest.mark.parametrize("rule, statement", [
    ("offer.weight > 4 * running[0].weight",
     r"at most 5\.333334 \(16/3\) on intervals of length 1 \(proved\), and at least 5\.33"),
    ("offer.weight / running[0].weight > 2",
     r"at most 4 on intervals of length 1 with positive weights \(proved\), and at least 3\.9"),
    ("False", r"unbounded on intervals of length 1 \(proved\)"),
    ("math.sqrt(offer.weight) > 2 * math.sqrt(running[0].weight)",
     r"at least [\d.]+ on intervals of length 1\. No upper bound was proved\."),
])
def test_every_picture_of_ratio_states_its_bounds(gauntlet, rule, statement):
    gauntlet.write("rule.py", RULE.format(rule))
    budget = ["--seconds", "0.2"] if "sqrt" in rule else []
    gauntlet("ratio", "--player", "rule.py", *budget, "--save", "a.json", "--show", "direct.html")
    for ending in ("html", "svg", "tex", "dot"):
        gauntlet("show", "a.json", "--out", f"a.{ending}")
    gauntlet("show", "a.json", "--out", "part.svg", "--rounds", "1")
    assert gauntlet.read("direct.html") == gauntlet.read("a.html")
    drawn_by_tikz = " ".join(re.findall(r"vphantom\{\(\}(.*)\}\};", gauntlet.read("a.tex")))
    stills = [" ".join(texts(gauntlet, name)) for name in ("a.svg", "part.svg")]
    for shown in (gauntlet.read("a.html"), gauntlet.read("a.dot"), drawn_by_tikz, *stills):
        assert re.search("Competitive ratio: " + statement, shown)


def test_a_still_gives_every_gain_and_cuts_no_number(gauntlet):
    player = "rounding:step=11/10,branches=16"
    gains = gauntlet.json("play", "--player", player, "--show", "a.svg")["gains"]
    told = re.search(r"0 to 15 gain, in that order, (.*) Time", " ".join(texts(gauntlet, "a.svg")))
    shown = re.findall(r"[\d.]*\d", told[1])
    assert list(map(float, shown)) == pytest.approx([Fraction(gain) for gain in gains], rel=1e-5)


def test_a_round_says_how_the_optimum_changes(gauntlet, sample):
    gauntlet("show", sample)
    assert "now takes 0.999375 and 1.992537..., in place of 1." in gauntlet.read("game.html")


def test_the_story_of_jobs_has_their_losses(gauntlet):
    gauntlet.write("fickle.py", RULE.format("True"))
    told = gauntlet("play", "--player", "fickle.py", "--class", "jobs", "--show", "a.html").stdout
    loss = "The player dropped job 0 (weight 1) for job 1 (weight 1) at time 1"
    assert loss in told and loss in gauntlet.read("a.html")
