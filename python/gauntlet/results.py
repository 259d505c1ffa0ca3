"""What the commands return. Every quantity is exact; an infinite ratio is `math.inf`."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any, Optional, Union

from gauntlet import _core
from gauntlet._hosts.arguments import Amount, FilePath, Rounds, path_of, rounds_of, text_of
from gauntlet._numbers.wire import read_number
from gauntlet.strategy import InputError

Ratio = Union[Fraction, float]

#: What games call the adversary of a Solution, which has no file to name it by.
SOLVED = "solved"


def read_ratio(text: str) -> Ratio:
    return math.inf if text == "inf" else read_number(text)


def read_optional(text: Optional[str]) -> Optional[Fraction]:
    return None if text is None else read_number(text)


def read_numbers(texts: list[str]) -> tuple[Fraction, ...]:
    return tuple(map(read_number, texts))


def read_instance(rows: list[dict[str, str]]) -> tuple[tuple[Fraction, ...], ...]:
    keys = ("release", "deadline", "weight", "length")
    return tuple(read_numbers([row[key] for key in keys]) for row in rows)


def draw(game: str, out: FilePath, rounds: Optional[Rounds], width: Optional[Amount]) -> Path:
    name = path_of(out, "out")
    _core.write_file(name, _core.draw(game, name, rounds_of(rounds), text_of(width)))
    return Path(name)


@dataclass(frozen=True)
class Round:
    """One release, and the score if the game stopped after it."""

    rule: str
    intervals: int
    lightest: Fraction
    heaviest: Fraction
    #: The weight that each branch runs afterwards.
    running: tuple[Optional[Fraction], ...]
    opt: Fraction
    expected_gain: Fraction

    @staticmethod
    def _read(data: dict[str, Any]) -> Round:
        return Round(
            data["rule"],
            data["intervals"],
            read_number(data["lightest"]),
            read_number(data["heaviest"]),
            tuple(map(read_optional, data["running"])),
            read_number(data["opt"]),
            read_number(data["expected_gain"]),
        )


class Result:
    """What a player earned on an instance. `details` is what the command prints with --json."""

    def __init__(self, report: str, certificate: str) -> None:
        self.details: dict[str, Any] = json.loads(report)
        self._text = certificate
        self.player: str = self.details.get("player", "")
        self.ratio = read_ratio(self.details["ratio"])
        self.opt = read_number(self.details["opt"])
        self.expected_gain = read_number(self.details["expected_gain"])
        self.gains = read_numbers(self.details["gains"])
        self.probabilities = read_numbers(self.details["probabilities"])
        self.intervals: int = self.details["intervals"]
        #: False if fresh players answered the same offers in two ways.
        self.deterministic: bool = self.details.get("deterministic", True)

    @property
    def certificate(self) -> str:
        """The saved game, as JSON text."""
        if not self._text:
            raise InputError("a saved game holds at most 100,000 separate intervals")
        return self._text

    def save(self, file: FilePath) -> None:
        """Write the saved game, whole or not at all."""
        _core.save_certificate(path_of(file, "file"), self.certificate)

    def save_instance(self, file: FilePath) -> None:
        """Write the instance as CSV, for `replay`."""
        _core.write_file(path_of(file, "file"), _core.instance_csv(self.certificate))

    def show(
        self, out: FilePath, *, rounds: Optional[Rounds] = None, width: Optional[Amount] = None
    ) -> Path:
        """Draw it, as .html, .svg, .tex or .dot. `rounds` is like (3, 7), `width` like "8cm"."""
        return draw(self.certificate, out, rounds, width)

    def _repr_svg_(self) -> Optional[str]:
        """A notebook shows the picture, or the plain text if there is too much to draw."""
        try:
            return _core.draw(self.certificate, "notebook.svg", "", "")
        except InputError:
            return None

    def __repr__(self) -> str:
        ratio = _core.decimal(self.details["ratio"])
        return f"<{type(self).__name__} of {self.player}: ratio {ratio}>"


class Game(Result):
    """A game against an adversary. Printing it tells the story."""

    def __init__(self, certificate: str) -> None:
        super().__init__(_core.game_json(certificate), certificate)
        self.adversary: str = self.details["adversary"]
        self.target = read_number(self.details["target"])
        self.reached: bool = self.details["reached"]
        self.rounds = tuple(map(Round._read, self.details["rounds"]))
        #: The class that the adversary played in.
        self.instance_class: str = self.details.get("class", "equal")

    def __str__(self) -> str:
        return _core.story(self.certificate)


class Replay(Result):
    """A player on an instance of your own."""

    def __init__(self, report: str, certificate: str) -> None:
        super().__init__(report, certificate)
        self.skipped: int = self.details["skipped"]
        self.classes: tuple[str, ...] = tuple(self.details["classes"])


class Search(Result):
    """The worst instance found. The player's true ratio is at least `ratio`."""

    def __init__(self, report: str, certificate: str) -> None:
        super().__init__(report, certificate)
        self.keeps_growing: bool = self.details["keeps_growing"]
        #: The evaluation that last raised the ratio by more than a ten-thousandth of it.
        self.last_improvement: int = self.details["last_improvement"]
        #: Rows of (release, deadline, weight, length), as `replay` takes them.
        self.instance = read_instance(self.details["instance"])


class Bounds:
    """A player's ratio, from both sides. `details` is what the command prints with --json."""

    def __init__(
        self, report: str, certificate: str, game: str, proof: str, latex: str, pattern: str = ""
    ) -> None:
        self.details: dict[str, Any] = json.loads(report)
        self.certificate = certificate
        self.player: str = self.details["player"]
        self.lower = read_ratio(self.details["lower"])
        #: Accepted by the checker. If it is None, `reason` says why.
        self.upper = read_optional(self.details["upper"])
        #: For a player with shifted parts: a bound for the same rule under a uniform shift.
        self.upper_with_all_shifts = read_optional(self.details["upper_with_all_shifts"])
        self.unbounded: bool = self.details["unbounded"]
        self.reason: Optional[str] = self.details["reason"]
        #: The instances that `upper` is about, with every condition.
        self.holds_for: Optional[str] = self.details["holds_for"]
        #: Ctrl-C ended the work. The bounds are those found until then.
        self.interrupted: bool = self.details["interrupted"]
        #: Why the upper bound has a condition, if it has one.
        self.notes: tuple[str, ...] = tuple(self.details["notes"])
        #: The game that gives `lower`, and its rows as `replay` takes them.
        self.worst = Result(_core.game_json(game), game)
        self.instance = read_instance(self.details["instance"])
        #: The theorem and its proof, as text and as LaTeX. Empty if that would be too long.
        self.proof, self.proof_latex = proof, latex
        #: The worst case as a pattern, in words. Empty if none was found.
        self.pattern = pattern

    def save(self, file: FilePath) -> None:
        """Write the certificate of both bounds, for `verify`."""
        _core.write_file(path_of(file, "file"), self.certificate)

    def show(
        self, out: FilePath, *, rounds: Optional[Rounds] = None, width: Optional[Amount] = None
    ) -> Path:
        """Draw the worst game, under a statement of both bounds."""
        if not self.certificate:
            return self.worst.show(out, rounds=rounds, width=width)
        name = path_of(out, "out")
        picture = _core.draw_bounds(self.certificate, name, rounds_of(rounds), text_of(width))
        _core.write_file(name, picture)
        return Path(name)

    def __repr__(self) -> str:
        above = "unbounded" if self.unbounded else f"at most {self.details['upper']}"
        known = f", {above}" if self.unbounded or self.upper else ""
        known += f" on {self.holds_for}" if self.upper and self.notes else ""
        return f"<Bounds of {self.player}: at least {_core.decimal(self.details['lower'])}{known}>"


@dataclass(frozen=True)
class Solution:
    """A solved strategy. It is false, and has no ratio, if a target was out of reach."""

    ratio: Optional[Fraction]
    certificate: str = field(repr=False)
    details: dict[str, Any] = field(repr=False, compare=False)

    @staticmethod
    def _read(data: dict[str, Any], certificate: str) -> Solution:
        return Solution(read_optional(data["ratio"]), certificate, data)

    def __bool__(self) -> bool:
        return self.ratio is not None

    def save(self, file: FilePath) -> None:
        """Write the strategy, for `verify`, `show` and `play(adversary=file)`."""
        _core.write_file(path_of(file, "file"), self._found())

    def show(
        self, out: FilePath, *, rounds: Optional[Rounds] = None, width: Optional[Amount] = None
    ) -> Path:
        """Draw its game against the most stubborn reply."""
        return draw(_core.main_line(self._found(), SOLVED), out, rounds, width)

    def _found(self) -> str:
        if not self:
            raise InputError("no strategy was found for that target")
        return self.certificate


@dataclass(frozen=True)
class Verification:
    """The checker's verdict. It is true if the certificate is valid."""

    valid: bool
    ratio: Optional[Ratio]
    fault: str
    #: The offline schedule is the best there is. Otherwise the true ratio is at least `ratio`.
    optimal: bool
    #: Of a game against an adversary. A valid certificate may record a missed target.
    target: Optional[Fraction]
    reached: Optional[bool]
    details: dict[str, Any] = field(repr=False, compare=False)
    #: Of a ratio certificate, whose lower bound is also `ratio`.
    lower: Optional[Ratio] = None
    upper: Optional[Fraction] = None
    #: The instances that `upper` is about, with every condition.
    holds_for: Optional[str] = None
    upper_with_all_shifts: Optional[Fraction] = None

    @staticmethod
    def _read(data: dict[str, Any]) -> Verification:
        lower = read_ratio(data["lower"]) if "lower" in data else None
        ratio = read_ratio(data["ratio"]) if data.get("ratio") else lower
        target, reached = read_optional(data.get("target")), data.get("reached")
        fault, optimal = data.get("fault", ""), data.get("optimal", False)
        upper = read_optional(data.get("upper"))
        return Verification(
            data["valid"], ratio, fault, optimal, target, reached, data, lower, upper,
            data.get("holds_for"), read_optional(data.get("upper_with_all_shifts")),
        )

    def __bool__(self) -> bool:
        return self.valid


@dataclass(frozen=True)
class Proof:
    """The prover's verdict. It is true if the target was proved."""

    proved: bool
    target: Fraction
    #: "proved", "escaped" or "unknown".
    verdict: str
    #: A real game in which a player stays below the target, if one was found.
    escape: Optional[Game]
    #: The tree of cases, for Graphviz.
    dot: str = field(repr=False)
    details: dict[str, Any] = field(repr=False, compare=False)

    @staticmethod
    def _read(data: dict[str, Any], escape: str, dot: str) -> Proof:
        game = Game(escape) if escape else None
        return Proof(data["proved"], read_number(data["target"]), data["verdict"], game, dot, data)

    def __bool__(self) -> bool:
        return self.proved


@dataclass(frozen=True)
class Standing:
    """One game of a tournament, as in results.csv. What does not apply to it is None."""

    game: int
    player: str
    adversary: str
    delta: Optional[Fraction]
    status: str
    branches: Optional[int]
    target: Optional[Fraction]
    ratio: Optional[Ratio]
    opt: Optional[Fraction]
    expected_gain: Optional[Fraction]
    intervals: Optional[int]
    rounds: Optional[int]
    #: The saved game's file, relative to the tournament's folder.
    certificate: Optional[str]
    message: str
    deterministic: bool = True
    #: These two only against the adversary "ratio".
    upper: Optional[Fraction] = None
    unbounded: bool = False

    @staticmethod
    def _read(data: dict[str, Any]) -> Standing:
        row = dict(data, ratio=data["ratio"] and read_ratio(data["ratio"]))
        for key in ("delta", "target", "opt", "expected_gain", "upper"):
            row[key] = read_optional(data[key])
        return Standing(**row)


@dataclass(frozen=True)
class Finding:
    """One claim of the paper, and what was measured."""

    source: str
    claim: str
    measured: str
    agrees: bool
