"""`play --class`, and the games of the board with a clock."""

import json
from fractions import Fraction

import pytest

MIXTURE = "1/5*greedy + 4/5*threshold:factor=3/2"


@pytest.mark.parametrize(
    "player, kind, adversary, target",
    [
        ("ran-c", "c-benevolent", "fpz-c", "39/20"),
        ("ran-d", "d-benevolent", "fpz-d", "39/20"),
        ("rounding", "c-benevolent", "fpz-c", "39/20"),
        (MIXTURE, "d-benevolent", "fpz-d", "39/20"),
        ("threshold", "c-benevolent", "woeginger-c", "79/20"),
        ("threshold:factor=4", "d-benevolent", "woeginger-d", "79/20"),
        ("threshold", "any", "woeginger-any", "20"),
        ("tight-restart", "jobs", "chrobak", "3/2"),
        ("rand-lock", "jobs", "chrobak", "6/5"),
        ("ran-j:p=1/3", "jobs", "chrobak", "9/7"),
    ],
)
def test_a_class_has_its_adversary(gauntlet, player, kind, adversary, target):
    game = gauntlet.json(
        "play", "--player", player, "--class", kind, "--delta", "1/20",
        "--save", "game.json", "--instance", "game.csv", "--show", "game.svg",
    )
    assert (game["adversary"], game["class"], game["target"]) == (adversary, kind, target)
    assert Fraction(game["ratio"]) >= Fraction(target)
    verdict = gauntlet.json("verify", "game.json", "--player", player)
    assert (verdict["class"], verdict["ratio"], verdict["reached"]) == (kind, game["ratio"], True)
    again = gauntlet.json("replay", "game.csv", "--player", player)
    assert again["ratio"] == game["ratio"]
    assert kind in again["classes"] + ["any"]
    gauntlet("show", "game.json", "--out", "again.svg")
    assert gauntlet.read("again.svg") == gauntlet.read("game.svg")


def test_equal_lengths_serve_the_classes_that_hold_them(gauntlet):
    assert gauntlet.json("play", "--player", "ran-m", "--class", "monotone")["adversary"] == "fpz"
    weighted = gauntlet.json("play", "--player", "ran-j", "--class", "jobs", "--adversary", "fpz")
    assert weighted["target"] == "199/100"


def test_the_story_of_jobs_has_their_times(gauntlet):
    story = gauntlet("play", "--player", "tight-restart", "--class", "jobs").stdout
    assert "At time 1, released job 1 of weight 1 and length 2, due at 6" in story
    assert "The player started job 1 (weight 1) at time 2" in story


@pytest.mark.parametrize(
    "options, cause",
    [
        ("--player ran --class c-benevolent", "ran needs one common length"),
        ("--player greedy --adversary fpz-c", "has 1. Use woeginger-c instead"),
        ("--player ran-c --adversary woeginger-any", "plays against 1 branch"),
        ("--player rounding:branches=3 --class d-benevolent", "no built-in adversary plays"),
        ("--player ran-c --adversary fpz --class c-benevolent", "the class c-benevolent is asked"),
        ("--player ran-c --adversary fpz-d --class c-benevolent", "releases D-benevolent"),
        ("--player ran --adversary chrobak --class equal", "the class equal is asked"),
        ("--player ran-c --adversary strongest --class d-benevolent", "of equal length, and"),
        ("--player ran-c --class benevolent", "jobs, any"),
        ("--player ran-c --class c-benevolent --spacing paper", "only fpz has"),
        ("--player ran-c --class c-benevolent --delta 1e-9", "holds 250,000"),
        ("--player greedy --class d-benevolent --delta 1e-400", "holds 250,000"),
        ("--player greedy --class any --delta 1e-3", "holds 250,000"),
    ],
)
def test_what_does_not_fit_is_refused(gauntlet, options, cause):
    assert cause in gauntlet.refusal("play", *options.split())


def test_a_player_of_another_class_plays_with_a_warning(gauntlet):
    result = gauntlet("play", "--player", "ran-d", "--class", "c-benevolent", "--delta", "1/4")
    assert "holds only on D-benevolent" in result.stderr


@pytest.mark.parametrize("adversary", ["fpz-c", "chrobak", "woeginger-any"])
def test_the_prover_has_no_clock(gauntlet, adversary):
    assert "board with a clock" in gauntlet.refusal("prove", "--adversary", adversary)


def test_a_tournament_pairs_what_fits(gauntlet):
    players = ["--player", "ran", "--player", "ran-c", "--player", "threshold:factor=2..3:1"]
    common = ["tournament", *players, "--delta", "1/4", "--threads", "1", "--out"]
    named = ["--adversary", "fpz-c", "--adversary", "woeginger-any"]
    results = gauntlet.json(*common, "named", *named)["results"]
    assert [(row["adversary"], row["status"]) for row in results] == [
        ("fpz-c", "reached"), ("woeginger-any", "reached"), ("woeginger-any", "reached"),
    ]
    assert gauntlet.json("verify", "named/" + results[0]["certificate"])["class"] == "c-benevolent"
    # A bound on any lengths is none on equal lengths, beside which it would be drawn.
    [page] = (gauntlet.folder / "named").glob("*.html")
    assert "lower bound for all players" not in page.read_text()
    usual = gauntlet.json(*common, "usual")["results"]
    assert {row["adversary"] for row in usual} == {"woeginger", "fpz", "doubling"}


@pytest.mark.parametrize("player, bound", [("rand-lock", "5/3"), ("tight-restart", "3/2")])
def test_search_finds_nothing_above_the_published_ratios(gauntlet, player, bound):
    found = gauntlet.json(
        "search", "--player", player, "--class", "jobs", "--weight-function", "unit",
        "--evaluations", 4000, "--max-intervals", 8, "--threads", 1,
    )
    assert Fraction(3, 2) <= Fraction(found["ratio"]) <= Fraction(bound)


@pytest.fixture
def sample(gauntlet):
    return json.loads((gauntlet.root / "tests/samples/game-v2.json").read_text())


def test_a_game_of_format_version_2_still_verifies_and_replays(gauntlet, sample):
    file = gauntlet.write("game.json", json.dumps(sample))
    verdict = gauntlet.json("verify", file, "--player", sample["player"])
    assert (verdict["ratio"], verdict["class"], verdict["replayed"]) == ("3/2", "jobs", True)


@pytest.mark.parametrize(
    "change, cause",
    [
        ({"class": "equal"}, "the instance is not in it"),
        ({"class": "Jobs"}, "names no class"),
        ({"class": None}, "class"),
        ({"version": 1}, "not intervals of equal length"),
        (dict.fromkeys(["adversary", "target", "reached", "rules", "rounds"]), "adversary"),
    ],
)
def test_a_false_class_does_not_verify(gauntlet, sample, change, cause):
    game = {key: value for key, value in {**sample, **change}.items() if value is not None}
    file = gauntlet.write("game.json", json.dumps(game))
    assert cause in gauntlet.json("verify", file, status=1)["fault"]
