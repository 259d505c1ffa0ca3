"""Each command of the program as a function. They run in this process, and Ctrl-C stops them."""

from __future__ import annotations

import csv
import json
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Optional, Union

from gauntlet import _core
from gauntlet._host import Session, read_number, write_number
from gauntlet.results import (
    FilePath, Finding, Game, Proof, Replay, Search, Solution, Verification, read_ratio,
)
from gauntlet.strategy import Exact, InputError, Player

#: A Player class or a function that makes a player; or a SPEC, as on the command line.
PlayerLike = Union[Callable[[], Player], FilePath]
Amount = Union[Exact, float]


def _recipe(player: PlayerLike, timeout: float) -> _core.Recipe:
    if isinstance(player, (str, os.PathLike)):
        return _core.parse_player(os.fspath(player), timeout, sys.executable)
    if not callable(player):
        raise InputError(f"each game needs a new player: pass its class, not {player!r}")
    make = player
    return _core.host_player(getattr(make, "__name__", repr(make)), lambda: Session(make).answers)


def _text(amount: Optional[Amount]) -> str:
    """The engine reads text itself, so that its limits and messages apply."""
    if amount is None:
        return ""
    return str(amount) if isinstance(amount, (str, float)) else write_number(amount)


def _coin(probabilities: Union[str, Sequence[Amount]]) -> str:
    return probabilities if isinstance(probabilities, str) else ",".join(map(_text, probabilities))


def play(
    player: PlayerLike,
    *,
    adversary: FilePath = "",
    delta: Amount = "1/100",
    spacing: str = "scaled",
    allow_huge: bool = False,
    timeout: float = 10,
) -> Game:
    """Play an adversary against the player; by default, the one for its number of branches."""
    options = _core.AdversaryOptions(os.fspath(adversary), _text(delta), spacing)
    return Game(_core.play(_recipe(player, timeout), options, allow_huge))


def replay(
    instance: Union[FilePath, Iterable[Sequence[Amount]]],
    player: PlayerLike,
    *,
    start: str = "",
    end: str = "",
    length: str = "",
    weight: Amount = "",
    equal_length: Optional[Amount] = None,
    closed: bool = False,
    skip_bad: bool = False,
    decimal: str = "",
    dates: str = "",
    timeout: float = 10,
) -> Replay:
    """Play the player on a file, or on rows of (release, deadline, weight) and perhaps length."""
    file = rows = ""
    if isinstance(instance, (str, os.PathLike)):
        file = os.fspath(instance)
    else:
        table = [[_text(cell) for cell in row] for row in instance]
        header = ["release", "deadline", "weight", "length"][: max([3, *map(len, table)])]
        rows = "\n".join("\t".join(row) for row in [header, *table])
    options = _core.TraceOptions(
        start, end, length, _text(weight), _text(equal_length), closed, skip_bad, decimal, dates
    )
    return Replay(*_core.replay(file, rows, options, _recipe(player, timeout)))


def verify(
    file: FilePath, player: Optional[PlayerLike] = None, *, timeout: float = 10
) -> Verification:
    """Check a certificate. With a player, also replay it and compare all its answers."""
    recipe = None if player is None else _recipe(player, timeout)
    data = json.loads(_core.verify(os.fspath(file), recipe))
    ratio = read_ratio(data["ratio"]) if data["valid"] else None
    return Verification(data["valid"], ratio, data.get("fault", ""))


def prove(
    probabilities: Union[str, Sequence[Amount]] = (),
    *,
    adversary: str = "",
    delta: Amount = "1/100",
    spacing: str = "scaled",
    target: Optional[Amount] = None,
    seconds: float = 600,
) -> Proof:
    """Prove that an adversary forces every player with these probabilities to the target."""
    options = _core.AdversaryOptions(adversary, _text(delta), spacing)
    report, escape, dot = _core.prove(options, _coin(probabilities), _text(target), seconds)
    data = json.loads(report)
    game = Game(escape) if escape else None
    return Proof(data["proved"], read_number(data["target"]), data["verdict"], game, dot, data)


def search(
    player: PlayerLike,
    *,
    instance_class: str = "equal",
    weight_function: str = "",
    seconds: Optional[float] = None,
    evaluations: Optional[int] = None,
    seed: int = 1,
    threads: Optional[int] = None,
    max_intervals: int = 2000,
    sliver: Amount = "1/10000",
    timeout: float = 10,
) -> Search:
    """Look for the instance on which the player does worst; by default, for 10 seconds.

    A class plays in this interpreter, so it gets one thread. A SPEC or a file gets one a core.
    """
    if threads is None:
        threads = 1 if callable(player) else 0
    options = _core.SearchOptions(
        instance_class, weight_function, seconds, evaluations, seed, threads, max_intervals,
        _text(sliver),
    )
    return Search(*_core.search(_recipe(player, timeout), options))


def solve(
    probabilities: Union[str, Sequence[Amount]],
    *,
    precision: Optional[int] = None,
    target: Optional[Amount] = None,
    threads: int = 0,
) -> Solution:
    """Compute an adversary for two or three branches, and certify its ratio."""
    report, strategy = _core.solve(_coin(probabilities), precision, _text(target), threads)
    data = json.loads(report)
    return Solution(read_number(data["ratio"]) if strategy else None, strategy, data)


def tournament(
    out: FilePath,
    players: Sequence[FilePath] = (),
    *,
    adversaries: Sequence[FilePath] = (),
    deltas: Sequence[Amount] = (),
    steps: int = 4,
    spacing: str = "scaled",
    instance_class: str = "equal",
    evaluations: int = 20_000,
    seed: int = 1,
    threads: int = 0,
    retry_failed: bool = False,
    timeout: float = 10,
) -> list[dict[str, str]]:
    """Play SPECs or files into a folder, or with none resume it. Return the rows of results.csv."""
    if any(isinstance(items, str) for items in (players, adversaries, deltas)):
        raise InputError("players, adversaries and deltas are lists, even of one")
    plan = {
        "players": [os.fspath(player) for player in players],
        "adversaries": [os.fspath(adversary) for adversary in adversaries],
        "deltas": list(map(_text, deltas)),
        "steps": steps,
        "spacing": spacing,
        "class": instance_class,
        "evaluations": evaluations,
        "seed": seed,
    }
    text = json.dumps(plan) if players else ""
    _core.tournament(os.fspath(out), text, threads, retry_failed, timeout, sys.executable)
    with open(os.path.join(out, "results.csv"), encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table))


def show(file: FilePath, out: FilePath, *, rounds: str = "") -> None:
    """Draw a saved game or a strategy's main line, as .html, .svg, .tex or .dot."""
    _core.show(os.fspath(file), os.fspath(out), rounds)


def reproduce() -> list[Finding]:
    """Put each result of Fung, Poon and Zheng's paper to its test."""
    return [Finding(**row) for row in json.loads(_core.reproduce())["rows"]]
