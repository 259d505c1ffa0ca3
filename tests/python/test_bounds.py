"""`ratio` on classes that live in this process."""

import itertools
import math
import os
import random
import signal
import subprocess
import sys
import threading
from fractions import Fraction

import pytest

from gauntlet import InputError, Player, ratio, replay, seeded, show, tune, verify

switches = 0


class Patient(Player):
    def on_offer(self, offer, running):
        return running[0] is None or offer.weight > int("3") * running[0].weight


def test_the_bounds_of_a_class_verify_and_replay(tmp_path):
    bounds = ratio(Patient)
    assert bounds.upper == Fraction(9, 2) and bounds.reason is None and not bounds.unbounded
    assert replay(bounds.instance, Patient).ratio == bounds.lower == bounds.worst.ratio
    assert "Lead at most" in bounds.proof and "tabular" in bounds.proof_latex
    assert "g = 3 + ε" in bounds.pattern
    bounds.save(tmp_path / "bounds.json")
    for certificate in (bounds, tmp_path / "bounds.json"):
        checked = verify(certificate, Patient)
        assert (checked.lower, checked.upper) == (bounds.lower, bounds.upper)
        page = show(certificate, tmp_path / "worst.html").read_text()
        assert "at most 4.5 on intervals of length 1 (proved), and at least 4.49" in page
    assert not verify(bounds, "threshold")
    assert repr(bounds).endswith(", at most 9/2>")


def test_tracing_leaves_the_callers_module_as_it_was():
    class Remembers(Player):
        def on_offer(self, offer, running):
            global switches
            switches = offer.weight
            return running[0] is None or Fraction(offer.weight) > int(2) * running[0].weight

    assert ratio(Remembers).upper == 4
    assert "int" not in globals() and Fraction.__module__ == "fractions"
    assert type(switches) is int and switches == 0


def test_seeded_branches_are_traced():
    def rule(seed):
        factor = random.Random(seed).choice([2, 2])
        return lambda offer, held: held is None or offer.weight > factor * held.weight

    assert ratio(seeded(rule, 2)).upper == 4


def test_the_options_of_the_other_classes():
    assert ratio(Patient, weight_function="power:1").holds_for.endswith("is their length")
    bounds = ratio("threshold", instance_class="jobs", flexible=0)
    assert bounds.upper == 4 and "Theorem" in bounds.proof and bounds.details["flexible"] == 0
    assert 2.56 < ratio("rounding", gap=1).upper_with_all_shifts < 2.561
    assert "g = 2 + ε" in ratio("threshold").pattern


def test_bad_arguments():
    with pytest.raises(InputError, match="'search' gives a lower bound"):
        ratio(Patient, instance_class="any")


def random_strategy(seed):
    dice = random.Random(seed)
    factors = [dice.choice([Fraction(3, 2), 2, 3]) for _ in range(3)]
    of_memory, period = dice.choice([0, Fraction(1, 2)]), dice.choice([1, 2, 3])
    takes_ties = dice.random() < 0.5

    class Drawn(Player):
        def __init__(self):
            self.finished = []

        def on_offer(self, offer, running):
            if running[0] is None:
                return True
            bar = factors[math.floor(offer.release) % period] * running[0].weight
            bar += of_memory * sum(self.finished)
            return offer.weight >= bar if takes_ties else offer.weight > bar

        def on_done(self, branch, completed):
            self.finished = [completed.weight]

    return Drawn


def brute_ratio(strategy, offers):
    """With a referee and an optimum of its own."""
    class Seen:
        def __init__(self, release, weight):
            self.release, self.weight = release, weight

    player, held, gain, best = strategy(), None, 0, []
    for offer in itertools.starmap(Seen, offers):
        if held and held.release + 1 <= offer.release:
            gain += held.weight
            held = player.on_done(0, held)
        if player.on_offer(offer, [held]):
            held = offer
        before = max((total for end, total in best if end <= offer.release), default=0)
        best.append((offer.release + 1, before + offer.weight))
    return Fraction(max(total for _, total in best), gain + held.weight)


@pytest.mark.parametrize("seed", range(6))
def test_no_small_instance_beats_the_bound_of_a_random_class(seed):
    strategy = random_strategy(seed)
    bounds = ratio(strategy, gap="1/100", seconds=300)
    assert bounds.lower <= bounds.upper <= bounds.lower * Fraction(101, 100)
    dice = random.Random(seed)
    for _ in range(1000):
        releases = itertools.accumulate(Fraction(dice.randrange(3), 2) for _ in range(5))
        offers = [(release, dice.choice([1, 2, 3, 4, 6, 9])) for release in releases]
        assert brute_ratio(strategy, offers) <= bounds.upper


class Warming(Player):
    """Only its first two offers meet the factor 5."""

    seen = 0

    def __init__(self, k=2):
        self.k = k

    def on_offer(self, offer, running):
        Warming.seen = min(Warming.seen + 1, 3)
        factor = self.k if Warming.seen == 3 else 5
        return running[0] is None or offer.weight > factor * running[0].weight


def test_a_class_is_bounded_from_the_state_that_it_has_at_the_call():
    bounds = ratio(Warming)
    assert bounds.upper == 5 and Warming.seen == 0
    assert verify(bounds, Warming, assume_deterministic=True).valid and Warming.seen == 0
    assert tune(Warming, {"k": (2, 3, 1)}).upper == 5 and Warming.seen == 0


def test_a_class_keeps_its_own_code_and_its_statistics():
    class Counts(Patient):
        seen, weights = 0, []

        def on_offer(self, offer, running):
            assert offer.weight >= 0
            Counts.seen += 1
            self.weights.append(offer.weight)
            return super().on_offer(offer, running)

    code, weights = Counts.on_offer.__code__, Counts.weights
    assert ratio(Counts).upper == Fraction(9, 2)
    assert Counts.on_offer.__code__ is code and Counts.weights is weights
    assert (Counts.seen, weights) == (0, [])


SCRIPT = """import math, gauntlet
class Mine(gauntlet.Player):
    def on_offer(self, offer, running):
        return not running[0] or offer.weight > math.floor(2.5) * running[0].weight
"""


def python(*arguments, **options):
    return subprocess.check_output([sys.executable, *arguments], text=True, **options)


@pytest.mark.skipif(sys.version_info < (3, 10), reason="which keeps no sys.orig_argv")
def test_a_class_on_the_command_line_is_followed():
    assert python("-c", SCRIPT + "print(gauntlet.ratio(Mine).upper)") == "4\n"


def test_a_source_that_has_changed_is_not_taken_for_the_code(gauntlet, monkeypatch):
    monkeypatch.syspath_prepend(gauntlet.folder)
    gauntlet.write("edited.py", SCRIPT.replace("2.5", "2.5 if offer.weight < 1e99 else 9"))
    from edited import Mine

    gauntlet.write("edited.py", SCRIPT)
    bounds = ratio(Mine, seconds="0.1")
    assert bounds.upper is None and "has changed since it was loaded" in bounds.reason


@pytest.mark.parametrize("is_class", [False, True])
def test_ctrl_c_keeps_the_bounds_so_far(is_class):
    factors = (Fraction(5, 4), 2, 3, 4)
    player = " + ".join(f"1/4*threshold:factor={factor}" for factor in factors)
    if is_class:
        player = seeded(lambda i: lambda o, h: not h or o.weight > factors[i] * h.weight, 4)
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    bounds = ratio(player, seconds=500)
    assert bounds.interrupted and "interrupted" in bounds.reason
    assert verify(bounds).lower == bounds.lower
    assert not ratio("threshold").interrupted


def test_stats(capfd):
    ratio("threshold", stats=True)
    tune("threshold:factor=2..3:1", stats=True)
    assert capfd.readouterr().err.count("linear program") == 2
