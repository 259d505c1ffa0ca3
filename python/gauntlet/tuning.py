"""The command `tune`, and what it returns."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Optional, Union

from gauntlet import _core
from gauntlet._hosts.arguments import Amount, FilePath, path_of, ratio_options, seconds_of
from gauntlet._hosts.fresh_start import fresh_starts
from gauntlet._hosts.parameters import ParameterError, bind, read_settings, tell_error
from gauntlet._hosts.player import Session
from gauntlet._hosts.tracer import Tracer
from gauntlet._numbers.wire import read_number
from gauntlet.results import Bounds, Ratio, read_optional, read_ratio
from gauntlet.strategy import InputError, Player

#: A value; or a range, as (first, last), (first, last, step) or text such as "2..8".
Setting = Union[Amount, "tuple[Amount, ...]"]


@dataclass(frozen=True)
class Candidate:
    player: str
    parameters: Mapping[str, Fraction]
    lower: Ratio
    upper: Optional[Fraction]
    unbounded: bool
    #: It was dropped early, so its ratio may lie far above `lower`.
    dismissed: bool

    @staticmethod
    def _read(data: dict[str, Any]) -> Candidate:
        return Candidate(
            data["player"],
            {name: read_number(value) for name, value in data["parameters"].items()},
            read_ratio(data["lower"]),
            read_optional(data["upper"]),
            data["unbounded"],
            data["dismissed"],
        )


class Tuning:
    """The best values found. `details` is what the command prints with --json."""

    def __init__(self, report: str, svg: str, *bounds: str) -> None:
        self.details: dict[str, Any] = json.loads(report)
        self._svg = svg
        self.tried = tuple(map(Candidate._read, self.details["tried"]))
        best = next(one for one in self.tried if one.player == self.details["player"])
        self.player, self.parameters = best.player, best.parameters
        self.lower, self.upper = best.lower, best.upper
        #: Of the best, with its certificate and its worst game.
        self.bounds = Bounds(*bounds)
        self.holds_for = self.bounds.holds_for
        #: Ctrl-C ended the work, and this is the best found until then.
        self.interrupted: bool = self.details["interrupted"]
        #: The error of each player that got no result.
        self.failed: dict[str, str] = {f["player"]: f["error"] for f in self.details["failed"]}
        self.notes: tuple[str, ...] = tuple(self.details["notes"])

    def _repr_svg_(self) -> str:
        return self._svg

    def __repr__(self) -> str:
        return f"<Tuning: the best found of {len(self.tried)} has {repr(self.bounds)[1:]}"


def write_setting(name: str, value: Setting) -> str:
    if not isinstance(value, (tuple, list)):
        return f"{name}={value}"
    if len(value) not in (2, 3):
        raise InputError(f"the range of {name} must be (first, last) or (first, last, step)")
    first, *rest = map(str, value)
    return f"{name}={first}..{':'.join(rest)}"


def recipe_in_process(
    make: Callable[..., Player], spec: str, start_afresh: Callable[[], None]
) -> _core.Recipe:
    """An exception ends only this candidate, as it does for a file."""
    def load() -> Callable[[], Player]:
        return bind(make, read_settings(spec.partition(":")[2]))

    def connect() -> Callable[[str], Iterator[str]]:
        session = Session(lambda: load()())

        def answers(lines: str) -> Iterator[str]:
            try:
                yield from session.answers(lines)
            except ParameterError as error:
                yield f"error input {error}"
            except Exception as error:
                yield f"error {tell_error(error, has_parameters=True)}"

        return answers

    return _core.host_player(spec, connect, lambda: Tracer(load, make).request, start_afresh)


def tune(
    player: Union[Callable[..., Player], FilePath],
    parameters: Optional[Mapping[str, Setting]] = None,
    *,
    instance_class: Optional[str] = None,
    weight_function: Optional[str] = None,
    flexible: Optional[int] = None,
    simultaneous: int = 2,
    seconds: Amount = 60,
    gap: Amount = "1/10000",
    target: Optional[Amount] = None,
    threads: Optional[int] = None,
    show: Optional[FilePath] = None,
    timeout: Amount = 10,
    assume_deterministic: bool = False,
    stats: bool = False,
) -> Tuning:
    """Find the values with the least ratio: `tune(Mine, {"k": (2, 8)})`, or `tune("f.py:k=2..8")`.

    `show` names a .html or .svg file for both bounds against each parameter.
    """
    if not isinstance(parameters or {}, Mapping):
        raise InputError(f"parameters must be a dict like {{'k': (2, 8)}}, not {parameters!r:.80}")
    settings = ",".join(write_setting(*item) for item in (parameters or {}).items())
    patience = seconds_of(timeout, "timeout")
    if callable(player):
        name = getattr(player, "__name__", "player")
    elif isinstance(player, (str, os.PathLike)):
        name = os.fsdecode(player)
    else:
        raise InputError(f"each game needs a new player: pass its class, not {player!r}")
    separator = "," if "=" in name.rpartition(":")[2] and not os.path.isfile(name) else ":"

    def recipe_of(spec: str) -> _core.Recipe:
        assert callable(player)
        return recipe_in_process(player, spec, start_afresh)

    options = ratio_options(
        instance_class, weight_function, flexible, simultaneous, seconds, gap, target,
        1 if threads is None and callable(player) else threads, stats,
    )
    with fresh_starts(player) as start_afresh:
        return Tuning(*_core.tune(
            name + separator + settings if settings else name,
            recipe_of if callable(player) else None,
            options,
            path_of(show, "show"),
            patience,
            sys.executable,
            bool(assume_deterministic),
        ))
