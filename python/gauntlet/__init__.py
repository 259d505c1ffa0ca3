"""Adversaries against online scheduling strategies, exactly.

>>> from gauntlet import Player, play
>>> class Patient(Player):
...     def on_offer(self, offer, running):
...         return running[0] is None or offer.weight > 2 * running[0].weight
>>> play(Patient, delta="1/10").reached
True
"""

from gauntlet._core import __version__
from gauntlet.adversary import (
    Adversary, Arrival, Board, ClockAdversary, ClockBoard, Interval, RoundStart, Rule, Weights,
)
from gauntlet.commands import (
    play, prove, ratio, replay, reproduce, search, show, solve, tournament, verify,
)
from gauntlet.mixture import Mixture, mix, seeded, shifted
from gauntlet.ranking import RankedPlayer, Tournament
from gauntlet.results import (
    Bounds, Finding, Game, Proof, Replay, Result, Round, Search, Solution, Standing, Verification,
)
from gauntlet.strategy import Answer, InputError, Moment, Offer, Plan, Player, PlayerError, Running
from gauntlet.tuning import Candidate, Tuning, tune

__all__ = [
    "Adversary", "Answer", "Arrival", "Board", "Bounds", "Candidate", "ClockAdversary",
    "ClockBoard", "Finding", "Game", "InputError", "Interval", "Mixture", "Moment", "Offer", "Plan",
    "Player", "PlayerError", "Proof", "RankedPlayer", "Replay", "Result", "Round", "RoundStart",
    "Rule", "Running", "Search", "Solution", "Standing", "Tournament", "Tuning", "Verification",
    "Weights", "__version__", "mix", "play", "prove", "ratio", "replay", "reproduce", "search",
    "seeded", "shifted", "show", "solve", "tournament", "tune", "verify",
]
