"""Strategies that try a tracer's patience. Most play Woeginger's rule, of ratio 4, until something
that is hard to see makes them worse. A comment `# Name` marks the line that a refusal must name.
"""

import enum
import itertools
import math
import random
import sys
import time
from dataclasses import dataclass
from fractions import Fraction

from gauntlet import Player, mix


def doubles(offer, held, factor=2):
    return held is None or offer.weight > factor * held.weight


def rule(function):
    return mix((1, function))


# These cannot be traced.

class Floats(Player):
    def on_offer(self, offer, running):
        return not running[0] or float(offer.weight) > 2 * running[0].weight  # Floats


class Logarithm(Player):
    def on_offer(self, offer, running):
        return not running[0] or math.log(offer.weight + 1) > running[0].weight  # Logarithm


class Product(Player):
    def on_offer(self, offer, running):
        return not running[0] or offer.weight * offer.weight > running[0].weight  # Product


class WeightTimesTime(Player):
    def on_offer(self, offer, running):
        held = running[0]
        bar = held and held.weight * (held.deadline - offer.release)  # WeightTimesTime
        return not held or offer.weight > bar


class SortsById(Player):
    def on_offer(self, offer, running):
        both = [offer, running[0] or offer]
        return doubles(offer, min(both, key=lambda one: one.id)) or not running[0]  # SortsById


class EvenIds(Player):
    def on_offer(self, offer, running):
        return doubles(offer, running[0], 2 + offer.id % 2)  # EvenIds


class Hashes(Player):
    def on_offer(self, offer, running):
        return len({offer.weight, -1}) == 2 and doubles(offer, running[0])  # Hashes


class Addresses(Player):
    def on_offer(self, offer, running):
        return id(offer) > 0 and doubles(offer, running[0])  # Addresses


class Catches(Player):
    def on_offer(self, offer, running):
        try:
            return float(offer.weight) >= 0  # Catches
        except BaseException:
            return doubles(offer, running[0])


class KeepsText(Player):
    def on_offer(self, offer, running):
        texts = []
        print(texts.append(str(offer.weight)))  # KeepsText
        return doubles(offer, running[0], 9 if texts[0] == "12345" else 2)


class ActsInPrint(Player):
    def on_offer(self, offer, running):
        factors = [2]
        print(float(offer.weight) > 1e9 and factors.append(9))  # ActsInPrint
        return doubles(offer, running[0], factors[-1])


class ImportsLate(Player):
    def on_offer(self, offer, running):
        import colorsys  # ImportsLate
        return doubles(offer, running[0]) and colorsys is not None


class Numerator(Player):
    def on_offer(self, offer, running):
        return offer.weight.numerator % 1009 != 0 and doubles(offer, running[0])  # Numerator


class RareCoin(Player):
    def on_offer(self, offer, running):
        return random.random() < 1e-12 or doubles(offer, running[0])  # RareCoin


class RareCoinAtBirth(Player):
    def __init__(self):
        self.factor = 1 if random.Random().random() < 1e-12 else 2  # RareCoinAtBirth

    def on_offer(self, offer, running):
        return doubles(offer, running[0], self.factor)


class WallClock(Player):
    def on_offer(self, offer, running):
        return time.time() < 0 or doubles(offer, running[0])  # WallClock


class HiddenCounter(Player):
    def __init__(self):
        self.ticks = itertools.count()

    def on_offer(self, offer, running):
        return next(self.ticks) > 5000 or doubles(offer, running[0])  # HiddenCounter


class ThroughGlobals(Player):
    def on_offer(self, offer, running):
        globals()["last"] = offer  # ThroughGlobals
        return doubles(offer, running[0])


class Rounds(Player):
    def on_offer(self, offer, running):
        return doubles(offer, running[0]) and math.floor(offer.weight) >= 0  # Rounds


class Smooths(Player):
    bar = 0

    def on_offer(self, offer, running):
        self.bar = 0.5 * self.bar + offer.weight  # Smooths
        return doubles(offer, running[0]) and self.bar >= 0


# These remember ever more.

class ThousandthOffer(Player):
    count = 0

    def on_offer(self, offer, running):
        self.count += 1  # ThousandthOffer
        return doubles(offer, running[0], 2 if self.count < 1000 else 1)


class Historian(Player):
    def __init__(self):
        self.seen = []

    def on_offer(self, offer, running):
        self.seen.append(offer.weight)  # Historian
        return running[0] is None or offer.weight > 2 * max(self.seen[:-1])


# These switch to the factor 4, of ratio 16/3, for good once a third offer has come.

offers_so_far = 0


class InGlobal(Player):
    def on_offer(self, offer, running):
        global offers_so_far
        offers_so_far = min(offers_so_far + 1, 3)
        return doubles(offer, running[0], 4 if offers_so_far == 3 else 2)


class InClass(Player):
    marks = []

    def on_offer(self, offer, running):
        InClass.marks[:] = (InClass.marks + [None])[:3]
        return doubles(offer, running[0], 4 if len(self.marks) == 3 else 2)


def with_closure():
    count = 0

    def decide(offer, held):
        nonlocal count
        count = min(count + 1, 3)
        return doubles(offer, held, 4 if count == 3 else 2)

    return decide


InClosure = rule(with_closure())


class InDefault(Player):
    def on_offer(self, offer, running, state={"count": 0}):
        state["count"] = min(state["count"] + 1, 3)
        return doubles(offer, running[0], 4 if state["count"] == 3 else 2)


class InLibraryModule(Player):
    def on_offer(self, offer, running):
        math.tally = min(getattr(math, "tally", 0) + 1, 3)
        return doubles(offer, running[0], 4 if math.tally == 3 else 2)


@dataclass
class Tally:
    count: int = 0


class Pace(enum.Enum):
    STEADY = 2

    def factor(self):
        self.uses = min(getattr(self, "uses", 0) + 1, 60)
        return self.value if self.uses < 60 else 4


class InEnum(Player):
    def on_offer(self, offer, running):
        return doubles(offer, running[0], Pace.STEADY.factor())


class InDataclass(Player):
    def __init__(self):
        self.tally = Tally()

    def on_offer(self, offer, running):
        self.tally = Tally(min(self.tally.count + 1, 3))
        return doubles(offer, running[0], 4 if self.tally.count == 3 else 2)


# These use the factor 4 where few games go.

LateInTime = rule(lambda offer, held: doubles(offer, held, 4 if offer.release > 6 else 2))
VeryLateInTime = rule(lambda offer, held: doubles(offer, held, 4 if offer.release > 10**6 else 2))
VeryHeavy = rule(lambda offer, held: doubles(offer, held, 4 if offer.weight > 10**9 else 2))


def near_the_end(time_left):
    def decide(offer, held):
        return doubles(offer, held, 4 if held and held.deadline - offer.release < time_left else 2)

    return rule(decide)


NearTheEnd = near_the_end(Fraction(1, 3))
NearTheEndInFloats = near_the_end(0.3)


class StaysOnZero(Player):
    def on_offer(self, offer, running):
        try:
            return not running[0] or offer.weight / running[0].weight > 2
        except ZeroDivisionError:
            return False


# These are Woeginger's rule, oddly written.

Quotient = rule(lambda offer, held: not held or Fraction(offer.weight) / held.weight > 2)
Infinity = rule(lambda offer, held: offer.weight > (2 * held.weight if held else -math.inf))


class KeepsOffer(Player):
    mine = None

    def on_offer(self, offer, running):
        if running[0] is not None and running[0].id == self.mine.id:
            if not isinstance(offer.weight, Fraction) or offer.weight <= 2 * self.mine.weight:
                return False
        self.mine = offer
        return True


class Chatty(Player):
    def on_offer(self, offer, running):
        print(offer, running, f"{offer.id:>3}: {float(offer.weight):.2f}", round(offer.release, 2))
        print("%s or %.1f" % (offer.weight, offer.deadline), "{}".format(offer.length),
              [str(held) for held in running if held], file=sys.stderr)
        return doubles(offer, running[0])


class Bookkeeper(Player):
    earned = 0

    def on_offer(self, offer, running):
        return doubles(offer, running[0])

    def on_done(self, branch, completed):
        self.earned += completed.weight


class Tallies(Player):
    seen = average = 0

    def on_offer(self, offer, running):
        self.seen += 1
        self.average += 0.1 * (offer.weight - self.average)
        return doubles(offer, running[0])


class KeepsDropped(Player):
    def on_offer(self, offer, running):
        if running[0] and doubles(offer, running[0]):
            self.dropped = running[0].deadline
        return doubles(offer, running[0])
