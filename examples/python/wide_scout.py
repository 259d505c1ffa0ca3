"""Scouts that take the two highest levels of a tier for one. docs/below-two.md has its ratio.

    ./gauntlet ratio --player examples/python/wide_scout.py
"""

from fractions import Fraction
from functools import partial

from scout import Ran, Scout

from gauntlet import Mixture, Offer, shifted

TIER = 4


class WideScout(Scout):
    def level(self, offer: Offer) -> int:
        level = super().level(offer)
        return level - 1 if (level + self.alignment) % TIER == TIER - 1 else level


class WideScouting(Mixture):
    def __init__(
        self, share: Fraction = Fraction(1, 5), base: Fraction = Fraction(33, 32), shifts: int = 15
    ) -> None:
        scouts = [shifted(partial(WideScout, TIER, one), base, shifts) for one in range(TIER)]
        super().__init__([(1 - share, Ran), *((share / TIER, scout) for scout in scouts)])
