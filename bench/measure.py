"""Times whole commands for the benchmarks."""

import os
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
GAUNTLET = ROOT / "build" / "gauntlet"


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def run(*command: object, keep_output: bool = True) -> Run:
    """Wall time and peak memory. GNU time measures the latter, as a fork of Python would not."""
    started = time.perf_counter()
    result = subprocess.run(
        ["/usr/bin/time", "-f", "%M", *map(str, command)],
        stdout=subprocess.PIPE if keep_output else subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        env={**os.environ, "LC_ALL": "C"},
        text=True,
        check=True,
    )
    seconds = time.perf_counter() - started
    return Run(seconds, int(result.stderr.split()[-1]) * 1024 / 1e6, result.stdout or "")


def best_of(times: int, *command: object, keep_output: bool = True) -> Run:
    return min(run(*command, keep_output=keep_output) for _ in range(times))


def print_table(rows: Sequence[Sequence[object]]) -> None:
    """As Markdown, the first row being the header."""
    for row in (rows[0], ["---"] * len(rows[0]), *rows[1:]):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)
