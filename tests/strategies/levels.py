"""Seeded strategies with levels, alone or mixed with plain parts: levels.py:Seeded:seed=7."""

import math
import random
from fractions import Fraction
from functools import partial

from gauntlet import Mixture, Player, shifted


class Climber(Player):
    """Switches for a rise that depends on the residue of what it runs."""

    def __init__(self, rises, alignment, likes_early):
        self.rises, self.alignment, self.likes_early = rises, alignment, likes_early

    def on_offer(self, offer, running):
        held = running[0]
        if held is None:
            return True
        if self.level(offer) == self.level(held):
            return self.likes_early and offer.deadline < held.deadline
        rise = self.rises[(self.level(held) + self.alignment) % len(self.rises)]
        return self.level(offer) >= self.level(held) + rise


class Follower(Player):
    """A scout that also takes what is `slack` levels below the top."""

    def __init__(self, tier, alignment, slack):
        self.tier, self.alignment, self.slack = tier, alignment, slack
        self.slot, self.top = None, -math.inf

    def on_offer(self, offer, running):
        slot, level, held = math.floor(offer.release), self.level(offer), running[0]
        if slot != self.slot or level > self.top:
            self.slot, self.top = slot, level
        if level + self.slack < self.top:
            return False
        if held is None or held.release >= slot:
            return held is None or level > self.level(held)
        return self.tier_of(level) > self.tier_of(self.level(held))

    def tier_of(self, level):
        return (level + self.alignment) // self.tier


class Turns(Player):
    """RAN on levels."""

    probabilities = ("1/2", "1/2")

    def on_offer(self, offer, running):
        owner = math.floor(offer.release) % 2
        held = running[owner]
        return [owner] if held is None or self.level(offer) > self.level(held) else []


class Ran(Player):
    probabilities = ("1/2", "1/2")

    def __init__(self, factor):
        self.factor = factor

    def on_offer(self, offer, running):
        owner = math.floor(offer.release) % 2
        held = running[owner]
        return [owner] if held is None or offer.weight >= self.factor * held.weight else []


class Threshold(Player):
    def __init__(self, factor):
        self.factor = factor

    def on_offer(self, offer, running):
        return running[0] is None or offer.weight > self.factor * running[0].weight


class Seeded(Mixture):
    def __init__(self, seed: int = 0, slots: bool = True):
        dice = random.Random(seed)
        base, shifts = dice.choice([("2", 1), ("3/2", 2), ("5/4", 3), ("8/7", 4), ("11/10", 6)])
        kind, count = dice.randrange(4 if slots else 2), dice.randint(1, 3)
        if kind < 2:
            rises = tuple(dice.randint(1, 3) for _ in range(count))
            rules = [partial(Climber, rises, one, dice.random() < 0.7) for one in range(count)]
        elif kind == 2:
            rules = [partial(Follower, count, one, dice.randrange(2)) for one in range(count)]
        else:
            rules = [Turns]
        parts = [shifted(rule, Fraction(base), shifts) for rule in rules]
        if slots and dice.random() < 0.6:
            parts.append(Ran(dice.choice([1, 1, Fraction(5, 4)])))
        if dice.random() < 0.25:
            parts.append(Threshold(dice.choice([Fraction(3, 2), 2, 3])))
        odds = [dice.randint(1, 4) for _ in parts]
        super().__init__([(Fraction(n, sum(odds)), part) for n, part in zip(odds, parts)])
