"""Branch b switches for more than 2 + b times the weight that it runs.

    ./gauntlet play --player examples/python/cautious.py
"""

from collections.abc import Sequence
from typing import Optional

from gauntlet import Offer, Player


class Cautious(Player):
    probabilities = ("1/3", "2/3")

    def on_offer(self, offer: Offer, running: Sequence[Optional[Offer]]) -> list[int]:
        return [
            b for b, held in enumerate(running)
            if held is None or offer.weight > (2 + b) * held.weight
        ]
