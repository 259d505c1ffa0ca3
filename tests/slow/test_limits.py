"""Input past a limit is refused in words, within a gigabyte of memory."""

import gzip
import json
import os
import resource
import subprocess

import pytest

MIB = 1 << 20


def one_gigabyte():
    resource.setrlimit(resource.RLIMIT_AS, (1000 * MIB, 1000 * MIB))


def sparse(path):
    with path.open("wb") as file:
        file.truncate(4000 * MIB)


def content(make):
    return lambda path: path.write_bytes(make())


@pytest.mark.parametrize(
    "command, write, cause",
    [
        ("replay", sparse, "limit of 512 MiB"),
        ("replay", content(lambda: gzip.compress(b"0" * MIB) * 2000), "limit of 512 MiB"),
        ("replay", content(lambda: b"," * 100 * MIB), "limit of 4 MiB"),
        ("replay", content(lambda: b"start,end,weight\n0,1," + b"9" * 2 * MIB), "1000000 char"),
        ("verify", sparse, "limit of 256 MiB"),
        ("verify", content(lambda: b"[" * 100 * MIB), "nests deeper"),
        ("verify", content(lambda: b"[" + b"0," * 50 * MIB + b"0]"), "values"),
        ("verify", content(lambda: b'{"format": "' + b"a," * 125 * MIB + b'"}'), "limit of 16 MiB"),
        ("verify", content(lambda: b"{" + b" " * 250 * MIB + b"}"), "limit of 16 MiB"),
        ("show", content(lambda: b"[" + b"{}," * 30 * MIB + b"0]"), "values"),
    ],
)
def test_a_huge_file(gauntlet, command, write, cause):
    write(gauntlet.folder / "huge")
    assert cause in gauntlet.refusal(command, "huge", preexec_fn=one_gigabyte)
    (gauntlet.folder / "huge").unlink()


@pytest.mark.parametrize("command", ["replay", "verify"])
def test_input_without_end(gauntlet, command):
    assert "limit of" in gauntlet.refusal(command, "/dev/zero", preexec_fn=one_gigabyte)


def test_a_certificate_of_a_billion_billion_intervals_is_checked_at_once(gauntlet):
    count = 1 << 60
    only_set = {"count": count, "release": "0", "length": "1", "weight": "1"}
    gauntlet.write("game.json", json.dumps({
        "format": "gauntlet-game", "version": 1, "player": "", "digest": 16 * "0",
        "sets": [{**only_set, "time_step": f"1/{2 * count}", "weight_step": "0"}],
        "intervals": count, "probabilities": ["1"], "takes": [[]], "gains": ["0"],
        "expected_gain": "0", "schedule": [{"id": count - 1}], "opt": "1", "ratio": "inf",
    }))
    assert gauntlet.json("verify", "game.json", preexec_fn=one_gigabyte)["ratio"] == "inf"
    assert "--allow-huge" in gauntlet.refusal("verify", "game.json", "--player", "greedy")


def test_a_full_device_or_a_closed_pipe_costs_no_saved_game(gauntlet):
    assert "No space" in gauntlet("play", "--player", "ran", "--save", "/dev/full", status=2).stderr
    with open("/dev/full", "w") as full:
        game = gauntlet.start("play", "--player", "ran", stdout=full)
    assert "standard output: No space" in game.communicate()[1] and game.returncode == 2
    read_end, write_end = os.pipe()
    os.close(read_end)
    game = gauntlet.start("play", "--player", "ran", "--save", "game.json", stdout=write_end)
    os.close(write_end)
    assert game.communicate()[1] == "" and game.returncode == 141
    subprocess.run([gauntlet.program, "verify", "game.json"], cwd=gauntlet.folder, check=True)
