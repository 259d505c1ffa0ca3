"""Short files that ask for hours of work or gigabytes of memory."""

import json
from fractions import Fraction


def interval(release, weight=0, **rest):
    return {"count": 1, "release": str(release), "length": "1", "weight": str(weight), **rest}


def power_of_ten(exponent):
    return "1" + "0" * exponent


def rounds(count, reason=""):
    return {
        "adversary": "", "target": "1", "reached": True,
        "rules": [{"name": "", "reason": reason, "source": ""}],
        "rounds": [{"rule": 0, "sets": 1}] * count,
    }


def save(gauntlet, sets, *, takes=(), schedule=(), opt=0, **rest):
    """A game in which the player gains nothing."""
    return gauntlet.write("game.json", json.dumps({
        "format": "gauntlet-game", "version": 1, "player": "", "digest": 16 * "0",
        "sets": sets, "intervals": sum(each["count"] for each in sets),
        "probabilities": ["1"], "takes": [[{"id": id} for id in takes]],
        "gains": ["0"], "expected_gain": "0", "schedule": [{"id": id} for id in schedule],
        "opt": str(opt), "ratio": "inf" if opt else "1", **rest,
    }))


def test_a_long_number_that_many_takes_name(gauntlet):
    sets = [interval(power_of_ten(400_000), count=9999, time_step="1/9999", weight_step="0")]
    game = save(gauntlet, sets, takes=range(9999))
    assert "more arithmetic" in gauntlet.refusal("verify", game)


def test_a_long_sum_that_many_overlapping_sets_hold(gauntlet):
    heavy = [interval(0, power_of_ten(20_000), length="1/2")]
    game = save(gauntlet, heavy + [interval(1)] * 40_000)
    assert "limit of 256 MiB" in gauntlet.refusal("verify", game)


def test_a_number_past_the_limit(gauntlet):
    game = save(gauntlet, [interval(power_of_ten(1_000_000))])
    assert "1000000 characters, at sets[0].release" in gauntlet.refusal("verify", game)


def test_a_long_rule_that_many_rounds_name(gauntlet):
    sets = [interval(0)] * 100
    game = save(gauntlet, sets, **rounds(100, "x" * 1_000_000))
    assert "limit of 64 MiB" in gauntlet.refusal("verify", game)
    game = save(gauntlet, sets, **rounds(100, "x" * 100_000))
    assert "limit of 8 MiB" in gauntlet.refusal("show", game)


def test_many_empty_objects(gauntlet):
    gauntlet.write("s.json", '{"format": "gauntlet-strategy", "x": [' + "{}," * 5_000_000 + "0]}")
    assert "limit of 5000000" in gauntlet.refusal("verify", "s.json")


def test_many_unknown_keys_are_passed_over(gauntlet):
    game = save(gauntlet, [interval(0)], **{f"{key:09}": 0 for key in range(300_000)})
    assert gauntlet.json("verify", game)["valid"]


def test_an_optimum_that_changes_whole_in_every_round_is_not_drawn(gauntlet):
    count = 1200
    sets = [interval(Fraction(id, 2), id + 1) for id in range(count)]
    game = save(gauntlet, sets, schedule=range(1, count, 2), opt=sum(range(2, count + 1, 2)),
                **rounds(count))
    assert "limit of 150,000" in gauntlet.refusal("show", game)


def test_a_long_number_that_many_steps_show_is_not_drawn(gauntlet):
    weight = power_of_ten(20_000)
    sets = [interval(0, weight)] + [interval(1)] * 2000
    game = save(gauntlet, sets, schedule=[0], opt=weight)
    assert "for a picture with numbers of" in gauntlet.refusal("show", game)


def test_long_sums_of_short_weights_are_not_drawn(gauntlet):
    takes = range(20_000)
    light = interval(1, count=len(takes), time_step=f"1/{len(takes)}", weight_step="0")
    weights = [Fraction(1, 10**18 + id) for id in range(200)]
    sets = [interval(0, weight) for weight in weights] + [light]
    game = save(gauntlet, sets, takes=[200 + id for id in takes], schedule=[0], opt=weights[0])
    assert "for a picture with numbers of" in gauntlet.refusal("show", game)
