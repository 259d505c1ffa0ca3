import os
import subprocess


def mpirun(gauntlet, *arguments):
    command = ["mpirun", "--oversubscribe", "-n", "3", "--mca", "btl", "self,vader"]
    command += ["--allow-run-as-root"] * (os.geteuid() == 0)
    command += [gauntlet.program, "tournament", *map(str, arguments)]
    return subprocess.run(command, cwd=gauntlet.folder, capture_output=True, text=True, timeout=600)


def test_three_ranks_give_the_table_that_one_and_two_threads_do(gauntlet):
    players = ["ran:p=1/10..1/2", "threshold", "exec:false"]
    players += gauntlet.root.glob("examples/*/cautious.cpp")
    players += (gauntlet.root / f"examples/python/{one}.py" for one in ("cautious", "woeginger"))
    options = [word for player in players for word in ("--player", player)]
    options += "--adversary fpz --adversary woeginger --adversary search --evaluations 200".split()
    for threads in (1, 2):
        gauntlet("tournament", *options, "--threads", threads, "--out", threads, status=3)
    result = mpirun(gauntlet, *options, "--out", "ranks")
    assert result.returncode == 3 and result.stdout.count("results.csv") == 1, result.stderr
    assert len({gauntlet.read(f"{folder}/results.csv") for folder in (1, 2, "ranks")}) == 1


def test_bad_input_ends_every_rank_and_is_told_once(gauntlet):
    result = mpirun(gauntlet, "--player", "nobody", "--out", "out")
    assert result.returncode == 2 and result.stderr.count("no player 'nobody'") == 1


def test_a_rank_that_fails_ends_the_others(gauntlet):
    # The first game spoils the folder, while another rank waits for its player.
    script = """if mkdir first; then sleep 1; rm -r out/outcomes; touch out/outcomes; exit; fi
        echo $$ > pids; exec sleep 600"""
    player = "exec:sh " + gauntlet.write("player.sh", script)
    result = mpirun(gauntlet, "--player", player, "--timeout", 900, "--out", "out")
    assert result.returncode == 2 and "cannot write" in result.stderr
    assert "MPI_ABORT" in result.stderr
    gauntlet.assert_no_player_is_left()
