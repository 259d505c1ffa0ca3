"""What the commands say of scout. Its ratio is at most 1.963, and not known exactly."""

from fractions import Fraction

import pytest

BOUND = Fraction("1.963")


@pytest.mark.slow
def test_search_finds_more_than_one_set_gives_and_stays_within_the_bound(gauntlet):
    found = gauntlet.json("search", "--player", "scout", "--evaluations", "15000")
    assert Fraction("1.85") < Fraction(found["ratio_before_shrinking"]) <= BOUND


def test_it_is_refused_where_lengths_differ_and_not_recommended_there(gauntlet):
    gauntlet.write("offers.csv", "release,deadline,weight\n0,1,1\n2,5,1\n")
    error = gauntlet("replay", "offers.csv", "--player", "scout", status=2).stderr
    assert "scout needs one common length" in error and error.count("scout") == 1
