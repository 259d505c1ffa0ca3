"""Tables as R, pandas and programs that write JSON have them, which need no option."""

import json

import pytest

ROWS = [(0, 2, 5), (1, 3, 6), (2, 4, 7)]  # their optimum is 12
RECORDS = [dict(zip(("start", "end", "weight"), row)) for row in ROWS]


@pytest.mark.parametrize("text", [
    "start\tend\tweight\n1\t0\t2\t5\n2\t1\t3\t6\n3\t2\t4\t7\n",
    "start end weight\n0 10 12 50e-1\n1 12 14 7\n",
    "start,end,weight\n8,0,2,5\n3,2,4,7\n",
    "start;end;weight;note\nMazda RX4;0;2;5;\nFiat 128;2;4;7;\n",
    "name\tstart\tend\tweight\n1\ta\t0\t2\t5\n2\tb\t2\t4\t7\n",
    "start,end,weight,note\n0,2024-05-13,2024-05-14,5,\n1,2024-05-14,2024-05-15,7,\n",
    "   start  end  weight note\n0     20   22       5     \n1     22   24       7     \n",
    "    start  end  weight   note\n17     20   22       5\n4      22   24       7  Zoë B\n",
    "   Start Time  End Time  Value\n"
    "0           0         2      5\n1           2         4      7\n",
])
def test_row_names(read, text):
    report = read(text)
    assert report["opt"] == "12" and "row names in column 1" in report["schema"]


@pytest.mark.parametrize("text", [
    "start,end,weight\n0,2,5,\n1,3,6,\n2,4,7,\n",
    "start,end,weight,note\n0,2,5,a,\n1,3,6,b,\n2,4,7,c,\n",
    "start,end,weight,\n0,2,5,checked\n2,4,7,\n",
    "start end weight \n0 2 5 \n1 3 6 \n2 4 7 \n",
    "start\tend\tweight\tcpus\n0\t2\t5\t1\n1\t3\t6\t2\n2\t4\t7\t1\n",
    "start,end,weight\n0,2,5\n2,4,7\n0,100000,1\n",
    "start,end,weight\n0,5100,5\n5100,5200,7\n5150,5180,1\n",
    "start,run,weight\n1700090000,1,5\n1700000000,1,7\n1700090000,2,1\n",
    "start,end,weight\n2001-01-01,2001-02-01,5\n2024-01-01,2024-02-01,7\n",
    "name,start,end,weight\nAnn,0,2,5\nBob,2,4,7\nEva,0,4,11\n",
    "name,start,end,weight\nAnn,0,2,2\nBob,0,2,3\nEva,0,2,5\nKai,2,4,7\n",
    "from,to,start,end,weight\nOslo,Bergen,0,2,5\nBergen,Oslo,2,4,7\n",
    "start,start_hour,end,weight\n0,0,2,5\n2,0,4,7\n",
    "start_date,end_date,weight\n20240228,20240301,5\n20240301,20240303,7\n",
    "Date,Booked on,Start,End,w\n"
    "2024-05-13,2024-04-01,9:00,9:30,5\n2024-05-14,2024-04-02,9:00,9:30,7\n",
    "start (local),end (local),weight\n2024-05-13 9:00,2024-05-13 9:30,12\n",
    "start,end,weight\n11:00,1:00 PM,5\n1:00 PM,13:30,7\n",
])
def test_what_only_resembles_a_doubt(optimum, text):
    assert optimum(text) == 12


@pytest.mark.parametrize("text", [
    "              start                 end\n"
    "2024-05-13 09:00:00 2024-05-13 10:00:00\n2024-05-13 23:30:00 2024-05-14 00:30:00\n",
    "Start Time        End Time          Guest\n"
    "2024-05-13 09:00  2024-05-13 10:00  Chess club\n2024-05-14 09:00  2024-05-14 10:00\n",
    "   guest                 start                   end\n"
    "0    Zoë  13 May 2024 09:00 AM  13 May 2024 10:00 AM\n"
    "1  Al Bo  13 May 2024 01:00 PM  13 May 2024 02:00 PM\n",
    "       start                 end  cpus note\n1 2024-05-13 2024-05-13 02:00:00     4\n",
    "start       end               cpus  note\n----------  ----------------  ----  ----\n"
    "2024-05-13  2024-05-13 02:00     4\n",
    "who     start   end  cpus  note\nAl 2        0  7200     4\n",
    "  start_time       end_time         cpus\na 2024-05-13 09:00 2024-05-13 11:00    4\n",
    "start end\n5/13/2024 9:00 AM 5/13/2024 10:00 AM\n5/13/2024 11:30 AM 5/13/2024 12:30 PM\n",
    ",start,end\n0,0 days 00:00:00,0 days 01:00:00\n1,0 days 23:30:00,1 days 00:30:00\n",
    "start,end\n-1 days +23:30:00,0 days 00:30:00\n1 days,1 days 01:00:00.000000\n",
    'start,end\n0:00:00,1:00:00\n23:30:00,"1 day, 0:30:00"\n',
    "start,end\nP-1DT23H0M0S,P0DT0H0M0S\nPT24H,25:00:00\n",
    "            start             end\n"
    "0 0 days 00:00:00 0 days 01:00:00\n1 2 days 00:00:00 2 days 01:00:00\n",
    "Date,start,end\n2024-05-13,0 days 09:00:00,0 days 10:00:00\n2024-05-14,9:00:00,10:00:00\n",
    "func,end_timestamp,duration\nf,3600.0,3600.0\ng,7300.5,3600\nh,4000,1000\n",
    "finished,elapsed\n2024-05-13 10:00,01:00:00\n2024-05-13 11:00,1h\n2024-05-13 10:30,1h\n",
    "End Date,End Time,Duration (min)\n2024-05-13,10:00,60\n2024-05-14,10:00,60\n",
])
def test_two_hours_in_aligned_dates_durations_and_ends(optimum, text):
    assert optimum(text, "--weight length") == 7200


@pytest.mark.parametrize("text, counts_records", [
    ("".join(json.dumps(record) + "\n" for record in RECORDS), False),
    ('\n{"Value": "5", "Start": 0, "End": 2, "tags": ["a", {"end": 9}]}\r\n\r\n'
     '{"note": "#1,\\n\\"", "End": 4e0, "Start": 2.0, "Value": 7, "more": {"Start": null}}', False),
    (json.dumps(RECORDS), True),
    (json.dumps(RECORDS, indent=2), True),
    ("\n".join(json.dumps(record, indent=2) for record in RECORDS), True),
])
def test_json_records(gauntlet, text, counts_records):
    report = gauntlet.json("replay", gauntlet.write("t.json", text))
    assert (report["opt"], "each record counts" in report["schema"]) == ("12", counts_records)
    assert counts_records or report["lines"] == len(text.splitlines())


def test_json_keeps_its_digits_and_takes_options(optimum):
    text = '{"t": {"a": 0, "b": 1.234}, "w": 100000000000000000000001, "price": "1,5"}\n'
    assert optimum(text, "--start t.a --end @2") == 10**23 + 1
    assert optimum(text, "--start @1 --end t.b --weight length") * 1000 == 1234


@pytest.mark.parametrize("text, cause", [
    (json.dumps({"jobs": RECORDS}), "this JSON is no table"),
    ('{"start": {"0": 0}, "end": {"0": 2}, "weight": {"0": 5}}', "this JSON is no table"),
    (json.dumps(ROWS), "this JSON is no table"),
    ('{"start": 0, "end": 2, "weight": 5}\n{"start": NaN}\n', "line 2: the JSON is faulty"),
    ('{"start": 0, "end": 2, "weight": 5, "end": 3}\n', "the key 'end' twice"),
    ('{"start": 0, "end": 2, "weight": 5}\n\n{"start": 0, "weight": 5}', "line 3, column 'end'"),
    (json.dumps([*RECORDS, {"start": 9}]), "line 4, column 'end'"),
    ('// May\n' + '{"start": 0, "end": 2, "weight": 5}\n' * 2, "Remove the lines around"),
    ('{"a": 0, "b": 2}\n', "its records have 'a', 'b'"),
    ("05/13/2024 09:00:00;E;7.host;user=ann start=10 end=20\n" * 3, "no table: line 2 holds pairs"),
    ("level=info start=0 end=2\nlevel=info start=2 end=4\n", "no table: line 2 holds pairs"),
    ('<?xml version="1.0"?>\n<jobs>\n<job/>\n</jobs>\n', "no table: it looks like XML"),
    ("Dear all,\nwe start at 9 and end at 10, value 5.\nBest, Ann\n", "this is no table"),
    ("- start: 0\n  end: 2\n- start: 2\n  end: 4\n", "this is no table"),
    ("inn,year,days_booked,status\nA,2015,3,Check-Out\nA,2015,4,Check-Out\n",
     "line 1 has 'inn', 'year'"),
    ("Value report\nwhen,how long\n1,2\n", "line 2 has 'when', 'how long'"),
])
def test_what_is_no_table_of_intervals(gauntlet, text, cause):
    assert cause in gauntlet.refusal("replay", gauntlet.write("t", text))


def test_a_saved_game_is_sent_to_verify(gauntlet):
    gauntlet("play", "--player", "greedy", "--delta", "1/2", "--save", "game.json")
    assert "'verify --player'" in gauntlet.refusal("replay", "game.json")


def test_a_named_zone_follows_its_clocks(gauntlet, optimum):
    options = "--weight length --zone America/New_York --overnight"
    assert optimum("date,start,end\n1994-04-02,23:00,04:00\n", options) == 4 * 3600
    assert optimum("start,end\n1994-04-03,1994-04-03\n", options + " --closed") == 23 * 3600
    for time, cause in [
        ("1994-10-30 01:30", "occurs twice"), ("1994-04-03 02:30", "occurs never"),
        ("2050-07-01 09:00", "list of clock changes"),
    ]:
        file = gauntlet.write("t.csv", f"start,end\n{time},2051-01-01 00:00Z\n")
        assert cause in gauntlet.refusal("replay", file, *options.split())


def test_the_report_shows_the_schema(gauntlet):
    text = "May\nStart;Duration (h);Value\n13.05.2024 09:00;1,5;40 €\n"
    assert (
        "Schema   separated by ';'; header on line 2; times are dates, in s since 1970, day first; "
        "lengths in h; weights in '€'; decimal comma\n"
    ) in gauntlet("replay", gauntlet.write("t.csv", text)).stdout
