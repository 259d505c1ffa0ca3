"""Runs what the pages for newcomers show, in order, beside the real ./gauntlet."""

import re
import subprocess

import pytest

# A block is a file to write if its first line is a comment with a file's name.
BLOCK = re.compile(r"^```(sh|python|cpp|text)\n((?:(?:#|//) (\S+\.\w+)\n)?.*?)^```", re.M | re.S)
# This would start the very test that runs it.
RUN_ELSEWHERE = ("tests/run",)
# For `--player human`.
REPLIES = "0.6 top\nhint\nkeep keep\n"


@pytest.mark.parametrize(
    "page",
    ["README.md", "docs/tutorial.md", "docs/prove-a-lower-bound.md", "docs/small-coins.md",
     "docs/random-shifts.md", "docs/lengths-and-jobs.md", "docs/read-a-proof.md"],
)
def test_the_commands_of_a_page_work_and_print_what_it_quotes(gauntlet, page):
    for name in ("gauntlet", "examples", "records"):
        (gauntlet.folder / name).symlink_to(gauntlet.root / name)
    commands, printed = 0, ""
    for language, text, file in BLOCK.findall((gauntlet.root / page).read_text()):
        if file:
            gauntlet.write(file, text)
        elif language == "text":
            assert without_found_numbers(text) in without_found_numbers(printed)
        else:
            assert language == "sh"
            lines = [line for line in text.splitlines() if not line.startswith(RUN_ELSEWHERE)]
            printed = "".join(run_line(line, gauntlet.folder) for line in lines)
            commands += len(lines)
    assert commands >= 3


def run_line(line, folder):
    return subprocess.run(
        ["bash", "-ec", line], cwd=folder, input=REPLIES, stdout=subprocess.PIPE, text=True,
        check=True,
    ).stdout


def without_found_numbers(text):
    """What is found within the gap, or as an escape, depends on threads and solvers' versions."""
    return re.sub(r"\d+\.\d+(\.\.\.| \(\d+/\d+\))|\b0\.\d+|instance of \d+", "_", text)
