"""Certificates for lengths, jobs, bars, parts and levels are refused once they claim more."""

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
    ("bars", "ran-j", "2", "at most 1 released at one instant"),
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
    ("bars", {"simultaneous": 2}),
    ("bars", {"class": "jobs", "flexible": 1}),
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


@pytest.mark.parametrize("name", ["length", "falling", "convex", "jobs", "woken", "bars"])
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


def test_each_lead_at_a_bar_is_needed_as_it_stands(gauntlet):
    original = sample("bars")
    entries = [(number, heavy) for number, table in enumerate(original["proof"]["potentials"])
               for heavy, lead in enumerate(table["bars"]) if lead is not None]
    for number, heavy in random.Random(1).sample(entries, 12):
        lead = Fraction(original["proof"]["potentials"][number]["bars"][heavy])
        for change, cause in (None, "no bound"), (str(lead - HAIR), "exceed"), ("9", "lead"):
            certificate = copy.deepcopy(original)
            certificate["proof"]["potentials"][number]["bars"][heavy] = change
            assert cause in fault(gauntlet, certificate)


@pytest.mark.parametrize("factor, holds", [("1", True), ("101/100", False), ("99/100", False)])
def test_bars_prove_nothing_of_a_factor_between_weights(gauntlet, factor, holds):
    certificate = sample("bars")
    for place in certificate["machine"]["places"]:
        for node in place["nodes"]:
            if node and "form" in node:
                node["form"] = [str(Fraction(x) * (7 * Fraction(factor) if x == "-1" else 7))
                                for x in node["form"]]
    gauntlet.write("edited.json", json.dumps(certificate))
    verdict = gauntlet.json("verify", "edited.json", status=0 if holds else 1)
    assert holds or "heavy set" in verdict["fault"]


@pytest.mark.parametrize("kept, cause", [("1", None), ("0", None), ("2", "no copy")])
def test_bars_follow_only_weights_that_are_copied(gauntlet, kept, cause):
    """Each state that has weights gets one more in front, which nothing reads."""
    certificate = sample("bars")
    for place in certificate["machine"]["places"]:
        front = ["0"] if place["weights"] else []
        place["weights"] += len(front)
        for held in [*filter(None, place["running"]), *place.get("jobs", [])]:
            held["weight"] += 1
        for node in filter(None, place["nodes"]):
            if "form" in node:
                node["form"] = front + node["form"]
            elif node.get("weights"):
                rows = [front + row for row in node["weights"]]
                node["weights"] = [[kept if x == "1" else x for x in rows[0]], *rows]
    for table in certificate["proof"]["potentials"]:
        if table["weights"]:
            table["weights"] += 1
            table["bars"] = [lead for lead in table["bars"] for _ in range(2)]
    gauntlet.write("edited.json", json.dumps(certificate))
    verdict = gauntlet.json("verify", "edited.json", status=1 if cause else 0)
    assert cause is None or cause in verdict["fault"]


def test_tables_of_bars_are_whole_and_do_not_mix_with_cones(gauntlet):
    certificate = sample("bars")
    certificate["proof"]["potentials"][-1]["bars"].pop()
    assert "bars" in fault(gauntlet, certificate)
    certificate["proof"]["potentials"][-1] = {"weights": 3, "cells": [{"lead": ["9"] * 3}]}
    assert "bars is missing" in fault(gauntlet, certificate)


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
