"""RAN-C with the bar of `relay`, for a biased coin where weight is length.

    ./gauntlet ratio --player examples/python/relay_c.py:p=1/3,k=4 --weight-function power:1
"""

from fractions import Fraction

from gauntlet import Offer, Player, Running


class RelayC(Player):
    def __init__(self, p: Fraction = Fraction(1, 3), k: Fraction = Fraction(4)) -> None:
        self.probabilities = (p, 1 - p)
        self.k = k

    def on_offer(self, offer: Offer, running: Running) -> list[int]:
        climber, holder = running
        if holder is None or (climber and climber.deadline < holder.deadline):
            chooser, finishing = 1, climber
        elif offer.weight > self.k * holder.weight:
            return [0, 1]
        else:
            chooser, finishing = 0, holder
        if finishing and offer.deadline <= finishing.deadline:
            return []
        chosen = running[chooser]
        return [chooser] if chosen is None or offer.weight > chosen.weight else []
