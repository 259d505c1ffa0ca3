"""The algebra of the weights and times that a traced strategy sees.

The engine does their arithmetic and decides their comparisons. Here they only act as the numbers of
a real game do. What would be rounded there, or is not linear, is left unfollowed.
"""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NoReturn, Optional

from gauntlet._follow.cause import Cause
from gauntlet._follow.known import is_array, is_numpy_number
from gauntlet._follow.unfollowed import Kind, Unfollowed, risked, settled
from gauntlet._follow.unwatched import NOW, Refusal
from gauntlet._numbers.offered import MOST_FLOATS, Offered, exactly, floats_behind
from gauntlet._numbers.symbolic import Algebra, Symbolic
from gauntlet._numbers.wire import read_number, write_number

ROUNDS = (
    "rounds, since this mixes a float with an int or a plain Fraction, or divides two ints. Write "
    "Fraction(3, 2), or // for whole numbers"
)
ROUNDS_AT_LAST = (
    f"rounds, since this number has met {MOST_FLOATS} floats in a row. Write Fraction(9, 10) in "
    "place of 0.9"
)


class PlainSymbolic(Symbolic):
    """For an int, or for a Fraction that is not Offered."""

    __array_ufunc__ = None  # or numpy would hand over its scalar as a Python number


class TraceAlgebra(Algebra):
    """Asks the engine. A number travels as its digits, or as its term, a handle such as @7."""

    AS_BITS = "reads the bits of a weight or a time"
    AS_DIGITS = "needs the digits of a weight or a time"
    AS_FLOAT = "turns a weight or a time into a float"
    AS_INTEGER = "needs a weight or a time as a plain integer"
    AS_KEY = "hashes a weight or a time, as sets and the keys of a dict do"
    AS_TEXT = "turns a weight or a time into text"

    def __init__(self) -> None:
        self.ask: Callable[[str], str] = str
        self._known: dict[str, str] = {}

    def answer(self, *words: str) -> str:
        """Or ! and what the code does that the engine cannot follow."""
        question = " ".join(words)
        answer = self._known.get(question) or self.ask(question)
        if answer == "stop":
            raise Refusal
        if answer == "zero":
            raise ZeroDivisionError(Unfollowed(Cause.here("divides by zero"), Kind.TEXT))
        if question[0] in "+-*":  # the others depend on the case
            self._known[question] = answer
        return answer

    def number(self, word: str, kind: type = Offered, floats: int = 0) -> Any:
        if word.startswith("!"):
            return risked((), Kind.NUMBER, Cause.here(word[1:]))
        is_known = not word.startswith("@")
        stand_in = Symbolic if kind is Offered else PlainSymbolic
        number = kind(read_number(word)) if is_known else stand_in(self, word, kind)
        if kind is Offered and floats:
            number.floats = floats
        return number

    def refuse(self, deed: str) -> NoReturn:
        NOW.watch.use(Cause.here(deed))

    def check(self, number: Symbolic, other: object) -> None:
        if number.kind is not Offered and (is_numpy_number(other) or is_array(other)):
            self.refuse("gives numpy a number that it would round")

    def combine(self, operation: str, a: Any, b: Any) -> Any:
        """With the type that the result has in a real game."""
        kinds = [kind_of(a), kind_of(b)]
        if None in kinds:
            return NotImplemented
        kind: Any = next(k for k in (Offered, float, Fraction, int) for one in kinds if one is k)
        floats = floats_behind(a, b)
        deed = ROUNDS_AT_LAST if floats > MOST_FLOATS else ""
        if kind is float or (kind is int and operation == "/"):
            deed = ROUNDS
        if any(isinstance(one, float) and not math.isfinite(one) for one in (a, b)):
            deed = self.AS_FLOAT
        if deed:
            if operation in ("/", "//", "%") and b == 0:
                raise ZeroDivisionError(Unfollowed(Cause.here("divides by zero"), Kind.TEXT))
            return self.number("!" + deed)
        above, below = word_of(a), word_of(b)
        if operation not in ("//", "%"):
            return self.number(self.answer(operation, above, below), kind, floats)
        word = self.answer("/", above, below)
        steps = [("floor",), ("*", below), ("-", above)]
        for verb, *first in steps if operation == "%" else steps[:1]:
            word = word if word.startswith("!") else self.answer(verb, *first, word)
        return self.number(word, kind if operation == "%" else int, floats)

    def is_less(self, a: Any, b: Any) -> Any:
        if None in (kind_of(a), kind_of(b)):
            return NotImplemented
        answer = self.answer("<", word_of(a), word_of(b))
        if answer.startswith("!"):
            self.refuse(answer[1:])
        return answer == "yes"

    def is_equal(self, a: Any, b: Any) -> Any:
        more = self.is_less(b, a)
        return more if more is NotImplemented else not (more or self.is_less(a, b))

    def power(self, *others: object) -> Any:
        return risked(others, Kind.NUMBER, Cause.here("takes a power with a weight or a time"))

    def floor(self, number: Symbolic) -> Any:
        return self.number(self.answer("floor", number.term), int)

    def converted(self, number: Symbolic, kind: type) -> Any:
        if kind is not int:
            return self.number(number.term, kind)
        whole = self.floor(number)
        return whole if isinstance(whole, Unfollowed) or whole >= 0 else math.ceil(number)


def traced_level(weight: Any) -> Any:
    """What each copy of a shifted strategy has in place of its own rounding."""
    if not isinstance(settled(weight), Symbolic) or not isinstance(weight.algebra, TraceAlgebra):
        deed = "takes the level of a weight that was not offered, which tells its shift"
        NOW.watch.use(Cause.here(deed))
    return weight.algebra.number(weight.algebra.answer("level", weight.term), int)


def kind_of(value: object) -> Optional[type]:
    if isinstance(value, Symbolic):
        return value.kind
    kinds: tuple[type, ...] = (Offered, Fraction, float, numbers.Integral)
    kind = next((kind for kind in kinds if isinstance(value, kind)), None)
    return int if kind is numbers.Integral else kind


def word_of(value: Any) -> str:
    is_traced = isinstance(value, Symbolic) and isinstance(value.algebra, TraceAlgebra)
    return str(value.term) if is_traced else write_number(exactly(value))


def handle_of(answer: Any) -> str:
    """For a number that a strategy returns, which may also be text or a float's decimal."""
    return word_of(answer) if isinstance(answer, Symbolic) else write_number(answer)
