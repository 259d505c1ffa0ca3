"""The options of `replay` that say how to read a file."""

import pytest

import gauntlet as package


def test_days_and_units(tmp_path):
    file = tmp_path / "shifts.csv"
    file.write_text("Shift,From,To,Stay\n2024-05-13,22,2,90\n2024-05-14,1,3,30\n")
    common = {"date": "Shift", "time_unit": "h", "weight": "length"}
    assert package.replay(file, "greedy", overnight=True, **common).opt == 4 * 3600
    result = package.replay(file, "greedy", end="none", length="Stay", unit="min", **common)
    assert (result.opt, result.details["lines"]) == (120 * 60, 3)


def test_a_doubtful_file_is_refused_and_rows_of_numbers_are_not(tmp_path):
    file = tmp_path / "days.csv"
    file.write_text("start,end,weight\n20240228,20240301,5\n")
    with pytest.raises(package.InputError, match="may hold dates"):
        package.replay(file, "greedy")
    assert package.replay(file, "greedy", dates="ymd").opt == 5
    result = package.replay([(20240228, 20240301, 5)], "greedy", weight="length")
    assert (result.opt, result.details["warnings"]) == (73, [])
    assert package.replay([(0, 1, 1), (1, 2, 1), (1, 3, 2)], "greedy").opt == 3
    assert package.replay([(0, 1, 1), (1, 2, 1), (2, 2**63 - 1, 1)], "greedy").opt == 3


def test_the_options_that_settle_doubts(tmp_path):
    file = tmp_path / "odd.txt"
    file.write_text("Rooms\nstart~end\na~1:00~2:30 pm\n#b~4:00 pm~5:00 pm\nc~7:00 pm~9:00 pm\n")
    with pytest.warns(UserWarning, match="Left out 1 row"):
        result = package.replay(
            file, "greedy", weight="length", separator="~", header=2, row_names="yes", clock=12,
            zone="+01:00,UTC", keep="comments", drop=5,
        )
    assert result.opt == (150 + 120) * 60
    assert result.details["schema"].startswith("separated by '~'; header on line 2; row names")
