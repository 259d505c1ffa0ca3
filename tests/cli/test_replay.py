import csv
import gzip
import os
from fractions import Fraction
from pathlib import Path

import pytest

JOBS = "release,deadline,weight,length\n0,3,11,1\n0,1,10,1\n1,2,10,1\n"


@pytest.fixture
def data(gauntlet):
    """Public traces, which are not part of the project (docs/replay-a-trace.md names them)."""
    folder = Path(os.environ.get("GAUNTLET_DATA", gauntlet.root.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("set GAUNTLET_DATA to a folder with the public traces")
    return folder


def test_known_optima(gauntlet, data):
    rows = list(csv.DictReader((data / "small/expected.csv").read_text().splitlines()))
    assert len(rows) == 12
    for row in rows:
        assert gauntlet.json("replay", data / "small" / row["file"])["opt"] == row["expected"]


def test_the_nasa_trace(gauntlet, data):
    trace = data / "NASA-iPSC-1993-3.1-cln.swf"
    result = gauntlet.json("replay", trace, "--player", "greedy")
    assert (result["intervals"], result["skipped"], result["opt"]) == (18066, 173, "346837100")
    packed = gauntlet.write("nasa.swf.gz", gzip.compress(trace.read_bytes()))
    result = gauntlet.json("replay", packed, "--weight", "length", "--player", "ran-c")
    assert (result["opt"], result["classes"]) == ("5816181", ["c-benevolent"])
    assert Fraction(result["ratio"]) <= 2


def test_the_kth_trace_as_submitted_and_as_started(gauntlet, data):
    options = [data / "KTH-SP2-1996-2.1-cln.first20000.swf", "--weight", "1"]
    assert gauntlet.json("replay", *options)["opt"] == "8517"
    assert gauntlet.json("replay", *options, "--start", "started")["opt"] == "10285"


def test_the_taxi_trips(gauntlet, data):
    columns = "--start pickup --end dropoff --weight fare".split()
    result = gauntlet.json("replay", data / "nyc-taxis-2019-03.csv", *columns)
    assert (result["intervals"], Fraction(result["opt"])) == (6427, Fraction("30468.02"))
    raw = [data / "nyc-taxis-2019-03-raw.csv", "--weight", "fare_amount"]
    raw += "--start tpep_pickup_datetime --end tpep_dropoff_datetime".split()
    assert "column 'fare_amount'" in gauntlet.refusal("replay", *raw)
    result = gauntlet.json("replay", *raw, "--skip-bad")
    assert result["intervals"] + result["skipped"] == 6500


def test_several_players_on_standard_input(gauntlet):
    results = gauntlet.json("replay", "-", "--player", "ran-j", "--player", "greedy", input=JOBS)
    assert [(r["player"], r["ratio"], r["classes"]) for r in results["results"]] == [
        ("ran-j", "31/11", ["jobs"]),
        ("greedy", "31/21", ["jobs"]),
    ]


def test_a_player_outside_its_class(gauntlet):
    bookings = gauntlet.root / "examples/bookings.csv"
    assert "holds only on C-benevolent" in gauntlet("replay", bookings, "--player", "ran-c").stderr
    assert gauntlet("replay", bookings, "--player", "ran-m").stderr == ""
    assert "can play: ran-m, ran-c" in gauntlet.refusal("replay", bookings, "--player", "ran")


def test_the_instance_of_a_game_gives_the_same_result(gauntlet):
    played = gauntlet.json("play", "--player", "rounding", "--instance", "beaten.csv")
    assert gauntlet.read("beaten.csv").startswith("release,deadline,weight\n")
    replayed = gauntlet.json("replay", "beaten.csv", "--player", "rounding")
    for key in ("ratio", "opt", "expected_gain", "gains", "probabilities", "intervals"):
        assert replayed[key] == played[key]


def test_an_instance_too_large_for_csv_costs_nothing_else(gauntlet):
    options = "--player ran --delta 1e-5 --instance big.csv --save game.json".split()
    assert "1,000,000 intervals" in gauntlet("play", *options, status=2).stderr
    assert os.listdir(gauntlet.folder) == ["game.json"]


def test_schedules_and_a_certificate_of_jobs(gauntlet):
    options = "--player ran-j --schedules s.csv --save game.json".split()
    gauntlet("replay", gauntlet.write("jobs.csv", JOBS), *options)
    assert gauntlet.read("s.csv").splitlines() == [
        "player,branch,id,line,start,end,weight,outcome",
        "optimum,,1,3,0,1,10,completed",
        "optimum,,2,4,1,2,10,completed",
        "optimum,,0,2,2,3,11,completed",
        "ran-j,0,0,2,0,1,11,completed",
        "ran-j,1,2,4,1,1,10,lost",
        "ran-j,1,0,2,1,2,11,completed",
    ]
    assert "at least 2.818" in gauntlet("verify", "game.json", "--player", "ran-j").stdout


def test_the_input_is_never_overwritten(gauntlet):
    gauntlet.write("jobs.csv", JOBS)
    assert "overwrite" in gauntlet.refusal("replay", "jobs.csv", "--schedules", "./jobs.csv")


def test_a_program_plays_jobs_over_the_protocol(gauntlet):
    gauntlet.write("jobs.sh", """read hello; echo plays jobs; echo branches 1
        while read word first rest; do
            echo $word $first $rest >> heard
            case "$word $first" in
                offer*) echo pass;;
                "wake 0") echo start 0 1 alarm 1/2;;
                "wake 1/2") echo pass;;
                "wake 1") echo start 0 2;;
                "wake 2") echo start 0 0;;
            esac
        done""")
    options = "--player", "exec:sh jobs.sh", "--assume-deterministic"
    result = gauntlet.json("replay", gauntlet.write("j.csv", JOBS), *options)
    assert result["ratio"] == "1"
    assert gauntlet.read("heard").splitlines() == [
        "offer 0 0 3 1 11", "offer 1 0 1 1 10", "wake 0", "wake 1/2", "done 0 1",
        "offer 2 1 2 1 10", "wake 1", "done 0 2", "wake 2", "quit",
    ]


@pytest.mark.slow
def test_reproduce_agrees_with_the_paper(gauntlet):
    rows = gauntlet.json("reproduce")["rows"]
    assert all(row["agrees"] for row in rows)
    assert {row["source"] for row in rows if "proved from its code" in row["measured"]} >= {
        f"Theorem {number}" for number in ("3.1", "3.2", "3.3", "3.4", "4.1")}
    theorems = {f"Theorem {number}" for number in ("3.1", "3.2", "3.3", "3.4", "4.1", "5.1")}
    assert {row["source"] for row in rows} >= theorems | {f"Lemma 5.{i}" for i in range(1, 9)}
