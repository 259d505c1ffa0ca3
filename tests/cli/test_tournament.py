import csv
import json
import shutil

import pytest

SWEEP = "--player ran:p=1/10..1/2 --player threshold:factor=2..3:1/2 --delta 1/10 --delta 1/50"


def rows(gauntlet, folder="out"):
    return list(csv.DictReader(gauntlet.read(f"{folder}/results.csv").splitlines()))


def counting_player(gauntlet):
    """Notes each start in `starts`. The fourth waits while a file `hold` exists."""
    return "exec:sh " + gauntlet.write("player.sh", """read hello; echo >> starts
        if [ -e hold ] && [ $(wc -l < starts) -ge 4 ]; then echo $$ > pids; exec sleep 600; fi
        echo branches 1/2 1/2
        while read word rest; do [ $word != offer ] || echo take 0; done""")


def test_each_player_meets_each_adversary_that_fits_at_each_delta(gauntlet):
    assert gauntlet.json("tournament", *SWEEP.split(), "--out", "out")["reached"] == 32
    table = rows(gauntlet)
    assert [(r["player"], r["adversary"], r["delta"]) for r in table[:3]] == [
        ("ran:p=1/10", "fpz", "0.1"), ("ran:p=1/10", "fpz", "0.02"),
        ("ran:p=1/10", "doubling", "0.1"),
    ]
    last = table[-1]
    options = [f"--{name}={last[name]}" for name in ("player", "adversary", "delta")]
    assert gauntlet.json("play", *options)["ratio"] == last["ratio"]
    assert gauntlet.json("verify", "out/" + last["certificate"])["ratio"] == last["ratio"]


def test_branches_are_counted_and_repeats_dropped(gauntlet):
    options = "--player rounding:branches=1..4 --player rounding:branches=2 --delta 1/2 --delta 0.5"
    gauntlet("tournament", *options.split(), "--adversary", "doubling", "--out", "out")
    assert [row["branches"] for row in rows(gauntlet)] == ["1", "2", "3", "4"]


def test_threads_and_the_stored_experiment_give_the_same_table(gauntlet):
    search = "--adversary fpz --adversary search --evaluations 300".split()
    gauntlet("tournament", *SWEEP.split(), *search, "--out", "one", "--threads", "1")
    gauntlet("tournament", "--experiment", "one/experiment.json", "--out", "two", "--threads", "2")
    assert gauntlet.read("one/results.csv") == gauntlet.read("two/results.csv")
    assert {row["status"] for row in rows(gauntlet, "one")} == {"reached", "found"}


def test_a_killed_run_resumes_and_plays_nothing_twice(gauntlet):
    command = ["tournament", "--player", counting_player(gauntlet), "--adversary", "fpz"]
    command += ["--assume-deterministic"]
    command += ["--delta", "1/10..6/10:1/10", "--threads", "1", "--timeout", "600", "--out"]
    gauntlet.write("hold", "")
    run = gauntlet.start(*command, "out")
    gauntlet.wait_for_pids()
    assert "another run" in gauntlet.refusal(*command, "out")
    run.kill()
    run.communicate()
    gauntlet.assert_no_player_is_left()
    assert not (gauntlet.folder / "out/results.csv").exists()

    (gauntlet.folder / "hold").unlink()
    assert gauntlet.json(*command, "out")["played"] == 3
    assert gauntlet.json("tournament", "--out", "out")["played"] == 0
    assert len(gauntlet.read("starts")) == 4 + 3
    gauntlet(*command, "whole")
    assert gauntlet.read("out/results.csv") == gauntlet.read("whole/results.csv")


def test_only_a_changed_strategy_or_a_damaged_game_is_played_again(gauntlet):
    shutil.copy(gauntlet.root / "examples/python/cautious.py", gauntlet.folder)
    command = "tournament --player cautious.py --player ran --adversary fpz --out out".split()
    gauntlet(*command)
    before = rows(gauntlet)
    gauntlet.write("cautious.py", gauntlet.read("cautious.py").replace("2 + b", "5 + b"))
    assert gauntlet.json(*command)["played"] == 1
    assert rows(gauntlet)[0] != before[0]
    (gauntlet.folder / "out" / before[0]["certificate"]).unlink()
    gauntlet.write("out/" + before[1]["certificate"], "")
    assert gauntlet.json(*command)["played"] == 2


def test_failing_players_become_rows_and_the_others_go_on(gauntlet):
    gauntlet.write("crash.cpp", "static int crash = (__builtin_trap(), 0);")
    gauntlet.write("=evil.py", "raise ValueError('=1+1')")
    players = ["exec:sleep 600", "crash.cpp", "=evil.py", "ran"]
    command = ["tournament", "--adversary", "fpz", "--timeout", "2", "--out", "out"]
    command += [word for player in players for word in ("--player", player)]
    assert "3 games failed" in gauntlet(*command, status=3).stderr
    table = rows(gauntlet)
    assert [row["status"] for row in table] == 3 * ["player_error"] + ["reached"]
    assert "no answer" in table[0]["message"] and "killed by signal" in table[1]["message"]
    assert table[2]["player"] == "'=evil.py"
    assert gauntlet.json(*command, status=3)["played"] == 0
    assert gauntlet.json(*command, "--retry-failed", status=3)["played"] == 3


def test_a_folder_of_format_version_1_still_opens_whole(gauntlet):
    shutil.copytree(gauntlet.root / "tests/samples/tournament-v1", gauntlet.folder / "out")
    stored = list(csv.reader(gauntlet.read("out/results.csv").splitlines()))
    result = gauntlet.json("tournament", "--out", "out", status=3)
    assert result["played"] == 0
    written = csv.reader(gauntlet.read("out/results.csv").splitlines())
    assert [row[:len(stored[0])] for row in written] == stored
    assert [(row["rank"], row["lower"]) for row in result["ranking"]] == [
        (1, "2"), (2, "3"), (None, None)]
    assert len(list((gauntlet.folder / "out/pictures").iterdir())) == 4


def test_a_folder_of_format_version_2_still_opens_whole(gauntlet):
    shutil.copytree(gauntlet.root / "tests/samples/tournament-v2", gauntlet.folder / "out")
    stored = rows(gauntlet)
    result = gauntlet.json("tournament", "--out", "out")
    assert result["played"] == 0 and rows(gauntlet) == stored
    assert [(row["upper"], row["unbounded"]) for row in result["ranking"]] == [
        ("3", False), (None, True)]


def test_a_folder_with_something_else_is_left_alone(gauntlet):
    gauntlet("tournament", "--player", "ran", "--out", "out")
    assert "different experiment" in gauntlet.refusal("tournament", *SWEEP.split(), "--out", "out")
    assert "other files" in gauntlet.refusal("tournament", "--player", "ran", "--out", ".")
    assert len(rows(gauntlet)) == 2


def test_a_folder_of_format_version_3_still_opens_whole(gauntlet):
    shutil.copytree(gauntlet.root / "tests/samples/tournament-v3", gauntlet.folder / "out")
    stored = rows(gauntlet)
    result = gauntlet.json("tournament", "--out", "out")
    assert result["played"] == 0 and rows(gauntlet) == stored
    assert [row["upper"] for row in result["ranking"]] == ["4", "9/2"]
    assert "weight is their length" in result["instances"]


@pytest.mark.parametrize(
    "experiment, cause",
    [
        ({}, "needs a player"),
        ({"player": ["ran"]}, "no key 'player'"),
        ({"players": "ran"}, "list of strings"),
        ({"players": ["ran"], "deltas": [0.1]}, "list of strings"),
        ({"players": ["ran"], "version": 4}, "versions 1 to 3 only"),
        ({"players": ["ran:p=1/2..1/10"]}, "must rise"),
        ({"players": ["ran:p=0..2"]}, "from 0 to 1"),
        ({"players": ["ran:p=0..1:1e-9"]}, "the limit is"),
        ({"players": ["ran"], "adversaries": ["nobody"]}, "no adversary"),
        ({"players": ["ran"], "deltas": ["2"]}, "between 0 and 1"),
    ],
)
def test_a_wrong_experiment_writes_nothing(gauntlet, experiment, cause):
    gauntlet.write("e.json", json.dumps(experiment))
    assert cause in gauntlet.refusal("tournament", "--experiment", "e.json", "--out", "out")
    assert not (gauntlet.folder / "out").exists()


def test_nothing_that_was_asked_for_is_dropped_in_silence(gauntlet):
    players = "tournament", "--player", "ran", "--player", "greedy", "--out", "sweep"
    assert "add the adversary 'search'" in gauntlet.refusal(*players, "--class", "jobs")
    assert "only fpz" in gauntlet.refusal(*players, "--adversary", "doubling", "--spacing", "paper")
    assert "no delta" in gauntlet.refusal(*players, "--adversary", "search", "--delta", "1/3")
    assert "fits 'greedy'" in gauntlet(*players, "--adversary", "fpz").stderr


def test_a_kill_ends_what_the_players_of_all_threads_started(gauntlet):
    gauntlet.write("parent.py", """import subprocess, time
with open("pids", "a") as pids:
    print(subprocess.Popen(["sleep", "600"]).pid, file=pids)
time.sleep(600)
""")
    options = "--adversary fpz --delta 1/10..1/2 --threads 4 --timeout 600 --out sweep".split()
    run = gauntlet.start("tournament", "--player", "parent.py", *options)
    gauntlet.wait_until(lambda: len(gauntlet.wait_for_pids()) == 4)
    run.kill()
    run.wait()
    gauntlet.assert_no_player_is_left()


def test_a_folder_stays_usable_after_a_slip(gauntlet):
    command = "tournament", "--player", "greedy", "--out", "sweep", "--delta"
    assert "fits any" in gauntlet.refusal(*command, "1/4", "--adversary", "fpz")
    assert gauntlet.json(*command, "1/4")["played"] == 2
    assert gauntlet.json(*command, "0.25")["played"] == 0


@pytest.mark.parametrize("command", ["verify", "show"])
def test_a_folder_in_place_of_a_certificate_points_to_its_games(gauntlet, command):
    folder = gauntlet.root / "tests/samples/tournament-v1"
    assert "is a tournament. Each of its certificates" in gauntlet.refusal(command, folder)
