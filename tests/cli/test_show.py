import json
from xml.etree import ElementTree

import pytest


def texts(gauntlet, picture):
    root = ElementTree.fromstring(gauntlet.read(picture))
    return [element.text for element in root.findall(".//{*}text")]


@pytest.fixture
def sample(gauntlet):
    return gauntlet.write("game.json", (gauntlet.root / "tests/samples/game-v1.json").read_bytes())


def test_a_still_has_every_set_take_and_rule(gauntlet, sample):
    gauntlet("show", sample, "--out", "game.svg")
    shown = texts(gauntlet, "game.svg")
    assert {"0 to 1", "0 to 1.99", "0.25", "Branch 1 (2/3)", "lost", "completed"} <= set(shown)
    assert "Round 2: wide gap (Section 5.3)" in shown
    gauntlet("show", sample, "--out", "first.svg", "--rounds", "1")
    assert "running" in texts(gauntlet, "first.svg")
    assert "0 to 1.99" not in texts(gauntlet, "first.svg")


def test_commands_draw_what_show_would(gauntlet):
    bookings = gauntlet.root / "examples/bookings.csv"
    for command in (["play"], ["replay", bookings], ["search", "--evaluations", "300"]):
        gauntlet(*command, "--player", "rounding", "--save", "game.json", "--show", "direct.html")
        assert gauntlet.json("show", "game.json") == {"out": "game.html"}
        assert gauntlet.read("direct.html") == gauntlet.read("game.html")


def test_a_strategy_is_drawn_as_its_main_line(gauntlet):
    gauntlet("show", gauntlet.root / "tests/samples/strategy-v1.json", "--out", "line.svg")
    assert "Round 1" in texts(gauntlet, "line.svg")


def test_names_stay_text_in_svg(gauntlet, sample):
    name = "<b>&amp;\"é\uffff\x07"
    gauntlet.write(sample, json.dumps({**json.loads(gauntlet.read(sample)), "player": name}))
    gauntlet("show", sample, "--out", "game.svg")
    assert texts(gauntlet, "game.svg")[0] == 'fpz against <b>&amp;"é\ufffd\\x07'


def test_what_cannot_be_drawn(gauntlet, sample):
    assert "must end in .html" in gauntlet.refusal("show", sample, "--out", "a.png")
    assert "must end in .html" in gauntlet.refusal("play", "--player", "ran", "--show", "a.png")
    assert "rounds 1 to 3" in gauntlet.refusal("show", sample, "--rounds", "4..9")
    assert "count from 1" in gauntlet.refusal("show", sample, "--rounds", "0..1")
    gauntlet.write(sample, json.dumps({**json.loads(gauntlet.read(sample)), "ratio": "9"}))
    assert "not a valid" in gauntlet.refusal("show", sample)
