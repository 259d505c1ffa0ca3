import doctest
import math
import os
import random
import signal
import sys
import threading
from fractions import Fraction

import pytest

import gauntlet as package
from gauntlet import InputError, Player, PlayerError, mix, play, prove, replay, seeded, verify


class Cautious(Player):
    probabilities = ("1/3", "2/3")

    def on_offer(self, offer, running):
        return [
            b for b, held in enumerate(running)
            if held is None or offer.weight > (2 + b) * held.weight
        ]


def test_a_class_plays_as_its_file_does_and_the_game_verifies(gauntlet):
    game = play(Cautious, delta="1/100")
    assert game.reached and game.ratio == game.opt / game.expected_gain >= Fraction(199, 100)
    assert game.rounds[0].rule == "opening" and game.rounds[-1].opt == game.opt
    assert "Round 1, opening" in str(game) and "Cautious" in repr(game)
    for example in ("python/cautious.py", "cpp/cautious.cpp"):
        assert play(gauntlet.root / "examples" / example).rounds == game.rounds

    game.save(gauntlet.folder / "game.json")
    assert verify(gauntlet.folder / "game.json", Cautious).ratio == game.ratio
    assert not verify(gauntlet.folder / "game.json", "ran")
    game.save_instance(gauntlet.folder / "game.csv")
    assert replay(gauntlet.folder / "game.csv", Cautious).gains == game.gains


def test_mix_takes_classes_and_functions():
    class Greedy(Player):
        def on_offer(self, offer, running):
            return running[0] is None or offer.weight > running[0].weight

    def patient(offer, held):
        return held is None or offer.weight > 2 * held.weight

    mixed = play(mix(("1/3", Greedy), (Fraction(2, 3), patient)), delta=0.05)
    assert mixed.rounds == play("1/3*greedy + 2/3*threshold", delta="1/20").rounds


def test_seeded_branches_are_deterministic_and_differ(tmp_path):
    def random_threshold(seed):
        factor = Fraction(random.Random(seed).randint(100, 400), 100)
        return lambda offer, held: held is None or offer.weight > factor * held.weight

    player = seeded(random_threshold, branches=5)
    game = play(player, delta="1/10")
    assert game.probabilities == (Fraction(1, 5),) * 5 and len(set(game.gains)) > 1
    game.save(tmp_path / "game.json")
    assert game.reached and verify(tmp_path / "game.json", player)


def test_rows_with_huge_numbers_jobs_and_nothing_gained():
    limit = getattr(sys, "get_int_max_str_digits", int)()
    assert replay([(0, 1, 10**5000)], Cautious).expected_gain == 10**5000
    assert getattr(sys, "get_int_max_str_digits", int)() == limit
    jobs = replay([(0, 3, 11, 1), (0, 1, 10, 1), (1, 2, 10, 1)], "ran-j")
    assert (jobs.ratio, jobs.classes) == (Fraction(31, 11), ("jobs",))
    with pytest.warns(UserWarning, match="Left out 1 row"):
        assert replay([(0, 1, 1), (2, 2, 1)], mix((1, lambda *_: False))).ratio == math.inf


def test_errors_keep_their_types():
    class Broken(Player):
        def on_offer(self, offer, running):
            return {}[offer.id] if offer.id == 5 else None

    with pytest.raises(KeyError) as caught:
        play(Broken)
    assert sys.version_info < (3, 11) or "Offer(id=5" in caught.value.__notes__[0]
    with pytest.raises(InputError, match="between 0 and 1"):
        play(Cautious, delta=2)
    with pytest.raises(InputError, match="pass its class"):
        play(Cautious())
    with pytest.raises(PlayerError, match="exited with status 1"):
        play("exec:false")


def test_a_crashing_plugin_leaves_python_running(gauntlet):
    gauntlet.write("crash.cpp", "static int crash = (__builtin_trap(), 0);")
    with pytest.raises(PlayerError, match="killed by signal"):
        play(gauntlet.folder / "crash.cpp")


@pytest.mark.parametrize("player", ["ran", Cautious, "exec:sleep 600"])
@pytest.mark.filterwarnings("ignore:if the player holds out")
def test_ctrl_c_interrupts_and_the_next_game_is_fine(player):
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        play(player, delta="1e-12", allow_huge=True, timeout=600)
    assert play("ran").reached


def test_prove_and_its_escape():
    assert prove(["1/3", "2/3"]).target == Fraction(199, 100)
    refused = prove(target="2.001")
    assert not refused and refused.escape.ratio < Fraction("2.001") and "digraph" in refused.dot


def test_search_finds_an_instance_that_replay_confirms():
    found = package.search(Cautious, evaluations=500)
    assert found.ratio > 2 and replay(found.instance, Cautious).ratio == found.ratio
    assert package.search(Cautious, evaluations=500, threads=2).instance == found.instance


def test_search_starts_from_rows_or_a_file(tmp_path):
    found = package.search("threshold", evaluations=500)
    found.save(tmp_path / "worst.json")
    for start in (found, found.instance, tmp_path / "worst.json"):
        again = package.search("threshold", evaluations=1, start=start)
        assert again.ratio == found.ratio > 3 and again.last_improvement == 1
    with pytest.raises(package.InputError):
        package.search("threshold", start=[])


def test_a_plugin_is_searched_in_its_worker_after_threads_have_run_here(gauntlet):
    options = {"evaluations": 500, "threads": 2}
    package.search("ran", **options)
    found = package.search(gauntlet.root / "examples/cpp/cautious.cpp", **options)
    assert replay(found.instance, Cautious).ratio == found.ratio > 2


def test_a_solved_strategy_is_played_and_drawn(tmp_path):
    solution = package.solve(["1/3", "2/3"], target="2.1")
    solution.save(tmp_path / "strategy.json")
    assert play(Cautious, adversary=tmp_path / "strategy.json").ratio >= solution.ratio > 2
    package.show(tmp_path / "strategy.json", tmp_path / "line.svg")
    assert "Round 1" in (tmp_path / "line.svg").read_text()


def test_results_draw_themselves(tmp_path):
    game = play(Cautious)
    game.show(tmp_path / "game.svg")
    assert game._repr_svg_() == (tmp_path / "game.svg").read_text()
    assert "fpz against Cautious" in game._repr_svg_()


def test_a_tournament_returns_its_rows(tmp_path):
    rows = package.tournament(tmp_path, ["ran:p=1/4..1/2"], adversaries=["fpz"], steps=1)
    assert {row.player: row.ratio for row in rows} == {"ran:p=1/4": 4, "ran:p=1/2": 2}
    assert rows[0].delta == Fraction(1, 100) and verify(tmp_path / rows[0].certificate).reached
    assert package.tournament(tmp_path) == rows
    with pytest.raises(InputError, match="player"):
        package.tournament(tmp_path, deltas=["1/7"])


def test_a_tournament_ranks_its_players(tmp_path):
    games = package.tournament(tmp_path, ["greedy", "ran:p=2/5"], adversaries=["ratio"], seconds=90)
    best, last = games.ranking
    assert (best.rank, best.player, best.upper) == (1, "ran:p=2/5", Fraction(5, 2))
    assert best.lower == games[best.game - 1].ratio and games[1].upper == best.upper
    assert last.unbounded and last.upper is None and last.adversaries == ("ratio",)


def test_results_serve_where_files_do(tmp_path):
    solution = package.solve("1/3,2/3", target="2.1", threads=None)
    game = play(Cautious, adversary=solution, timeout="1/2")
    assert game.adversary == "solved" and verify(solution).ratio == game.target
    assert verify(game, Cautious).target == game.target
    picture = package.show(solution, tmp_path / "a.svg", rounds=(1, 2)).read_text()
    assert "solved against" in picture and "Round 2" in picture
    with pytest.raises(InputError, match="^this adversary is a strategy for"):
        play("ran", adversary=solution)
    game.save(tmp_path / "game.json")
    assert package.show(tmp_path / "game.json") == tmp_path / "game.html"


@pytest.mark.parametrize(
    "command, options, cause",
    [
        (package.search, {"evaluations": 0.5}, "evaluations must be a whole number"),
        (package.search, {"threads": -1}, "threads must be a whole number"),
        (package.search, {"threads": 5000}, "the limit is 1,024"),
        (package.search, {"seconds": math.nan}, "seconds: 'nan' is not a number"),
        (lambda player: replay([1, 2], player), {}, "a row must be a list"),
        (lambda player: replay([(0, 1, 1.234), (1, 2, "1,5")], player), {}, "not a number"),
        (play, {"timeout": 0}, "timeout must be more than 0"),
        (play, {"adversary": 3}, "adversary must be a name or a path"),
        (play, {"delta": [1]}, "delta: '.1.' is not a number"),
    ],
)
def test_a_wrong_argument_is_named(command, options, cause):
    with pytest.raises(InputError, match=cause):
        command("ran", **options)


def test_a_player_that_takes_nothing_is_pointed_out():
    class Slip(Player):
        def on_offer(self, offer, running):
            pass

    with pytest.warns(UserWarning, match="took no interval"):
        play(Slip)


def test_everything_public_is_documented():
    assert doctest.testmod(package) == (0, 3)
    aliases = {"Answer", "Running"}  # of types, which cannot have a docstring
    assert all(getattr(package, name).__doc__ for name in set(package.__all__) - aliases)
