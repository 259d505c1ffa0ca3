"""What a strategy is written with, and how its coin and its answers are read."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import MAX_EMAX, MIN_EMIN, ROUND_DOWN, Context, Inexact
from fractions import Fraction
from types import MappingProxyType
from typing import Any, NamedTuple, Optional, Union

__all__ = ["Answer", "InputError", "Moment", "Offer", "Plan", "Player", "PlayerError", "Running"]

Exact = Union[int, str, Fraction]


class InputError(ValueError):
    """Bad options or a bad file."""


class PlayerError(RuntimeError):
    """The player did not start, crashed, timed out or answered wrongly."""


def numeral(number: Fraction) -> str:
    """As engine/number/numeral.hpp writes it: exact, or cut toward zero and marked with "..."."""
    context = Context(39, ROUND_DOWN, MIN_EMIN, MAX_EMAX, flags=[], traps=[])
    value = context.divide(abs(number.numerator), number.denominator)
    if not value:
        return "0"
    exponent = value.adjusted()
    digits = "".join(map(str, value.as_tuple().digits)).ljust(context.prec, "0")
    exact = digits.rstrip("0")

    def scientific(shown: str, mark: str = "") -> str:
        return f"{shown[0]}.{shown[1:]}".rstrip(".") + f"{mark}e{exponent}"

    def plain(shown: str, mark: str = "") -> str:
        whole = max(exponent, 0) + 1
        shown = ("0" * -exponent + shown).ljust(whole, "0")
        return f"{shown[:whole]}.{shown[whole:]}".rstrip(".") + mark

    if -7 <= exponent <= 8:
        cut = plain(digits[:max(7, exponent + 2)], "...")
    else:
        cut = scientific(digits[:7], "...")
    forms = [plain(exact)] if -7 <= exponent < len(cut) else []
    forms.append(scientific(exact))
    # Nothing is cut unless that saves room.
    fitting = [form for form in forms if len(form) <= len(cut) and not context.flags[Inexact]]
    return ("-" if number.numerator < 0 else "") + (fitting[0] if fitting else cut)


class Offer:
    """An interval, which occupies [release, deadline), or a job, whose length is less than that.

    Offers are safe to keep. Two from one game are equal if their ids are.
    """

    __slots__ = ("id", "release", "deadline", "length", "weight")

    def __init__(
        self, id: int, release: Fraction, deadline: Fraction, length: Fraction, weight: Fraction
    ) -> None:
        self.id = id
        self.release = release
        self.deadline = deadline
        self.length = length
        self.weight = weight

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Offer) and other.id == self.id

    def __hash__(self) -> int:
        return hash(self.id)

    def __repr__(self) -> str:
        values = (f"{name}={numeral(getattr(self, name))}" for name in Offer.__slots__[1:])
        return f"Offer(id={self.id}, {', '.join(values)})"


Running = Sequence[Optional[Offer]]
Answer = Union[Iterable[int], bool, None]


class Moment(NamedTuple):
    """What a player of jobs sees when it is woken. Each sequence has one entry a branch."""

    now: Fraction
    running: Running
    #: When what a branch runs will be complete.
    ends: Sequence[Optional[Fraction]]
    #: The jobs that a branch neither runs nor has completed, and could still finish, oldest first.
    waiting: Sequence[Sequence[Offer]]


class Plan(NamedTuple):
    """The answer to a wake-up."""

    #: For some branches, a waiting job to start now.
    starts: Mapping[int, Offer] = MappingProxyType({})
    #: A later time at which to be woken. Each plan replaces the alarm of the one before.
    alarm: Optional[Exact] = None


class Player:
    """Deterministic branches, one of which a coin picks. Each game gets a new object."""

    #: One for each branch; they sum to 1. Write "1/3" or Fraction(1, 3), since 1/3 is inexact.
    probabilities: Sequence[Exact] = (Fraction(1),)
    #: From a weight to its level, in a copy that `shifted` has made.
    _level_of: Optional[Callable[[Fraction], int]] = None

    def on_offer(self, offer: Offer, running: Running) -> Answer:
        """Return the branches that start `offer` now, and so lose what they were running.

        `running[b]` is what branch b runs, or None. With one branch, True or False will do.
        """
        if not self.plays_jobs():
            raise PlayerError(f"{type(self).__name__} defines neither on_offer nor on_wake")
        return None

    def on_done(self, branch: int, completed: Offer) -> None:
        """Comes before any offer or wake-up at or after a completion."""

    def on_wake(self, moment: Moment) -> Optional[Plan]:
        """Comes after the events of an instant, and at an alarm, if any job waits."""
        return None

    def plays_jobs(self) -> bool:
        """Whether to be woken: by default, if the class defines `on_wake`."""
        return type(self).on_wake is not Player.on_wake

    def level(self, offer: Offer) -> int:
        """The level of the offer's weight, in a copy that `shifted` has made."""
        if self._level_of is None:
            raise PlayerError(
                "self.level(offer) is only for a copy that `shifted` has made, once its __init__ "
                f"has returned. Play shifted({type(self).__name__}, base=..., shifts=...)"
            )
        try:
            weight = offer.weight
        except AttributeError:
            given = "None, which is what an idle branch runs" if offer is None else "its weight"
            raise PlayerError(f"self.level needs an offer, not {given}") from None
        return self._level_of(weight)


def exact(value: object) -> Fraction:
    """A float counts as the decimal that it prints as."""
    if isinstance(value, (int, Fraction)):
        return Fraction(value)
    return Fraction(str(value))


def is_coin_by_branch(probabilities: object) -> bool:
    """Of a dict only the keys would count, and those of {0: p, 1: 1 - p} happen to sum to 1."""
    if not isinstance(probabilities, Mapping):
        return False
    return set(probabilities) == {0, 1} and list(probabilities) != list(probabilities.values())


def is_coin(value: object) -> bool:
    """Whether it is several numbers that sum to about 1."""
    shares = list(map(exact, value)) if isinstance(value, (tuple, list)) else []
    return len(shares) > 1 and min(shares) >= 0 and 0.98 < sum(shares, Fraction()) < 1.02


def resembles_probabilities(name: str) -> bool:
    word = name.lower().strip("_")
    if "prob" in word or word.startswith("coin"):
        return name != "probabilities"
    return word.startswith("p") and len(word) > 9 and len(set(word) ^ set("probabilities")) < 3


def refuse_misspelt_coin(player: Player) -> None:
    """With one branch in place of its coin, another player would be played and proved."""
    owners = (player, *type(player).__mro__[:-1])
    for name in (name for owner in owners for name in getattr(owner, "__dict__", ())):
        try:
            is_meant = resembles_probabilities(name) and is_coin(getattr(player, name))
        except Exception:  # it holds no numbers, or is a property without a value yet
            continue
        if is_meant:
            raise PlayerError(
                f"{type(player).__name__} has no `probabilities`, and so one branch: is {name} "
                "`probabilities`? If not, write `probabilities = (1,)`"
            )


def probabilities_of(player: Player) -> list[Fraction]:
    if player.probabilities is Player.probabilities:
        refuse_misspelt_coin(player)
    try:
        if isinstance(player.probabilities, str) or is_coin_by_branch(player.probabilities):
            raise TypeError
        probabilities = [exact(value) for value in player.probabilities]
    except (TypeError, ValueError, ZeroDivisionError):
        probabilities = []
    if sum(probabilities) != 1 or min(probabilities) < 0:
        raise PlayerError(
            f"the probabilities {player.probabilities!r} must be exact numbers that are not "
            "negative and sum to 1, such as ('1/3', '2/3')"
        )
    return probabilities


def takers_of(answer: Any, branches: int) -> list[int]:
    """The branches that an answer to an offer names."""
    if answer is None or (answer is False and branches == 1):
        return []
    if answer is True and branches == 1:
        return [0]
    if type(answer) is not list and is_flag(answer) and branches == 1:
        return [0] if answer else []
    is_list = hasattr(answer, "__iter__") and getattr(answer, "ndim", 1) != 0
    entries: list[Any] = list(answer) if is_list else [None]
    takers = {entry if type(entry) is int else branch_number(entry) for entry in entries}
    is_known = not takers or (min(takers) >= 0 and max(takers) < branches)
    # (0, 1) names both branches. Flags give themselves away once two are alike.
    is_plain = len(takers) == len(entries) and not (entries and isinstance(answer, Mapping))
    advice = "" if is_known and is_plain else right_spelling(answer, entries, branches)
    if is_known and not advice:
        return sorted(takers)
    many = f"a list of branches from 0 to {branches - 1}"
    wanted = "True, False, [0] or None" if branches == 1 else many
    refusal = f"on_offer returned {answer!r:.80} in place of {wanted}"
    raise PlayerError(f"{refusal}. {advice}" if advice else refusal)


def is_flag(value: Any) -> bool:
    """A bool, or numpy's, which is no subclass of it."""
    kind = getattr(getattr(value, "dtype", None), "kind", "")
    return isinstance(value, bool) or (kind == "b" and getattr(value, "ndim", None) == 0)


def branch_number(value: Any) -> int:
    """Or -1. Older versions of numpy let a boolean pass for a number."""
    try:
        return -1 if is_flag(value) else operator.index(value)
    except TypeError:
        return -1


def right_spelling(answer: Any, entries: list[Any], branches: int) -> str:
    """Empty unless the answer looks like a yes or no for each branch."""
    if isinstance(answer, Mapping):
        return "Of a dict only the keys count: write [b for b, take in flags.items() if take]"
    digits = len(entries) == branches and all(branch_number(entry) in (0, 1) for entry in entries)
    if not digits and not all(map(is_flag, entries)):
        return ""
    if branches == 1:
        return "For a yes or no, return the flag itself, as a bool"
    return "For a yes or no of each branch, write [b for b, take in enumerate(flags) if take]"


def is_branch(value: Any, branches: int) -> bool:
    return 0 <= branch_number(value) < branches


def checked_plan(plan: object, branches: int) -> Plan:
    if plan is None:
        return Plan()
    if (
        isinstance(plan, Plan)
        and isinstance(plan.starts, Mapping)
        and all(is_branch(b, branches) and isinstance(job, Offer) for b, job in plan.starts.items())
    ):
        return plan
    raise PlayerError(f"on_wake returned {plan!r:.80} in place of Plan({{branch: job}}, alarm)")
