"""Players that are made of others. `ratio` follows this code as it does a strategy's own."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, Optional, Union

from gauntlet._numbers.levels import checked_base, checked_shifts, levels_of_copies
from gauntlet.strategy import (
    Answer, Exact, InputError, Moment, Offer, Plan, Player, Running, checked_plan, exact,
    probabilities_of, takers_of,
)

__all__ = ["Mixture", "mix", "seeded", "shifted"]

Rule = Callable[[Offer, Optional[Offer]], bool]
Strategy = Union["type[Player]", Rule]


class _OneRule(Player):
    def __init__(self, rule: Rule) -> None:
        self.rule = rule

    def on_offer(self, offer: Offer, running: Running) -> Answer:
        return bool(self.rule(offer, running[0]))


def _player(made: Union[Player, Rule]) -> Player:
    return made if isinstance(made, Player) else _OneRule(made)


class _Part:
    def __init__(self, player: Player, first: int, branches: int) -> None:
        self.player = player
        self.first = first
        self.branches = branches
        self.own = slice(first, first + branches)
        self.stirred = True  # by an arrival or a completion of its own, unless it has woken since
        self.alarm: Optional[Fraction] = None

    def wake(self, moment: Moment) -> dict[int, Offer]:
        due = self.stirred or self.alarm == moment.now
        self.stirred = False
        if not due or not self.player.plays_jobs():
            return {}
        own = Moment(
            moment.now, moment.running[self.own], moment.ends[self.own], moment.waiting[self.own]
        )
        plan = checked_plan(self.player.on_wake(own) if any(own.waiting) else None, self.branches)
        self.alarm = None if plan.alarm is None else exact(plan.alarm)
        return {self.first + branch: job for branch, job in plan.starts.items()}


class Mixture(Player):
    """Follows each player with its probability. Each plays as it would alone.

    It is the base of what `mix`, `seeded` and `shifted` return. Derive from it for a mixture with
    parameters, and call `super().__init__([(share, First()), (1 - share, Second())])`.
    """

    ingredients: Sequence[object] = ()

    def __init__(self, shares: Iterable[tuple[Exact, Union[Player, Strategy]]]) -> None:
        self._parts: list[_Part] = []
        probabilities: list[Fraction] = []
        for share, player in shares:
            player = _player(player() if isinstance(player, type) else player)
            own = probabilities_of(player)
            self._parts.append(_Part(player, len(probabilities), len(own)))
            probabilities += [exact(share) * probability for probability in own]
        self.probabilities = probabilities

    def on_offer(self, offer: Offer, running: Running) -> Answer:
        takers = []
        for part in self._parts:
            part.stirred = True
            answer = part.player.on_offer(offer, running[part.own])
            takers += [part.first + branch for branch in takers_of(answer, part.branches)]
        return takers

    def on_done(self, branch: int, completed: Offer) -> None:
        part = next(part for part in self._parts if branch < part.own.stop)
        part.stirred = True
        part.player.on_done(branch - part.first, completed)

    def on_wake(self, moment: Moment) -> Plan:
        starts = {branch: job for part in self._parts for branch, job in part.wake(moment).items()}
        alarms = [part.alarm for part in self._parts if part.alarm is not None]
        return Plan(starts, min(alarms, default=None))

    def plays_jobs(self) -> bool:
        return any(part.player.plays_jobs() for part in self._parts)


class Shifted(Mixture):
    """The base of what `shifted` returns."""

    def __init__(self, make: Callable[[], Player], base: Exact, shifts: int) -> None:
        self._shift = checked_base(base), checked_shifts(shifts)
        copies = [make() for _ in range(self._shift[1])]
        for copy, level_of in zip(copies, levels_of_copies(*self._shift)):
            if not isinstance(copy, Player):
                raise InputError(f"shifted needs something that makes a player, not {copy!r:.80}")
            checked_shifts(shifts, len(probabilities_of(copy)))
            for player in readers_of_levels(copy):
                if player._level_of is not None:
                    raise InputError(f"each shift needs a new {_name(player)}, not one for all")
                object.__setattr__(player, "_level_of", level_of)
        super().__init__((Fraction(1, len(copies)), copy) for copy in copies)


def readers_of_levels(copy: Player) -> Iterator[Player]:
    yield copy
    if isinstance(copy, Mixture) and not isinstance(copy, Shifted):
        for part in copy._parts:
            yield from readers_of_levels(part.player)


def _mixture(
    name: str,
    parts: Callable[[], Iterable[tuple[Exact, Union[Player, Strategy]]]],
    made_of: Sequence[object],
) -> type[Player]:
    class Made(Mixture):
        ingredients = made_of

        def __init__(self) -> None:
            super().__init__(parts())

    Made.__name__ = Made.__qualname__ = name
    return Made


def _name(strategy: object) -> str:
    return getattr(strategy, "__name__", type(strategy).__name__)


def mix(*parts: tuple[Exact, Strategy]) -> type[Player]:
    """A player class that follows each strategy with its probability.

    A strategy is a Player class, or a plain function `(offer, held) -> bool`:
    `mix(("1/3", Greedy), ("2/3", lambda offer, held: held is None))`.
    """
    return _mixture(
        " + ".join(f"{share}*{_name(strategy)}" for share, strategy in parts),
        lambda: parts,
        [strategy for _, strategy in parts],
    )


def seeded(strategy: Callable[[int], Union[Player, Rule]], branches: int) -> type[Player]:
    """A player class whose equally likely branches are `strategy(0)`, `strategy(1)`, ...

    This is how to study a fully random algorithm: it draws from `random.Random(seed)` alone.
    """
    if branches < 1:
        raise InputError(f"seeded needs at least one branch, not {branches}")
    return _mixture(
        f"seeded({_name(strategy)}, {branches})",
        lambda: [(Fraction(1, branches), _player(strategy(seed))) for seed in range(branches)],
        [strategy],
    )


def shifted(strategy: Callable[..., Player], base: Exact, shifts: int) -> type[Player]:
    """A player class that follows one of `shifts` copies of the strategy, each as likely.

    In copy u, `self.level(offer)` is (floor(log(offer.weight) / log(base)) + u) // shifts, exactly.
    The class has `base`, `shifts` and the strategy's own keywords as its parameters.
    """
    if isinstance(strategy, Player) or not callable(strategy):
        raise InputError(f"each shift needs a new player: pass its class, not {strategy!r:.80}")
    usual_base, usual_shifts = checked_base(base), checked_shifts(shifts)

    class Made(Shifted):
        ingredients = (getattr(strategy, "func", strategy),)
        #: What gets the other keywords.
        copied = (strategy,)

        def __init__(
            self, base: Fraction = usual_base, shifts: int = usual_shifts, **keywords: Any
        ) -> None:
            super().__init__(lambda: strategy(**keywords), base, shifts)

    Made.__name__ = Made.__qualname__ = f"shifted({_name(Made.ingredients[0])})"
    return Made
