"""The order of a tournament's players, and the files that show it."""

import csv
import json
import re
import shutil
from fractions import Fraction

import pytest

RULE = """from gauntlet import Player
class Rule(Player):
    def on_offer(self, offer, running):
        return running[0] is None or offer.weight > {} * running[0].weight
"""
# Plays `ran` well enough for the first set of fpz, but its code cannot be seen.
HIDDEN = """read hello; echo branches 1/2 1/2
    while read word rest; do [ $word != offer ] || echo take 0; done"""


def command(players, adversaries, *options):
    words = [f"--player={player}" for player in players]
    words += [f"--adversary={name}" for name in adversaries.split()]
    return ["tournament", *words, "--threads", "1", "--out", "out", *options]


def ranking(gauntlet, *arguments, status=0):
    return gauntlet.json(*command(*arguments), status=status)["ranking"]


def column(rows, *keys):
    return [tuple(row[key] for key in keys) for row in rows]


def rewrite_outcome(gauntlet, number, **changes):
    name = f"out/outcomes/{number:06}.json"
    gauntlet.write(name, json.dumps({**json.loads(gauntlet.read(name)), **changes}))


def test_ratio_ranks_by_the_bounds_that_verify_confirms(gauntlet):
    players = ["greedy", "ran:p=1/4..1/2:1/4", "threshold", "relay:p=1/3"]
    rows = ranking(gauntlet, players, "doubling ratio")
    assert column(rows, "rank", "player", "upper", "unbounded") == [
        (1, "ran:p=1/2", "2", False), (2, "relay:p=1/3", "8/3", False),
        (3, "ran:p=1/4", "4", False), (3, "threshold", "4", False), (5, "greedy", None, True),
    ]
    assert rows[1]["adversary"] == rows[4]["adversary"] == "ratio"
    checked = gauntlet.json("verify", f"out/games/{rows[1]['game']:06}.json")
    assert (checked["lower"], checked["upper"]) == (rows[1]["lower"], "8/3")

    lines = gauntlet("tournament", "--out", "out").stdout.splitlines()
    assert "equal length" in lines[0] and lines[3].split()[:2] == ["1", "ran:p=1/2"]
    assert "2.666667 (8/3)" in lines[4] and "unbounded" in lines[7]


def test_a_lower_bound_alone_ranks_below_a_proved_bound_and_gets_more_time(gauntlet):
    gauntlet.write("roots.py", """from gauntlet import Player
class Roots(Player):
    def on_offer(self, offer, running):
        return running[0] is None or offer.weight ** 2 > 5 * running[0].weight ** 2
""")
    arguments = ["roots.py", "ran:p=1/100"], "ratio", "--seconds"
    proved, found = ranking(gauntlet, *arguments, "0.2")
    assert (proved["upper"], found["upper"], found["rank"]) == ("100", None, 2)
    assert Fraction(found["lower"]) < 100 and "roots.py, line 4" in found["reason"]
    assert "far worse" in gauntlet.read("out/ranking.tex")
    assert "found; no upper bound was proved" in gauntlet.read("out/report.html")
    assert "No upper bound was proved" in gauntlet.read("out/pictures/000001.html")
    assert gauntlet.json("tournament", "--out", "out")["played"] == 0
    assert gauntlet.json(*command(*arguments, "0.2"))["played"] == 0
    assert gauntlet.json(*command(*arguments, "0.3"))["played"] == 1


def test_a_player_that_fails_any_game_has_no_rank(gauntlet):
    # It has the lowest ratio of all, in the one game that it finishes.
    flaky = "exec:sh " + gauntlet.write("flaky.sh", "mkdir once || exit 1\n" + HIDDEN)
    options = "--delta=1/4", "--delta=1/5", "--assume-deterministic"
    players = ["exec:false", flaky, "greedy", "ran:p=1/3"]
    rows = ranking(gauntlet, players, "fpz", *options, status=3)
    assert column(rows, "rank", "player", "lower", "note") == [
        (1, "ran:p=1/3", "3", ""),
        (None, "exec:false", None, "2 of 2 games failed"),
        (None, flaky, "2", "1 of 2 games failed"),
        (None, "greedy", None, "no adversary fits it"),
    ]


def test_a_refused_game_costs_the_rank_only_if_others_played_it(gauntlet):
    options = "--class=monotone", "--evaluations=50", "--delta=1/4", "--delta=1e-30"
    rows = ranking(gauntlet, ["ran", "ran-m"], "fpz search", *options, status=2)
    assert column(rows, "rank", "player", "failed") == [(1, "ran-m", 1), (None, "ran", 2)]


def test_a_hidden_coin_has_no_rank(gauntlet):
    ranking(gauntlet, ["ran", "ran:p=1/3"], "fpz ratio")
    rewrite_outcome(gauntlet, 1, deterministic=False)
    rows = gauntlet.json("tournament", "--out", "out", status=3)["ranking"]
    assert column(rows, "rank", "player", "upper") == [(1, "ran:p=1/3", "3"), (None, "ran", None)]


def test_no_gain_is_an_unbounded_ratio(gauntlet):
    idle = gauntlet.write("idle.py", RULE.partition("return")[0] + "return False")
    rows = ranking(gauntlet, [idle, "threshold"], "woeginger", "--delta=1/2")
    assert column(rows, "player", "unbounded") == [("threshold", False), (idle, True)]
    assert rows[1]["lower"] == "inf"


@pytest.mark.parametrize("change, note", [
    ({"class": "jobs"}, "at most 2, but only on the class"),
    ({"opt": "100"}, "game 1 beats the upper bound"),
])
def test_an_upper_bound_must_cover_every_game(gauntlet, change, note):
    ranking(gauntlet, ["ran"], "fpz ratio")
    rewrite_outcome(gauntlet, 1, **change)
    result = gauntlet.json("tournament", "--out", "out")
    (row,) = result["ranking"]
    assert row["upper"] is None and note in row["note"]
    assert result["results"][1]["upper"] == (None if "opt" in change else "2")
    assert ("at most 2 on" in gauntlet.read("out/pictures/000002.html")) == ("opt" not in change)


def test_different_adversaries_and_classes_are_told(gauntlet):
    options = "--class=d-benevolent", "--evaluations=50", "--delta=1/4"
    result = gauntlet.json(*command(["ran-m", "greedy"], "fpz search", *options))
    assert "D-benevolent" in result["instances"] and "equal length" in result["instances"]
    assert "different classes" in " ".join(result["caveats"])
    shutil.rmtree(gauntlet.folder / "out")
    result = gauntlet.json(*command(["ran", "threshold"], "fpz woeginger", "--delta=1/4"))
    assert "same adversaries" in " ".join(result["caveats"])


def test_a_changed_file_is_ranked_and_drawn_anew_in_a_moved_folder(gauntlet):
    gauntlet.write("rule.py", RULE.format(3))
    rows = ranking(gauntlet, ["rule.py", "threshold:factor=5/2"], "ratio")
    assert column(rows, "upper") == [("25/6",), ("9/2",)]
    (gauntlet.folder / "out").rename(gauntlet.folder / "moved")
    pictures = ["moved/pictures/000001.html", "moved/pictures/000002.html"]
    before = list(map(gauntlet.read, pictures))

    gauntlet.write("rule.py", RULE.format("2 * (offer.weight / offer.weight)"))
    gauntlet.write(pictures[1], before[1][:100])
    result = gauntlet.json("tournament", "--out", "moved")
    best = result["ranking"][0]
    assert result["played"] == 1 and (best["player"], best["upper"]) == ("rule.py", "4")
    assert best["holds_for"] == "intervals of length 1 with positive weights"
    assert "positive weights" in best["note"] and "ZeroDivisionError" in best["reason"]
    for file in "report.html", "ranking.tex", "results.csv", "pictures/000001.html":
        assert "positive weights" in gauntlet.read("moved/" + file)
    assert gauntlet.read(pictures[0]) != before[0] and gauntlet.read(pictures[1]) == before[1]
    links = re.findall(r'href="(?!data:)([^"]*)"', gauntlet.read("moved/report.html"))
    assert len(links) >= 6 and all((gauntlet.folder / "moved" / link).exists() for link in links)


def test_a_game_that_cannot_be_drawn_gets_a_page_that_says_why(gauntlet):
    ranking(gauntlet, ["ran"], "fpz")
    game = json.dumps({**json.loads(gauntlet.read("out/games/000001.json")), "ratio": "7"})
    gauntlet.write("out/games/000001.json", game)
    fingerprint = 1
    for byte in game.encode():
        fingerprint = (fingerprint ^ byte) * 0x9E3779B97F4A7C15 % 2**64
        fingerprint ^= fingerprint >> 32
    rewrite_outcome(gauntlet, 1, certificate=f"{fingerprint:016x}")
    assert gauntlet.json("tournament", "--out", "out")["played"] == 0
    page = gauntlet.read("out/pictures/000001.html")
    assert "has no picture" in page and "not a valid" in page and "../report.html" in page


def test_strongest_plays_each_coins_solved_strategy(gauntlet):
    # A nearly fair coin is the quickest to solve. Two threads ask for it at once.
    words = command(["ran:p=0.49", "threshold"], "strongest", "--delta=1/4", "--delta=1/5")
    words[words.index("--threads") + 1] = "2"
    result = gauntlet.json(*words)
    targets = [Fraction(row["target"]) for row in result["results"]]
    assert 2 < targets[0] == targets[1] and targets[2:] == [Fraction(15, 4), Fraction(19, 5)]
    assert column(result["ranking"], "adversary", "delta")[1] == ("strongest", "1/5")


def test_every_fraction_has_a_decimal_column(gauntlet):
    ranking(gauntlet, ["ran:p=3/10"], "fpz ratio", "--delta=1/3")
    game, bounds = csv.DictReader(gauntlet.read("out/results.csv").splitlines())
    for name in ("delta", "target", "ratio", "opt", "expected_gain"):
        assert 0 <= Fraction(game[name]) - Fraction(game[name + "_decimal"]) < Fraction(1, 10**11)
        assert "/" not in game[name + "_decimal"]
    assert (bounds["upper"], bounds["upper_decimal"]) == ("10/3", "3.33333333334")


def test_any_digits_in_a_name_can_be_sorted(gauntlet):
    name = "exec:false 1/0 007/02 1e999 1e-999 1e99999999999 2. 1.5e3 k=-4 " + "9" * 900
    assert ranking(gauntlet, [name, "ran"], "fpz", status=3)[1]["player"] == name


def test_only_so_many_games_are_drawn_and_the_best_players_first(gauntlet):
    rows = ranking(gauntlet, ["ran:p=1/4..1/2"], "fpz", "--steps=1004", "--delta=1/2")
    drawn = {int(file.stem) for file in (gauntlet.folder / "out/pictures").iterdir()}
    assert drawn == {row["game"] for row in rows[:1000]} and 1 not in drawn
    assert "pictures/000001.html" not in gauntlet.read("out/report.html")


@pytest.mark.parametrize("adversaries, option, cause", [
    ("ratio", "--class=any", "'search' alone"),
    ("ratio", "--delta=1/3", "no delta"),
    ("ratoi", "--steps=4", "also takes search and ratio"),
    ("ratio", "--seed=2", "for searches"),
    ("search", "--seconds=5", "for the adversary 'ratio'"),
])
def test_an_option_that_would_do_nothing_is_refused(gauntlet, adversaries, option, cause):
    assert cause in gauntlet.refusal(*command(["ran"], adversaries, option))
    assert not (gauntlet.folder / "out").exists()


def test_bounds_that_overlap_leave_the_order_open(gauntlet):
    arguments = command(["threshold", "threshold:factor=3"], "ratio")
    assert gauntlet.json(*arguments)["caveats"] == []
    rewrite_outcome(gauntlet, 1, upper="5")
    result = gauntlet.json(*arguments)
    assert [row["upper"] for row in result["ranking"]] == ["9/2", "5"]
    assert "may be better than its rank says" in result["caveats"][0]
