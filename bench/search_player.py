"""The built-in players written again in Python, to measure `search` through the protocol.

    ./gauntlet search --player 'exec:python3 bench/search_player.py threshold:factor=3'
"""

import math
import sys
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import NamedTuple


class Offer(NamedTuple):
    id: int
    release: Fraction
    deadline: Fraction
    length: Fraction
    weight: Fraction


class Player:
    probabilities = [Fraction(1)]
    plays_jobs = False

    def __init__(self) -> None:
        self.running: dict[int, Offer] = {}

    def takers(self, offer: Offer) -> list[int]:
        raise NotImplementedError

    def done(self, branch: int) -> None:
        del self.running[branch]

    def wake(self, now: Fraction) -> str:
        raise NotImplementedError

    def if_heavier(self, branch: int, offer: Offer) -> list[int]:
        held = self.running.get(branch)
        return [branch] if held is None or offer.weight > held.weight else []


class Threshold(Player):
    def __init__(self, factor: Fraction = Fraction(2)) -> None:
        super().__init__()
        self.factor = factor

    def takers(self, offer: Offer) -> list[int]:
        held = self.running.get(0)
        if held is None or offer.weight > self.factor * held.weight:
            return [0]
        return [0] if offer.deadline < held.deadline and offer.weight >= held.weight else []


@cache
def power(step: Fraction, exponent: int) -> Fraction:
    return step**exponent


class Rounding(Player):
    def __init__(self, step: Fraction = Fraction(25, 16), branches: Fraction = Fraction(2)) -> None:
        super().__init__()
        self.step = step
        self.probabilities = [1 / branches] * int(branches)
        self.held: dict[int, float] = {}

    def exponent(self, weight: Fraction) -> int:
        exponent = math.floor(math.log(weight, self.step))
        while power(self.step, exponent) > weight:
            exponent -= 1
        while power(self.step, exponent + 1) <= weight:
            exponent += 1
        return exponent

    def takers(self, offer: Offer) -> list[int]:
        count = len(self.probabilities)
        exponent = self.exponent(offer.weight) if offer.weight else None
        takers = []
        for branch in range(count):
            rounded = -math.inf if exponent is None else exponent - (exponent - branch) % count
            held = self.running.get(branch)
            if (held is None or rounded > self.held[branch]
                    or (rounded == self.held[branch] and offer.deadline < held.deadline)):
                self.held[branch] = rounded
                takers.append(branch)
        return takers


class Ran(Player):
    def __init__(self, p: Fraction = Fraction(1, 2)) -> None:
        super().__init__()
        self.probabilities = [p, 1 - p]

    def takers(self, offer: Offer) -> list[int]:
        return self.if_heavier(offer.release // offer.length % 2, offer)


class RanJ(Ran):
    plays_jobs = True

    def __init__(self, p: Fraction = Fraction(1, 2)) -> None:
        super().__init__(p)
        self.length = Fraction(1)
        self.undone: list[list[Offer]] = [[], []]

    def takers(self, offer: Offer) -> list[int]:
        self.length = offer.length
        for jobs in self.undone:
            jobs.append(offer)
        return super().takers(offer)

    def done(self, branch: int) -> None:
        self.undone[branch].remove(self.running.pop(branch))

    def wake(self, now: Fraction) -> str:
        slot = now // self.length
        branch, answer, end = slot % 2, "pass", now + self.length
        for job in self.undone[branch]:
            if end <= job.deadline and self.if_heavier(branch, job):
                self.running[branch] = job
                answer = f"start {branch} {job.id}"
        return f"{answer} alarm {(slot + 1) * self.length}"


class Phases(Ran):
    """The slots of players/phases.hpp."""

    def __init__(self, p: Fraction = Fraction(1, 2)) -> None:
        super().__init__(p)
        self.chooser = 0
        self.in_phase = False
        self.phase_start = self.slot_end = self.chosen_end = Fraction(0)

    def arrive(self, offer: Offer) -> bool:
        while self.in_phase and offer.release >= self.slot_end:
            self.in_phase = self.chosen_end > self.slot_end
            self.slot_end, self.chosen_end = self.chosen_end, Fraction(0)
            self.chooser = 1 - self.chooser
        if not self.in_phase:
            self.in_phase, self.chooser = True, 0
            self.phase_start, self.slot_end = offer.release, offer.deadline
        return offer.release == self.phase_start

    def choose(self, offer: Offer) -> list[int]:
        self.chosen_end = offer.deadline
        return [self.chooser]


class RanM(Phases):
    def takers(self, offer: Offer) -> list[int]:
        if self.arrive(offer):
            self.slot_end = min(self.slot_end, offer.deadline)
        return self.choose(offer) if self.if_heavier(self.chooser, offer) else []


class RanC(Phases):
    def is_longer(self, branch: int, offer: Offer) -> bool:
        return branch not in self.running or offer.length > self.running[branch].length

    def takers(self, offer: Offer) -> list[int]:
        if self.arrive(offer):
            if not self.is_longer(1, offer):
                return []
            self.slot_end = offer.deadline
            return [1]
        outlasts = offer.deadline > self.slot_end
        return self.choose(offer) if outlasts and self.is_longer(self.chooser, offer) else []


class RanD(Phases):
    def takers(self, offer: Offer) -> list[int]:
        self.arrive(offer)
        if offer.deadline < self.slot_end:
            self.slot_end = offer.deadline
            self.choose(offer)
            return [0, 1]
        return self.choose(offer) if self.if_heavier(self.chooser, offer) else []


PLAYERS: dict[str, Callable[..., Player]] = {
    "ran": Ran, "ran-m": RanM, "ran-c": RanC, "ran-d": RanD, "ran-j": RanJ,
    "threshold": Threshold, "greedy": lambda: Threshold(Fraction(1)), "rounding": Rounding,
}


def serve(spec: str) -> None:
    name, _, settings = spec.partition(":")
    pairs = (setting.split("=") for setting in settings.split(",") if setting)
    parameters = {key: Fraction(value) for key, value in pairs}
    player = PLAYERS[name](**parameters)
    for line in sys.stdin:
        message, *fields = line.split()
        if message == "gauntlet":
            if player.plays_jobs:
                print("plays jobs")
            print("branches", *player.probabilities, flush=True)
        elif message == "offer":
            offer = Offer(int(fields[0]), *map(Fraction, fields[1:]))
            takers = player.takers(offer)
            player.running.update((branch, offer) for branch in takers)
            print(" ".join(["take" if takers else "pass", *map(str, takers)]), flush=True)
        elif message == "done":
            player.done(int(fields[0]))
        elif message == "wake":
            print(player.wake(Fraction(fields[0])), flush=True)
        elif message == "reset":
            player = PLAYERS[name](**parameters)
        elif message == "quit":
            return


if __name__ == "__main__":
    serve(sys.argv[1])
