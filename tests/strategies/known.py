"""Strategies whose ratios are known, for the tests and the benchmark of `ratio`."""

from fractions import Fraction
from math import floor, sqrt

from gauntlet import Player


def weight(held):
    return 0 if held is None else held.weight


def beats(offer, held, factor):
    return held is None or offer.weight > factor * held.weight


class Poacher(Player):
    """Slots as in RAN. In the other's slot, branch 1 still takes four times its weight."""

    probabilities = (Fraction(1, 3), Fraction(2, 3))

    def on_offer(self, offer, running):
        bars = {1: weight(running[1])}
        if floor(offer.release) % 2 == 0:
            bars = {0: weight(running[0]), 1: 4 * bars[1]}
        return [branch for branch in bars if offer.weight > bars[branch]]


class Regretful(Player):
    """An offer must outweigh all that was started since the last completion."""

    regret = 0

    def on_offer(self, offer, running):
        switches = running[0] is None or offer.weight - self.regret > running[0].weight
        if switches:
            self.regret += weight(running[0])
        return switches

    def on_done(self, branch, completed):
        self.regret = 0


class Leapfrog(Player):
    """The lighter branch takes what is half as heavy again as the heavier one."""

    probabilities = ("1/2", "1/2")

    def on_offer(self, offer, running):
        if all(beats(offer, held, Fraction(3, 2)) for held in running):
            return [int(weight(running[1]) < weight(running[0]))]
        return [running.index(None)] if None in running else []


class Hedged(Player):
    """RAN with probability 4/5, and otherwise Woeginger's rule."""

    probabilities = ("2/5", "2/5", "1/5")

    def on_offer(self, offer, running):
        owner = int(offer.release) % 2
        return [owner] * beats(offer, running[owner], 1) + [2] * beats(offer, running[2], 2)


class GoldenPair(Player):
    probabilities = (0.382, 0.618)
    factors = ((1 + sqrt(5)) / 2, ((1 + sqrt(5)) / 2) ** 2)

    def on_offer(self, offer, running):
        return [b for b in (0, 1) if beats(offer, running[b], self.factors[b])]


class Alternates(Player):
    """As RAN, but a slot begins with its first offer."""

    probabilities = ("1/2", "1/2")
    slot, end = 0, None

    def advance(self):
        self.slot = 1 - self.slot

    def on_offer(self, offer, running):
        if self.end is None or offer.release >= self.end:
            self.advance()
            self.end = offer.deadline
        return [b for b in (0, 1) if b == self.slot % 2 and beats(offer, running[b], 1)]


class AlternatesByCount(Alternates):
    def advance(self):
        self.slot += 1


class Trio(Player):
    """Two branches take turns, by slots, to switch for any gain. A rare third waits for 2."""

    probabilities = (Fraction(9, 20), Fraction(9, 20), Fraction(1, 10))

    def on_offer(self, offer, running):
        factors = [2, 2, 2]
        factors[int(offer.release) % 2] = 1
        return [
            branch for branch, held in enumerate(running)
            if held is None or offer.weight > factors[branch] * held.weight
        ]
