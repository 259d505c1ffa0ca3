"""The levels of a shifted strategy. Logarithms only say where to start looking."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Optional

from gauntlet._numbers.symbolic import Symbolic
from gauntlet.strategy import InputError, exact, numeral

#: As in engine/level.hpp: far below every level, and a multiple of each number up to 40.
LEVEL_OF_ZERO = -5_342_931_457_063_200
MOST_BRANCHES = 64
MOST_NOTCHES = 4 * 10**9
LEAST_BASE = 1 + Fraction(1, 10**100)
MOST_REMEMBERED = 256


class ShiftError(InputError):
    """The base or the number of shifts is wrong, perhaps in a SPEC."""


def checked_base(base: object) -> Fraction:
    if isinstance(base, float):
        raise ShiftError(f"the base of shifted must be exact: write '{base}', or a Fraction")
    try:
        value = exact(base)
    except (ValueError, ZeroDivisionError):
        value = Fraction()
    if value <= 1:
        raise ShiftError(f"the base of shifted must be a number above 1, not {base!s:.80}")
    if value < LEAST_BASE:
        raise ShiftError("the base of shifted must be at least 1 + 1e-100")
    return Fraction(int(value.numerator), int(value.denominator))


def checked_shifts(shifts: int, branches: int = 1) -> int:
    """For a strategy of so many branches."""
    if isinstance(shifts, (bool, float)) or shifts not in range(1, MOST_BRANCHES + 1):
        raise ShiftError(
            f"shifts must be a whole number from 1 to {MOST_BRANCHES}, not {shifts!r:.80}"
        )
    if shifts * branches > MOST_BRANCHES:
        raise ShiftError(
            f"{shifts} shifts of {branches} branches are more than the limit of {MOST_BRANCHES} "
            "branches"
        )
    return int(shifts)


def rough_log(above: int, below: int) -> float:
    is_near_one = below < 2 * above < 4 * below
    return math.log1p((above - below) / below) if is_near_one else math.log(above) - math.log(below)


def power_between(base: int, exponent: int, bits: int) -> tuple[int, int, int]:
    """The power lies between the first two results, times 2 to the third."""
    low, high, shift = 1, 1, 0
    for digit in bin(exponent)[2:]:
        factor = base if digit == "1" else 1
        low, high = low * low * factor, high * high * factor
        excess = max(high.bit_length() - bits, 0)
        low, high, shift = low >> excess, -(-high >> excess), 2 * shift + excess
    return low, high, shift


def reaches_power(weight: Fraction, base: Fraction, exponent: int) -> bool:
    """From as many leading bits of the power as it takes. A tie has no more than the weight."""
    above, below = (base if exponent >= 0 else 1 / base).as_integer_ratio()
    bits = 128
    while True:
        least_above, most_above, up = power_between(above, abs(exponent), bits)
        least_below, most_below, down = power_between(below, abs(exponent), bits)
        left = weight.numerator << max(down - up, 0)
        right = weight.denominator << max(up - down, 0)
        if left * least_below >= right * most_above:
            return True
        if left * most_below < right * least_above:
            return False
        bits *= 4


class Notches:
    """The notch of a weight is the exponent of the largest power of the base that it reaches."""

    def __init__(self, base: Fraction) -> None:
        self.base = base
        self.log_base = rough_log(base.numerator, base.denominator)
        #: By the id of the weight, which is kept. All copies ask about the same few.
        self.known: dict[int, tuple[Fraction, Optional[int]]] = {}

    def learn(self, weight: Fraction) -> tuple[Fraction, Optional[int]]:
        if isinstance(weight, Symbolic):
            weight.algebra.refuse(
                "has a shifted player inside another class. Put it in `mix`, or in a subclass of "
                "Mixture that defines only __init__"
            )
        if len(self.known) == MOST_REMEMBERED:
            self.known.clear()
        self.known[id(weight)] = weight, self.find(exact(weight)) if weight > 0 else None
        return self.known[id(weight)]

    def find(self, weight: Fraction) -> int:
        guess = rough_log(weight.numerator, weight.denominator) / self.log_base
        if abs(guess) >= MOST_NOTCHES:
            raise InputError(
                f"the weight {numeral(weight)} is beyond the {MOST_NOTCHES:,}th power of the base; "
                "use a larger base"
            )
        notch = math.floor(guess)
        while not reaches_power(weight, self.base, notch):
            notch -= 1
        while reaches_power(weight, self.base, notch + 1):
            notch += 1
        return notch


def levels_of_copies(base: Fraction, shifts: int) -> list[Callable[[Fraction], int]]:
    """Closures, since `ratio` lets no strategy look into one and so learn its shift."""
    notches = Notches(base)

    def of_copy(shift: int) -> Callable[[Fraction], int]:
        def level_of(weight: Fraction) -> int:
            notch = (notches.known.get(id(weight)) or notches.learn(weight))[1]
            return LEVEL_OF_ZERO if notch is None else (notch + shift) // shifts

        return level_of

    return list(map(of_copy, range(shifts)))
