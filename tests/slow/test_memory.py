"""What is left when memory runs out."""

import json
import resource
import subprocess
import sys

import pytest

FIVE = " + ".join(f"1/5*threshold:factor={factor}" for factor in ("5/4", 2, 3, 4, 5))
# The limit is set once all is loaded, so that the room left is the same on any machine.
IN_PACKAGE = """import resource, gauntlet
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + ({megabytes} << 20), resource.RLIM_INFINITY))
{work}
print(gauntlet.ratio("threshold").upper)
"""


def in_package(megabytes, work):
    script = IN_PACKAGE.format(megabytes=megabytes, work=work)
    return subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()


def test_the_program_keeps_the_bounds_so_far(gauntlet):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (130 << 20, 130 << 20))

    options = "--json", "--seconds", 500, "--threads", 1, "--save", "bounds.json"
    found = json.loads(gauntlet("ratio", "--player", FIVE, *options, preexec_fn=limit).stdout)
    assert "memory ran out" in found["reason"]
    assert gauntlet.json("verify", "bounds.json")["lower"] == found["lower"]


@pytest.mark.parametrize("threads", [1, 2])
def test_the_package_keeps_them_too(threads):
    work = f"print(gauntlet.ratio({FIVE!r}, seconds=500, threads={threads}).reason)"
    reason, next_bound = in_package(30, work)
    assert "memory ran out" in reason and next_bound == "4"


@pytest.mark.parametrize("megabytes", [20, 31, 47])
def test_the_package_survives_a_lack_of_memory_in_gmp(megabytes):
    work = """try:
    gauntlet.replay([(i, i + 1, "7e9999") for i in range(40_000)], "greedy")
except MemoryError:
    print("no memory")"""
    assert in_package(megabytes, work) == ["no memory", "4"]
