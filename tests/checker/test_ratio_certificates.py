"""A ratio certificate with any part of its argument spoilt is refused."""

import copy
import json
import random
from fractions import Fraction
from pathlib import Path

import pytest

SAMPLES = Path(__file__).resolve().parent.parent / "samples"
TWO_THRESHOLDS = "1/3*threshold:factor=2 + 2/3*threshold:factor=3"


def sample(name):
    return json.loads((SAMPLES / f"ratio-{name}-v1.json").read_text())


def fault(gauntlet, certificate, *options):
    gauntlet.write("edited.json", json.dumps(certificate))
    return gauntlet.json("verify", "edited.json", *options, status=1)["fault"]


def cells(certificate, key):
    return [
        cell for potential in certificate["proof"]["potentials"] for cell in potential["cells"]
        if cell and key in cell
    ]


def nodes(certificate, key):
    return [
        node for place in certificate["machine"]["places"] for node in place["nodes"]
        if node and key in node
    ]


@pytest.mark.parametrize("name, player, upper", [
    ("thresholds", TWO_THRESHOLDS, "208/53"), ("ran", "ran", "2"), ("monotone", "threshold", "4"),
    ("greedy", "greedy", None),
])
def test_the_samples_of_version_1_verify(gauntlet, name, player, upper):
    result = gauntlet.json("verify", SAMPLES / f"ratio-{name}-v1.json", "--player", player)
    assert result["upper"] == upper and result["unbounded"] == (upper is None)


def test_a_bound_lowered_by_a_hair_is_refused_by_the_proof(gauntlet):
    certificate = sample("thresholds")
    certificate["upper"] = str(Fraction(208, 53) - Fraction(1, 10**30))
    assert "the lead can then exceed its bound" in fault(gauntlet, certificate)


@pytest.mark.parametrize("key, value, cause", [
    ("lower", "4", "not the ratio of the game"), ("upper", "3", "less than the ratio of the game"),
    ("unbounded", True, "not what the file shows"), ("class", "any", "no class with bounds"),
    ("class", "monotone", "positions"), ("short_instances", {"offers": 9, "upper": "1"}, "beside"),
])
def test_changed_claims_are_refused(gauntlet, key, value, cause):
    assert cause in fault(gauntlet, {**sample("thresholds"), key: value})


@pytest.mark.parametrize("key", ["proof", "machine", "game"])
def test_a_missing_part_is_refused(gauntlet, key):
    certificate = sample("thresholds")
    del certificate[key]
    assert f"{key} is missing" in fault(gauntlet, certificate)


@pytest.mark.parametrize("change", [100, -100])
def test_each_changed_bound_is_refused(gauntlet, change):
    original = sample("thresholds")
    for index, cell in enumerate(cells(original, "lead")):
        certificate = copy.deepcopy(original)
        changed = [str(Fraction(coefficient) + change) for coefficient in cell["lead"]]
        cells(certificate, "lead")[index]["lead"] = changed
        assert not cell["lead"] or "lead" in fault(gauntlet, certificate)


def test_each_missing_cell_is_refused(gauntlet):
    original = sample("thresholds")
    for number, potential in enumerate(original["proof"]["potentials"]):
        for index, cell in enumerate(potential["cells"]):
            if cell and "lead" in cell:
                certificate = copy.deepcopy(original)
                certificate["proof"]["potentials"][number]["cells"][index] = None
                assert "which has no bound" in fault(gauntlet, certificate)


@pytest.mark.parametrize("name", ["thresholds", "ran", "monotone"])
def test_each_missing_move_is_refused(gauntlet, name):
    original = sample(name)
    moves = [
        (number, at) for number, position in enumerate(original["proof"]["positions"])
        for at in range(0, len(position["moves"]), 3)
    ]
    for number, at in random.Random(1).sample(moves, 25):
        certificate = copy.deepcopy(original)
        del certificate["proof"]["positions"][number]["moves"][at:at + 3]
        assert "lacks the move" in fault(gauntlet, certificate)


def test_each_step_missing_from_the_machine_is_refused(gauntlet):
    original = sample("thresholds")
    for number, place in enumerate(original["machine"]["places"]):
        leaves = [i for i, node in enumerate(place["nodes"]) if node and "place" in node]
        certificate = copy.deepcopy(original)
        certificate["machine"]["places"][number]["nodes"][leaves[-1]] = None
        assert "which is empty" in fault(gauntlet, certificate)


@pytest.mark.parametrize("find", [cells, nodes])
def test_a_fork_cannot_leave_a_gap(gauntlet, find):
    for spoil in (lambda fork: fork.pop("no"), lambda fork: fork.update(no=fork["yes"])):
        certificate = sample("thresholds")
        spoil(find(certificate, "form")[0])
        assert ".no is" in fault(gauntlet, certificate)


def test_a_single_tie_is_not_overlooked(gauntlet):
    """Every bound is made to cover all weights but those of one ratio, which games do reach."""
    certificate = sample("thresholds")
    on_the_line = []
    for potential in certificate["proof"]["potentials"]:
        tree = potential["cells"]
        for index, cell in enumerate(tree[:] if potential["weights"] == 2 else []):
            if cell and "lead" in cell:
                end = len(tree)
                tree[index] = {"form": ["2", "-5"], "strict": True, "yes": end, "no": end + 1}
                line = {"form": ["2", "-5"], "strict": False, "yes": end + 2, "no": end + 3}
                tree += [cell, line, cell, cell]
                on_the_line.append((tree, end + 2))
    gauntlet("verify", gauntlet.write("same.json", json.dumps(certificate)))
    for tree, index in on_the_line:
        tree[index] = None
    assert "which has no bound" in fault(gauntlet, certificate)


def test_a_narrower_zone_is_refused(gauntlet):
    certificate = sample("ran")
    now, tick = 0, 2
    for zone in certificate["proof"]["zones"]:
        zone.append([now, tick, 1, False])
    assert "outside zone" in fault(gauntlet, certificate)


def test_a_machine_cannot_pay_itself_more_than_it_took(gauntlet):
    certificate = sample("thresholds")
    leaf = next(leaf for leaf in nodes(certificate, "takers") if leaf["takers"])
    leaf["weights"][0] = [str(2 * Fraction(entry)) for entry in leaf["weights"][0]]
    assert "does not run what it has taken" in fault(gauntlet, certificate)


def test_another_strategys_machine_is_refused(gauntlet):
    gauntlet("ratio", "--player", "threshold:factor=3", "--save", "three.json")
    gauntlet("ratio", "--player", "threshold:factor=2", "--save", "two.json")
    three, two = json.loads(gauntlet.read("three.json")), json.loads(gauntlet.read("two.json"))
    assert "lead" in fault(gauntlet, {**two, "machine": three["machine"]})
    other_half = {key: three[key] for key in ("machine", "proof", "upper")}
    assert "not what the automaton takes" in fault(gauntlet, {**two, **other_half})
    assert "does not play this game" in fault(gauntlet, two, "--player", "threshold:factor=3")


def test_a_player_that_only_agrees_on_the_saved_game_is_refused(gauntlet):
    gauntlet.write("mute.py", """from gauntlet import mix
Mute = mix((1, lambda offer, held: False))""")
    cause = fault(gauntlet, sample("ran"), "--player", "1/2*threshold + 1/2*mute.py")
    assert "the automaton is not that of" in cause


@pytest.mark.parametrize("change, cause", [
    ({"growth": "0"}, "family"), ({"scheduled": False}, "grow faster"),
    ({"scheduled": True}, "overlap"), ({"deadline": "1000"}, "outside the class"),
])
def test_a_spoilt_family_is_refused(gauntlet, change, cause):
    certificate = sample("greedy")
    for offer in certificate["family"]["offers"]:
        offer.update(change)
    assert cause in fault(gauntlet, certificate)


def test_a_bounded_machine_has_no_family(gauntlet):
    gauntlet("ratio", "--player", "threshold", "--save", "two.json")
    certificate = json.loads(gauntlet.read("two.json"))
    certificate.update(family=sample("greedy")["family"], unbounded=True, upper=None)
    assert fault(gauntlet, certificate)


@pytest.mark.parametrize("spoil, limit", [
    (lambda file: file["machine"]["places"][1].update(weights=17), "limit of 16"),
    (lambda file: file["proof"].update(grains=1001), "limit of 1000"),
    (lambda file: file["proof"]["zones"][0].append([0, 4, 10**10, False]), "10^9"),
    (lambda file: file.update(upper="1" + "0" * 20000), "20000 characters"),
    (lambda file: file.update(version=3), "version 3"),
])
def test_the_reader_has_limits(gauntlet, spoil, limit):
    certificate = sample("thresholds")
    spoil(certificate)
    assert limit in gauntlet.refusal("verify", gauntlet.write("big.json", json.dumps(certificate)))
