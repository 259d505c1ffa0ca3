"""Epstein and Levin's player: greedy on weights that are rounded with a random shift.

    ./gauntlet ratio --player examples/python/climber.py
"""

from fractions import Fraction

from gauntlet import Offer, Player, Running, shifted


class Climber(Player):
    def on_offer(self, offer: Offer, running: Running) -> bool:
        return running[0] is None or self.level(offer) > self.level(running[0])


Rounded = shifted(Climber, base=Fraction(51, 50), shifts=64)
