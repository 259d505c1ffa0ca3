"""records/check passes the table of records, and no table that claims more."""

import os
import re
import subprocess

import pytest

# test_proofs.py proves these, which take most of the time.
SLOW_ROWS = ("`6*1/6`", "`8*1/8`")


def check(gauntlet, keep, *options, change=("", "")):
    lines = (gauntlet.root / "docs/records.md").read_text().splitlines(keepends=True)
    table = "".join(line for line in lines if "**" not in line or keep(line))
    assert change[0] in table
    gauntlet.write("table.md", table.replace(*change))
    return subprocess.run(
        [gauntlet.root / "records/check", "--table", "table.md", *options], cwd=gauntlet.folder,
        env={**os.environ, "GAUNTLET": gauntlet.program}, capture_output=True, text=True,
    )


def test_every_record_holds_and_every_certificate_is_one(gauntlet):
    result = check(gauntlet, lambda row: not any(coin in row for coin in SLOW_ROWS))
    assert result.returncode == 0, result.stdout + result.stderr
    figures = gauntlet.read("table.md").count("** `")
    assert f"{figures} of {figures} records hold" in result.stdout
    named = set(re.findall(r"verify records/([\w.-]+)", gauntlet.read("table.md")))
    assert named == {file.name for file in gauntlet.root.glob("records/*.gz")}


def test_the_checker_alone_confirms_a_figure_and_refuses_a_better_one(gauntlet):
    result = check(gauntlet, lambda row: "`1/10,9/10`" in row or "`3*1/3`" in row,
                   "--checker-only", change=("**2.196**", "**2.197**"))
    assert result.returncode == 1 and "3 of 4 records hold" in result.stdout, result.stderr
    assert "shows only 549/250" in result.stdout


@pytest.mark.parametrize("coin, old, new, cause", [
    ("1/4,3/4", "**3**", "**2.99**", "shows only 3"),
    ("1/4,3/4", "`1/4,3/4`", "`1/5,4/5`", "0 of 5"),
    ("1/4,3/4", "`equal`", "`monotone`", "another class"),
    ("1/4,3/4", "relay:p=1/4", "ran:p=1/4", "does not play this game"),
    ("1/4,3/4", "relay-1-4", "missing", "cannot read"),
    ("1/4,3/4", "**3**", "3", "not a figure in bold"),
    ("1/10,9/10", "**3.517**", "**3.518**", "shows only"),
    ("3*1/3", "three-equal", "relay-1-4", "no bound for every player"),
    ("c-benevolent", " †**", "**", "no bound for every player"),
    ("1/4,3/4", "`c-benevolent`, `power:1`", "`c-benevolent`", "another class"),
    ("uniform shift", "`uniform shift`", "`2*2/5,60*1/300`", "shows only"),
    ("4*1/4", "**1.829**", "**1.830**", "shows only"),
    ("1/2,1/2", "2 − δ", "2", "shows only"),
])
def test_a_false_row_fails(gauntlet, coin, old, new, cause):
    result = check(gauntlet, lambda row: f"`{coin}`" in row, change=(old, new))
    assert result.returncode != 0 and cause in result.stdout + result.stderr
