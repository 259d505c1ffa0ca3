"""`ratio` on players with a random shift, and on mixtures by their parts."""

import json
import math
from fractions import Fraction
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def proved(gauntlet, player, *options):
    found = gauntlet.json("ratio", "--player", player, "--gap", 5, "--seconds", 500,
                          "--save", "bounds.json", *options)
    checked = gauntlet.json("verify", "bounds.json", "--player", player)
    keys = "upper", "upper_with_all_shifts"
    assert [checked[key] for key in keys] == [found[key] for key in keys]
    return [Fraction(found[key]) for key in keys]


@pytest.mark.slow(after=2)
@pytest.mark.parametrize("player, base, shifts, instance_class", [
    ("rounding", Fraction(25, 16), 2, "equal"),
    (f"{EXAMPLES}/python/climber.py:base=3/2,shifts=3", Fraction(3, 2), 3, "equal"),
    ("rounding:step=51/50,branches=64", Fraction(51, 50), 64, "equal"),
    (f"{EXAMPLES}/python/climber.py", Fraction(51, 50), 64, "equal"),
    (f"{EXAMPLES}/cpp/climber.cpp", Fraction(51, 50), 64, "equal"),
    ("rounding", Fraction(25, 16), 2, "monotone"),
])
def test_rounding_gets_epstein_and_levins_ratios(gauntlet, player, base, shifts, instance_class):
    step = base ** shifts
    played = step / (step - 1) * shifts / sum(base ** -k for k in range(1, shifts + 1))
    uniform = (step / (step - 1)) ** 2 * math.log(step)
    for bound, known in zip(proved(gauntlet, player, "--class", instance_class), (played, uniform)):
        assert known <= bound < known + 1e-5


@pytest.mark.slow
@pytest.mark.parametrize("player", ["scout", f"{EXAMPLES}/python/scout.py"])
def test_a_scout_is_proved_to_be_below_2(gauntlet, player):
    played, uniform = proved(gauntlet, player)
    assert 1.872 < uniform < 1.938 < played < 2


def test_a_shifted_player_among_others_is_no_worse_than_the_parts(gauntlet):
    for whole, alone in zip(proved(gauntlet, "1/2*ran + 1/2*rounding"), (3.22746, 2.56067)):
        assert whole <= 2 / (1 / 2 + 1 / alone)
    certificate = json.loads(gauntlet.read("bounds.json"))
    for spoilt, cause in [
        ({"parts": 2 * certificate["parts"][1:]}, "a branch of another part"),
        ({"upper_with_all_shifts": "11/5"}, "less than the parts give"),
    ]:
        gauntlet.write("spoilt.json", json.dumps({**certificate, **spoilt}))
        assert cause in gauntlet.json("verify", "spoilt.json", status=1)["fault"]


@pytest.mark.slow
def test_tune_works_on_a_shifted_mixture(gauntlet):
    player = f"{EXAMPLES}/python/scout.py:share=1/10..1/2:2/5,base=11/10,shifts=4,tier=2"
    best = gauntlet.json("tune", "--player", player, "--seconds", 500)
    uppers = [Fraction(one["upper"]) for one in best["tried"] if one["upper"]]
    assert best["parameters"] == {"share": "1/10"} and Fraction(best["upper"]) == min(uppers)


def test_a_shift_on_other_classes_gets_a_reason(gauntlet):
    found = gauntlet.json("ratio", "--player", "rounding", "--class", "d-benevolent",
                          "--seconds", "0.2")
    assert found["upper"] is None and "equal and monotone" in found["reason"]


def test_a_mixture_is_no_worse_than_its_parts(gauntlet):
    factors = [Fraction(5, 4), Fraction(3, 2), 2, 3, 4, 5]
    player = " + ".join(f"1/6*threshold:factor={factor}" for factor in factors)
    found = gauntlet.json("ratio", "--player", player, "--gap", 5, "--save", "bounds.json")
    by_parts = 6 / sum(Fraction(factor - 1) / factor ** 2 for factor in factors)
    assert Fraction(found["upper"]) <= by_parts
    assert gauntlet.json("verify", "bounds.json", "--player", player)["upper"] == found["upper"]
