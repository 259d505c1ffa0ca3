"""`--stats` gives the size and time of each stage, and names any that was left out."""

import json
import re

import pytest


def stages(text):
    rows = [re.split(r" {2,}", line.strip()) for line in text.splitlines() if line[:1] == " "]
    return {row[0]: row[1:] for row in rows}


def test_the_stages_go_to_standard_error_and_only_on_request(gauntlet):
    plain = gauntlet("ratio", "--player", "threshold", "--json")
    result = gauntlet("ratio", "--player", "threshold", "--json", "--stats")
    assert plain.stderr == "" and json.loads(result.stdout)["upper"] == "4"
    table = stages(result.stderr)
    assert table["tracing"][2].startswith("3 states")
    assert "written proof" not in table
    parts = sum(float(row[1]) for name, row in table.items() if name not in ("stage", "total"))
    assert parts <= float(table["total"][0]) + 0.01


def test_a_written_proof_is_a_stage(gauntlet):
    result = gauntlet("ratio", "--player", "threshold", "--stats")
    assert stages(result.stderr)["written proof"][2] == "3 rows"


@pytest.mark.parametrize("command", [
    ["tune", "--player", "threshold:factor=1..3:1"],
    ["tournament", "--player", "threshold:factor=2", "--adversary", "ratio", "--out", "out"],
])
def test_in_other_commands(gauntlet, command):
    text = gauntlet(*command, "--stats").stderr
    assert re.findall("Stages for (.*):", text) == ["threshold:factor=2"]
    assert "linear program" in stages(text)


def test_a_tournament_without_ratio_has_none(gauntlet):
    options = ["--player", "greedy", "--out", "out", "--stats"]
    assert "for the adversary 'ratio'" in gauntlet.refusal("tournament", *options)
