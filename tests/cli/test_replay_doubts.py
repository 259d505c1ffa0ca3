"""A table with two readings is refused, and each option in the message gives its reading."""

import shlex

import pytest

TABLE = "start,end,weight\n0,2,5\n1,3,6\n2,4,7\n"  # its optimum is 12
NAMED = "name,start,end,weight\na,0,2,5\nb,1,3,6\nc,2,4,7\n"
BY_POSITION = "--start @1 --end @2 --weight @3"


@pytest.fixture
def check(gauntlet, optimum):
    def run(text, options, cause, readings):
        message = gauntlet.refusal("replay", gauntlet.write("t", text), *shlex.split(options))
        assert cause in message
        for advice, expected in readings.items():
            # Options with an & between them stand apart in the message.
            assert all(part in message for part in advice.split(" & ")), message
            assert optimum(text, f"{options} {advice.replace(' & ', ' ')}") == expected, advice

    return run


@pytest.mark.parametrize("text, readings", [
    ("start,end,weight,note\n0,20,22,50,\n1,21,23,60,\n2,22,24,70,\n", (120, 24)),
    ("start\tend\tweight\tnote\n7\t20\t22\t50\t\n3\t22\t24\t70\t\n", (120, 24)),
    ("start end weight note\n4 20 22 50 \n9 22 24 70 \n", (120, 24)),
    ('"start" "end" "weight" "note"\n"1" 20 22 50 ""\n"2" 22 24 70 ""\n', (120, 24)),
    ("start,end,weight\n0,20,22,50\n1,22,24,70\n", (120, 24)),
])
def test_one_cell_more_than_the_header(check, text, readings):
    check(text, "", "one cell more", dict(zip(("--row-names yes", "--row-names no"), readings)))


EPOCH = "start,end\n1700000000,1700000100\n1700000050,1700000300\n1700000300,1700000400\n"
DATED = "start,end\n2023-05-01 09:00,2023-05-01 09:05\n2023-05-01 09:05,2023-05-01 09:06\n"


@pytest.mark.parametrize("text, cell, dropped, kept", [
    (EPOCH + "0,1700000300\n", "'0' in column 'start'", 350, 1700000400),
    (EPOCH + "-1,1700000300\n" * 50, "'-1' in column 'start'", 350, 1700000401),
    (EPOCH + f"1700000400,{2**63 - 1}\n", "line 5 has '9223372036854775807'", 350,
     2**63 - 1700000051),
    (EPOCH + "1700000400,2147483647\n0,1700000050\n", "in column 'end'", 350, 2147483647),
    (DATED + "1970-01-01 01:00,2023-05-01 09:00\n", "'1970-01-01 01:00'", 360, 1682928360),
    (DATED + "2023-05-01 09:06,9999-12-31\n", "'9999-12-31'", 360, 251719282800),
    ("start,end\n0,3\n3,8\n8,99999\n", "'99999'", 8, 99999),
    (f"start,end\n0,3\n3,80000000\n80000000,{2**31 - 1}\n", "line 4", 80000000, 2**31 - 1),
    ("start,run\n1700000000,9\n0,5\n1700000010,9\n0,7\n", "'0' in column 'start'", 18, 25),
    ("end,duration\n1700000000,9\n0,5\n1700000010,9\n", "'0' in column 'end'", 18, 23),
])
def test_a_time_far_from_all_others(check, text, cell, dropped, kept):
    readings = {"--drop placeholders": dropped, "--keep placeholders": kept}
    check(text, "--weight length --skip-bad", cell, readings)


@pytest.mark.parametrize("text, options, cause, readings", [
    ("start,duration,value\n2024-05-13 09:00,60,3\n2024-05-13 09:30,60,5\n", "", "unit of column",
     {"--unit min": 5, "--unit s": 8}),
    ("from,run,w\n9:00,2,3\n10:00,1,5\n", "", "unit of column", {"--unit h": 5, "--unit min": 8}),
    ("start,w\n2024-05-13,3\n2024-05-14,5\n", "--equal-length 2", "needs a unit",
     {"--unit d": 5, "--unit h": 8}),
    ("start,duration,value\n8,45 min,3\n9,1h,5\n", "", "states no unit",
     {"--time-unit h": 8, "--time-unit min": 5}),
    ("start,duration_min,value\n1715590800,60,3\n1715592600,60,5\n", "", "states no unit",
     {"--time-unit s": 5, "--time-unit min": 8}),
    ("start,duration,value\n45425.375,1h,3\n45425.5,1h,5\n", "", "states no unit",
     {"--time-unit d": 8, "--time-unit s": 5}),
    ("start,end,value\n20240228,20240301,3\n20240301,20240303,5\n", "", "may hold dates",
     {"--dates ymd": 8, "--dates none": 8}),
    ("start\tend\tvalue\n0\t1\t€1.000\n", "", "is ambiguous",
     {"--decimal comma": 1000, "--decimal point": 1}),
    ("start|end|value\n1.500|2.500|1.250 zł\n", "", "is ambiguous",
     {"--decimal comma": 1250, "--decimal point": 1.25}),
    ("start,end,value,Currency\n0,1,5,EUR\n1,2,600,JPY\n", "", "'EUR' and 'JPY'",
     {"--keep currencies": 605}),
    ("start,end,value,currency\n" + "0,1,5,EUR\n" * 99 + "1,2,6,JPY\n", "", "one currency",
     {"--keep currencies": 11}),
])
def test_units(check, text, options, cause, readings):
    check(text, options, cause, readings)


@pytest.mark.parametrize("text, cause, readings", [
    ("Date,Start,End\n2024-03-04,1:00,2:30 PM\n", "'1:00' says neither am nor pm",
     {"--clock 12": 90, "--clock 24": 810}),
    ("Start,End\n2024-03-04 3:00,2024-03-04 4:00 p.m.\n", "neither am nor pm",
     {"--clock 12": 60, "--clock 24": 780}),
    ("Start,End\n1pm,2:30\n", "'2:30' says neither", {"--clock 12": 90}),
    ("Start (UTC),End (CET)\n2024-03-01 09:00,2024-03-01 11:00\n", "zones in the names",
     {"--zone UTC,+01:00": 60, "--zone UTC ": 120}),
    ("Start [EDT],End [GMT]\n2024-07-01 09:00,2024-07-01 14:00\n", "zones in the names",
     {"--zone -04:00,UTC": 60}),
    ("Start,End (UTC+2)\n2024-07-01 09:00Z,2024-07-01 14:00\n", "zones in the names",
     {"--zone UTC,UTC+2": 180}),
    ("date,start,end,Time Zone\n2024-05-13,9:00,9:30,+01:00\n2024-05-13,9:00,9:30,-05:00\n",
     "the zones in column 'Time Zone'", {"--zone @4": 60, "--zone UTC": 30}),
    ("start,end,end_tz,start_tz\n1994-05-13 9:00,1994-05-13 11:00,America/New_York,Europe/Oslo\n",
     "the zones in columns", {"--zone @4,@3": 480, "--zone UTC": 120}),
    ("start,end,site\n1994-05-13 9:00,1994-05-13 9:30,Asia/Tokyo\n"
     "1994-05-13 9:00,1994-05-13 9:30,Europe/Oslo\n", "column 'site'", {"--zone @3": 60}),
    ("start,end\n2024-05-13 09:00+02:00,2024-05-13 10:00\n", "only some have an offset",
     {"--zone +02:00": 60, "--zone UTC": 180}),
    ("Date,Start,End\n2024-05-13,0900,1000\n2024-05-14,0900,1000\n", "within each day",
     {"--date @1": 120}),
    ("Day,Start,End\nMon,9,10\nTue,9,11\n", "within each day", {"--date @1 --time-unit h": 180}),
    ("DayOfWeek,DayofMonth,start,end\n1,1,517,530\n2,2,517,530\n1,8,517,530\n", "'DayofMonth'",
     {"--date @2": 39}),
    ("FL_DATE,from,to\n2024-05-13,905,1130\n2024-05-14,905,1130\n", "'FL_DATE'",
     {"--date @1": 290}),
    ("Created,Start,End\n2024-05-13,9:00,9:30\n2024-05-14,9:00,9:30\n", "have no day",
     {"--date none": 30, "--date @1": 60}),
    ("Seen,Start,End\n2024-05-13 08:01,9:00,9:30\n2024-05-14 08:02,9:00,9:30\n", "have no day",
     {"--date none": 30, "--date @1": 60}),
    ("When,Start,End\nMay 13,9:00,9:30\nMay 20,9:00,9:30\n", "column 'When'", {"--date none": 30}),
    ("Date,Start,Return date,End\n2024-05-13,09:00,2024-05-14,10:00\n", "both hold days",
     {"--date @1 --end @3+@4": 1500, "--date @1 --end @1+@4": 60}),
    ("Date,Visit,Start,End\n2024-05-01,2024-05-13,9:00,9:30\n2024-05-01,2024-05-14,9:00,9:30\n",
     "both hold days", {"--date @2 --end @2+@4": 60, "--date @1 --end @1+@4": 30}),
    ("Start,Time,End,Time\n2024-05-13,09:00,2024-05-14,10:00\n", "times of day",
     {"--start @1+@2 --end @3+@4": 1500, "--date none": 1440}),
])
def test_clocks_days_and_zones(check, text, cause, readings):
    check(text, "--weight length", cause, {option: 60 * n for option, n in readings.items()})


@pytest.mark.parametrize("text, options, readings", [
    ("start,due,finished,w\n0,50,4,3\n4,50,9,5\n", "", {"--end @3": 8, "--end @2": 5}),
    ("Check-in,Check-out,Due date,w\n2024-03-01,2024-03-03,2024-03-30,5\n"
     "2024-03-03,2024-03-05,2024-03-30,6\n", "", {"--end @2": 11, "--end @3": 6}),
    ("from,to,started_at,ended_at,w\n12,40,8:00,9:00,5\n15,33,9:00,10:00,6\n", "",
     {"--start @3 & --end @4": 11, "--start @1 & --end @2": 6}),
    ("run,arrival_time,departure_time,w\n1,0,10,5\n1,2,8,6\n1,4,12,7\n", "",
     {"--end @3 --length none": 7, "--end none --length @1": 18}),
    ("departure,arrival,duration,w\n8:00,10:00,2h,5\n10:00,11:00,1h,6\n", "",
     {"--start @1 --end @2": 11}),
    ("date,departure,arrival,w\n2024-03-01,8:00,10:00,5\n2024-03-02,7:00,9:00,6\n", "",
     {"--start @2 --end @3": 11}),
    ("submit,finish,run,value\n0,2,2,3\n0,4,2,5\n", "--length run",
     {"--end none": 5, "--end @2": 8}),
    ("start,end,length,w\n0,4,2,3\n2,4,2,5\n", "", {"--length none": 5, "--end @2": 8}),
    ("end,run,w\n4,2,3\n2,2,5\n", "", {"--start none": 8}),
    ("created,end,duration,w\n2024-05-13 8:00,2024-05-13 10:00,1h,3\n"
     "2024-05-13 8:00,2024-05-13 11:00,1h,5\n", "", {"--start none": 8}),
    ("start,end,due,w\n2024-05-13,2024-05-14 9:00 EST,2024-06-01,3\n", "", {"--end @3": 3}),
    ("due,duration,w\n4,2,3\n2,2,5\n", "", {"--start none": 8}),
    ("start date,start time,nights,w\n2024-05-13,12:00,1,3\n2024-05-14,09:00,1,5\n", "--start @1",
     {"--date none": 8}),
])
def test_columns_that_fit_one_role(check, text, options, readings):
    check(text, options, "", readings)


@pytest.mark.parametrize("text, options, cause, readings", [
    ("4,5,5\n" + TABLE, "", "line 1 looks like a row", {"--drop 1": 12, "--keep 1": 17}),
    ("0,1\n2,3,7\n", BY_POSITION, "line 1 looks like a row", {"--drop 1": 7}),
    ("Run of 3 jobs\n0 5 1\n5 6 2\n", BY_POSITION, "line 1 looks like a row", {"--drop 1": 3}),
    ("1,2,3\n4,5,6\n", "--start 1 --end 2 --weight 1", "looks like a row", {"--header 1": 1}),
    (",0,1,2\n0,4,5,6\n", "--start @2 --end @3 --weight @4", "may number the columns",
     {"--header 1": 6, "--header none": 8}),
    ("9 100\n0 2 5\n2 3 7\n", "--start @1 --end @2 --weight 1", "line 1 has 2 cells",
     {"--drop 1": 2, "--keep 1": 3}),
    ("9,100\n0,2,5\n2,3,7\n", "--start @1 --end @2 --weight 1", "line 1 has 2 cells",
     {"--drop 1": 2, "--keep 1": 3}),
    (NAMED + "Total,4,5,100\n", "", "labelled like a total", {"--drop 5": 12, "--keep 5": 112}),
    (NAMED + "Total,4,5,18\n", "", "labelled like a total", {"--drop 5": 12, "--keep 5": 30}),
    (NAMED + "Toplam,0,9,100\n", "", "numbers of a total", {"--drop 5": 12, "--keep 5": 100}),
    (TABLE + "3,9,18\n", "", "line 5 has the numbers of a total", {"--drop 5": 12, "--keep 5": 24}),
    ("who,start,end\nAnn,0,2\nBob,3,4\nGesamt,0,4\n", "--weight length", "numbers of a total",
     {"--drop 4": 3, "--keep 4": 4}),
    ("id,name,start,end,w\n2,a,8,9,4\n3,b,8,9,4\n4,average,8,11,8\n", "", "line 4",
     {"--drop 4": 4, "--keep 4": 8}),
    (NAMED + "#d,4,5,1\n", "", "begins like a comment", {"--drop 5": 12, "--keep 5": 13}),
    (NAMED + "# d,4,5,1\n", "", "begins like a comment", {"--drop 5": 12, "--keep 5": 13}),
    ("n,start,end\nMonday\na,9:00,9:30\n", "--weight 1", "holds only a day", {"--drop 2": 1}),
])
def test_a_line_that_may_be_no_row(check, text, options, cause, readings):
    check(text, options, cause, readings)


@pytest.mark.parametrize("text, options", [
    ("JobID|Start|End|N\n7|0|9|1\n7.batch|0|9|2\n7.0|0|9|1\n", "--weight N"),
    ("JobIDRaw|Start|End|N\n" + "6|0|1|1\n" * 60 + "7|0|9|1\n7.0|0|9|2\n", "--weight N"),
    ("JobID|Start|End|N\n12345678_10|0|9|1\n12345678_10+|0|9|2\n", "--weight N"),
    ("7|0|9|1\n7.batch|0|9|2\n", "--start @2 --end @3 --weight @4"),
])
def test_the_steps_of_a_job(check, text, options):
    check(text, options, "sacct -X", {"--drop parts": 1, "--keep parts": 2})


def test_a_kind_settles_only_the_lines_in_doubt_and_a_number_any_line(optimum):
    text = NAMED + "Total,3,9,18\nTotal,5,6,100\nSum,6,7,1000\n"
    assert optimum(text, "--drop totals") == 12
    assert optimum(text, "--keep totals") == 1112
    assert optimum(text, "--drop totals --keep 7 --drop 2,4") == 1006


@pytest.mark.parametrize("text, options, advice", [
    ("# Written by hand\nq1:0:2:5\nq1:1:3:6\nq2:2:4:7\n", "--start @2 --end @3 --weight @4", "':'"),
    ("start~end~weight\n0~2~5\n2~4~7\n", "", "'~'"),
    ("start\1end\1weight\n0\0012\0015\n2\0014\0017\n", "", r"'\x01'"),
    ("start/end/weight\n1000000000/1000000002/5\n1000000002/1000000004/7\n", "", "'/'"),
])
def test_another_separator(check, text, options, advice):
    check(text, options, "separated by", {f"--separator {advice}": 12})


@pytest.mark.parametrize("rows, optimum", [
    ("0,1,1\n1,2,1\n1,3,2\n", "3"),
    ("0,1,1\n1700000000,1700000001,2\n1700000001,1700000002,4\n", "7"),
])
def test_an_instance_as_gauntlet_writes_it_is_never_in_doubt(gauntlet, rows, optimum):
    ours = gauntlet.write("ours.csv", "release,deadline,weight\n" + rows)
    assert gauntlet.json("replay", ours)["opt"] == optimum
    theirs = gauntlet.write("theirs.csv", "start,end,weight\n" + rows)
    assert "--keep" in gauntlet.refusal("replay", theirs)
