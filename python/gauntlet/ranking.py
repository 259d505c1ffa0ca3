"""What a tournament returns: its games, and its players in order."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Optional

from gauntlet.results import Ratio, Standing, read_optional, read_ratio


@dataclass(frozen=True)
class RankedPlayer:
    """One row of a ranking. What does not apply to it is None."""

    #: From 1, and shared by players that tie. None if its games do not show how good it is.
    rank: Optional[int]
    player: str
    #: The ratio of its worst game, which `game`, `adversary` and `delta` name.
    lower: Optional[Ratio]
    #: A bound that the checker has accepted.
    upper: Optional[Fraction]
    unbounded: bool
    game: Optional[int]
    adversary: Optional[str]
    delta: Optional[Fraction]
    #: Those against which it finished a game.
    adversaries: tuple[str, ...]
    failed: int
    note: str
    reason: str
    #: The instances that `upper` is about, with every condition.
    holds_for: Optional[str] = None

    @staticmethod
    def _read(data: dict[str, Any]) -> RankedPlayer:
        row = dict(data, lower=data["lower"] and read_ratio(data["lower"]))
        row.update(upper=read_optional(data["upper"]), delta=read_optional(data["delta"]))
        row.update(adversaries=tuple(data["adversaries"]))
        return RankedPlayer(**row)


class Tournament(list[Standing]):
    """The games, as in results.csv."""

    #: The players, best first.
    ranking: tuple[RankedPlayer, ...] = ()
    #: For people: the instances that the ratios speak of, and what the order does not show.
    instances: str = ""
    caveats: tuple[str, ...] = ()

    @staticmethod
    def _read(data: dict[str, Any]) -> Tournament:
        result = Tournament(map(Standing._read, data["results"]))
        result.ranking = tuple(map(RankedPlayer._read, data["ranking"]))
        result.instances = data["instances"]
        result.caveats = tuple(data["caveats"])
        return result
