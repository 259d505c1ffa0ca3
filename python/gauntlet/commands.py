"""Each command of the program as a function. They run in this process, and Ctrl-C stops them."""

from __future__ import annotations

import json
import os
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Optional, Union

from gauntlet import _core
from gauntlet._hosts.arguments import (
    AdversaryLike, Amount, FilePath, PlayerLike, Rounds, adversary_of, coin_of, count_of, items_of,
    path_of, ratio_options, recipe_of, rounds_of, seconds_of, text_of, threads_of,
)
from gauntlet._hosts.fresh_start import fresh_starts
from gauntlet.ranking import Tournament
from gauntlet.results import (
    SOLVED, Bounds, Finding, Game, Proof, Replay, Result, Search, Solution, Verification,
)
from gauntlet.strategy import InputError

#: A file, or a result that has not been saved.
Certificate = Union[FilePath, Result, Solution, Bounds]


@contextmanager
def _as_file(certificate: Optional[Certificate], what: str) -> Iterator[str]:
    """The checker reads files alone, so that it sees just what others would be given."""
    if not isinstance(certificate, (Result, Solution, Bounds)):
        yield path_of(certificate, what)
        return
    with tempfile.TemporaryDirectory() as folder:
        file = os.path.join(folder, "certificate.json")
        text = (
            certificate._found() if isinstance(certificate, Solution) else certificate.certificate
        )
        _core.write_file(file, text)
        try:
            yield file
        except InputError as error:
            raise InputError(str(error).replace(f"'{file}'", f"this {what}")) from None


def _table_of(rows: Iterable[Sequence[Amount]]) -> str:
    table = [list(map(text_of, items_of(row, "a row"))) for row in items_of(rows, "rows")]
    header = ["release", "deadline", "weight", "length"][: max([3, *map(len, table)])]
    return "\n".join("\t".join(row) for row in [header, *table])


def ratio(
    player: PlayerLike,
    *,
    instance_class: Optional[str] = None,
    weight_function: Optional[str] = None,
    flexible: Optional[int] = None,
    simultaneous: int = 2,
    seconds: Amount = 60,
    gap: Amount = "1/10000",
    target: Optional[Amount] = None,
    threads: Optional[int] = None,
    timeout: Amount = 10,
    assume_deterministic: bool = False,
    stats: bool = False,
) -> Bounds:
    """Prove the player's ratio from above, and find an instance that meets it from below.

    With a target, it goes on past the gap while the target lies between the bounds. Ctrl-C
    returns the bounds so far, marked as `interrupted`.
    """
    options = ratio_options(
        instance_class, weight_function, flexible, simultaneous, seconds, gap, target,
        1 if threads is None and callable(player) else threads, stats,
    )
    with fresh_starts(player) as start_afresh:
        recipe = recipe_of(player, timeout, assume_deterministic, start_afresh)
        return Bounds(*_core.ratio(recipe, options))


def play(
    player: PlayerLike,
    *,
    adversary: Union[AdversaryLike, Solution, None] = None,
    delta: Amount = "1/100",
    spacing: str = "scaled",
    allow_huge: bool = False,
    timeout: Amount = 10,
    assume_deterministic: bool = False,
    instance_class: Optional[str] = None,
) -> Game:
    """Play an adversary against the player; by default, the one for the class and its branches."""
    shown = SOLVED if isinstance(adversary, Solution) else ""
    with ExitStack() as stack:
        if isinstance(adversary, (Result, Solution, Bounds)):
            adversary = stack.enter_context(_as_file(adversary, "adversary"))
        options = stack.enter_context(adversary_of(adversary, delta, spacing, timeout))
        recipe = recipe_of(player, timeout, assume_deterministic)
        kind = "" if instance_class is None else str(instance_class)
        game = _core.play(recipe, options, bool(allow_huge), shown, kind)
    return Game(game)


def replay(
    instance: Union[FilePath, Iterable[Sequence[Amount]]],
    player: PlayerLike,
    *,
    start: Optional[str] = None,
    end: Optional[str] = None,
    length: Optional[str] = None,
    weight: Optional[Amount] = None,
    equal_length: Optional[Amount] = None,
    closed: bool = False,
    skip_bad: bool = False,
    decimal: Optional[str] = None,
    dates: Optional[str] = None,
    date: Optional[str] = None,
    unit: Optional[str] = None,
    time_unit: Optional[str] = None,
    overnight: bool = False,
    separator: Optional[str] = None,
    header: Union[int, str, None] = None,
    row_names: Optional[str] = None,
    zone: Optional[str] = None,
    clock: Optional[int] = None,
    keep: Union[int, str, None] = None,
    drop: Union[int, str, None] = None,
    timeout: Amount = 10,
    assume_deterministic: bool = False,
) -> Replay:
    """Play the player on a file, or on rows of (release, deadline, weight) and perhaps length."""
    file = rows = ""
    if isinstance(instance, (str, os.PathLike)):
        file = os.fspath(instance)
    else:
        rows = _table_of(instance)
        decimal = decimal or "point"
        dates = dates or "none"
        keep = keep or (None if drop else "totals,placeholders")
    options = _core.TraceOptions(
        text_of(start), text_of(end), text_of(length), text_of(weight), text_of(equal_length),
        bool(closed), bool(skip_bad), text_of(decimal), text_of(dates), text_of(date),
        text_of(unit), text_of(time_unit), bool(overnight),
        *("" if option is None else str(option)
          for option in (separator, header, row_names, zone, clock, keep, drop)),
    )
    recipe = recipe_of(player, timeout, assume_deterministic)
    return Replay(*_core.replay(file, rows, options, recipe))


def verify(
    certificate: Certificate,
    player: Optional[PlayerLike] = None,
    *,
    allow_huge: bool = False,
    timeout: Amount = 10,
    assume_deterministic: bool = False,
) -> Verification:
    """Check a certificate. With a player, also replay it and compare all its answers."""
    with _as_file(certificate, "certificate") as file, fresh_starts(player) as start_afresh:
        recipe = None
        if player is not None:
            recipe = recipe_of(player, timeout, assume_deterministic, start_afresh)
        return Verification._read(json.loads(_core.verify(file, recipe, bool(allow_huge))))


def prove(
    probabilities: Union[str, Sequence[Amount], None] = None,
    *,
    adversary: Optional[AdversaryLike] = None,
    delta: Amount = "1/100",
    spacing: str = "scaled",
    target: Optional[Amount] = None,
    seconds: Amount = 600,
    timeout: Amount = 10,
) -> Proof:
    """Prove that an adversary forces every player with these probabilities to the target."""
    with adversary_of(adversary, delta, spacing, timeout) as options:
        report, escape, dot = _core.prove(
            options, coin_of(probabilities), text_of(target), seconds_of(seconds, "seconds")
        )
    return Proof._read(json.loads(report), escape, dot)


def search(
    player: PlayerLike,
    *,
    instance_class: str = "equal",
    weight_function: Optional[str] = None,
    flexible: Optional[int] = None,
    seconds: Optional[Amount] = None,
    evaluations: Optional[int] = None,
    seed: int = 1,
    threads: Optional[int] = None,
    max_intervals: int = 2000,
    sliver: Amount = "1/10000",
    blind: bool = False,
    start: Union[FilePath, Result, Iterable[Sequence[Amount]], None] = None,
    timeout: Amount = 10,
    assume_deterministic: bool = False,
) -> Search:
    """Look for the instance on which the player does worst; by default, for 10 seconds.

    A class plays in this interpreter, so it gets one thread. A SPEC or a file gets one a core.
    `start` is an instance to begin with: a file or rows, as for `replay`, or a game.
    `flexible` limits the jobs with slack whose windows are open at once.
    """
    rows = ""
    if start is not None and not isinstance(start, (str, os.PathLike, Result)):
        rows, start = _table_of(start), None
    options = _core.SearchOptions(
        str(instance_class),
        text_of(weight_function),
        None if seconds is None else seconds_of(seconds, "seconds"),
        None if evaluations is None else count_of(evaluations, "evaluations"),
        count_of(seed, "seed", least=0),
        1 if threads is None and callable(player) else threads_of(threads),
        count_of(max_intervals, "max_intervals"),
        text_of(sliver),
        bool(blind),
        None if flexible is None else count_of(flexible, "flexible", least=0),
    )
    recipe = recipe_of(player, timeout, assume_deterministic)
    with _as_file(start, "start") as file:
        return Search(*_core.search(recipe, options, file, rows))


def solve(
    probabilities: Union[str, Sequence[Amount]],
    *,
    precision: Optional[int] = None,
    target: Optional[Amount] = None,
    threads: Optional[int] = None,
) -> Solution:
    """Compute an adversary for two or three branches, and certify its ratio."""
    report, strategy = _core.solve(
        coin_of(probabilities),
        None if precision is None else count_of(precision, "precision", most=_core.MOST_PRECISION),
        text_of(target),
        threads_of(threads),
    )
    return Solution._read(json.loads(report), strategy)


def tournament(
    out: FilePath,
    players: Optional[Sequence[FilePath]] = None,
    *,
    adversaries: Optional[Sequence[FilePath]] = None,
    deltas: Optional[Sequence[Amount]] = None,
    steps: Optional[int] = None,
    spacing: Optional[str] = None,
    instance_class: Optional[str] = None,
    weight_function: Optional[str] = None,
    flexible: Optional[int] = None,
    simultaneous: Optional[int] = None,
    evaluations: Optional[int] = None,
    seed: Optional[int] = None,
    threads: Optional[int] = None,
    retry_failed: bool = False,
    timeout: Amount = 10,
    allow_huge: bool = False,
    assume_deterministic: bool = False,
    seconds: Optional[Amount] = None,
    stats: bool = False,
) -> Tournament:
    """Play SPECs or files into a folder. Given no part of an experiment, resume the folder's.

    The result is the list of games, and its `ranking` has the players, best first.
    """
    experiment = {
        "players": [path_of(spec, "a player") for spec in items_of(players, "players")],
        "adversaries": [path_of(it, "an adversary") for it in items_of(adversaries, "adversaries")],
        "deltas": list(map(text_of, items_of(deltas, "deltas"))),
        "steps": None if steps is None else count_of(steps, "steps"),
        "spacing": spacing,
        "class": instance_class,
        "weight_function": weight_function,
        "flexible": None if flexible is None else count_of(flexible, "flexible", least=0),
        "simultaneous": None if simultaneous is None else count_of(simultaneous, "simultaneous"),
        "evaluations": None if evaluations is None else count_of(evaluations, "evaluations"),
        "seed": None if seed is None else count_of(seed, "seed", least=0),
    }
    given = {key: value for key, value in experiment.items() if value not in (None, [])}
    text = json.dumps(given, ensure_ascii=False) if given else ""
    if any("\ud800" <= character <= "\udfff" for character in text):
        raise InputError("a tournament's folder holds only names in UTF-8: rename or link the file")
    report = _core.tournament(
        path_of(out, "out"), text, threads_of(threads),
        bool(retry_failed), seconds_of(timeout, "timeout"), sys.executable, bool(allow_huge),
        bool(assume_deterministic), None if seconds is None else seconds_of(seconds, "seconds"),
        bool(stats),
    )
    return Tournament._read(json.loads(report))


def show(
    certificate: Certificate,
    out: Optional[FilePath] = None,
    *,
    rounds: Optional[Rounds] = None,
    width: Optional[Amount] = None,
) -> Path:
    """Draw a game, bounds or a strategy's main line, by default as a page beside its file."""
    if not isinstance(certificate, (Result, Bounds, Solution)):
        file = path_of(certificate, "certificate")
        return Path(_core.show(file, path_of(out, "out"), rounds_of(rounds), text_of(width)))
    if out is None:
        raise InputError("name the picture with `out`")
    return certificate.show(out, rounds=rounds, width=width)


def reproduce() -> list[Finding]:
    """Put each result of Fung, Poon and Zheng's paper to its test."""
    return [Finding(**row) for row in json.loads(_core.reproduce())["rows"]]
