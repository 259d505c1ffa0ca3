"""Players of jobs that played no part in the tuning of `search`. Once one has, replace it."""

import math
import random
from fractions import Fraction
from typing import Optional

from gauntlet import Moment, Offer, Plan, Player

FACTORS = [Fraction(3, 2), Fraction(2), Fraction(5, 2), Fraction(4)]


def heaviest(moment: Moment, branch: int) -> Optional[Offer]:
    waiting = moment.waiting[branch]
    return max(waiting, key=lambda job: job.weight) if waiting else None


class Wary(Player):
    """One branch, with another bar once it has switched, or while its job has no slack."""

    def __init__(self, seed: int = 0) -> None:
        dice = random.Random(seed)
        self.usual, self.other = dice.sample(FACTORS, 2)
        self.minds_slack = seed % 2 == 0
        self.has_switched = False

    def on_wake(self, moment: Moment) -> Optional[Plan]:
        held, best = moment.running[0], heaviest(moment, 0)
        assert best is not None
        if held is not None:
            is_wary = held.deadline == moment.ends[0] if self.minds_slack else self.has_switched
            if best.weight <= (self.other if is_wary else self.usual) * held.weight:
                return None
        self.has_switched = held is not None and not self.minds_slack
        return Plan({0: best})


class Rota(Player):
    """Two branches with slots, whose owner switches for what is heavier."""

    def __init__(self, seed: int = 0) -> None:
        dice = random.Random(seed)
        p = dice.choice([Fraction(1, 2), Fraction(3, 7), Fraction(3, 5)])
        self.probabilities = (p, 1 - p)
        self.slot = dice.choice([1, 1, 2])
        self.both_start = dice.random() < 0.5
        self.must_beat_both = dice.random() < 0.5

    def on_wake(self, moment: Moment) -> Plan:
        number = math.floor(moment.now / self.slot)
        starts = {}
        for branch, held in enumerate(moment.running):
            best, owns = heaviest(moment, branch), branch == number % 2
            if best is None or not (owns or (self.both_start and held is None)):
                continue
            rivals = moment.running if self.must_beat_both else [held]
            if held is None or all(best.weight > job.weight for job in rivals if job is not None):
                starts[branch] = best
        return Plan(starts, alarm=(number + 1) * self.slot)
