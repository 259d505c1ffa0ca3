"""Splits a mixture into the players that it is made of, for the tracer."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple, Optional

from gauntlet._hosts.trace_algebra import traced_level
from gauntlet._numbers.wire import write_number
from gauntlet.mixture import Mixture, Shifted, readers_of_levels
from gauntlet.strategy import Player, probabilities_of

OWN_METHODS = ("on_offer", "on_done", "on_wake", "plays_jobs", "__getattribute__")


class Part(NamedTuple):
    share: Fraction
    #: Of one copy.
    coin: list[Fraction]
    #: Just one, unless it has a base.
    copies: list[Player]
    base: Optional[Fraction]
    first_branch: int

    def describe(self) -> str:
        own = len(self.coin)
        firsts = range(self.first_branch, self.first_branch + own * len(self.copies), own)
        branches = (",".join(map(str, range(first, first + own))) for first in firsts)
        base = "-" if self.base is None else write_number(self.base)
        return " ".join((write_number(self.share), base, *branches))


def only_passes_on(player: Mixture) -> bool:
    return all(
        name not in vars(player) and getattr(type(player), name) is getattr(Mixture, name)
        for name in OWN_METHODS
    )


class Split:
    """The shares are read off the whole player's probabilities, which a subclass may have set."""

    def __init__(self, player: Player, probabilities: list[Fraction]) -> None:
        self.parts: list[Part] = []
        #: The objects that hold the parts together.
        self.scaffolding: list[object] = []
        self._add(player, probabilities, 0)

    def has_levels(self) -> bool:
        return any(part.base is not None for part in self.parts)

    def make_parts(self) -> list[Part]:
        """Empty if there is nothing to split. From now on no copy knows its shift."""
        for part in self.parts:
            for copy in part.copies if part.base is not None else ():
                for player in readers_of_levels(copy):
                    object.__setattr__(player, "_level_of", traced_level)
        return self.parts if len(self.parts) > 1 or self.has_levels() else []

    def _add(self, player: Player, chances: list[Fraction], first: int) -> None:
        share = sum(chances, Fraction())
        coin = [chance / share for chance in chances] if share else probabilities_of(player)
        inner = player._parts if isinstance(player, Mixture) and only_passes_on(player) else []
        if not inner or inner[-1].own.stop != len(coin):
            return self.parts.append(Part(share, coin, [player], None, first))
        if isinstance(player, Shifted):
            own = [chance * len(inner) for chance in coin[inner[0].own]]
            is_even = coin == coin[inner[0].own] * len(inner) and len(inner) == player._shift[1]
            if not is_even:
                return self.parts.append(Part(share, coin, [player], None, first))
            copies = [part.player for part in inner]
            self.parts.append(Part(share, own, copies, player._shift[0], first))
        else:
            for part in inner:
                self._add(part.player, chances[part.own], first + part.first)
        self.scaffolding += player, inner, *inner
