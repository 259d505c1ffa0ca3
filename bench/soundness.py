"""Seeded strategies: how many `ratio` closes, and whether `search` ever beats a bound.

    python3 bench/soundness.py [--count N] [--seconds S] [--evaluations N] [KIND...]

The exit status is 1 if a game beats a bound, or if the checker refuses a certificate.
"""

import argparse
import json
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple, Optional

from measure import GAUNTLET, ROOT, print_table, run

SEEDED = ROOT / "tests/strategies/seeded.py"
HELD_OUT = ROOT / "bench/search_held_out_jobs.py"
NEAR = Fraction(49, 50)
OUTCOMES = ["closed", "open", "unbounded", "no bound"]
# The strategy, and the options that both commands take.
KINDS: dict[str, tuple[str, list[str]]] = {
    "levels": (f"{ROOT}/tests/strategies/levels.py:Seeded", []),
    "d-benevolent": (f"{SEEDED}:Falling", ["--class", "d-benevolent"]),
    "unit": (f"{SEEDED}:Falling", ["--class", "d-benevolent", "--weight-function", "unit"]),
    "power:1": (f"{SEEDED}:Linear", ["--class", "c-benevolent", "--weight-function", "power:1"]),
    "c-benevolent": (f"{SEEDED}:Convex", ["--class", "c-benevolent"]),
    "jobs": (f"{SEEDED}:Jobs", ["--class", "jobs", "--flexible", "1"]),
    "bars": (f"{SEEDED}:Turns", ["--class", "jobs", "--flexible", "1"]),
    "held-out-1": (f"{HELD_OUT}:Wary", ["--class", "jobs", "--flexible", "1"]),
    "held-out-2": (f"{HELD_OUT}:Rota", ["--class", "jobs", "--flexible", "1"]),
}


class Trial(NamedTuple):
    outcome: str
    share_found: Optional[Fraction]  # of the upper bound, by `search`


def ask(*words: object) -> dict[str, Any]:
    return dict(json.loads(run(GAUNTLET, *words, "--json").output))


def attack(kind: str, seed: int, seconds: str, evaluations: int) -> Trial:
    strategy, options = KINDS[kind]
    common = ["--player", f"{strategy}:seed={seed}", "--threads", 1, "--assume-deterministic"]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "bounds.json"
        bounds = ask("ratio", *common, *options, "--gap", "1/1000", "--seconds", seconds,
                     "--save", file)
        reason = bounds["reason"] or ""
        if "checker" in reason or "tracer" in reason or not ask("verify", file)["valid"]:
            raise SystemExit(f"{kind}, seed {seed}: {reason}")
    outcome = ("unbounded" if bounds["unbounded"] else "no bound" if bounds["upper"] is None
               else "open" if reason else "closed")
    share = None
    if bounds["upper"] is not None:
        found = ask("search", *common, *options, "--evaluations", evaluations)
        share = Fraction(found["ratio_before_shrinking"]) / Fraction(bounds["upper"])
        if share > 1:
            raise SystemExit(f"{kind}, seed {seed}: a game beats the bound {bounds['upper']}")
    sys.stderr.write(f"{kind} {seed} {outcome} {float(share or 0):.4f} {reason[:70]}\n")
    return Trial(outcome, share)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", default=list(KINDS), help=", ".join(KINDS))
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--seconds", default="2", help="for each run of `ratio`")
    parser.add_argument("--evaluations", type=int, default=1000, help="for each search")
    arguments = parser.parse_args()
    table: list[list[object]] = [["Kind", *OUTCOMES, "closed, and `search` within 2%"]]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for kind in arguments.kinds:
            trials = list(pool.map(
                lambda seed: attack(kind, seed, arguments.seconds, arguments.evaluations),
                range(arguments.count),
            ))
            near = sum(one == "closed" and (share or 0) >= NEAR for one, share in trials)
            outcomes = [trial.outcome for trial in trials]
            table.append([kind, *map(outcomes.count, OUTCOMES), near])
    print_table(table)


if __name__ == "__main__":
    main()
