"""The number of a proof: a linear expression in the weights that a player may choose."""

from __future__ import annotations

import math
import numbers
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NoReturn, Optional

from gauntlet._follow.unfollowed import Symbolic

if TYPE_CHECKING:
    from gauntlet._adversary_run import Run

#: The factor of each of the engine's terms, by its handle, and of 1.
Factors = dict[int, Fraction]
ONE = -1
WHAT = "a number that depends on a reply"


class Unknown(Fraction, Symbolic):
    """Behaves as the Fraction of a real game would, or else ends the run.

    Whatever Fraction's own methods would compute needs `_numerator`, which is refused.
    """

    __slots__ = ("run", "factors")
    run: Run
    factors: Factors
    kind = Fraction
    AS_FLOAT = f"made a float of {WHAT}"
    AS_TEXT = f"made text of {WHAT}"
    AS_DIGITS = f"needed the digits of {WHAT}"

    @staticmethod
    def of(run: Run, factors: Factors) -> Fraction:
        factors = {handle: factor for handle, factor in factors.items() if factor}
        if factors.keys() <= {ONE}:
            return factors.get(ONE, Fraction(0))
        made = object.__new__(Unknown)
        made.run = run
        made.factors = factors
        return made

    def _refuse(self, deed: str, advice: str = "") -> NoReturn:
        advice = advice or "A proof can add and compare such numbers, and scale them by constants"
        self.run.fail(f"{deed}. {advice}")

    def _factors_of(self, other: object) -> Optional[Factors]:
        self.run.check_live()
        if isinstance(other, Unknown):
            other.run.check_live()
            return other.factors
        if isinstance(other, numbers.Rational):
            return {ONE: Fraction(int(other.numerator), int(other.denominator))}
        if isinstance(other, numbers.Number):
            self._refuse(
                f"mixed the inexact {other!r} with {WHAT}", "Write it as a Fraction, such as "
                "Fraction(1, 3)",
            )
        return None

    def _sum(self, own_sign: int, other: object, other_sign: int) -> Any:
        theirs = self._factors_of(other)
        if theirs is None:
            return NotImplemented
        return Unknown.of(self.run, {
            handle: own_sign * self.factors.get(handle, Fraction(0))
            + other_sign * theirs.get(handle, Fraction(0))
            for handle in self.factors.keys() | theirs.keys()
        })

    def _scaled(self, other: object, by: Callable[[Fraction, Fraction], Fraction]) -> Any:
        if isinstance(other, Unknown):
            self._refuse("multiplied or divided two numbers that depend on replies")
        theirs = self._factors_of(other)
        if theirs is None:
            return NotImplemented
        return Unknown.of(self.run, {h: by(own, theirs[ONE]) for h, own in self.factors.items()})

    def _compare(self, other: object, question: str, sign: int, expected: bool) -> Any:
        """Whether the answer to `question` about sign * (self - other) and 0 is as expected."""
        if isinstance(other, float):  # which a Fraction compares exactly
            if math.isnan(other):
                return False
            if math.isinf(other):
                return (question == "negative" and sign * other > 0) == expected
            other = Fraction(other)
        difference = self._sum(sign, other, -sign)
        if difference is NotImplemented:
            return NotImplemented
        return self.run.holds(question, self.run.write(difference, "a number")) == expected

    def __add__(self, other: Any) -> Any:
        return self._sum(1, other, 1)

    def __sub__(self, other: Any) -> Any:
        return self._sum(1, other, -1)

    def __rsub__(self, other: Any) -> Any:
        return self._sum(-1, other, 1)

    def __mul__(self, other: Any) -> Any:
        return self._scaled(other, operator.mul)

    def __truediv__(self, other: Any) -> Any:
        return self._scaled(other, operator.truediv)

    def __rtruediv__(self, other: Any) -> Any:
        self._refuse(f"divided by {WHAT}")

    def __radd__(self, other: Any) -> Any:
        return self.__add__(other)

    def __rmul__(self, other: Any) -> Any:
        return self.__mul__(other)

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> Any:
        return self * 1

    def __abs__(self) -> Any:
        return -self if self < 0 else +self

    def __lt__(self, other: Any) -> Any:
        return self._compare(other, "negative", 1, True)

    def __gt__(self, other: Any) -> Any:
        return self._compare(other, "negative", -1, True)

    def __le__(self, other: Any) -> Any:
        return self._compare(other, "negative", -1, False)

    def __ge__(self, other: Any) -> Any:
        return self._compare(other, "negative", 1, False)

    def __eq__(self, other: object) -> Any:
        return self._compare(other, "zero", 1, True)

    def __bool__(self) -> bool:
        return not self == 0

    def __copy__(self) -> Unknown:
        return self

    def __deepcopy__(self, memo: object) -> Unknown:
        return self

    def __hash__(self) -> int:
        self._refuse(f"used {WHAT} as a key, or in a set", "Keep such numbers in a list")

    def converted(self, kind: type) -> NoReturn:
        self._refuse(self.AS_DIGITS)

    def __float__(self) -> float:
        self._refuse(self.AS_FLOAT)

    def __repr__(self) -> str:
        if self.run.can_be_swayed():
            self._refuse(self.AS_TEXT)
        return "<depends on a reply>"

    __str__ = __repr__

    def __format__(self, layout: str) -> str:
        return repr(self)

    @property
    def _numerator(self) -> NoReturn:
        self._refuse(self.AS_DIGITS)

    _denominator = _numerator
