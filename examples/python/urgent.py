"""RAN-J, with more weight for a job that cannot wait for the branch's next slot.

    ./gauntlet search --player examples/python/urgent.py --class jobs --flexible 1
"""

import math
from fractions import Fraction

from gauntlet import Moment, Offer, Plan, Player


class Urgent(Player):
    probabilities = ("1/2", "1/2")

    def __init__(self, bonus: Fraction = Fraction(2)) -> None:
        self.bonus = bonus

    def on_wake(self, moment: Moment) -> Plan:
        slot = math.floor(moment.now)
        owner = slot % 2

        def worth(job: Offer) -> Fraction:
            return job.weight if job.deadline >= slot + 3 else self.bonus * job.weight

        best, held = max(moment.waiting[owner], key=worth, default=None), moment.running[owner]
        if best is None or (held is not None and worth(best) <= worth(held)):
            return Plan({}, alarm=slot + 1)
        return Plan({owner: best}, alarm=slot + 1)
