"""A variant of `scout` for intervals of length 1, with its constants left free.

    ./gauntlet ratio --player examples/python/scout.py
    ./gauntlet tune --player examples/python/scout.py:share=1/8..1/5
"""

import math
from fractions import Fraction
from functools import partial
from typing import Optional

from gauntlet import Mixture, Offer, Player, Running, shifted


class Ran(Player):
    probabilities = ("1/2", "1/2")

    def on_offer(self, offer: Offer, running: Running) -> list[int]:
        owner = math.floor(offer.release) % 2
        held = running[owner]
        return [owner] if held is None or offer.weight > held.weight else []


class Scout(Player):
    """Takes only the highest level of a slot. `tier` levels make a tier."""

    def __init__(self, tier: int, alignment: int) -> None:
        self.tier, self.alignment = tier, alignment
        self.slot: Optional[int] = None
        self.top = -math.inf

    def on_offer(self, offer: Offer, running: Running) -> bool:
        slot, level, held = math.floor(offer.release), self.level(offer), running[0]
        if slot == self.slot and level < self.top:
            return False
        self.slot, self.top = slot, level
        if held is None:
            return True
        if held.release >= slot:
            return level > self.level(held)
        return self.tier_of(offer) > self.tier_of(held)

    def tier_of(self, offer: Offer) -> int:
        return (self.level(offer) + self.alignment) // self.tier


class Scouting(Mixture):
    def __init__(
        self,
        share: Fraction = Fraction(3, 20),
        base: Fraction = Fraction(33, 32),
        shifts: int = 15,
        tier: int = 4,
    ) -> None:
        scouts = [shifted(partial(Scout, tier, one), base, shifts) for one in range(tier)]
        super().__init__([(1 - share, Ran), *((share / tier, scout) for scout in scouts)])
