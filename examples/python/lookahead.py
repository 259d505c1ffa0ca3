"""Two branches for jobs. They take turns as in RAN-M, and neither idles while a job waits for it.

One keeps its job to the end. The other, the chaser, values a job by its weight, plus a share of
the heaviest one that it could still run afterwards.

    ./gauntlet search --player examples/python/lookahead.py --class jobs
"""

from fractions import Fraction
from typing import Optional

from gauntlet import Moment, Offer, Plan, Player


class Lookahead(Player):
    probabilities = ("1/2", "1/2")

    def __init__(self, share: Fraction = Fraction(1, 3)) -> None:
        self.share = share
        self.chaser = 0

    def on_wake(self, moment: Moment) -> Plan:
        if moment.running[1 - self.chaser] is None:
            self.chaser = 1 - self.chaser
        chaser, keeper = self.chaser, 1 - self.chaser
        starts = {chaser: self.choice(moment, chaser)}
        if moment.running[keeper] is None and moment.waiting[keeper]:
            heaviest = max(moment.waiting[keeper], key=lambda job: job.weight)
            starts[keeper] = heaviest
        return Plan({branch: job for branch, job in starts.items() if job is not None})

    def choice(self, moment: Moment, branch: int) -> Optional[Offer]:
        held, waiting = moment.running[branch], moment.waiting[branch]
        jobs = [*waiting] if held is None else [held, *waiting]

        def worth(job: Offer) -> Fraction:
            end = moment.ends[branch] if job is held else moment.now + 1
            assert end is not None
            later = [one.weight for one in jobs if one is not job and one.deadline >= end + 1]
            return job.weight + self.share * max(later, default=0)

        best = max(jobs, key=worth, default=None)
        return None if best is held else best
