"""RAN-D with the bar of `relay`, for a biased coin on D-benevolent intervals.

    ./gauntlet tune --player examples/python/relay_d.py:p=1/3,k=2..8 --class d-benevolent
"""

from fractions import Fraction
from typing import Optional

from gauntlet import Offer, Player, Running

LIKELIER = 1


class RelayD(Player):
    def __init__(self, p: Fraction = Fraction(1, 3), k: Fraction = Fraction(4)) -> None:
        self.probabilities = (p, 1 - p)
        self.k = k
        self.chooser = LIKELIER
        self.slot_end: Optional[Fraction] = None
        self.chosen: Optional[Offer] = None

    def move_to_slot_of(self, offer: Offer) -> Fraction:
        while self.slot_end is not None and offer.release >= self.slot_end:
            chosen, self.chosen = self.chosen, None
            self.slot_end = chosen.deadline if chosen and chosen.deadline > self.slot_end else None
            self.chooser = 1 - self.chooser
        if self.slot_end is None:
            self.chooser, self.slot_end = LIKELIER, offer.deadline
        return self.slot_end

    def on_offer(self, offer: Offer, running: Running) -> list[int]:
        slot_end, held = self.move_to_slot_of(offer), running[LIKELIER]
        leaps = self.chooser != LIKELIER and held and offer.weight > self.k * held.weight
        if leaps or offer.deadline < slot_end:
            self.chooser = LIKELIER if leaps else self.chooser
            self.chosen, self.slot_end = offer, min(slot_end, offer.deadline)
            return [0, 1]
        if self.chosen and offer.weight <= self.chosen.weight:
            return []
        self.chosen = offer
        return [self.chooser]
