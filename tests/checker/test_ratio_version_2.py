"""Certificates for lengths, jobs, parts and levels are refused once they claim more."""

import copy
import gzip
import json
import random
from fractions import Fraction
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
FOUR = " + ".join(f"1/4*threshold:factor={factor}" for factor in ("5/4", 2, 3, 4))
HAIR = Fraction(1, 10**20)


def sample(name):
    if name == "convex":
        return json.loads(gzip.decompress((ROOT / "records/ran-c-1-3.json.gz").read_bytes()))
    return json.loads((ROOT / f"tests/samples/ratio-{name}-v2.json").read_text())


def fault(gauntlet, certificate):
    gauntlet.write("edited.json", json.dumps(certificate))
    return gauntlet.json("verify", "edited.json", status=1)["fault"]


@pytest.mark.parametrize("name, player, upper, scope", [
    ("length", "threshold", "4", "whose weight is their length"),
    ("falling", "threshold", "4", "D-benevolent"),
    ("jobs", "threshold", "20/3", "at most 1 with slack"),
    ("woken", "ran-j", "2", "at most 1 released at one instant"),
    ("parts", FOUR, "2000/483", "intervals of length 1"),
    ("levels", "scout:shifts=2,tier=2,base=3/2", "114353/40000", "intervals of length 1"),
    ("family", "greedy", None, None),
])
def test_the_samples_verify_with_their_players_and_no_other(gauntlet, name, player, upper, scope):
    file = ROOT / f"tests/samples/ratio-{name}-v2.json"
    result = gauntlet.json("verify", file, "--player", player)
    assert result["upper"] == upper and result["unbounded"] == (upper is None)
    assert scope is None or scope in result["holds_for"]
    assert not gauntlet.json("verify", file, "--player", "threshold:factor=7", status=1)["valid"]


@pytest.mark.parametrize("name", ["length", "falling", "convex", "jobs", "parts"])
def test_a_bound_lowered_by_a_hair_is_refused(gauntlet, name):
    certificate = sample(name)
    certificate["upper"] = str(Fraction(certificate["upper"]) - HAIR)
    assert "ratio of the game" not in fault(gauntlet, certificate)


@pytest.mark.parametrize("name, changes", [
    ("length", {"weight_function": None}),
    ("length", {"weight_function": "power:2"}),
    ("length", {"class": "d-benevolent"}),
    ("falling", {"class": "monotone"}),
    ("falling", {"class": "c-benevolent"}),
    ("jobs", {"flexible": 2}),
    ("woken", {"simultaneous": 2}),
    ("woken", {"simultaneous": None}),
    ("woken", {"class": "jobs", "flexible": 1}),
    ("parts", {"class": "monotone"}),
    ("levels", {"class": "monotone"}),
    ("levels", {"version": 1}),
    ("levels", {"upper": "57/20"}),
    ("levels", {"upper_with_all_shifts": "197/100"}),
    ("family", {"weight_function": "power:1"}),
])
def test_a_wider_claim_is_refused(gauntlet, name, changes):
    certificate = {**sample(name), **changes}
    assert fault(gauntlet, {key: value for key, value in certificate.items()
                            if value is not None or key not in changes})


@pytest.mark.parametrize("name", ["length", "falling", "convex", "jobs", "woken"])
def test_a_missing_move_of_any_kind_is_refused(gauntlet, name):
    original = sample(name)
    moves = [(number, at) for number, position in enumerate(original["proof"]["positions"])
             for at in range(0, len(position["moves"]), 3)]
    random.Random(1).shuffle(moves)
    of_kind = {original["proof"]["positions"][number]["moves"][at]: (number, at)
               for number, at in moves}
    assert len(of_kind) >= 3
    for number, at in of_kind.values():
        certificate = copy.deepcopy(original)
        del certificate["proof"]["positions"][number]["moves"][at:at + 3]
        assert "lacks the move" in fault(gauntlet, certificate)


def test_a_job_cannot_be_completed_twice(gauntlet):
    certificate = sample("woken")
    for place in certificate["machine"]["places"]:
        for held in filter(None, place["running"]):
            held.pop("job", None)
    assert "does not run what it has taken" in fault(gauntlet, certificate)


def test_a_part_cannot_have_more_than_its_probability(gauntlet):
    certificate = sample("parts")
    certificate["parts"].append(certificate["parts"][0])
    assert "more than its probability" in fault(gauntlet, certificate)
    certificate["parts"] = certificate["parts"][:2]
    certificate["parts"][1]["branches"].reverse()
    assert "not what the automaton takes" in fault(gauntlet, certificate)


@pytest.mark.parametrize("spoil, cause", [
    (lambda levels: levels["bills"].pop(), "no bill"),
    (lambda levels: levels["parts"][1]["proof"]["potentials"][1]["patterns"].pop(), "lacks"),
    (lambda levels: levels["parts"][1].update(share="1/6"), "another probability"),
    (lambda levels: levels["parts"][1].update(base="5/4"), "other levels"),
    (lambda levels: levels["parts"][2].update(branches=[[2], [3]]), "in two copies"),
    (lambda levels: levels.update(values=["0"] * len(levels["values"])), "does not cover"),
    (lambda levels: levels.update(values=[str(Fraction(x) * 2) for x in levels["values"]]),
     "lets the"),
])
def test_a_spoilt_game_on_levels_is_refused(gauntlet, spoil, cause):
    certificate = sample("levels")
    spoil(certificate["levels"])
    assert cause in fault(gauntlet, certificate)


def test_a_family_needs_its_epsilon_and_its_schedule(gauntlet):
    certificate = sample("family")
    for offer in certificate["family"]["offers"]:
        offer["scheduled"] = False
    assert "grow faster" in fault(gauntlet, certificate)
    certificate = sample("family")
    for offer in certificate["family"]["offers"]:
        offer["deadline"][2:] = "0", "0"
    assert "family" in fault(gauntlet, certificate)
