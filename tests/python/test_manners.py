"""The package as a guest in its caller's process."""

import os
import subprocess
import sys

import pytest

import gauntlet

NOT_UTF8 = os.fsdecode(b"caf\xe9")
STAYS = "from gauntlet import mix\nStays = mix((1, lambda offer, held: held is None))\n"


def test_file_names_that_are_not_utf8(tmp_path):
    folder = tmp_path / NOT_UTF8
    folder.mkdir()
    (folder / "mine.py").write_text(STAYS)
    game = gauntlet.play(folder / "mine.py", delta="1/4")
    game.save(folder / "game.json")
    game.save_instance(folder / "game.csv")
    assert gauntlet.verify(folder / "game.json", folder / "mine.py")
    assert gauntlet.replay(folder / "game.csv", "greedy").intervals == game.intervals
    assert gauntlet.show(folder / "game.json") == folder / "game.html"
    assert game.show(folder / "game.svg").exists()
    for drawn in (game, folder / "game.json"):
        assert "216.81pt" in gauntlet.show(drawn, folder / "game.tex", width="3in").read_text()
    assert gauntlet.tournament(folder / "out", ["ran"], deltas=["1/4"])[0].status == "reached"
    with pytest.raises(gauntlet.InputError, match=r"caf\\xe9"):
        gauntlet.verify(folder / "missing.json")
    with pytest.raises(gauntlet.InputError, match="UTF-8"):
        gauntlet.tournament(tmp_path / "other", [folder / "mine.py"])


def test_signal_handlers_stay_as_the_caller_set_them():
    script = """
import os, signal, gauntlet
def dispositions():
    return [line for line in open("/proc/self/status") if line.startswith(("SigIgn", "SigBlk"))]
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
signal.signal(signal.SIGCHLD, signal.SIG_IGN)
before = dispositions()
try:
    gauntlet.play("exec:sh -c 'exec <&-; echo branches 1; sleep 0.1; exit 7'")
except gauntlet.PlayerError as error:
    print("status 7" in str(error), dispositions() == before)

class IgnoresCtrlC(gauntlet.Player):
    def on_offer(self, offer, running):
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        return True
gauntlet.play(IgnoresCtrlC, delta="1/2")
os.kill(os.getpid(), signal.SIGINT)
print(int(dispositions()[1].split()[1], 16) >> (signal.SIGINT - 1) & 1)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "True True\n1\n"


def test_a_class_that_flips_its_own_coin():
    class Alternates(gauntlet.Player):
        made = 0

        def __init__(self):
            Alternates.made += 1
            self.takes = Alternates.made % 2 == 1

        def on_offer(self, offer, running):
            return self.takes

    with pytest.raises(gauntlet.PlayerError, match="seeded"):
        gauntlet.replay([(0, 1, 1)], Alternates)
    with pytest.raises(gauntlet.PlayerError, match="seeded"):
        gauntlet.play(Alternates, delta="1/2")
    Alternates.made = 0
    assert gauntlet.play(Alternates, delta="1/2", assume_deterministic=True).deterministic
    assert Alternates.made == 1
