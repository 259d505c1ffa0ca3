"""Splits a mixture into the players that it is made of, for the tracer."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, NamedTuple, Optional, cast

from gauntlet._follow.sources import compile_rewritten
from gauntlet._hosts.trace_algebra import traced_level
from gauntlet._numbers.wire import write_number
from gauntlet.mixture import Mixture, Shifted, readers_of_levels
from gauntlet.strategy import Player, probabilities_of

OWN_METHODS = ("on_offer", "on_done", "on_wake", "plays_jobs", "__getattribute__")
MEANING_OF_CODE = ("co_argcount", "co_code", "co_consts", "co_names")


class Part(NamedTuple):
    share: Fraction
    #: Of one copy.
    coin: list[Fraction]
    #: Just one, unless it has a base.
    copies: list[Player]
    base: Optional[Fraction]
    #: Where each copy's branches start, among those of the whole player.
    firsts: list[int]

    def describe(self) -> str:
        own = len(self.coin)
        branches = (",".join(map(str, range(first, first + own))) for first in self.firsts)
        base = "-" if self.base is None else write_number(self.base)
        return " ".join((write_number(self.share), base, *branches))


def layout_of(player: Player, branches: int) -> list[slice]:
    """The branches of its parts. Empty unless it is a mixture that only passes the calls on."""
    if not isinstance(player, Mixture) or not all(
        name not in vars(player) and getattr(type(player), name) is getattr(Mixture, name)
        for name in OWN_METHODS
    ):
        return []
    layout = [part.own for part in player._parts]
    return layout if layout and layout[-1].stop == branches else []


def forwards(player: Player, method: str, attribute: str) -> bool:
    """Whether the method is that of the player in the attribute, or does nothing but call it."""
    found, inner = getattr(player, method), getattr(player, attribute)
    code = getattr(getattr(found, "__func__", None), "__code__", None)
    if code is None or found.__self__ is not player:
        return bool(found == getattr(inner, method))
    call = f"self.{attribute}.{method}(a, b)"
    for body in ["return " + call] + [call] * (method == "on_done"):
        plain = compile_rewritten(f"def f(self, a, b): {body}", "<gauntlet>").co_consts[0]
        if all(getattr(code, part) == getattr(plain, part) for part in MEANING_OF_CODE):
            return True
    return False


def hears_completions(player: Player) -> bool:
    if isinstance(player, Mixture) and layout_of(player, len(player.probabilities)):
        return any(hears_completions(part.player) for part in player._parts)
    return getattr(player.on_done, "__func__", None) is not Player.on_done


def delegate_of(player: Player, branches: int) -> Optional[Player]:
    """The mixture for which it only stands, as a class with parameters may."""
    for name, inner in vars(player).items():
        is_mixture = isinstance(inner, Mixture) and len(inner.probabilities) == branches
        if is_mixture and name.isidentifier() and getattr(player, name) is inner:
            is_deaf = not hears_completions(player) and not hears_completions(inner)
            is_told = is_deaf or forwards(player, "on_done", name)
            if is_told and forwards(player, "on_offer", name):
                return cast(Player, inner)
    return None


class Split:
    """The shares are read off the whole player's probabilities, which a subclass may have set."""

    def __init__(self, player: Player, probabilities: list[Fraction]) -> None:
        self.parts: list[Part] = []
        #: The objects that hold the parts together.
        self.scaffolding: list[object] = []
        self._add([player], None, probabilities, [0])

    def has_levels(self) -> bool:
        return any(part.base is not None for part in self.parts)

    def make_parts(self) -> list[Part]:
        """Empty if there is nothing to split. From now on no copy knows its shift."""
        for part in self.parts:
            for copy in part.copies if part.base is not None else ():
                for player in readers_of_levels(copy):
                    object.__setattr__(player, "_level_of", traced_level)
        return self.parts if len(self.parts) > 1 or self.has_levels() else []

    def copies(self) -> list[Player]:
        return [copy for part in self.parts for copy in part.copies]

    def _add(
        self,
        copies: list[Any],
        base: Optional[Fraction],
        chances: list[Fraction],
        firsts: list[int],
    ) -> None:
        """The chances are of one copy's branches, in all copies together."""
        share = sum(chances, Fraction())
        coin = [chance / share for chance in chances] if share else probabilities_of(copies[0])
        if base is None and (delegate := delegate_of(copies[0], len(coin))) is not None:
            self.scaffolding += copies[0], vars(copies[0])
            return self._add([delegate], None, chances, firsts)
        layout = layout_of(copies[0], len(coin))
        is_shifted = [isinstance(copy, Shifted) for copy in copies]
        if any(is_shifted):
            is_even = layout and chances == chances[layout[0]] * copies[0]._shift[1]
            layout = layout if base is None and is_even else []
        if not layout or any(layout_of(copy, len(coin)) != layout for copy in copies):
            return self.parts.append(Part(share, coin, copies, base, firsts))
        self.scaffolding += [one for copy in copies for one in (copy, copy._parts, *copy._parts)]
        if any(is_shifted):
            together = [chance * len(layout) for chance in chances[layout[0]]]
            starts = [firsts[0] + own.start for own in layout]
            inner = [part.player for part in copies[0]._parts]
            return self._add(inner, copies[0]._shift[0], together, starts)
        for index, own in enumerate(layout):
            inner = [copy._parts[index].player for copy in copies]
            self._add(inner, base, chances[own], [first + own.start for first in firsts])
