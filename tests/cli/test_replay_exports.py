"""Tables as calendars, booking systems, Slurm and simulators write them, with their true optima."""

import bz2
import gzip
import io
import lzma
import re
import shlex
import tarfile
import zipfile
from fractions import Fraction

import pytest

TABLE = "start,end,weight\n0,2,5\n1,3,6\n2,4,7\n"  # its optimum is 12
BY_POSITION = "--start @1 --end @2 --weight @3"


def advice(message, option):
    """The first use of the option that the message suggests, with its value."""
    found = re.search(re.escape(option) + r"(?: (@[\d@+]+|none|min|[dh]|ymd|mdy)\b)?", message)
    assert found, message
    return found[0]


@pytest.mark.parametrize("text, options, expected", [
    ("10,20\n20,30\n1,5\n", "--start @1 --end @2 --weight 1", 3),
    ("10 20\n20 30\n2.5 5\n", "--start @1 --end @2 --weight 2.5", "7.5"),
    ("start,end,1\n0,5,30\n5,8,40\n", "--weight 1", 2),
    ("t1,t2,w3\n2,3,7\n4,5,1\n", BY_POSITION, 8),
    ("Report, May\nPrinted today\na,b,c\n2,3,7\n4,5,1\n", BY_POSITION, 8),
    ("0;1,5;2,5\n2;3,5;1,5\n", BY_POSITION, 4),
    ("1,5\t2,5\n3,5\t4,5\n", "--start @1 --end @2 --weight length", 2),
    ("From start to end\n0\t2\t5\n2\t3\t7\n", BY_POSITION, 12),
    ("5,7\n7,9\n", "--start @1 --equal-length 2 --weight 1", 2),
    ('"start" "end" "weight"\n"1" 0 2 5\n"2" 2 3 7\n', "", 12),
    ('"start","end","weight"\n"1",0,2,5\n"2",2,3,7\n', "", 12),
    ("start,end,tz\n2024-05-13 9:00Z,2024-05-13 9:30Z,CET\n2024-05-13 9:00Z,2024-05-13 9:30Z,EST\n",
     "--weight 1", 1),
    ("Weekday,Day,Start,End,w\nFri,1,9:00,9:30,1\nSat,2,9:00,9:30,1\nFri,8,9:00,9:30,1\n", "", 3),
    ("Start,End,w\n9:00,5:00 PM,1\n1:00 AM,2:30 PM,2\n", "", 2),
    ("arrival,duration,departure,w\n0,2,2,5\n2,1,3,7\n", "", 12),
    ("from,to,finished,w\n0,2,1,5\n2,3,0,7\n", "", 12),
    ("start,Elapsed\n0,3\n1,8\n", "--weight length --equal-length 2", 8),
    ("check-in,check-out\n0,3\n1,9\n", "--weight length --equal-length 2", 8),
    ("start,end,TotalCPU\n0,1,59:30.5\n1,2,01:10:00\n", "--weight TotalCPU", Fraction("7770.5")),
    ("start,end,tz\n9:00,9:30,CET\n9:30,9:45,CET\n", "--weight 1", 2),
    ("   start  end  weight\n0      5    7       5\n1      6    8       7\n", "", 7),
    ("start,finish,run,weight\n0,9,2,5\n1,9,2,7\n", "--length run --end none", 7),
    ("start,end,length,weight\n0,9,2,5\n1,9,2,7\n", "--length none", 7),
    ("start,none,weight\n0,2,5\n2,3,7\n", "--end none", 12),
])
def test_options_mean_what_they_say(optimum, text, options, expected):
    assert optimum(text, options) == Fraction(expected)


@pytest.mark.parametrize("header, row, options", [
    ("Date,Start Time,End Time", "2024-05-{},09:00,10:00", ""),
    ("Start,End,Day", "9am,10 AM,May {}th 2024", ""),
    ("Date,From,To", "202405{},09:00,10:00", ""),
    ("Date,From,To", "2024-05-{} 00:00:00,1899-12-30 09:00:00,1899-12-30 10:00:00", ""),
    ("Day,Start,End", "{},09:00,10:00", ""),
    ("Weekday,Date,Start,End", "Mon,{}.05.2024,09:00,10:00", ""),
    ("Start Date,Start Time,End Date,End Time", "5/{0}/2024,9:00:00 AM,5/{0}/2024,10:00 AM", ""),
    ("start_date,start_time,end_time", "2024-05-{},09:00,10:00", "--start start_time"),
    ("Beginnt am,Beginnt um,Endet am,Endet um", "{0}.5.2024,09:00,{0}.5.2024,10:00",
     "--start 'Beginnt um' --end 'Endet um'"),
    ("Date,Time,Hours", "2024-05-{},09:00,1", "--length Hours"),
    ("Start,End", "2024-05-{} 23:00+02:00,24:00", ""),
    ("a,b,c", "2024-05-{},0900,1000", "--start a+b --end a+c"),
    ("a,b,c", "2024-05-{},9.5,10.5", "--date a --start b --end c --time-unit h"),
    ("", "2024-05-{0} 09:00 2024-05-{0} 10:00", "--start @2 --end @4"),
    ("start,end", "202405{0}T0900,202405{0}T100000Z", ""),
    ("start,end", "202405{0}0900,202405{0}100000", "--dates ymd"),
    ("start,end", "Mon May {0} 09:00:00 2024,Mon May {0} 10:00:00 2024", ""),
])
def test_an_hour_on_each_of_three_days(optimum, header, row, options):
    text = "\n".join([header, *(row.format(day) for day in (13, 14, 20))])
    assert optimum(text, options + " --weight length") == 3 * 3600


def test_days_that_need_no_date(optimum):
    assert optimum("Day,Start,End,Value\nMon,09:00,10:00,1\nTuesday,09:00,10:00,2\n") == 3
    assert optimum("Date,Start,End,Value\n5/6/24,09:00,10:00,1\n5/6/24,10:00,11:00,2\n") == 3
    text = "Date,Start,End,Value\n2024-05-13,09:00,10:00,1\n2024-05-14,09:00,10:00,2\n"
    assert optimum(text, "--date none") == 2
    assert optimum("Guest,Start,End,Value\nSun,09:00,10:00,1\nLee,10:00,11:00,2\n") == 3


@pytest.mark.parametrize("leap", ["2016-12-31T23:59:60Z", "2017-01-01 05:29:60.5+05:30"])
def test_a_leap_second_is_the_instant_at_its_end(optimum, leap):
    assert optimum(f"start,end\n{leap},2017-01-01T00:00:10Z\n", "--weight length") == 10


@pytest.mark.parametrize("name, cell, options, seconds", [
    *(("Duration", cell, "", 5400) for cell in (
        "01:30:00", "1:30:00.000", "PT1H30M", "PT1.5H", "P0Y0M0DT90M", "1h30m", "1h 30min", "1h30",
        "90 minutes", "1 hour and 30 mins", "1.5h", "0 days 01:30:00", "90:00.0", "5400000ms",
    )),
    *(("Elapsed", cell, "", 176400) for cell in (
        "2-01:00:00", "2-01:00", "2+01:00:00", "2.01:00:00", "49:00:00", "P2DT1H", "2d1h",
        "2 days, 1:00:00",
    )),
    ("Duration", "P1W", "", 604800),
    ("Duration (hh:mm)", "1:30", "", 5400),
    ("Duration", "1:30", "--unit min", 90),
    *((name, "90", "", 5400) for name in (
        "duration_minutes", "durationMin", "Duration in minutes", "Length [mins]",
    )),
    ("run_time_ms", "1500", "", "1.5"),
    ("Nights", "3", "", 259200),
    ("# of nights", "3", "--length '# of nights'", 259200),
    ("Duration (h)", "2", "--unit min", 120),
])
def test_lengths_beside_dates(optimum, name, cell, options, seconds):
    text = f"Start\t{name}\n2024-05-13 09:00\t{cell}\n"
    assert optimum(text, options + " --weight length") == Fraction(seconds)


@pytest.mark.parametrize("cell", [
    "1:75:00", "30m1h", "1h1h", "PT", "P1H", "P1M", "2 months", "1-25:00:00", "-01:00:00", "1h30x",
    "09:00-10:00", "9:30 pm", "1:2:3",
])
def test_what_is_no_duration(gauntlet, cell):
    table = gauntlet.write("t.csv", f"start,duration,weight\n2024-05-13 09:00,{cell},1\n")
    assert f"line 2, column 'duration': '{cell}'" in gauntlet.refusal("replay", table)


def test_lengths_beside_numbers(optimum):
    assert optimum("start_ms,duration_s,weight\n0,60,1\n59999,60,2\n60000,1,4\n") == 5
    assert optimum("start,duration,weight\n0,1h,1\n59,1h,2\n60,1h,4\n", "--time-unit min") == 5
    days = "start,weight\n2024-05-13,1\n2024-05-14,2\n2024-05-15,4\n"
    assert optimum(days, "--equal-length 2 --unit d") == 5


@pytest.mark.parametrize("text, options, other_lines", [
    ("; made by hand, on Monday\n;\n0\t2\t5\n2\t4\t7\n; 2 rows\n", BY_POSITION, {"comment": 3}),
    ("# 1 2 3\n0 2 5\n#1 9 99\n2 4 7\n", BY_POSITION, {"comment": 2}),
    ('# a,"b\n' * 150 + TABLE + '# c,"d\n', "", {"comment": 151, "header": 1}),
    ("# start end weight\n0 2 5\n2 4 7\n", "", {"header": 1}),
    ("# start end weight\n1 0 2 5\n2 2 4 7\n", "", {"header": 1}),
    ("# id, start, end, weight\nweight,start,end\n5,0,2\n7,2,4\n", "", {"comment": 1, "header": 1}),
    ("#1001,0,2,5\n#1002,2,4,7\n", "--start @2 --end @3 --weight @4", {}),
    (";start;end;weight\n;0;2;5\n; a note\n;2;4;7\n", "", {"comment": 1, "header": 1}),
    ("|start|end|weight|\n|:--|--:|---|\n|0|2|5|\n|2|4|7|\n", "", {"header": 1, "rule": 1}),
    ("Name  Start End Value\n----- ----- --- -----\na b       0   2     5\n"
     "          2   4     7\n", "", {"header": 1, "rule": 1}),
    ("start end weight\n===== === ======\n0 2 5\n2 4 7\n", "", {"header": 1, "rule": 1}),
    ('May\n\nstart,end,weight,note\n0,2,5,"a\n\nb"\n,,\n2,4,7\n', "",
     {"title": 1, "blank": 2, "header": 1, "continued": 2}),
    ("0 {1,2,3} 2 5\n2 {4,5,6} 4 7\n", "--start @1 --end @3 --weight @4", {}),
    ('set,start,end,weight\n[1,2],0,2,5\n{"a":1,"b":{2,3}},2,4,7\n', "", {"header": 1}),
    ("a,0,2,5,b\n{,2,4,7,}\n", "--start @2 --end @3 --weight @4", {}),
    ("a,start,end,weight,b\n[x,0,2,5,y]\n{,2,4,7,}\n", "", {"header": 1}),
])
def test_lines_that_are_no_rows(read, text, options, other_lines):
    report = read(text, options)
    assert (report["opt"], report["other_lines"], report["warnings"]) == ("12", other_lines, [])


NAMED = "name,start,end,weight\n{}a,0,2,5\nb,1,3,6\nc,2,4,7\n{}"


@pytest.mark.parametrize("text, totals", [
    *((NAMED.format("", last), last.count("\n")) for last in (
        "Total,3,9,18\n", "TOTAL:,,,18\n", "Grand total,0,4,18\n", "Summe,3,9,18\n", ",3,9,18\n",
        ",,,18\n", "Room 1 total,3,9,18\n", "All rooms,3,9,18\n", ",Total,,18\n", "(3 rows)\n",
        "Total,3,9,18\nAverage,1,3,6\nMax,2,4,7\n",
    )),
    (NAMED.format("Total,3,9,18\n", ""), 1),
    ("name,start,end,weight\na,0,2,5\nb,1,3,6\nSubtotal,1,5,11\nc,2,4,7\nSubtotal,2,4,7\n"
     "Total,3,9,18\n", 3),
    (TABLE + "Total,,18\n", 1),
    *((NAMED.format("", f"{label},3,9,18\n"), 1) for label in ("Yhteensä", "合計", "**Total**")),
    ("name,start,end,weight\nAnn,0,2,5\nBob,1,3,6\nEva,2,4,7\nKai,3,4,1\nΣύνολο,6,13,19\n", 1),
    ("id,start,end,weight\n1,0,2,5\n2,1,3,6\nRazem,1,5,11\n3,2,4,7\nRazem,2,4,7\n"
     "Ogółem,3,9,18\n", 3),
    (NAMED.format("Total Fitness,0,1,1\nMax,0,4,2\n", ""), 0),
])
def test_totals_are_left_out(read, text, totals):
    report = read(text)
    assert (report["opt"], report["skipped"], report["warnings"]) == ("12", totals, [])
    assert set(report["skipped_by_cause"]) <= {"total"}


@pytest.mark.parametrize("text, options, expected", [
    (NAMED.format("", "Total,3,9,18\n"), "--closed --weight 1", 1),
    (NAMED.format("", "Total,3,9,18\n"), "--equal-length 1 --weight 1", 3),
    (NAMED.format("", "d,5,6,n/a\nTotal,8,15,18\n"), "--skip-bad", 12),
    ("job,submit,run\na,0,5\nb,5,6\nc,20,3\n,25,14\n", "--weight length", 14),
    ("start end weight\n0 2 5 # the first\n2 4 7\n", "", 12),
])
def test_totals_and_comments_under_other_options(optimum, text, options, expected):
    assert optimum(text, options) == expected


@pytest.mark.parametrize("first, second", [
    ("US$1,020.00", "$250.50"), ("EUR 1.020,00", "250,50 €"), ("1 020 kr", "SEK 250,5"),
    ("R$ 1.020,00", "R$ 250,50"), ("CHF 1'020.00", "Fr. 250.50"), ("Rs.1020", "₹250.5"),
    ("$1,020 USD", "250.5usd"), ("1020 zł", "250,5 zł"), ("XAF 1020", "xaf 250.5"),
    ("1020 points", "250.5 points"),
])
def test_currencies(optimum, first, second):
    assert optimum(f"start\tend\tweight\n0\t1\t{first}\n1\t2\t{second}\n") == Fraction("1270.5")


STAYS = "start,end,length,value\n2024-05-13{0},2024-05-16{1},3,3\n2024-05-15{0},2024-05-19{1},4,5\n"
SIMULATED = "submit,execution,finish\n" + "".join(
    f"{5 * i},{10 + i % 3},{10 * i + 10 + i % 3}\n" for i in range(20)
)


@pytest.mark.parametrize("text, options, option, expected", [
    (STAYS.format("", ""), "", "--unit", 5),
    (STAYS.format(" 15:00", " 11:00"), "", "--length", 5),
    ("start,end,length,value\n09:00,10:00,60,3\n09:30,10:15,45,5\n", "", "--unit", 5),
    ("arrival,stay,value\n2024-05-13,3,3\n2024-05-15,4,5\n", "--length stay", "--unit", 5),
    ("start,duration,value\n09:00,1:30,3\n10:00,0:30,5\n", "", "--unit", 5),
    ("start,end\n20240228,20240301\n20240301,20240303\n", "--weight length", "--dates", 345600),
    ("start,end\n20240228.0,20240301.0\n", "--weight length", "--dates", 172800),
    ("start,nights,value\n20240229,2,3\n20240301,1,5\n", "", "--dates", 5),
    ("start,end,value\n22:00,02:00,3\n23:00,23:30,5\n", "", "--overnight", 5),
    ("Date,Start,End\n2024-05-13,22:00,00:00\n", "--weight length", "--overnight", 7200),
    ("Shift,Start,End,Value\n2024-05-13,9:00,9:30,3\n2024-05-20,9:00,9:30,5\n", "", "--date", 8),
    ("start date,start time,nights\n2024-05-13,0900,1\n", "--weight length", "--start", 86400),
    (SIMULATED, "--length execution --weight length", "--end", 82),
])
def test_following_a_refusal_gives_the_right_answer(
    gauntlet, optimum, text, options, option, expected
):
    message = gauntlet.refusal("replay", gauntlet.write("t.csv", text), *shlex.split(options))
    assert optimum(text, f"{options} {advice(message, option)}") == expected


def test_an_option_without_effect_gets_a_warning(read):
    assert "no effect" in read(TABLE, "--unit h")["warnings"][0]


@pytest.mark.parametrize("text, options, cause", [
    ("n/a,2,4\n2,3,7\n", BY_POSITION, "line 1, column 1: 'n/a'"),
    ("2024-02-30,2024-02-31,1\n2024-03-01,2024-03-02,1\n", BY_POSITION, "line 1, column 1"),
    ('"id","start","end","weight"\n1,0,2,5,5\n2,2,3,7,5\n', "", "needs quotes"),
    ("Week No,Day,Start,End,w\n1,Mon,9:00,9:30,1\n2,Mon,9:00,9:30,1\n", "", "within column 'Week"),
    ("Monat;Tag;Start;End;w\n3;1;9:00;9:30;1\n4;1;9:00;9:30;1\n", "", "within column 'Monat'"),
    ("id,start,end,w\n1,0,1,4\n2,1,2,4\n3,Unknown,Unknown,8\n", "", "line 4, column 'start'"),
    (TABLE + "#N/A,5,1\n", "", "line 5, column 'start': '#N/A'"),
    (NAMED.format("", "Total Fitness,5,,1\n"), "", "line 5, column 'end'"),
    (TABLE + "end,start,weight\n9,5,1\n", "--skip-bad", "line 5 is a second header"),
    ("start,end,value\n0,1,EUR 5\n1,2,6 USD\n", "", "one currency"),
    ("start,end,value\n0,1,12 MAY\n", "", "is not a number"),
    ("start,end,value\n2024-05-13 09:30:60,2024-05-14,1\n", "", "column 'start'"),
    ("start,end,value\n09:00-10:00,23:00,1\n", "", "column 'start'"),
    ("Date,Start,End,Value\nMay 13,9:00,9:30,3\nMay 20,9:00,9:30,5\n", "", "has no year"),
    ("month,day,start,end\n5,13,9:00,9:30\n6,13,9:00,9:30\n", "--weight 1",
     "within column 'month'"),
    ("n,start,end\nMonday\na,9:00,9:30\nTuesday\nb,9:00,9:30\n", "--weight 1", "holds only a day"),
    ("start,end,value\n0,1,$5\n1,2,€5\n", "--skip-bad", "is in '€', and other weights are in '$'"),
    ("start,end,value\n0,1,5 zł\n1,2,5 zł\n2,3,5 Kč\n", "", "one currency"),
    ("start,end,value\n0,1,2 mio\n1,2,3 mio\n2,3,900\n", "", "'900' lacks the 'mio'"),
    ("start,end,value\n0,1,about 5\n1,2,6\n", "", "line 2, column 'value': 'about 5' is not a"),
    ("start,end,value\n0,1,5k\n", "", "is not a number"),
    ("month,day,start,end,w\n1,1,517,830,1\n1,2,517,830,1\n2,1,517,830,1\n", "",
     "join it with column 'month'"),
    ("start,end,w\n9:00,5:00,1\n", "", "write pm"),
    (TABLE, "--keep everything", "--keep takes a line's number or one of totals"),
    (TABLE, "--drop currencies", "--drop takes"),
    (TABLE, "--keep 2 --drop 2", "both name '2'"),
    (TABLE, "--separator ab", "--separator is tab, blank or one sign"),
    (TABLE, "--header 9", "line 9, which holds nothing"),
    (TABLE, "--header none", "by position"),
    (TABLE, "--row-names 1", "yes or no"),
    (TABLE, "--clock 10", "12 or 24"),
    (TABLE, "--zone Europe/Atlantis", "--zone is an offset"),
    (TABLE, "--start none", "needs a column of ends and one of lengths"),
    (TABLE, "--start 1", "write @1"),
    (TABLE, "--unit months", "--unit is ns, us"),
])
def test_a_refusal_names_the_cause(gauntlet, text, options, cause):
    assert cause in gauntlet.refusal("replay", gauntlet.write("t", text), *shlex.split(options))


@pytest.mark.parametrize("start, end, order", [
    ("5/6/24 9:00", "5/7/24 9:00", "mdy"), ("31-Dec-99", "01-Jan-00", "dmy"),
    ("24-02-29", "24-03-01", "ymd"),
])
def test_years_of_two_digits_need_an_order(gauntlet, optimum, start, end, order):
    text = f"start,end\n{start},{end}\n"
    message = gauntlet.refusal("replay", gauntlet.write("t", text), "--weight", "length")
    assert f"--dates {order}" in message
    assert optimum(text, f"--weight length --dates {order}") == 86400


def test_the_report_accounts_for_every_line(gauntlet):
    table = gauntlet.write("t.csv", "May\n\n" + TABLE + "# done\nTotal,,18\n")
    assert (
        "Lines    8 in all: 3 read, 1 left out, 1 blank, 1 comment, 1 header, 1 title\n"
        "Left out 1 row (total), the first at line 8\n"
    ) in gauntlet("replay", table).stdout


def job(number, submit, wait, run, status=1, extra=""):
    return f"{number} {submit} {wait} {run} 1 -1 -1 1 -1 -1 {status} 1 1 -1 1 -1 -1 -1{extra}\n"


@pytest.mark.parametrize("name", ["log.swf", "log.txt"])
def test_parts_of_a_job_do_not_count_beside_its_summary(read, name):
    parts = job(1, 0, 0, 60, 2) + job(1, 200, 0, 40, 3)
    for text in (job(1, 0, 0, 100) + parts, parts.replace(" 3 ", " 4.0 ") + job(1, 0, 0, 100, 0)):
        report = read(text + job(2, 300, 20, 10), "", name)
        assert (report["opt"], report["skipped_by_cause"]) == ("110", {"part of a job": 2})


def test_parts_without_a_summary_need_an_option(gauntlet, optimum):
    text = job(1, 0, 0, 60, 2) + job(1, 200, 0, 40, 3) + job(2, 300, 20, 10)
    message = gauntlet.refusal("replay", gauntlet.write("log.txt", text))
    assert "no summary" in message and "--keep parts" in message and "--drop parts" in message
    assert (optimum(text, "--keep parts"), optimum(text, "--drop parts")) == (110, 10)
    as_table = "--start @2 --length @4 --weight 1"
    message = gauntlet.refusal("replay", "log.txt", *as_table.split())
    assert "as a table" in message and "--keep parts" in message
    assert optimum(text, as_table + " --keep parts") == 3


def test_a_later_part_waits_from_the_end_of_the_one_before(gauntlet, read):
    text = job(1, 0, 5, 10, 2) + job(1, -1, 20, 10, 2) + job(1, -1, 20, 10, 3) + job(2, -1, 0, 9, 3)
    report = read(text, "--start started --keep parts --schedules runs.csv", "log.swf")
    times = [row.split(",")[4:6] for row in gauntlet.read("runs.csv").splitlines()[1:]]
    assert times == [["5", "15"], ["35", "45"], ["65", "75"]]
    assert report["skipped_by_cause"] == {"unknown": 1}


@pytest.mark.parametrize("extra", [" 7", " {31,31,31} short", ' "x ; y'])
def test_fields_after_the_eighteenth_are_ignored(optimum, extra):
    text = job(1, 100, 0, 50, 1, extra) + job(2, 150, 0, 70, 1, extra)
    assert optimum(text, "", "log.swf") == optimum("; Version: 2.2\n" + text) == 120


def test_extra_fields_without_a_comment_or_a_name_need_an_option(gauntlet, optimum):
    text = job(1, 100, 0, 50, 1, " 7")
    assert "--start submitted" in gauntlet.refusal("replay", gauntlet.write("log.txt", text))
    assert optimum(text, "--start submitted") == 50


def test_a_job_starts_after_its_wait(optimum, read):
    text = job(1, 0, 0, 10) + job(2, 5, 5, 20)
    assert (optimum(text, "--start submitted"), optimum(text, "--start started")) == (20, 30)
    report = read(text + job(3, 50, -1, 5), "--start started", "log.swf")
    assert (report["opt"], report["skipped"]) == ("30", 1) and "wait" in report["warnings"][0]


@pytest.mark.parametrize("padding", [1, 512, 100_000])
def test_gzip_padded_with_zeros(gauntlet, padding):
    packed = gzip.compress(TABLE[:25].encode()) + gzip.compress(TABLE[25:].encode())
    assert gauntlet.json("replay", gauntlet.write("t.gz", packed + bytes(padding)))["opt"] == "12"
    for damaged in (packed + bytes(padding) + b"more", packed[:-12] + bytes(padding)):
        assert "damaged" in gauntlet.refusal("replay", gauntlet.write("t.gz", damaged))


def zipped(member):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(member, TABLE)
    return buffer.getvalue()


def tarred(mode, form):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=mode, format=form) as archive:
        member = tarfile.TarInfo("t.csv")
        member.size = len(TABLE)
        archive.addfile(member, io.BytesIO(TABLE.encode()))
    return buffer.getvalue()


def test_other_packed_files_are_named(gauntlet):
    for content, remedy in [
        (bz2.compress(TABLE.encode()), "bzip2 -dc FILE | gauntlet replay -"),
        (lzma.compress(TABLE.encode()), "xz -dc FILE | gauntlet replay -"),
        (zipped("t.csv"), "unzip -p FILE MEMBER"),
        (tarred("w:gz", tarfile.GNU_FORMAT), "tar -xOf FILE MEMBER"),
        (tarred("w", tarfile.PAX_FORMAT), "tar -xOf FILE MEMBER"),
        (zipped("xl/workbook.xml"), "Excel workbook (.xlsx). Open the table and save it as CSV"),
    ]:
        assert remedy in gauntlet.refusal("replay", gauntlet.write("packed", content))
