"""Shifted strategies, for tests/research/parts_test.cpp."""

import itertools
import math
from functools import partial

from gauntlet import Mixture, Offer, Player, mix, shifted


def three(strategy):
    return shifted(strategy, base="3/2", shifts=3)


class Climber(Player):
    def __init__(self, gap: int = 1):
        self.gap = gap

    def on_offer(self, offer, running):
        return running[0] is None or self.level(offer) - self.level(running[0]) >= self.gap


def doubles(offer, held):
    return held is None or offer.weight > 2 * held.weight


Nested = mix(("1/4", doubles), ("3/4", three(mix(("1/3", Climber), ("2/3", Climber)))))
Gap = three(Climber)


@three
class Busy(Player):
    """Uses all that levels can do, and keeps statistics."""

    def __init__(self):
        self.tier = -math.inf
        self.total = 0
        self.seen = []

    def on_offer(self, offer, running):
        self.total += offer.weight
        self.seen.append(self.level(offer))
        if offer.weight == 0:
            return False
        level = max(map(self.level, [offer]))
        tier, rest = divmod(level - 1, 3)
        take = running[0] is None or tier > self.tier or (rest == 2 and level >= 2)
        self.tier = tier if take else self.tier
        return take


# Branches that are independent, in several spellings.


class Branching(Player):
    probabilities = ("1/2", "1/3", "1/6")

    def tier(self, offer, branch):
        return (self.level(offer) + branch) // 2


@three
class InComprehension(Branching):
    def on_offer(self, offer, running):
        return [
            b for b, held in enumerate(running)
            if held is None or self.tier(offer, b) > self.tier(held, b)
        ]


@three
class WithList(Branching):
    def __init__(self):
        self.tiers = [None] * 3

    def on_offer(self, offer, running):
        takers = []
        for b in range(3):
            tier = self.tier(offer, b)
            if self.tiers[b] is not None and tier <= self.tiers[b]:
                continue
            self.tiers[b] = tier
            takers.append(b)
        return takers

    def on_done(self, branch, completed):
        self.tiers[branch] = None


@three
class WithDict(Branching):
    def __init__(self):
        self.held = {}

    def on_offer(self, offer, running):
        flags = [b not in self.held or self.tier(offer, b) > self.held[b] for b in range(3)]
        takers = [b for b, flag in enumerate(flags) if flag]
        for b in takers:
            self.held[b] = self.tier(offer, b)
        return tuple(takers)

    def on_done(self, branch, completed):
        del self.held[branch]


class Bar:
    height = None


@three
class WithObjects(Branching):
    def __init__(self):
        self.bars = [Bar() for _ in range(3)]

    def on_offer(self, offer, running):
        takers = []
        for b, (bar, held) in enumerate(zip(self.bars, running)):
            if held is None or self.level(offer) > bar.height:
                bar.height = self.level(offer) + b
                takers += [b]
        return takers


# Branches that look independent, and are not.


class Pair(Player):
    probabilities = ("1/2", "1/2")

    def wants(self, offer, held):
        return held is None or self.level(offer) > self.level(held)


@three
class ReadsOther(Pair):
    def on_offer(self, offer, running):
        return [b for b in range(2) if self.wants(offer, running[0]) and running[b] is None]


@three
class FirstComes(Pair):
    def on_offer(self, offer, running):
        takers = []
        for b in range(2):
            if not takers and self.wants(offer, running[b]):
                takers.append(b)
        return takers


@three
class CarriesLocal(Pair):
    def on_offer(self, offer, running):
        takers, is_taken = [], False
        for b in range(2):
            if not is_taken and self.wants(offer, running[b]):
                takers.append(b)
                is_taken = True
        return takers


@three
class SetsFlag(Pair):
    last = None

    def on_offer(self, offer, running):
        takers = []
        for b in range(2):
            if self.last != b and self.wants(offer, running[b]):
                takers.append(b)
                self.last = b
        return takers


@three
class OneBar(Pair):
    def __init__(self):
        self.bars = [Bar()] * 2

    def on_offer(self, offer, running):
        takers = []
        for b in range(2):
            if running[b] is None or self.level(offer) > self.bars[b].height:
                self.bars[b].height = self.level(offer)
                takers.append(b)
        return takers


@three
class ReadsOthersEntry(Pair):
    def __init__(self):
        self.has_completed = [False, False]

    def on_offer(self, offer, running):
        return [b for b in range(2) if running[b] is None and (b or not self.has_completed[1])]

    def on_done(self, branch, completed):
        self.has_completed[branch] = branch == 1


# What has to be refused.


@three
class ReadsWeight(Player):
    def on_offer(self, offer, running):
        return running[0] is None or offer.weight > running[0].weight


@three
class ReadsWeightOfSameLevel(Player):
    """The tracer has one variable for the two weights by then."""

    rival = None

    def on_offer(self, offer, running):
        held = running[0]
        if held is not None and self.rival is not None:
            return self.rival.weight > held.weight
        self.rival = offer if held and self.level(offer) == self.level(held) else None
        return held is None


@three
class Multiplies(Player):
    def on_offer(self, offer, running):
        return running[0] is None or self.level(offer) * self.level(running[0]) > 2


@three
class Doubles(Player):
    def on_offer(self, offer, running):
        return running[0] is None or self.level(offer) > 2 * self.level(running[0])


@three
class Probes(Player):
    def on_offer(self, offer, running):
        return running[0] is None or self.level(Offer(0, 0, 1, 1, 2)) > 0


NUMBERS = itertools.count(1)
Numbered = three(lambda: Climber(next(NUMBERS)))


@three
class SharesClass(Player):
    best = -math.inf

    def on_offer(self, offer, running):
        if running[0] is not None and self.level(offer) <= self.best:
            return False
        type(self).best = self.level(offer)
        return True


@three
class SharesList(Player):
    def __init__(self, bar=[None]):
        self.bar = bar

    def on_offer(self, offer, running):
        if running[0] is not None and self.level(offer) <= self.bar[0]:
            return False
        self.bar[0] = self.level(offer)
        return True


@three
class ChangesOffer(Climber):
    def on_offer(self, offer, running):
        offer.weight = offer.weight * 2
        return running[0] is None


class Tells(Player):
    """Writes what it never reads."""

    def __init__(self, notes):
        self.notes = notes

    def on_offer(self, offer, running):
        self.notes["busy"] = running[0] is not None
        return doubles(offer, running[0])


class Listens(Climber):
    def __init__(self, notes, reads_levels=True):
        super().__init__()
        self.notes, self.reads_levels = notes, reads_levels

    def on_offer(self, offer, running):
        if self.notes["busy"]:
            return False
        return super().on_offer(offer, running) if self.reads_levels else running[0] is None


class Gossips(Mixture):
    def __init__(self, shift: bool = True):
        notes = {"busy": False}
        listener = three(partial(Listens, notes)) if shift else Listens(notes, False)
        super().__init__([("1/2", Tells(notes)), ("1/2", listener)])


class Wraps(Player):
    def __init__(self, forgets: bool = False):
        self.inner = WithList() if forgets else Gap()
        self.probabilities = self.inner.probabilities

    def on_offer(self, offer, running):
        return self.inner.on_offer(offer, running)


class Forwards(Wraps):
    def on_done(self, branch, completed):
        self.inner.on_done(branch, completed)


class Filters(Wraps):
    def on_offer(self, offer, running):
        return self.inner.on_offer(offer, running)[:1]
