"""Turns what callers pass into what the engine takes. Whatever does not fit is an InputError."""

from __future__ import annotations

import copy
import functools
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Optional, TypeVar, Union

from gauntlet import _core
from gauntlet._hosts.adversary import Host
from gauntlet._hosts.player import Session
from gauntlet._hosts.tracer import Tracer
from gauntlet._numbers.wire import read_number, write_number
from gauntlet.adversary import Adversary
from gauntlet.strategy import Exact, InputError, Player

FilePath = Union[str, "os.PathLike[str]"]
#: A Player class or a function that makes a player; or a SPEC, as on the command line.
PlayerLike = Union[Callable[[], Player], FilePath]
#: An Adversary class or object, or a function that makes one; or a name or a file.
AdversaryLike = Union[Callable[[], Adversary], Adversary, FilePath]
Amount = Union[Exact, float]
#: One round, a first and a last one, or text such as "3..7".
Rounds = Union[int, "tuple[int, int]", str]
Item = TypeVar("Item")

LARGEST_COUNT = 2**63 - 1


def path_of(file: Optional[FilePath], what: str) -> str:
    if file is None:
        return ""
    if not isinstance(file, (str, os.PathLike)):
        raise InputError(f"{what} must be a name or a path, not {file!r:.80}")
    return os.fsdecode(file)


def items_of(items: Optional[Iterable[Item]], what: str) -> list[Item]:
    if items is None:
        return []
    if isinstance(items, str) or not isinstance(items, Iterable):
        raise InputError(f"{what} must be a list, even of one, not {items!r:.80}")
    return list(items)


def text_of(amount: Optional[Amount]) -> str:
    """The engine reads text itself, so that its limits and messages apply."""
    if amount is None:
        return ""
    return write_number(amount) if isinstance(amount, (int, Fraction)) else str(amount)


def number_of(amount: Amount, what: str) -> Fraction:
    return read_number(_core.exact(text_of(amount), what))


def count_of(amount: Amount, what: str, least: int = 1, most: int = LARGEST_COUNT) -> int:
    number = number_of(amount, what)
    if number.denominator != 1 or not least <= number <= most:
        raise InputError(f"{what} must be a whole number from {least} to {most:,}, not {amount!r}")
    return number.numerator


def threads_of(threads: Optional[int]) -> int:
    return 0 if threads is None else count_of(threads, "threads")


def seconds_of(amount: Amount, what: str) -> float:
    seconds = number_of(amount, what)
    if seconds <= 0:
        raise InputError(f"{what} must be more than 0, not {amount!r}")
    return float(min(max(seconds, Fraction(1, 10**9)), Fraction(10**9)))


def coin_of(probabilities: Union[str, Sequence[Amount], None]) -> str:
    if probabilities is None or isinstance(probabilities, str):
        return probabilities or ""
    return ",".join(map(text_of, items_of(probabilities, "probabilities")))


def rounds_of(rounds: Optional[Rounds]) -> str:
    return "..".join(map(str, rounds)) if isinstance(rounds, (tuple, list)) else text_of(rounds)


@contextmanager
def adversary_of(
    adversary: Optional[AdversaryLike], delta: Amount, spacing: str, timeout: Amount
) -> Iterator[_core.AdversaryOptions]:
    """An exception of the adversary's own comes out of the block as it is."""
    if isinstance(adversary, Adversary):
        name = type(adversary).__name__
        host = Host(functools.partial(copy.deepcopy, copy.deepcopy(adversary)))
    elif callable(adversary):
        name = getattr(getattr(adversary, "func", adversary), "__name__", "adversary")
        host = Host(adversary)
    else:
        name = path_of(adversary, "adversary")
        options = _core.AdversaryOptions(name, text_of(delta), str(spacing))
        options.host_file(seconds_of(timeout, "timeout"), sys.executable)
        yield options
        return
    options = _core.AdversaryOptions(name, text_of(delta), str(spacing))
    try:
        options.host_here(lambda: host.request)
        yield options
        return
    except InputError:
        if host.raised is None:
            raise
    raise host.raised


def recipe_of(
    player: PlayerLike,
    timeout: Amount,
    assume_deterministic: bool = False,
    start_afresh: Callable[[], None] = lambda: None,
) -> _core.Recipe:
    if isinstance(player, (str, os.PathLike)):
        spec = os.fsdecode(player)
        recipe = _core.parse_player(spec, seconds_of(timeout, "timeout"), sys.executable)
    elif callable(player):
        make = player
        name = getattr(make, "__name__", repr(make))
        recipe = _core.host_player(
            name, lambda: Session(make).answers, lambda: Tracer(lambda: make, make).request,
            start_afresh,
        )
    else:
        raise InputError(f"each game needs a new player: pass its class, not {player!r}")
    recipe.assume_deterministic = bool(assume_deterministic)
    return recipe


def ratio_options(
    instance_class: Optional[str],
    weight_function: Optional[str],
    flexible: Optional[int],
    simultaneous: int,
    seconds: Amount,
    gap: Amount,
    target: Optional[Amount],
    threads: Optional[int],
    stats: bool,
) -> _core.RatioOptions:
    return _core.RatioOptions(
        "" if instance_class is None else str(instance_class),
        "" if weight_function is None else str(weight_function),
        None if flexible is None else count_of(flexible, "flexible", least=0),
        count_of(simultaneous, "simultaneous"),
        seconds_of(seconds, "seconds"),
        text_of(gap),
        text_of(target),
        threads_of(threads),
        bool(stats),
    )
