"""Seeded strategies for unequal lengths and for jobs: seeded.py:Falling:seed=7."""

import math
import random
from fractions import Fraction

from gauntlet import Plan, Player

FACTORS = [1, Fraction(3, 2), 2, Fraction(5, 2), 3]


def draw_coin(dice, branches):
    p = dice.choice([Fraction(1, 2), Fraction(1, 3), Fraction(2, 5)])
    return (1,) if branches == 1 else (p, 1 - p)


class Falling(Player):
    """Each branch has a bar for what ends earlier than its interval, and one for the rest."""

    def __init__(self, seed: int = 0):
        dice = random.Random(seed)
        self.probabilities = draw_coin(dice, dice.choice([1, 1, 2]))
        self.bars = [(dice.choice([0, 1, 1, 1, Fraction(1, 2), 2]), dice.choice(FACTORS))
                     for _ in self.probabilities]
        self.takes_ties = dice.random() < 0.5
        self.of_lost = dice.choice([0, 0, Fraction(1, 2)]) if len(self.bars) == 1 else 0
        self.lost = 0

    def wants(self, offer, held, early, late):
        if offer.deadline < held.deadline:
            return offer.weight >= early * held.weight
        bar = late * held.weight + self.of_lost * self.lost
        return offer.weight >= bar if self.takes_ties else offer.weight > bar

    def on_offer(self, offer, running):
        takers = [branch for branch, held in enumerate(running)
                  if held is None or self.wants(offer, held, *self.bars[branch])]
        if self.of_lost and takers:
            self.lost = running[0].weight if running[0] else 0
        return takers


class Linear(Player):
    """Compares the offer's length with a mix of what has been run and what is left."""

    def __init__(self, seed: int = 0):
        dice = random.Random(seed)
        self.probabilities = draw_coin(dice, dice.choice([1, 1, 1, 2]))
        self.rules = [(dice.choice(FACTORS), dice.choice(FACTORS), dice.random() < 0.5)
                      for _ in self.probabilities]

    def on_offer(self, offer, running):
        def wants(held, of_done, of_left, takes_ties):
            now = offer.release
            bar = of_done * (now - held.release) + of_left * (held.deadline - now)
            return offer.weight >= bar if takes_ties else offer.weight > bar

        return [branch for branch, held in enumerate(running)
                if held is None or wants(held, *self.rules[branch])]


class Convex(Player):
    """RAN-C, with some of its rules changed. No answer depends on the weight function."""

    def __init__(self, seed: int = 0):
        dice = random.Random(seed)
        self.probabilities = draw_coin(dice, 2)
        self.opener = dice.randrange(2)
        self.both_open = dice.random() < 0.3
        self.takes_ties = dice.random() < 0.5
        self.measure = dice.choice(["weight", "length", "length", "deadline"])
        self.takes_inner = dice.random() < 0.2
        self.leap = dice.choice([None, None, None, 1, 2])

    def beats(self, offer, held):
        if held is None:
            return True
        new, old = getattr(offer, self.measure), getattr(held, self.measure)
        return new >= old if self.takes_ties else new > old

    def on_offer(self, offer, running):
        busy = [branch for branch in (self.opener, 1 - self.opener) if running[branch]]
        if not busy:
            return [0, 1] if self.both_open else [self.opener]
        finisher = min(busy, key=lambda branch: running[branch].deadline)
        held, chooser = running[finisher], 1 - finisher
        if offer.deadline <= held.deadline and not self.takes_inner:
            return []
        if self.leap and running[chooser] and offer.length > self.leap * held.length:
            return [0, 1] if self.beats(offer, running[chooser]) else []
        return [chooser] if self.beats(offer, running[chooser]) else []


class Jobs(Player):
    """One branch, whose choice and bar may depend on what can wait."""

    def __init__(self, seed: int = 0):
        dice = random.Random(seed)
        self.bonus = dice.choice([1, 1, Fraction(3, 2), 2])
        self.bar = dice.choice(FACTORS[1:])
        self.bar_if_held_can_wait = dice.choice([None, None, 1, Fraction(3, 2)])
        self.bar_if_new_can_wait = dice.choice([None, None, 3, math.inf])
        self.takes_ties = dice.random() < 0.3

    def on_wake(self, moment):
        def worth(job):
            return job.weight * (self.bonus if job.deadline < moment.now + 2 else 1)

        best = max(moment.waiting[0], key=worth if self.bonus != 1 else lambda job: job.weight)
        held, bar = moment.running[0], self.bar
        if held is None:
            return Plan({0: best})
        if self.bar_if_new_can_wait and best.deadline >= moment.ends[0] + 1:
            bar = self.bar_if_new_can_wait
        elif self.bar_if_held_can_wait and held.deadline >= moment.now + 2:
            bar = self.bar_if_held_can_wait
        if bar == math.inf:
            return None
        needed = bar * held.weight
        if best.weight >= needed if self.takes_ties else best.weight > needed:
            return Plan({0: best})


class TwoBars(Player):
    """Its worst chain has a job with slack in every other round. For K = 1 its ratio is 109/9."""

    def on_wake(self, moment):
        held, best = moment.running[0], max(moment.waiting[0], key=lambda job: job.weight)
        if held is None:
            return Plan({0: best})
        if best.weight > (3 if best.deadline <= held.deadline else Fraction(5, 4)) * held.weight:
            return Plan({0: best})


class Turns(Player):
    """Two branches that take turns to choose, by the clock or as they finish. They only
    compare weights with each other."""

    def __init__(self, seed: int = 0):
        dice = random.Random(seed)
        self.probabilities = draw_coin(dice, 2)
        self.by_clock = dice.random() < 0.5
        self.other_starts = dice.choice(["heaviest", "earliest", "nothing"][:2 + self.by_clock])
        self.takes_ties = dice.random() < 0.3
        self.spares_urgent = dice.random() < 0.25
        self.urgent_within = dice.choice([2, 2, 3])
        self.turn = 0

    def on_wake(self, moment):
        def is_urgent(job):
            return job.deadline < moment.now + self.urgent_within

        def worth(job):
            return job.weight

        if not self.by_clock and moment.running[1 - self.turn] is None:
            self.turn = 1 - self.turn
        turn = math.floor(moment.now) % 2 if self.by_clock else self.turn
        starts = {}
        held, best = moment.running[turn], max(moment.waiting[turn], key=worth, default=None)
        if best is not None and held is None:
            starts[turn] = best
        elif best is not None and not (self.spares_urgent and not is_urgent(best)):
            if worth(best) >= worth(held) and self.takes_ties and best.release == moment.now:
                starts[turn] = best
            elif worth(best) > worth(held):
                starts[turn] = best
        others = moment.waiting[1 - turn]
        if others and moment.running[1 - turn] is None and self.other_starts != "nothing":
            starts[1 - turn] = (max(others, key=worth) if self.other_starts == "heaviest"
                                else min(others, key=lambda job: job.deadline))
        return Plan(starts, alarm=math.floor(moment.now) + 1 if self.by_clock else None)
