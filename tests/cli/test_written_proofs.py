"""What `ratio` writes for people is true of the player: its proof, and its worst case."""

import contextlib
import json
import random
import re
from fractions import Fraction
from pathlib import Path

import pytest
from proof_reader import Game, Proof, value

TESTS = Path(__file__).resolve().parent.parent
README = re.search(r"# mine\.py\n(.*?)```", (TESTS.parent / "README.md").read_text(), re.S)[1]


def written(gauntlet, player, *options):
    gauntlet("ratio", "--player", player, "--proof", "proof.txt", "--save", "bounds.json", *options)
    return gauntlet.read("proof.txt")


def replayed(gauntlet, player, offers):
    lines = [",".join(map(str, offer)) for offer in offers]
    gauntlet.write("offers.csv", "\n".join(["release,deadline,weight", *lines]))
    return gauntlet.json("replay", "offers.csv", "--player", player)


def convex(length):
    hinges = (1, 0), (8, Fraction(3, 4)), (40, Fraction(3, 2))
    return sum(factor * max(0, length - bend) for factor, bend in hinges)


def offers_full_of_ties(instance_class):
    dice = random.Random(1)
    offers, release, older = [], Fraction(0), 0
    for _ in range(3000):
        wait = Fraction(dice.choice([0, 0, 0, 1, 1, 2, 3, 4, 9]), 4)
        if wait and offers:
            older = max(older, *(deadline for _, deadline, _ in offers[-40:]))
        release += wait
        length = Fraction(dice.randint(1, 8), 4)
        weight = dice.choice([0, 1, 2, 3, 4, 6, 8, 9, 17, 40, 200])
        offers.append({
            "equal": (release, release + 1, weight),
            "c-benevolent": (release, release + length, convex(length)),
            "monotone": (release, max(older, release + length), weight),
            "d-benevolent": (release, release + length, Fraction(64, 2 ** int(3 * length))),
        }[instance_class])
    return offers


@pytest.mark.slow(after=2)
@pytest.mark.parametrize("player, instance_class, most_rows", [
    ("relay:p=1/3", "equal", 8),
    ("relay-m:p=1/3", "monotone", 18),
    ("threshold", "equal", 3),
    ("threshold", "d-benevolent", 4),
    ("ran", "equal", 11),
    ("ran-m", "monotone", 14),
    ("ran-d", "d-benevolent", 10),
    ("ran-c", "c-benevolent", 15),
    ("ran-c:p=1/3", "c-benevolent", 15),
    ("mine.py", "equal", 15),
    (f"{TESTS}/strategies/known.py:Regretful", "equal", 15),
])
def test_a_game_can_be_followed_by_the_tables_alone(gauntlet, player, instance_class, most_rows):
    gauntlet.write("mine.py", README)
    proof = Proof(written(gauntlet, player, "--class", instance_class))
    assert len(proof.rows) <= most_rows
    assert Fraction(gauntlet.json("verify", "bounds.json")["upper"]) == proof.ratio
    offers, dice = offers_full_of_ties(instance_class), random.Random(2)
    game = Game(proof, convex if instance_class == "c-benevolent" else None)
    for offer in offers:
        game.offer(*offer, is_wanted=dice.random() < 0.5)
    game.wait_until(offers[-1][0] + 10)
    assert game.gain == Fraction(replayed(gauntlet, player, offers)["expected_gain"])
    assert len(game.rows_seen) >= len(proof.rows) * 2 / 3  # a zone may hold more than games reach


def test_the_reader_notices_a_wrong_bound(gauntlet):
    text = written(gauntlet, "threshold")
    for wrong in (False, True):
        game = Game(Proof(text.replace("4 w0\n", "3/4 w0\n", wrong)))
        with pytest.raises(AssertionError) if wrong else contextlib.nullcontext():
            game.offer(0, 1, 2, True)


def test_a_target_buys_a_shorter_proof_and_the_certificate_is_that_table(gauntlet):
    proof = Proof(written(gauntlet, gauntlet.write("mine.py", README), "--target", 4))
    assert proof.ratio == 4 and len(proof.rows) <= 12
    assert gauntlet.json("verify", "bounds.json", "--player", "mine.py")["upper"] == "4"
    # Where both branches run, each bound of the table is a cone's, and each cone's is in the table.
    potentials = json.loads(gauntlet.read("bounds.json"))["proof"]["potentials"]
    checked = {tuple(map(Fraction, cell["lead"])) for potential in potentials
               for cell in potential["cells"] if cell and len(cell.get("lead", "")) == 2}
    printed = {(value(form, {"w0": 1, "w1": 0}), value(form, {"w0": 0, "w1": 1}))
               for row in proof.rows.values() if row["Running"] == "0, 1"
               for form in re.sub(r"m..\(|\)", "", row["Lead at most"]).split(", ")}
    assert printed == checked


def test_room_that_buys_nothing_is_not_spent(gauntlet):
    assert Proof(written(gauntlet, "threshold", "--target", 5)).ratio == 4
    assert gauntlet.json("verify", "bounds.json")["upper"] == "4"


def test_without_a_written_proof_the_certificate_keeps_the_best_bound(gauntlet):
    gauntlet("ratio", "--player", gauntlet.write("mine.py", README), "--target", 4, "--save", "b")
    assert gauntlet.json("verify", "b")["upper"] == "208/53"


@pytest.mark.parametrize("options, words", [
    (["--weight-function", "power:1"], "has a length w > 0, ends at d = t + w, and weighs w."),
    (["--class", "jobs", "--flexible", 0], "until its deadline d ≥ t + 1"),
    (["--class", "monotone"], "no earlier than any that arrived at an earlier instant"),
])
def test_the_theorem_defines_its_class(gauntlet, options, words):
    text = " ".join(written(gauntlet, "threshold", *options).split())
    assert words in text
    assert f"On {gauntlet.json('verify', 'bounds.json')['holds_for']}, the player" in text


@pytest.mark.parametrize("player, why", [
    ("greedy", "no upper bound was proved"),
    ("long.py", "it would be too long. The player has 1"),
])
def test_it_says_why_no_proof_is_written(gauntlet, player, why):
    gauntlet.write("long.py", """from gauntlet import Player
class Long(Player):
    takes = 0
    def on_offer(self, offer, running):
        bar = 3 if self.takes == 59 else 2
        take = running[0] is None or offer.weight > bar * running[0].weight
        self.takes = (self.takes + take) % 60
        return take
""")
    result = gauntlet("ratio", "--player", player, "--proof", "proof.tex", "--gap", "1/10")
    assert why in result.stderr and not (gauntlet.folder / "proof.tex").exists()


def offers_of(pattern, n, epsilon):
    def number(text, **values):
        code = re.sub(r"(?<=[\dnk)]) ?(?=[εnkg(])", "*", text).replace("^", "**")
        return eval(re.sub(r"\d+", r"Fraction(\g<0>)", code), {"Fraction": Fraction},
                    {"ε": epsilon, "n": n, **values})

    g = number(re.search(r"with g = (.*):", pattern)[1])
    for when, pieces in re.findall(r"^  (\S.*?)  +(.*)", pattern, re.M):
        for k in range(n) if when.startswith("for") else [None]:
            for piece in pieces.replace(" (*)", "").split(", "):
                weight, release = (number(text, g=g, k=k) for text in piece.split(" at "))
                yield release, release + 1, weight


@pytest.mark.parametrize("player, limit, factor", [
    ("threshold", "4", "2"), ("relay:p=1/3", "8/3", "4"), ("threshold:factor=5/2", "25/6", "5/2"),
])
def test_the_pattern_as_it_is_printed_reaches_its_limit(gauntlet, player, limit, factor):
    pattern = gauntlet("ratio", "--player", player).stdout.split("\n\n")[1]
    assert len(pattern.splitlines()) <= 6
    assert f"g = {factor} + ε" in pattern and pattern.endswith(f"tends to {limit}.")
    offers = offers_of(pattern, 18, Fraction(1, 10**7))
    ratio = Fraction(replayed(gauntlet, player, offers)["ratio"])
    assert 0 <= Fraction(limit) - ratio < Fraction(1, 10**4)
