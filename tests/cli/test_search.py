"""`search` as users run it. What it finds is tested in tests/research."""

import os
import pty
import shlex
import signal
import sys
from fractions import Fraction

import pytest

QUICK = ("--evaluations", 1500, "--threads", 1)

# Woeginger's player, which notes each process and each reset.
PLAYER = """
import os, sys
from fractions import Fraction
with open("pids", "a") as pids:
    print(os.getpid(), file=pids)
held, games = None, 0
for line in sys.stdin:
    message, *fields = line.split()
    if message == "gauntlet":
        print("branches 1", flush=True)
    elif message == "offer":
        weight = Fraction(fields[4])
        takes = held is None or weight > ({factor}) * held
        held = weight if takes else held
        print("take 0" if takes else "pass", flush=True)
    elif message == "done":
        held = None
    elif message == "reset":
        held, games = None, games + 1
        if games == 100:
            open("busy", "w").close()
            {at_game_100}
"""


def outside(gauntlet, factor="2", at_game_100="pass"):
    script = gauntlet.write("player.py", PLAYER.format(factor=factor, at_game_100=at_game_100))
    return "exec:" + shlex.join([sys.executable, script])


@pytest.mark.parametrize("kind", ["equal", "monotone", "c-benevolent", "d-benevolent", "jobs"])
def test_the_files_hold_the_reported_game(gauntlet, kind):
    found = gauntlet.json("search", "--player", "threshold", "--class", kind, *QUICK,
                          "--save", "game.json", "--instance", "worst.csv")
    assert found["class"] == kind and len(found["instance"]) == found["intervals"]
    assert Fraction(found["ratio"]) == Fraction(found["opt"]) / Fraction(found["expected_gain"])
    verified = gauntlet.json("verify", "game.json", "--player", "threshold")
    assert verified["valid"] and verified["ratio"] == found["ratio"]
    replayed = gauntlet.json("replay", "worst.csv", "--player", "threshold")
    assert replayed["ratio"] == found["ratio"] and kind in replayed["classes"]


@pytest.mark.parametrize("flexible, ratio", [(0, 2), (1, 3)])
def test_one_job_with_slack_takes_ran_j_from_2_to_3(gauntlet, flexible, ratio):
    search = ("search", "--player", "ran-j", "--class", "jobs", "--flexible", flexible,
              "--evaluations", 20000)
    found = gauntlet.json(*search)
    assert found["flexible"] == flexible and ratio - 0.01 < Fraction(found["ratio"]) <= ratio
    assert f"(at most {flexible} with slack open at once)" in gauntlet(*search[:-1], 10).stdout


def test_the_report_says_at_least_and_shows_the_instance(gauntlet):
    lines = gauntlet("search", "--player", "ran:p=1/3", *QUICK).stdout.splitlines()
    assert lines[0] == "The ratio of ran:p=1/3 on intervals of equal length is at least 3."
    assert lines[-3].split() == ["0", "1", "1", "yes", "0"]
    assert not any("growing" in line for line in lines)


def test_the_report_says_when_the_ratio_keeps_growing(gauntlet):
    text = gauntlet("search", "--player", "greedy", "--max-intervals", 60, *QUICK).stdout
    assert "keeps growing, with no sign of a limit" in text and "too long to show" in text


def test_a_budget_in_seconds_ends_the_search(gauntlet):
    found = gauntlet.json("search", "--player", "ran", "--seconds", "0.1")
    assert found["ratio"] == "2" and not found["interrupted"]
    assert gauntlet.json("search", "--player", "ran", "--seconds", "1e-999")["evaluations"] == 1


def test_blind_mutation_falls_short_on_the_same_budget(gauntlet):
    search = ("search", "--player", "threshold:factor=1.25", *QUICK)
    assert Fraction(gauntlet.json(*search, "--blind")["ratio"]) < 5
    assert Fraction(gauntlet.json(*search)["ratio"]) > 6


def test_an_outside_player_has_one_process_a_thread_and_the_same_result(gauntlet):
    search = ("search", "--player", outside(gauntlet), "--evaluations", 700, "--max-intervals", 20)
    search += ("--assume-deterministic",)
    alone = gauntlet.json(*search, "--threads", 1)
    assert Fraction(alone["ratio"]) > Fraction(396, 100)
    assert len(gauntlet.wait_for_pids()) == 2  # the second confirms the result
    assert gauntlet.json(*search, "--threads", 3) == alone
    assert len(gauntlet.wait_for_pids()) <= 2 + 4
    gauntlet.assert_no_player_is_left()


@pytest.mark.parametrize("factor", ["2 + games % 2", "2 if games == 0 else 3"])
def test_a_player_that_remembers_earlier_games_is_reported(gauntlet, factor):
    message = gauntlet.refusal("search", "--player", outside(gauntlet, factor),
                               "--evaluations", 300, "--threads", 1, status=3)
    assert "answers the same input in two ways" in message and "'reset'" in message


def test_a_crash_on_any_thread_ends_the_search(gauntlet):
    spec = outside(gauntlet, at_game_100="sys.exit(7)")
    message = gauntlet.refusal("search", "--player", spec, "--seconds", 500, "--threads", 2,
                               status=3)
    assert "exited with status 7" in message
    gauntlet.assert_no_player_is_left()


def test_ctrl_c_keeps_the_best_so_far(gauntlet):
    search = gauntlet.start("search", "--player", outside(gauntlet), "--seconds", 500,
                            "--threads", 1, "--max-intervals", 20,
                            "--save", "game.json", "--instance", "worst.csv")
    gauntlet.wait_until((gauntlet.folder / "busy").exists)
    search.send_signal(signal.SIGINT)
    text, _ = search.communicate()
    assert search.returncode == 0 and "Interrupted after" in text
    ratio = gauntlet.json("verify", "game.json")["ratio"]
    assert Fraction(ratio) > Fraction(39, 10)
    assert gauntlet.json("replay", "worst.csv", "--player", "threshold")["ratio"] == ratio
    gauntlet.assert_no_player_is_left()


def test_a_terminal_sees_the_best_ratio_as_it_goes(gauntlet):
    ours, theirs = pty.openpty()
    search = gauntlet.start("search", "--player", "ran", "--seconds", 500, "--threads", 1,
                            stderr=theirs)
    os.close(theirs)
    shown = b""
    try:
        while b"ratio at least 2 after" not in shown:
            shown += os.read(ours, 1000)
    finally:
        search.send_signal(signal.SIGINT)
        text, _ = search.communicate()
        os.close(ours)
    assert "at least 2." in text


def test_a_player_outside_its_class_gets_a_warning(gauntlet):
    result = gauntlet("search", "--player", "ran-c", "--evaluations", 10)
    assert "holds only on C-benevolent intervals" in result.stderr


@pytest.mark.parametrize(
    "options, cause",
    [
        ("--class round", "Choose from equal, monotone"),
        ("--class monotone", "ran needs one common length"),
        ("--weight-function power:2", "only the classes c-benevolent and d-benevolent"),
        ("--class c-benevolent --weight-function power:0", "K from 1 to 16"),
        ("--class d-benevolent --weight-function power:1", "K from -16 to 0"),
        ("--class c-benevolent --weight-function power:1.01", "a denominator of up to 10"),
        ("--class c-benevolent --weight-function square", "Write power:K"),
        ("--flexible 1", "a limit for the class jobs, and the class is equal"),
        ("--class jobs --flexible -1", "--flexible must be a whole number"),
        ("--seconds 0", "--seconds must be more than 0"),
        ("--evaluations 0", "--evaluations must be a whole number"),
        ("--threads 0", "--threads must be a whole number"),
        ("--seed 0.5", "--seed must be a whole number"),
        ("--max-intervals 0", "--max-intervals must be a whole number"),
        ("--sliver 1", "less than 1"),
        ("--sliver=-0.1", "at least 0"),
        ("--save missing/game.json", "missing"),
    ],
)
def test_bad_options_are_named(gauntlet, options, cause):
    assert cause in gauntlet.refusal("search", "--player", "ran", *options.split())


@pytest.mark.parametrize("kind", ["equal", "monotone", "jobs"])
def test_unit_weights_stay_at_one(gauntlet, kind):
    found = gauntlet.json("search", "--player", "ran-m", "--class", kind, *QUICK,
                          "--weight-function", "unit", "--sliver", 0)
    assert found["weight_function"] == "unit" and Fraction(found["ratio"]) >= 2
    assert {offer["weight"] for offer in found["instance"]} == {"1"}


@pytest.mark.parametrize("kind, power", [("c", "3/2"), ("c", "1.1"), ("d", "-1/2"), ("d", "-5/3")])
def test_a_fractional_power_holds_exactly(gauntlet, kind, power):
    found = gauntlet.json("search", "--player", "threshold", "--class", f"{kind}-benevolent",
                          "--weight-function", f"power:{power}", "--max-intervals", 30, *QUICK)
    top, bottom = Fraction(power).as_integer_ratio()
    assert found["weight_function"] == f"power:{Fraction(power)}"
    assert Fraction(found["ratio"]) > Fraction(39, 10)
    for offer in found["instance"]:
        assert Fraction(offer["weight"]) ** bottom == Fraction(offer["length"]) ** top


@pytest.mark.slow
def test_a_player_with_slots_is_led_through_them(gauntlet):
    player = f"{gauntlet.root}/tests/strategies/known.py:Poacher"
    found = gauntlet.json("search", "--player", player, "--evaluations", 3000, "--threads", 1)
    assert Fraction(99, 100) < Fraction(found["ratio"]) / Fraction(48, 17) <= 1


RESTARTER = """
from gauntlet import Plan, Player

class Restarter(Player):
    def on_offer(self, offer, running):
        return running[0] is None or offer.weight > 2 * running[0].weight

    def on_wake(self, moment):
        if moment.running[0] is None:
            return Plan({0: max(moment.waiting[0], key=lambda job: job.weight)})
"""


@pytest.mark.slow
def test_long_chains_do_not_crowd_out_jobs_with_slack(gauntlet):
    found = gauntlet.json("search", "--player", gauntlet.write("restarter.py", RESTARTER),
                          "--class", "jobs", *QUICK)
    assert Fraction(found["ratio"]) > Fraction(49, 10)


def test_the_last_improvement_is_reported(gauntlet):
    assert gauntlet.json("search", "--player", "ran", *QUICK)["last_improvement"] == 1
    found = gauntlet.json("search", "--player", "threshold", *QUICK)
    assert 1 < found["last_improvement"] < found["evaluations"]
    assert found["seconds_to_last_improvement"] is None
    timed = gauntlet.json("search", "--player", "threshold", *QUICK, "--seconds", 500)
    assert 0 < timed["seconds_to_last_improvement"] < 500
    text = gauntlet("search", "--player", "threshold", *QUICK).stdout
    assert f"The last improvement came at evaluation {found['last_improvement']:,}." in text


@pytest.mark.parametrize("file", ["worst.csv", "worst.json"])
@pytest.mark.parametrize("kind", ["equal", "jobs", "c-benevolent --weight-function power:5/2"])
def test_a_search_goes_on_from_an_earlier_result(gauntlet, file, kind):
    search = ("search", "--player", "threshold", "--class")
    first = gauntlet.json(*search, *kind.split(), *QUICK, "--instance", "worst.csv",
                          "--save", "worst.json")
    second = gauntlet.json(*search, kind.split()[0], "--from", file, "--evaluations", 1)
    for key in ("ratio", "instance", "weight_function"):
        assert second[key] == first[key]


def test_a_start_with_weight_zero_is_improved(gauntlet):
    start = gauntlet.write("start.csv", "release,deadline,weight\n0,1,0\n0,1,1\n0.5,1.5,1.1\n")
    found = gauntlet.json("search", "--player", "threshold", "--from", start, *QUICK)
    assert Fraction(399, 100) < Fraction(found["ratio"]) <= 4


def test_a_start_of_another_length_is_scaled_with_a_warning(gauntlet):
    start = gauntlet.write("start.csv", "release,deadline,weight\n0,4,1\n2,6,2\n")
    result = gauntlet("search", "--player", "threshold", "--from", start, "--evaluations", 1)
    assert "divided by 4" in result.stderr and "is at least 2." in result.stdout


@pytest.mark.parametrize(
    "rows, options, cause",
    [
        ("0,1,1,1 0,2,2,1", "", "is not in the class equal. It is in monotone"),
        ("0,5,1,1", "", "It is in jobs"),
        ("0,1,1,n/a", "", "belong to 'replay'"),
        ("-1,0,1,1", "", "before time 0"),
        ("0,1,1,1 1,2,1,1", "--max-intervals 1", "has 2 offers, and --max-intervals is 1"),
        ("0,1,1,2", "--weight-function unit", "breaks the weight function unit"),
        ("0,2,2,4", "--class c-benevolent --weight-function power:3", "breaks the weight function"),
        ("0,2,2,3", "--class c-benevolent", "must have weight = length^K"),
        ("0,5,1,1 " * 25, "--class jobs", "open at once a search holds at most 24"),
    ],
)
def test_a_start_that_does_not_fit_is_refused(gauntlet, rows, options, cause):
    lines = ["release,deadline,length,weight", *rows.split()]
    start = gauntlet.write("start.csv", "\n".join(lines))
    assert cause in gauntlet.refusal("search", "--player", "threshold", "--from", start,
                                     *options.split())


def test_the_advice_for_a_start_that_needs_options_can_be_followed(gauntlet):
    table = gauntlet.write("odd.csv", "a,b,c\n0,1,1\n0.5,1.5,2\n")
    start = "search", "--player", "threshold", "--evaluations", 1, "--from"
    advice = gauntlet.refusal(*start, table).partition("whose ")[2].partition(" then")[0]
    gauntlet("replay", table, "--start", "a", "--end", "b", "--weight", "c", *advice.split())
    assert gauntlet.json(*start, "FILE.json")["ratio"] == "2"
