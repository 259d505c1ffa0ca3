"""`search` against the known worst cases: built in, through the protocol, and blind.

    python3 bench/search.py [--only TEXT] [--ways WAY,...] [options of search]

Each search gets 10 seconds unless the options say otherwise. The exit status is 1 if one misses its
target or exceeds the known ratio.
"""

import argparse
import json
import shlex
import sys
from fractions import Fraction
from typing import NamedTuple

from measure import GAUNTLET, ROOT, print_table, run

PASS_MARK_OF_UNBOUNDED = 100


class Case(NamedTuple):
    player: str
    worst: Fraction | None  # None: unbounded
    instance_class: str = "equal"


class Way(NamedTuple):
    heading: str
    in_python: bool
    options: tuple[str, ...]
    allowed_miss: Fraction | None


WAYS = {
    "built-in": Way("Built in", False, (), Fraction(1, 100)),
    "python": Way("In Python", True, (), Fraction(2, 100)),
    "blind": Way("Built in, `--blind`", False, ("--blind",), None),
}


def threshold(factor: str) -> Case:
    f = Fraction(factor)
    return Case(f"threshold:factor={factor}", f * f / (f - 1))


def rounding(step: str, branches: int) -> Case:
    s = Fraction(step)
    theta = s**branches
    worst = theta / (theta - 1) * branches / sum(s**-j for j in range(1, branches + 1))
    return Case(f"rounding:step={step},branches={branches}", worst)


CASES = [
    Case("ran", Fraction(2)),
    Case("ran-m", Fraction(2), "monotone"),
    Case("ran-c", Fraction(2), "c-benevolent"),
    Case("ran-d", Fraction(2), "d-benevolent"),
    *(Case(f"ran:p={p}", 1 / Fraction(p)) for p in ("2/5", "1/3", "1/10")),
    Case("ran-j", Fraction(3), "jobs"),
    *map(threshold, ("1.1", "3/2", "2", "5")),
    rounding("25/16", 2),
    rounding("2", 1),
    rounding("1.1", 2),
    rounding("3/2", 3),
    rounding("1.17", 8),
    rounding("1.04", 32),
    Case("greedy", None),
]


def cut(ratio: Fraction) -> str:
    """Toward zero, so that "at least" stays true."""
    whole, rest = divmod(int(ratio * 10**4), 10**4)
    return f"{whole}.{rest:04}".rstrip("0").rstrip(".")


def measure(case: Case, way: Way, options: list[str]) -> tuple[str, bool]:
    """The table's cell, and whether the result is as it should be."""
    player = case.player
    if way.in_python:
        script = str(ROOT / "bench" / "search_player.py")
        player = "exec:" + shlex.join([sys.executable, script, player])
    result = json.loads(run(GAUNTLET, "search", "--player", player, "--class", case.instance_class,
                            "--json", *way.options, *options).output)
    ratio = Fraction(result["ratio"])
    if case.worst is None:
        sound, close = True, ratio > PASS_MARK_OF_UNBOUNDED and result["keeps_growing"]
    else:
        sound = max(ratio, Fraction(result["ratio_before_shrinking"])) <= case.worst
        close = ratio >= case.worst * (1 - (way.allowed_miss or 0))
    good = sound and (close or way.allowed_miss is None)
    notes = ", growing" * result["keeps_growing"] + ", **wrong**" * (not good)
    return f"{cut(ratio)} ({result['intervals']}){notes}", good


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--only", default="", help="the players whose SPEC holds this text")
    parser.add_argument("--ways", default=",".join(WAYS), help="default: %(default)s")
    arguments, options = parser.parse_known_args()
    if not set(arguments.ways.split(",")) <= WAYS.keys():
        parser.error("choose ways from " + ", ".join(WAYS))
    ways = [WAYS[name] for name in arguments.ways.split(",")]
    cases = [case for case in CASES if arguments.only in case.player]
    if not cases:
        parser.error(f"no player's SPEC holds {arguments.only!r}")

    table = [["Player", "Class", "Known", *(way.heading for way in ways)]]
    all_good = True
    for case in cases:
        cells, good = zip(*(measure(case, way, options) for way in ways))
        known = "unbounded" if case.worst is None else cut(case.worst)
        table.append([f"`{case.player}`", case.instance_class, known, *cells])
        print(*table[-1], file=sys.stderr)
        all_good &= all(good)
    print_table(table)
    return 0 if all_good else 1


if __name__ == "__main__":
    sys.exit(main())
