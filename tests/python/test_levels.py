"""The levels that the copies of a shifted strategy see."""

import random
from fractions import Fraction

import pytest

from gauntlet import InputError, Offer, Player, PlayerError, mix, shifted


class Tells(Player):
    def on_offer(self, offer, running):
        self.told.append(self.level(offer))


def levels(weight, base, shifts):
    Tells.told = []
    shifted(Tells, base, shifts)().on_offer(Offer(0, 0, 1, 1, weight), [None] * shifts)
    return Tells.told


@pytest.mark.parametrize("base", ["2", "51/50", "1000001/1000000", "12345/7"])
def test_a_level_is_exact_at_the_edge_of_a_notch(base):
    base, dice = Fraction(base), random.Random(1)
    for notch in (0, 1, -1, *(dice.randint(-3000, 3000) for _ in range(12))):
        power = base**notch
        hair = Fraction(1, 10 ** dice.choice((20, 60, 400)))
        for factor, own in (1, notch), (1 + hair, notch), (1 - hair, notch - 1):
            assert levels(power * factor, base, 3) == [(own + shift) // 3 for shift in range(3)]


def test_a_power_that_is_too_long_is_not_worked_out():
    """The logarithm is 67576517.87, by decimal arithmetic to 40 digits."""
    assert levels(Fraction(2**3_000_000), "33/32", 1) == [67_576_517]


def test_weight_zero_is_below_every_level():
    zero, tiny = levels(Fraction(0), "51/50", 2), levels(Fraction(1, 10**5000), "51/50", 2)
    assert zero[0] == zero[1] and zero[0] + 1000 < tiny[0] and zero[0] // 7 < tiny[0] // 7


@pytest.mark.parametrize("base, shifts, message", [
    (1, 2, "above 1, not 1"), ("1/2", 2, "above 1"), ("many", 2, "above 1, not many"),
    (1.02, 2, "must be exact: write '1.02'"), (2, 0, "from 1 to 64, not 0"), (2, 65, "not 65"),
    (2, 2.0, "whole number"), (2, Fraction(5, 2), "whole number"),
])
def test_what_is_no_shift_is_refused(base, shifts, message):
    with pytest.raises(InputError, match=message):
        shifted(Tells, base, shifts)


def test_each_copy_must_be_a_new_player_and_fit():
    one = Tells()
    for strategy, message in [
        (one, "pass its class"), (lambda: one, "needs a new Tells"),
        (lambda: 3, "makes a player, not 3"),
        (mix(("1/2", Tells), ("1/2", Tells)), "33 shifts of 2 branches"),
    ]:
        with pytest.raises(InputError, match=message):
            shifted(strategy, 2, 33)()


def test_a_level_needs_a_shift_and_an_offer():
    offer = Offer(0, 0, 1, 1, Fraction(1))
    with pytest.raises(PlayerError, match=r"Play shifted\(Tells"):
        Tells().level(offer)
    copy = shifted(Tells, 2, 1)()._parts[0].player
    for wrong, message in (None, "an idle branch"), (offer.weight, "not its weight"):
        with pytest.raises(PlayerError, match=message):
            copy.level(wrong)
