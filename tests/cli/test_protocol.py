"""Outside programs, good and bad, each a few lines of shell."""

import signal

import pytest

# Every player leaves a child behind, which must go with it.
START = """sleep 600 </dev/null >/dev/null 2>&1 &
until [ "$(cat /proc/$!/comm)" = sleep ]; do :; done  # until then the child holds the pipes too
echo $$ $! > pids
read hello
"""
GREET = "echo branches 1/2 1/2\n"


def answering(answer):
    return GREET + f"while read word rest; do [ $word != offer ] || {answer}; done\n"


def player(gauntlet, script):
    return "exec:sh " + gauntlet.write("player.sh", START + script)


@pytest.mark.parametrize(
    "script, cause",
    [
        ("exit 7", "before the game, the player 'exec:sh player.sh' exited with status 7"),
        ("echo hello; read x", "answered 'hello' in place of 'branches'"),
        ("echo branches 1/2 1/3; read x", "sum to '5/6'"),
        ("echo branches 3/2 -1/2; read x", "negative"),
        ("echo branches; read x", "no probabilities"),
        ("echo branches 1e999999999; read x", "exponent"),
        (answering("kill -SEGV $$"), "was killed by signal 11"),
        (GREET + "read x; exec >&-; wait", "closed its standard output"),
        ("exec <&-\n" + GREET + "wait", "closed its standard input"),
        (answering("echo thinking..."), "at offer 0 (release 0.000244140625, "),
        (answering("printf '\\033[2J\\n'"), "answered '\\x1b[2J'"),
        (answering("printf 'pass\\npass\\n'"), "sent 'pass' without being asked"),
        (answering("echo pass") + "echo goodbye", "sent 'goodbye' without being asked"),
        (answering("yes | tr -d '\\n'"), "a line of more than 1048576 bytes"),
        (answering("echo take 2"), "has no branch 2"),
    ],
)
def test_a_misbehaving_player_gets_no_score(gauntlet, script, cause):
    spec = player(gauntlet, script)
    assert cause in gauntlet.refusal("play", "--player", spec, "--save", "game.json", status=3)
    assert not (gauntlet.folder / "game.json").exists()
    gauntlet.assert_no_player_is_left()


@pytest.mark.parametrize(
    "script, cause",
    [
        ("wait", "no answer within 1 s: it hangs"),
        ("{ echo branches 1; read x; } | sort", "does not flush"),
        (answering("printf pass"), "sent 'pass' but did not end the line"),
        (answering("while :; do printf ' '; sleep 0.1; done"), "did not end the line"),
    ],
)
def test_a_silent_player_times_out(gauntlet, script, cause):
    spec = player(gauntlet, script)
    assert cause in gauntlet.refusal("play", "--player", spec, "--timeout", "1", status=3)
    gauntlet.assert_no_player_is_left()


def test_a_player_that_does_not_start(gauntlet):
    message = gauntlet.refusal("play", "--player", "exec:./nothing here", status=3)
    assert "did not start: './nothing': No such file" in message


def test_crlf_is_fine_and_standard_error_is_shown(gauntlet):
    script = "echo my own words >&2\n" + answering("printf 'take 0 1\\r\\n'")
    script = script.replace(GREET, "printf 'branches 0.5 0.5\\r\\n'\n")
    result = gauntlet("play", "--player", player(gauntlet, script))
    assert "reaches the target" in result.stdout
    assert result.stderr == "my own words\n"
    gauntlet.assert_no_player_is_left()


def test_the_messages_of_a_game(gauntlet):
    script = GREET + """while read word id rest; do
        echo $word $id $rest >> heard
        [ $word != offer ] || case $id in 0) echo take 0;; 32) echo take 1;; *) echo pass;; esac
    done"""
    gauntlet("play", "--player", "1*" + player(gauntlet, script), "--delta", "1/2")
    assert gauntlet.read("heard").splitlines()[0] == "offer 0 1/128 129/128 1 0"
    assert gauntlet.read("heard").splitlines()[-1] == "quit"


def test_done_comes_before_the_next_offer(gauntlet):
    script = GREET + """while read word id rest; do
        echo $word $id ${rest##* } >> heard
        [ $word != offer ] || case $id in 80) echo take 0;; 160) echo take 1;; *) echo pass;; esac
    done"""
    gauntlet("play", "--player", player(gauntlet, script), "--delta", "1/10")
    assert gauntlet.read("heard").splitlines()[160:163] == [
        "offer 160 1", "done 0 80", "offer 161 0"
    ]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_the_player_too(gauntlet, number):
    game = gauntlet.start("play", "--player", player(gauntlet, "wait"), "--timeout", "600")
    gauntlet.wait_for_pids()
    game.send_signal(number)
    assert game.communicate() == ("", "gauntlet: interrupted\n")
    assert game.returncode == 128 + number
    gauntlet.assert_no_player_is_left()


def test_a_kill_ends_the_player_and_what_it_started(gauntlet):
    game = gauntlet.start("play", "--player", player(gauntlet, "wait"), "--timeout", "600")
    gauntlet.wait_for_pids()
    game.kill()
    game.communicate()
    gauntlet.assert_no_player_is_left()


def test_a_deep_game_over_the_protocol_is_announced(gauntlet):
    spec = player(gauntlet, "echo branches 1; read x")
    message = gauntlet.refusal("play", "--player", spec, "--delta", "1e-4", status=3)
    assert "digits" in message and "a player in C++" in message


@pytest.mark.parametrize("answer, status", [("1 1", 3), ("0 0", 3), ("1 0", 0), ("0 1 1", 0)])
def test_flags_in_place_of_branches_are_an_error(gauntlet, answer, status):
    script = gauntlet.write("flags.sh", "read hello\n" + answering(f"echo take {answer}"))
    told = gauntlet("play", "--player", "exec:sh " + script, "--delta", "1/2", status=status).stderr
    assert ("a yes or no for each" in told) == (status == 3)
