"""`replay` against `sort -n` on the same file, and the optimum of competing jobs."""

import random
import tempfile
from pathlib import Path

from measure import GAUNTLET, best_of, print_table, run


def rows(file: Path) -> None:
    table: list[list[object]] = [["Rows", "Order", "replay s", "sort -n s", "Ratio", "replay MB"]]
    for count, shuffled in ((100_000, True), (1_000_000, True), (1_000_000, False)):
        dice = random.Random(1)
        starts = [dice.randrange(100 * count) for _ in range(count)]
        with file.open("w") as out:
            out.write("start,end,weight\n")
            for start in starts if shuffled else sorted(starts):
                out.write(f"{start},{start + dice.randint(1, 1000)},{dice.randint(1, 1000)}\n")
        ours = best_of(5, GAUNTLET, "replay", file, "--player", "ran-m")
        theirs = best_of(5, "sort", "-n", file, keep_output=False)
        table.append([
            f"{count:,}", "shuffled" if shuffled else "sorted", f"{ours.seconds:.3f}",
            f"{theirs.seconds:.3f}", f"{ours.seconds / theirs.seconds:.2f}", round(ours.megabytes),
        ])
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
        rows(Path(folder, "rows.csv"))
        jobs(Path(folder, "jobs.csv"))
