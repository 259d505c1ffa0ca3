import json
from fractions import Fraction

import pytest


@pytest.fixture
def game(gauntlet):
    """Three rounds: branch 0 completes a light interval, then both move on and are squeezed."""
    return json.loads((gauntlet.root / "tests/samples/game-v1.json").read_text())


def verdict(gauntlet, game, *options, status):
    gauntlet.write("game.json", json.dumps(game))
    return gauntlet.json("verify", "game.json", *options, status=status)


def test_a_game_of_format_version_1_still_verifies_and_replays(gauntlet, game):
    result = verdict(gauntlet, game, "--player", game["player"], status=0)
    assert result == {
        "valid": True, "ratio": game["ratio"], "optimal": True, "replayed": True,
        "target": "199/100", "reached": True,
    }


def test_a_missed_target_is_told(gauntlet, game):
    gauntlet.write("game.json", json.dumps({**game, "target": "3", "reached": False}))
    assert "misses the adversary's target, 3" in gauntlet("verify", "game.json").stdout


def test_so_does_a_game_of_jobs(gauntlet):
    sample = gauntlet.root / "tests/samples/jobs-v1.json"
    result = gauntlet.json("verify", sample, "--player", "ran-j")
    assert result == {"valid": True, "ratio": "31/11", "optimal": False, "replayed": True}


def put(*path_and_value):
    *path, key, value = path_and_value

    def forge(game):
        for step in path:
            game = game[step]
        game[key] = value(game[key]) if callable(value) else value

    return forge


def plus(amount):
    return lambda text: str(Fraction(text) + Fraction(amount))


def weaker_schedule(game):
    game["schedule"] = [{"id": 1600}]
    game["opt"] = "1"
    game["ratio"] = str(1 / Fraction(game["expected_gain"]))
    game["reached"] = False


def set_over_a_deadline(game):
    game["sets"][1].update(release="1/2", time_step="1/2000")


FORGERIES = {
    "ratio raised": (put("ratio", plus("1e-40")), "opt over expected_gain"),
    "ratio infinite": (put("ratio", "inf"), "ratio is not a number"),
    "optimum raised": (put("opt", plus(1)), "the schedule weighs"),
    "optimum lowered": (weaker_schedule, "the best schedule weighs"),
    "gain lowered": (put("gains", 0, "0"), "what the branch took"),
    "expected gain lowered": (put("expected_gain", "1/9"), "gains and probabilities"),
    "take hidden": (put("takes", 0, lambda takes: takes[1:]), "what the branch took"),
    "takes out of order": (put("takes", 1, lambda takes: takes[::-1]), "before the entry ahead"),
    "take repeated": (put("takes", 0, lambda takes: takes + takes[-1:]), "already running"),
    "take never released": (put("takes", 0, 0, "id", 10**9), "never released"),
    "take started late": (put("takes", 0, 0, "start", "1/2"), "too late"),
    "take started early": (put("takes", 0, 0, "start", "0"), "before its release"),
    "branch dropped": (put("takes", lambda takes: takes[:1]), "1 entries, not 2"),
    "schedule overlaps": (put("schedule", 0, "id", lambda id: id + 1), "overlaps"),
    "schedule repeats": (put("schedule", lambda runs: runs + runs[-1:]), "overlaps"),
    "probabilities short": (put("probabilities", 0, "1/4"), "sum to"),
    "probability negative": (put("probabilities", ["-1", "2"]), "negative"),
    "weight negative": (put("sets", 0, "weight", "-1"), "negative"),
    "weights descend": (put("sets", 0, "weight_step", "-1/9999"), "negative"),
    "length zero": (put("sets", 0, "length", "0"), "not positive"),
    "length unequal": (put("sets", -1, "length", "1/2"), "equal length"),
    "slack added": (put("sets", 0, "deadline", "9"), "equal length"),
    "sets out of order": (put("sets", 1, "release", "0"), "arrives before"),
    "set over a deadline": (set_over_a_deadline, "still arriving"),
    "set empty": (put("sets", 0, "count", 0), "is 0"),
    "count negative": (put("sets", 0, "count", -1), "whole number"),
    "count wrong": (put("intervals", 7), "intervals is not"),
    "target raised": (put("target", "3"), "contradicts"),
    "round dropped": (put("rounds", lambda rounds: rounds[1:]), "leave some sets out"),
    "rule unknown": (put("rounds", 0, "rule", 99), "names no rule"),
    "number as a float": (put("opt", 2.5), "not a string"),
    "number not in lowest terms": (put("probabilities", 0, "2/6"), "lowest terms"),
    "number over zero": (put("opt", "1/0"), "lowest terms"),
    "number with an exponent": (put("opt", "1e999999999"), "lowest terms"),
    "digest garbled": (put("digest", "x"), "hexadecimal"),
}


@pytest.mark.parametrize("kind", FORGERIES)
def test_a_forgery_is_refused(gauntlet, game, kind):
    forge, fault = FORGERIES[kind]
    forge(game)
    result = verdict(gauntlet, game, status=1)
    assert result["valid"] is False
    assert fault in result["fault"]


def test_no_key_may_be_missing(gauntlet, game):
    for key in game.keys() - {"format"}:
        rest = {name: value for name, value in game.items() if name != key}
        assert verdict(gauntlet, rest, status=1)["fault"] == f"{key} is missing"


def test_a_key_may_not_stand_twice(gauntlet, game):
    gauntlet.write("game.json", '{"ratio": "9", ' + json.dumps(game)[1:])
    assert "twice" in gauntlet("verify", "game.json", status=1).stdout


@pytest.mark.parametrize(
    "change, cause",
    [
        (lambda text: text[:-20], "not complete JSON"),
        (lambda text: "", "not complete JSON"),
        (lambda text: text + "\0 more", "NUL"),
        (lambda text: "[1]", "not a saved game"),
        (lambda text: "[" * 100_000, "nests deeper"),
        (lambda text: text.replace('"version": 1', '"version": 3'), "format version 3"),
    ],
)
def test_other_files_are_bad_input(gauntlet, game, change, cause):
    assert cause in gauntlet.refusal("verify", gauntlet.write("x", change(json.dumps(game))))


def test_replaying_ties_a_game_to_its_player(gauntlet, game):
    assert "probabilities differ" in verdict(gauntlet, game, "--player", "ran", status=1)["fault"]
    other = "1/3*greedy + 2/3*greedy"
    assert "branch 0 took" in verdict(gauntlet, game, "--player", other, status=1)["fault"]


def test_replaying_exposes_hidden_randomness_even_when_the_last_takes_agree(gauntlet):
    gauntlet.write("moody.sh", """read hello; echo branches 1/2 1/2
        if [ -e mood ]; then first=pass; else first='take 0'; touch mood; fi
        while read word id rest; do
            [ $word != offer ] || case $id in 0) echo $first;; *) echo take 0 1;; esac
        done""")
    gauntlet("play", "--player", "exec:sh moody.sh", "--save", "game.json",
             "--assume-deterministic")
    gauntlet("verify", "game.json")
    replayed = gauntlet("verify", "game.json", "--player", "exec:sh moody.sh", status=1)
    assert "digest" in replayed.stdout
