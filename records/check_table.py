"""Runs the commands in the table of records, and holds each figure to what they establish."""

import argparse
import gzip
import itertools
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import zlib
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Optional

from lone_checker import compile_checker

ROOT = Path(__file__).resolve().parent.parent
# An instance of each class is also one of these.
PART_OF = {"equal": ("monotone", "jobs")}
ARGUED = " †"
UNIFORM = "uniform shift"

Answer = dict[str, Any]


@dataclass(frozen=True)
class Record:
    instance_class: str
    #: What narrows the class, as in "power:1" or "K=1".
    limit: str
    coin: str
    side: str
    figure: str
    command: tuple[str, ...]


def read_records(page: str) -> Iterator[Record]:
    """A cell of ours is a figure and a command, or has no digit."""
    header: list[str] = []
    for line in page.splitlines():
        cells = [cell.strip() for cell in line.strip().strip("|").split("|")]
        if not line.startswith("|"):
            header = []
        elif not header:
            header = cells
        elif "Our lower bound" in header:
            row = dict(zip(header, cells))
            for side in ("lower", "upper"):
                cell = row[f"Our {side} bound"]
                if found := re.fullmatch(r"\*\*(.+)\*\* `(.+)`", cell):
                    name, limit, *_ = *re.findall("`(.+?)`", row["Class"]), ""
                    yield Record(name, limit, row["Coin"].strip("`"), side, found[1],
                                 tuple(shlex.split(found[2])))
                elif re.search(r"\d", cell):
                    raise ValueError(f"'{cell}' is not a figure in bold and a command")


def read_coin(text: str) -> list[Fraction]:
    parts = [part.rpartition("*") for part in text.split(",")]
    return sorted(Fraction(p) for times, _, p in parts for _ in range(int(times or 1)))


def can_imitate(coin: list[Fraction], other: list[Fraction]) -> bool:
    """Whether the coin's branches fall into groups with the other's probabilities."""
    return coin == sorted(other) or any(
        all(sum(p for p, g in zip(coin, groups) if g == i) == q for i, q in enumerate(other))
        for groups in itertools.product(range(len(other)), repeat=len(coin))
    )


def includes(outer: str, inner: str) -> bool:
    return outer == inner or outer in PART_OF.get(inner, ())


def certificate(command: tuple[str, ...]) -> bytes:
    return gzip.decompress((ROOT / command[1]).read_bytes())


def fault_in_lower(record: Record, answer: Answer) -> Optional[str]:
    figure, less_delta, _ = record.figure.removesuffix(ARGUED).partition(" − δ")
    claimed = Fraction(figure)
    if less_delta:
        claimed -= Fraction(record.command[record.command.index("--delta") + 1])
    is_one_game = record.command[0] == "play"
    if "probabilities" not in answer or (is_one_game and not record.figure.endswith(ARGUED)):
        return "that is no bound for every player"
    shown = answer["ratio" if record.command[0] == "verify" else "target"]
    if sorted(map(Fraction, answer["probabilities"])) != read_coin(record.coin):
        return "that is for another coin"
    if not includes(record.instance_class, answer.get("class", "equal")):
        return "that is for another class"
    return None if Fraction(shown) >= claimed else f"that shows only {shown}"


def fault_in_upper(record: Record, answer: Answer) -> Optional[str]:
    # The benevolent classes have no weight of 0.
    may_weigh_zero = not record.instance_class.endswith("benevolent")
    if not answer.get("upper") or (answer["positive_weights"] and may_weigh_zero):
        return "that is no upper bound for every instance"
    claims = json.loads(certificate(record.command))
    coin = list(map(Fraction, claims["game"]["probabilities"]))
    if record.coin != UNIFORM and not can_imitate(read_coin(record.coin), coin):
        return "that is for another coin"
    limit = f"K={claims['flexible']}" if "flexible" in claims else claims.get("weight_function", "")
    if not includes(answer["class"], record.instance_class) or limit not in ("", record.limit):
        return "that is for another class"
    if "simultaneous" in claims and "flexible" not in claims:
        return "that is no upper bound for every instance"
    shown = claims.get("upper_with_all_shifts") if record.coin == UNIFORM else answer["upper"]
    if shown is None:
        return "that is no bound for a uniform shift"
    return None if Fraction(shown) <= Fraction(record.figure) else f"that shows only {shown}"


def fault_in(record: Record, answer: Answer) -> Optional[str]:
    if not (answer.get("valid") or answer.get("proved") or answer.get("reached")):
        return str(answer.get("fault") or answer.get("reason") or answer.get("error"))
    return (fault_in_lower if record.side == "lower" else fault_in_upper)(record, answer)


def ask(words: list[str], given: bytes = b"") -> Answer:
    result = subprocess.run(words, cwd=ROOT, input=given, capture_output=True)
    if not result.stdout:
        return {"error": result.stderr.decode(errors="replace").strip()}
    return dict(json.loads(result.stdout))


def check(records: list[Record], program: Optional[str], checker: Optional[Path]) -> int:
    def run(command: tuple[str, ...]) -> Answer:
        if program:
            return ask([program, *command, "--json"])
        try:
            return ask([str(checker)], certificate(command))
        except (OSError, EOFError, zlib.error) as error:
            return {"error": str(error)}

    wanted = [record for record in records if program or record.command[0] == "verify"]
    commands = dict.fromkeys(record.command for record in wanted)
    failures = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        # The slowest come last in the table.
        answers = {command: pool.submit(run, command) for command in reversed(commands)}
        for record in wanted:
            fault = fault_in(record, answers[record.command].result())
            failures += fault is not None
            claim = f"{'at least' if record.side == 'lower' else 'at most'} {record.figure}"
            verdict = f"FAILS: {fault}" if fault else "holds"
            if record.figure.endswith(ARGUED) and not fault:
                verdict += " of the player that was tried"
            where = f"{record.instance_class} {record.limit}"
            print(f"{where:21}{record.coin:16}{claim:18}{verdict}", flush=True)
    print(f"{len(wanted) - failures} of {len(wanted)} records hold.")
    if not program:
        print(f"Left out: {len(records) - len(wanted)} that need 'prove' or 'play', and whose "
              "code each upper bound is of.")
    return 1 if failures else 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="records/check", description=__doc__)
    parser.add_argument("--checker-only", action="store_true",
                        help="compile only checker/, and check only the certificates")
    parser.add_argument("--table", type=Path, default=ROOT / "docs/records.md")
    arguments = parser.parse_args()
    try:
        records = list(read_records(arguments.table.read_text(encoding="utf-8")))
        if not records:
            raise ValueError(f"'{arguments.table}' has no table of records")
        if arguments.checker_only:
            with tempfile.TemporaryDirectory() as folder:
                return check(records, None, compile_checker(ROOT, Path(folder)))
        program = os.environ.get("GAUNTLET")
        if not program:
            subprocess.run([ROOT / "gauntlet", "--version"], check=True)  # which builds it
        return check(records, os.path.abspath(program or ROOT / "build/gauntlet"), None)
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        print(f"records/check: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
