"""Answers that mean something else than they say."""

import pytest

from gauntlet import Player, PlayerError, mix, play


def answering(answer, branches=2):
    class Answers(Player):
        probabilities = branches * [f"1/{branches}"]

        def on_offer(self, offer, running):
            return answer([held is None for held in running])

    return Answers


def ratio_of(player):
    return play(player, delta="1/4").ratio


def named(flags):
    return [branch for branch, take in enumerate(flags) if take]


@pytest.mark.parametrize(
    "answer, advice",
    [(lambda flags: list(map(int, flags)), "enumerate"), (lambda f: dict(enumerate(f)), "items")],
)
def test_flags_that_would_pass_for_branches_are_refused(answer, advice):
    for player in (answering(answer), mix((1, answering(answer)))):
        with pytest.raises(PlayerError, match=advice):
            play(player)


@pytest.mark.parametrize(
    "answer, meaning",
    [(lambda f: iter(named(f)), named), (lambda f: (1, 0), lambda f: [0, 1]),
     (lambda f: [0, 1, 1], lambda f: [0, 1])],
)
def test_branch_numbers_may_come_in_any_order_and_container(answer, meaning):
    assert ratio_of(answering(answer)) == ratio_of(answering(meaning))


@pytest.mark.parametrize(
    "answer, branches, advice",
    [(list, 2, "enumerate"), (list, 1, "the flag itself"), (lambda _: [1], 1, "the flag itself")],
)
def test_flags_that_name_no_branch_are_refused_with_the_spelling(answer, branches, advice):
    with pytest.raises(PlayerError, match=advice):
        play(answering(answer, branches))


def test_numpy():
    numpy = pytest.importorskip("numpy")
    plain = ratio_of(answering(lambda flags: flags[0], 1))
    for lone in (numpy.bool_, numpy.array):
        assert ratio_of(answering(lambda flags: lone(flags[0]), 1)) == plain
    assert ratio_of(answering(numpy.flatnonzero)) == ratio_of(answering(named))
    for flags in (numpy.array, lambda flags: numpy.array([True, False])):
        with pytest.raises(PlayerError, match="enumerate"):
            play(answering(flags))


@pytest.mark.parametrize("name", ["probability", "Probabilities", "probs", "porbabilities", "coin"])
@pytest.mark.parametrize("place", ["class", "base", "object", "property"])
def test_a_misspelt_coin_is_an_error(name, place):
    coin = ("1/3", "2/3")
    members = {
        "object": {"__init__": lambda self: setattr(self, name, coin)},
        "property": {name: property(lambda self: [1 / 3, 2 / 3])},
    }.get(place, {name: coin})
    slip = type("Slip", (Player,), {**members, "on_offer": lambda self, offer, running: [0]})
    player = type("Heir", (slip,), {}) if place == "base" else slip
    with pytest.raises(PlayerError, match=f"is {name} `probabilities`"):
        play(player)
    player.probabilities = (1,)
    assert ratio_of(player) > 3


def test_other_members_are_not_taken_for_a_coin():
    class Plain(Player):
        problems, probe, probability, shares = [], (1, 2), "1/2", ("1/2", "1/2")

        def on_offer(self, offer, running):
            return True

    assert ratio_of(Plain) > 3
