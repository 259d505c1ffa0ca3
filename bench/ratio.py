"""What `ratio` costs on players whose ratios are known, in each class.

    python3 bench/ratio.py [--hard]
    python3 bench/ratio.py --against OTHER_BUILD/gauntlet

The second form times two programs in turn on three thresholds, and gives the ratio.
"""

import argparse
import json
import resource
from fractions import Fraction

from measure import GAUNTLET, ROOT, print_table, run

KNOWN = ROOT / "tests/strategies/known.py"
PAPER = ROOT / "tests/strategies/paper.py"
# A built-in player, one in Python, and the options of `ratio`.
OTHER_CLASSES = [
    ("ran-c", "RanC", "--class c-benevolent"),
    ("ran-c:p=1/3", "RanC:p=1/3", "--class c-benevolent"),
    ("ran-d", "RanD", "--class d-benevolent"),
    ("threshold", "Woeginger", "--class d-benevolent"),
    ("threshold", "Woeginger", "--weight-function power:1"),
    ("threshold:factor=3", "Woeginger:factor=3", "--weight-function power:1"),
    ("greedy", "FaigleNawijn", "--weight-function unit"),
    ("ran-j", "RanJ", "--class jobs"),
    ("ran-j", "RanJ", "--class jobs --flexible 2"),
    ("", "Restarter", "--class jobs"),
]
HARD_JOBS = [("", "Restarter", "--class jobs --flexible 2")]


def thresholds(*factors: str) -> str:
    return " + ".join(f"1/{len(factors)}*threshold:factor={factor}" for factor in factors)


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def row(name: str, player: object, gap: str = "1/10000", *options: str) -> list[object]:
    before = cpu_seconds()
    result = run(GAUNTLET, "ratio", "--json", "--player", player, "--gap", gap, *options)
    seconds = cpu_seconds() - before
    found = json.loads(result.output)
    upper = found["upper"] or "none"
    shown = upper if len(upper) < 12 else f"about {float(Fraction(upper)):.4f}"
    lower = int(Fraction(found["lower"]) * 10**5) / 10**5
    return [name, gap, lower, shown, f"{seconds:.1f}", f"{result.megabytes:.0f}"]


def compare_with(other: str) -> None:
    options = ["--player", thresholds("5/4", "2", "3"), "--gap", "1/100", "--threads", "1"]
    best = {str(GAUNTLET): float("inf"), other: float("inf")}
    for program in 3 * list(best):
        before = cpu_seconds()
        found = json.loads(run(program, "ratio", "--json", "--seconds", 600, *options).output)
        if found["reason"]:
            raise SystemExit(f"{program} did not close: {found['reason']}")
        best[program] = min(best[program], cpu_seconds() - before)
    print_table([
        ["Program", "CPU s, best of 3", "Times the other"],
        *([name, f"{time:.1f}", f"{time / best[other]:.2f}"] for name, time in best.items()),
    ])


def survey(hard: bool) -> None:
    table: list[list[object]] = [["Player", "Gap", "Lower", "Upper", "CPU s", "Peak MB"]]
    table += [row(f"`{spec}`", spec) for spec in ("threshold", "ran-m", "ran:p=1/3", "relay:p=1/3")]
    table.append(row("`cautious.py`", ROOT / "examples/python/cautious.py"))
    for name in ("Poacher", "Regretful", "Leapfrog", "Hedged"):
        table.append(row(f"`{name}`", f"{KNOWN}:{name}"))
    table.append(row("`GoldenPair`", f"{KNOWN}:GoldenPair", "1/1000"))
    table.append(row("thresholds 5/4, 2, 3", thresholds("5/4", "2", "3")))
    table.append(row("`Trio`", f"{KNOWN}:Trio", "1/100"))
    if hard:
        table.append(row("thresholds 5/4, 2, 3, 4", thresholds("5/4", "2", "3", "4"), "1/100"))
    table.append(row("`scout`", "scout", "1/5"))
    for built_in, in_python, options in OTHER_CLASSES + (HARD_JOBS if hard else []):
        for name, spec in (built_in, built_in), (in_python, f"{PAPER}:{in_python}"):
            if name:
                table.append(row(f"`{name} {options}`", spec, "1/1000", *options.split()))
    print_table(table)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hard", action="store_true")
    parser.add_argument("--against")
    arguments = parser.parse_args()
    if arguments.against:
        compare_with(arguments.against)
    else:
        survey(arguments.hard)
