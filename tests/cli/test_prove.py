from fractions import Fraction

import pytest


def test_the_default_is_the_papers_theorem(gauntlet):
    result = gauntlet.json("prove", "--graph", "cases.dot")
    assert (result["proved"], result["target"], result["adversary"]) == (True, "199/100", "fpz")
    assert gauntlet.read("cases.dot").count("target reached") == result["endings"]
    assert gauntlet("prove", "--probabilities", "0,1/3,2/3").stdout.startswith("Proved: fpz")


def test_more_than_2_is_refused_with_a_player_that_escapes(gauntlet):
    options = "--target 2.001 --escape-game game.json --escape-player escape.py".split()
    assert "Against these replies" in gauntlet("prove", *options, status=1).stdout
    checked = gauntlet.json("verify", "game.json", "--player", "escape.py")
    assert Fraction(checked["ratio"]) < Fraction("2.001")


def test_running_out_of_time_is_no_proof(gauntlet):
    result = gauntlet.json("prove", "--seconds", "1e-9", status=1)
    assert (result["proved"], result["verdict"]) == (False, "unknown")


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ("--probabilities 1/2,1/3", "sum to"),
        ("--probabilities 3/2,-1/2", "negative"),
        ("--probabilities 0,5;0,5", "not a number"),
        ("--probabilities 99*1/99", "from 1 to 64"),
        ("--probabilities 3*1/3 --adversary fpz", "Use doubling"),
        ("--adversary strongest", "its own proof"),
        ("--target 0", "more than 0"),
        ("--smtlib ..", "empty folder"),
    ],
)
def test_bad_options(gauntlet, arguments, cause):
    assert cause in gauntlet.refusal("prove", *arguments.split())
