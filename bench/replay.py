"""`replay` against `sort -n` on the same file, and the optimum of competing jobs.

With the path of another build, `replay` against that build's instead.
"""

import random
import resource
import sys
import tempfile
from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path

from measure import GAUNTLET, print_table, run

ROWS = 1_000_000
REPEATS = 5


def write_rows(file: Path, floats: bool, shuffled: bool) -> None:
    dice = random.Random(1)
    draw: Callable[[int, int], float] = dice.uniform if floats else dice.randint
    starts = [draw(0, 100 * ROWS) for _ in range(ROWS)]
    with file.open("w") as out:
        out.write("start,end,weight\n")
        for start in starts if shuffled else sorted(starts):
            out.write(f"{start},{start + draw(1, 1000)},{draw(1, 1000)}\n")


def write_bookings(file: Path) -> None:
    dice = random.Random(1)
    start = datetime(2024, 1, 1)
    with file.open("w") as out:
        out.write("Guest,Start,End,Value\n")
        for _ in range(ROWS):
            start += timedelta(seconds=dice.randint(0, 200))
            end = start + timedelta(seconds=dice.randint(1, 1000))
            out.write(f"Guest {dice.randint(1, 999)},{start},{end},{dice.randint(1, 999)}.50\n")


def cpu_seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed(*command: object) -> tuple[float, float, float]:
    """CPU seconds, wall seconds and megabytes. The first two differ, as `sort` uses threads."""
    before = cpu_seconds_of_children()
    result = run(*command, keep_output=False)
    return cpu_seconds_of_children() - before, result.seconds, result.megabytes


def rows(file: Path) -> None:
    table: list[list[object]] = [[
        "Numbers", "Order", "replay CPU s", "Times sort -n, CPU", "Times sort -n, wall",
        "Times whole numbers", "MB",
    ]]
    for shuffled in (True, False):
        for floats in (False, True):
            write_rows(file, floats, shuffled)
            # In turns, so that a busy spell slows both.
            turns = [
                (*timed(GAUNTLET, "replay", file, "--player", "ran-m"), *timed("sort", "-n", file))
                for _ in range(REPEATS)
            ]
            cpu, wall, megabytes, sort_cpu, sort_wall, _ = (min(each) for each in zip(*turns))
            if not floats:
                cpu_of_whole_numbers = cpu
            table.append([
                "17-digit floats" if floats else "whole", "shuffled" if shuffled else "sorted",
                f"{cpu:.2f}", f"{cpu / sort_cpu:.2f}", f"{wall / sort_wall:.2f}",
                f"{cpu / cpu_of_whole_numbers:.2f}", round(megabytes),
            ])
    print_table(table)


def against(other: str, file: Path) -> None:
    writers: dict[str, Callable[[], None]] = {
        "whole, shuffled": lambda: write_rows(file, False, True),
        "17-digit floats, shuffled": lambda: write_rows(file, True, True),
        "whole, sorted": lambda: write_rows(file, False, False),
        "17-digit floats, sorted": lambda: write_rows(file, True, False),
        "names and dates, sorted": lambda: write_bookings(file),
    }
    table: list[list[object]] = [["Rows", "replay CPU s", "Times the other build"]]
    for name, write in writers.items():
        write()
        turns = [
            [timed(each, "replay", file, "--player", "ran-m")[0] for each in (GAUNTLET, other)]
            for _ in range(3 * REPEATS)
        ]
        ours, theirs = (min(each) for each in zip(*turns))
        table.append([name, f"{ours:.2f}", f"{ours / theirs:.2f}"])
    print_table(table)


def jobs(file: Path) -> None:
    """All 40 windows share one instant. Each shape spreads releases and deadlines differently."""
    runs = []
    for before in (1, 5, 10, 20, 40):
        for after in (1, 5, 10, 20, 40):
            for late_is_heavy in (False, True):
                dice = random.Random(before * after)
                lines = ["release,deadline,weight,length"]
                for _ in range(40):
                    release = -dice.randrange(before * 10**6)
                    deadline = 10**6 + dice.randrange(after * 10**6)
                    weight = 10**8 + release if late_is_heavy else dice.randint(1, 10**6)
                    lines.append(f"{release},{deadline},{weight},{10**6}")
                file.write_text("\n".join(lines))
                runs.append(run(GAUNTLET, "replay", file))
    worst = max(runs)
    print(f"Slowest of {len(runs)} instances of 40 competing jobs: {worst.seconds:.2f} s\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        if len(sys.argv) > 1:
            against(sys.argv[1], Path(folder, "rows.csv"))
        else:
            rows(Path(folder, "rows.csv"))
            jobs(Path(folder, "jobs.csv"))
