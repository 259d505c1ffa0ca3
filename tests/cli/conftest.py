"""Fixtures for the tests of `replay`."""

import shlex
from fractions import Fraction

import pytest


@pytest.fixture
def read(gauntlet):
    """The report on a table. Every line of it must be accounted for."""

    def run(text, options="", name="table.txt"):
        report = gauntlet.json("replay", gauntlet.write(name, text), *shlex.split(options))
        counted = report["intervals"] + report["skipped"] + sum(report["other_lines"].values())
        assert counted == report["lines"] == len(text.splitlines())
        return report

    return run


@pytest.fixture
def optimum(read):
    """Of a table that leaves no doubt."""

    def run(*arguments):
        report = read(*arguments)
        assert report["warnings"] == []
        return Fraction(report["opt"])

    return run
