"""The targets, budgets and other options of `ratio`."""

import json
import signal
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent.parent
KNOWN = TESTS / "strategies/known.py"
THREE = "1/3*threshold:factor=5/4 + 1/3*threshold:factor=2 + 1/3*threshold:factor=3"


@pytest.mark.parametrize("options", [["--target", "3.999999"], ["--target", "3.9", "--gap", "1/2"]])
def test_a_target_within_the_gap_is_refuted(gauntlet, options):
    found = gauntlet.json("ratio", "--player", "threshold", *options, status=1)
    assert Fraction(options[1]) < Fraction(found["lower"]) < 4 and found["reason"] is None


def test_a_mixture_of_files_without_spaces_is_told_to_have_them(gauntlet):
    player = f"1/2*{KNOWN}:Regretful+1/2*threshold"
    assert "spaces around the +" in gauntlet.refusal("ratio", "--player", player)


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
    (["--class", "any"], "'search' gives a lower bound"), (["--gap", 0], "at least 1e-12"),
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
