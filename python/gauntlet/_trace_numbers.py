"""Stand-ins for the weights and times that a traced strategy sees.

The engine does their arithmetic and decides their comparisons. Here they only act as the numbers of
a real game do. What would be rounded there, or is not linear, is left unfollowed.
"""

from __future__ import annotations

import math
import numbers
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NoReturn, Optional

from gauntlet._follow.known import is_array, is_numpy_number
from gauntlet._follow.unfollowed import Cause, Kind, Symbolic, Unfollowed, risked
from gauntlet._follow.unwatched import NOW, Refusal
from gauntlet._host import read_number, write_number
from gauntlet._offered import MOST_FLOATS, Offered, exactly, floats_behind

ROUNDS = (
    "rounds, since this mixes a float with an int or a plain Fraction, or divides two ints. Write "
    "Fraction(3, 2), or // for whole numbers"
)
ROUNDS_AT_LAST = (
    f"rounds, since this number has met {MOST_FLOATS} floats in a row. Write Fraction(9, 10) in "
    "place of 0.9"
)


class Algebra:
    """Asks the engine. A number travels as its digits, or as a handle such as @7."""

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
        stand_in = StandIn if kind is Offered else PlainStandIn
        number = kind(read_number(word)) if is_known else stand_in(self, word, kind)
        if kind is Offered and floats:
            number.floats = floats
        return number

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
            deed = StandIn.AS_FLOAT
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
        for side, sign in ((a, -1), (b, 1)):
            if isinstance(side, float) and not math.isfinite(side):
                return side == sign * math.inf
        answer = self.answer("<", word_of(a), word_of(b))
        if answer.startswith("!"):
            NOW.watch.use(Cause.here(answer[1:]))
        return answer == "yes"


def kind_of(value: object) -> Optional[type]:
    if isinstance(value, Symbolic):
        return value.kind
    kinds: tuple[type, ...] = (Offered, Fraction, float, numbers.Integral)
    kind = next((kind for kind in kinds if isinstance(value, kind)), None)
    return int if kind is numbers.Integral else kind


def word_of(value: Any) -> str:
    return value.handle if isinstance(value, StandIn) else write_number(exactly(value))


def _method(work: Callable[[Algebra, Any, Any], Any], reflected: bool = False) -> Any:
    def method(self: StandIn, other: object) -> Any:
        if self.kind is not Offered and (is_numpy_number(other) or is_array(other)):
            NOW.watch.use(Cause.here("gives numpy a number that it would round"))
        return work(self.algebra, *((other, self) if reflected else (self, other)))

    return method


def _arithmetic(operation: str) -> tuple[Any, Any]:
    def work(algebra: Algebra, a: Any, b: Any) -> Any:
        return algebra.combine(operation, a, b)

    return _method(work), _method(work, reflected=True)


def _at_least(algebra: Algebra, a: Any, b: Any) -> Any:
    if any(isinstance(side, float) and math.isnan(side) for side in (a, b)):
        return False
    less = algebra.is_less(a, b)
    return less if less is NotImplemented else not less


def _is_equal(algebra: Algebra, a: Any, b: Any) -> Any:
    at_most = _at_least(algebra, b, a)
    return at_most if at_most is not True else _at_least(algebra, a, b)


def _unfollowed(deed: str) -> Any:
    return lambda self, *others: risked(others, Kind.NUMBER, Cause.here(deed))


def _refusal(deed: str) -> Any:
    def method(self: StandIn, *arguments: object) -> NoReturn:
        NOW.watch.use(Cause.here(deed))

    return method


class StandIn(Offered, Symbolic):
    """A subclass, so that Python leaves mixed arithmetic to it."""

    AS_FLOAT = "turns a weight or a time into a float"
    AS_TEXT = "turns a weight or a time into text"
    AS_DIGITS = "needs the digits of a weight or a time"

    algebra: Algebra
    handle: str

    def __new__(cls, algebra: Algebra, handle: str, kind: type) -> StandIn:
        self = object.__new__(cls)
        self.algebra, self.handle, self.kind = algebra, handle, kind
        return self

    def converted(self, kind: type) -> Any:
        return math.trunc(self) if kind is int else self.algebra.number(self.handle, kind)

    __add__, __radd__ = _arithmetic("+")
    __sub__, __rsub__ = _arithmetic("-")
    __mul__, __rmul__ = _arithmetic("*")
    __mod__, __rmod__ = _arithmetic("%")
    __truediv__, __rtruediv__ = _arithmetic("/")
    __floordiv__, __rfloordiv__ = _arithmetic("//")
    __lt__, __gt__ = _method(Algebra.is_less), _method(Algebra.is_less, reflected=True)
    __ge__, __le__ = _method(_at_least), _method(_at_least, reflected=True)
    __eq__ = _method(_is_equal)

    def __bool__(self) -> bool:
        return bool(self > 0 or self < 0)

    def __pos__(self) -> Any:
        return self * 1

    def __neg__(self) -> Any:
        return self * -1

    def __abs__(self) -> Any:
        return -self if self < 0 else +self

    def __floor__(self) -> Any:
        return self.algebra.number(self.algebra.answer("floor", self.handle), int)

    def __ceil__(self) -> Any:
        return -math.floor(-self)

    def __trunc__(self) -> Any:
        whole = math.floor(self)
        return whole if isinstance(whole, Unfollowed) or whole >= 0 else math.ceil(self)

    def __and__(self, mask: Any) -> Any:
        if self.kind is int and type(mask) is int and mask > 0 and mask & (mask + 1) == 0:
            return operator.mod(self, mask + 1)
        return self | mask

    __pow__ = __rpow__ = _unfollowed("takes a power with a weight or a time")
    __rand__ = __or__ = __ror__ = __xor__ = __rxor__ = __invert__ = __lshift__ = __rlshift__ = (
        __rshift__
    ) = __rrshift__ = _refusal("reads the bits of a weight or a time")
    __float__ = __complex__ = _refusal(AS_FLOAT)
    __int__ = __index__ = _refusal("needs a weight or a time as a plain integer")
    __hash__ = _refusal("hashes a weight or a time, as sets and the keys of a dict do")
    __str__ = __repr__ = __format__ = __reduce__ = _refusal(AS_TEXT)
    # Whatever else Fraction's own methods would compute needs these.
    numerator = denominator = _numerator = _denominator = property(  # type: ignore[assignment]
        _refusal(AS_DIGITS)
    )


class PlainStandIn(StandIn):
    """For an int, or for a Fraction that is not Offered."""

    __array_ufunc__ = None  # or numpy would hand over its scalar as a Python number
