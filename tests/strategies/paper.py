"""Known algorithms, as a reader would write them from their papers."""

import math
from fractions import Fraction

from gauntlet import Plan, Player


class Woeginger(Player):
    def __init__(self, factor=Fraction(2)):
        self.factor = factor

    def on_offer(self, offer, running):
        held = running[0]
        if held is None or offer.weight > self.factor * held.weight:
            return True
        return offer.deadline < held.deadline and offer.weight >= held.weight


class FaigleNawijn(Player):
    def on_offer(self, offer, running):
        return running[0] is None or offer.deadline < running[0].deadline


class RanC(Player):
    """The branch whose interval ends first finishes it, and the other chooses."""

    def __init__(self, p=Fraction(1, 2)):
        self.probabilities = (p, 1 - p)

    def on_offer(self, offer, running):
        a, b = running
        if a is None and (b is None or b.release == offer.release):
            return [1] if b is None or offer.weight > b.weight else []
        chooser = 1 if b is None or (a is not None and a.deadline < b.deadline) else 0
        chosen, finishing = running[chooser], running[1 - chooser]
        if offer.deadline <= finishing.deadline:
            return []
        return [chooser] if chosen is None or offer.weight > chosen.weight else []


class RanD(Player):
    probabilities = ("1/2", "1/2")

    def __init__(self):
        self.main, self.slot_end = 0, None

    def on_offer(self, offer, running):
        if self.slot_end is not None and offer.release >= self.slot_end:
            finishing = running[self.main]
            self.main, self.slot_end = 1 - self.main, finishing and finishing.deadline
        if self.slot_end is None:
            self.main, self.slot_end = 0, offer.deadline
        if offer.deadline < self.slot_end:
            self.slot_end = offer.deadline
            return [0, 1]
        chosen = running[self.main]
        return [self.main] if chosen is None or offer.weight > chosen.weight else []


class RanJ(Player):
    probabilities = ("1/2", "1/2")

    def on_wake(self, moment):
        slot = math.floor(moment.now)
        owner = slot % 2
        best = max(moment.waiting[owner], key=lambda job: job.weight, default=None)
        held = moment.running[owner]
        starts = best is not None and (held is None or best.weight > held.weight)
        return Plan({owner: best} if starts else {}, alarm=slot + 1)


class Restarter(Player):
    """Woeginger's rule, on the heaviest job that waits."""

    def __init__(self, factor=Fraction(2)):
        self.factor = factor

    def on_wake(self, moment):
        held, heaviest = moment.running[0], max(moment.waiting[0], key=lambda job: job.weight)
        if held is None or heaviest.weight > self.factor * held.weight:
            return Plan({0: heaviest})
