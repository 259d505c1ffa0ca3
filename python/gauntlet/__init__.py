"""Adversaries against online scheduling strategies, exactly.

>>> from gauntlet import Player, play
>>> class Patient(Player):
...     def on_offer(self, offer, running):
...         return running[0] is None or offer.weight > 2 * running[0].weight
>>> play(Patient, delta="1/10").reached
True
"""

from gauntlet._core import __version__
from gauntlet.commands import play, prove, replay, reproduce, verify
from gauntlet.results import Finding, Game, Proof, Replay, Result, Round, Verification
from gauntlet.strategy import InputError, Moment, Offer, Plan, Player, PlayerError, mix, seeded

__all__ = [
    "Finding", "Game", "InputError", "Moment", "Offer", "Plan", "Player", "PlayerError", "Proof",
    "Replay", "Result", "Round", "Verification", "__version__",
    "mix", "play", "prove", "replay", "reproduce", "seeded", "verify",
]
