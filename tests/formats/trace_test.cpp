#include <gauntlet/formats/csv.hpp>
#include <gauntlet/formats/trace.hpp>
#include <gauntlet/support/text.hpp>

#include "support/catch.hpp"

namespace gauntlet {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

std::string rows_of(const std::string& text, const TraceOptions& options = {}) {
  const auto show = [](const Offer& offer) {
    return csv_number(offer.release) + " " + csv_number(offer.deadline) + " " +
           csv_number(offer.weight) + (has_slack(offer) ? " " + csv_number(offer.length) : "");
  };
  return join(parse_trace(text, "f.csv", options).instance, show, "|");
}

template <class Change>
TraceOptions with(const Change& change) {
  TraceOptions options;
  change(options);
  return options;
}

const std::string kHeader = "start,end,weight\n";

TEST_CASE("the same table is read however it is saved") {
  for (const char* text : {
           "release,deadline,weight\n0,1.5,1200\n1,3,7",
           "\xef\xbb\xbfStart Time (s),END_TIME,Profit\r\n1,3,7\r\n0,1.5,1200\r\n",
           "start\tfinish\tvalue\r0\t3/2\t1.2e3\r1\t3\t7\r",
           "sep=;\nMy \"export, March\n\nid;Begin;End;Value\n;;;\na;0;1,5;1.200\nb;1;3;7,00 €\n",
           "\"w\", \"r\", \"d\",note\n\"$1,200.00\", 0, 1.5,\"two\nlines\"\n7,1,3,5\" pipe,,\n",
           "start  end  weight\n 0  1.5  1200\n 1  3  7\n",
           "start|end|weight\n0|1.5|1 200\nstart|end|weight\n1|3|7\n",
           "start,duration,weight\n0,1.5,1200\n1,2,7\n",
           "start,end,duration,weight\n0,1.5,90,1200\n1,3,120,7\n",
       }) {
    CAPTURE(text);
    CHECK(rows_of(text) == "0 1.5 1200|1 3 7");
  }
  std::string utf16 = "\xff\xfe";
  for (const char c : kHeader + "0,1,2\n") utf16 += {c, '\0'};
  CHECK(rows_of(utf16) == "0 1 2");
}

TEST_CASE("quotes keep a cell together") {
  for (const char* note : {R"("a,b")", R"( "a,b" )", R"("")", R"("say ""a"",b")", R"("""")",
                           R"("a 5" pipe, bent")", R"(5" pipe)", "\"a\r\n\r\n\"\"b\"\",\""}) {
    CAPTURE(note);
    CHECK(rows_of(std::string("start,note,end,weight\n0,") + note + ",1,\"2\"\n3,,4,5") ==
          "0 1 2|3 4 5");
  }
  CHECK_THROWS_WITH(rows_of(kHeader + R"(0,1,"a""b")"), mentions("'a\"b' is not a number"));
  CHECK_THROWS_WITH(rows_of(kHeader + "0,1,\"1\n1,2,3\n"), mentions("line 2: a quote opens"));
}

TEST_CASE("rows are sorted exactly, and ties keep the order of the file") {
  const Trace trace = parse_trace(
      kHeader + "1.00000000000000000002,5,0\n3,5,0\n1.00000000000000000001,5,0\n3,4,0\n0,1,0\n",
      "f");
  CHECK(trace.lines == std::vector<std::uint32_t>{6, 4, 2, 3, 5});
}

TEST_CASE("a number of any length is read exactly, wherever its point stands") {
  const std::string digits = "9081726354908172635490817";
  for (std::size_t size = 1; size <= digits.size(); ++size) {
    for (std::size_t point = 1; point <= size; ++point) {
      const std::string cell = digits.substr(0, size).insert(point, point < size ? "." : "");
      CAPTURE(cell);
      const std::string text = (kHeader + "0,").append(cell).append(",").append(cell);
      const Offer row = parse_trace(text, "f").instance.at(0);
      const Number expected =
          Number::parse(digits.substr(0, size) + "/1" + std::string(size - point, '0'));
      CHECK((row.deadline == expected && row.weight == expected));
    }
  }
}

TEST_CASE("dates are seconds since 1970") {
  for (const char* date :
       {"2019-03-23 20:21:09", "2019-03-23T20:21:09Z", "2019-03-23t21:21:09+01:00",
        "2019/3/23 15:21:09 -0500", "23.03.2019 20:21:09", "3/23/2019 8:21:09 PM",
        "23-Mar-2019 20:21:09.000 UTC", "23MAR2019 20:21:09", "Sat Mar 23 20:21:09 UTC 2019",
        "\"March 23rd, 2019 at 8:21:09 p.m.\"", "\"Sat, March 23, 2019 20:21:09\""}) {
    CAPTURE(date);
    CHECK(rows_of(kHeader + date + ",2019-03-24,1", with([](auto& o) { o.zone = "UTC"; })) ==
          "1553372469 1553385600 1");
  }
  CHECK(rows_of(kHeader + "12:30 am,9:00:00.25,1") == "1800 32400.25 1");
}

TEST_CASE("a length beside dates is in its stated unit, and units are never mixed") {
  CHECK(rows_of("start,Duration (h),weight\n1970-01-01,2,1") == "0 7200 1");
  CHECK(rows_of("start [min],duration [min],weight\n5,2,1") == "5 7 1");
  CHECK_THROWS_WITH(rows_of("start,duration [min],weight\n5,2,1"), mentions("--time-unit min"));
  CHECK_THROWS_WITH(rows_of("start,duration,weight\n1970-01-01 09:00,2,1"), mentions("--unit s"));
  CHECK_THROWS_WITH(rows_of("start,duration (months),weight\n1970-01-01,2,1"), mentions("unit of"));
  CHECK_THROWS_WITH(rows_of("start (ms),end (s),weight\n0,2,1"), mentions("different units"));
}

TEST_CASE("other rows settle what one cell leaves open") {
  CHECK(rows_of(kHeader + "01/02/1970,02/01/1970,1\n01/13/1970,01/14/1970,1") ==
        "86400 2678400 1|1036800 1123200 1");
  CHECK(rows_of("start;end;weight\n0;1;1,234\n1;2;0,5") == "0 1 1.234|1 2 0.5");
  CHECK(rows_of("start;end;weight\n0;1;1,234\n1;2;0.5") == "0 1 1234|1 2 0.5");
  CHECK(rows_of("start\tend\tweight\n999\t1.234\t0,5") == "999 1234 0.5");
  CHECK(rows_of(kHeader + "0,1,1.234") == "0 1 1.234");
  CHECK(rows_of(kHeader + "0,1,\"1,234\"",
                with([](auto& o) { o.decimal_mark = DecimalMark::kComma; })) == "0 1 1.234");
  CHECK(rows_of(kHeader + "02/01/1970,03/01/1970,1",
                with([](auto& o) { o.date_order = DateOrder::kDayFirst; })) == "86400 172800 1");
}

TEST_CASE("a row far below the sample settles the spelling of all") {
  const auto long_table = [](const std::string& row, const std::string& last) {
    std::string text = "start\tend\tweight\n";
    for (int i = 0; i < 200; ++i) text += row + "\n";
    return text + last;
  };
  const auto first_of = [&](const std::string& row, const std::string& last) {
    return parse_trace(long_table(row, last), "f").instance.at(0);
  };
  CHECK(first_of("0\t1\t1.234", "1\t2\t0,5").weight == 1234);
  CHECK(first_of("0\t1\t1,234", "1\t2\t0.5").weight == 1234);
  CHECK(first_of("1\t2\t5", "0\t1\t1.234\n1\t2\t0,5").weight == 1234);
  CHECK(first_of("01/02/1970\t01/03/1970\t1", "01/13/1970\t01/14/1970\t1").release == 86400);
  CHECK(first_of("01.02.1970\t01.03.1970\t1", "01.13.1970\t01.14.1970\t1").release == 86400);
  CHECK_THROWS_WITH(first_of("0\t1\t5", "1\t2\t1,234"), mentions("line 202, column 'weight'"));
  CHECK_THROWS_WITH(first_of("0.5\t1\t1.234", "1\t2\t0,5"), mentions("'1.234' is ambiguous"));
}

TEST_CASE("what cannot be read is an error that names file, line and column") {
  for (const auto& [rows, message] : Cases{
           {"0,1,1\n\n3,2,1", "f.csv: line 4, column 'end': '2' lies before the start '3'"},
           {"0,1,-2", "line 2, column 'weight': '-2' is negative"},
           {"0,1,n/a", "line 2, column 'weight': 'n/a' is not a number"},
           {"0,,1", "line 2, column 'end': the cell is empty"},
           {"0,1", "column 'weight': the cell is empty"},
           {"0,1,2\n0,1,2\n0,1,2,5", "column 4: '5' lies beyond"},
           {"0,1,1e999999999", "has an exponent"},
           {"0,1,\"12,34,5\"", "is not a number"},
           {"0,1,\"1,234\"", "'1,234' is ambiguous: its last three digits"},
           {"01/02/2024,01/03/2024,1", "line 2, column 'start': '01/02/2024' is ambiguous"},
           {"13/01/2024,01/14/2024,1\n01/02/2024,01/03/2024,1", "is ambiguous"},
           {"13/01/24,14/01/24,1", "four digits"},
           {"2023-02-29,2023-03-01,1", "not a day of the calendar"},
           {"2023-02-01 10:00 EST,2023-03-01,1", "time zone"},
           {"20230201,2023-03-01,1", "cannot be mixed"},
           {"0,1,\"1\n1,2,\"3\n", "line 2: a quote opens here"},
           {"1,1,1", "no usable rows. Left out 1 row (zero length)"},
       }) {
    CHECK_THROWS_WITH(rows_of(kHeader + rows), mentions(message));
  }
  for (const auto& [text, message] : Cases{
           {"", "no table"},
           {"0,1,5\n", "--start @N"},
           {"start,end,fare\n0,1,1", "no column is known as the weight"},
           {"start,release,end,weight\n0,0,1,1", "could both be the start"},
           {"start;end;weight\n0;1;1.234", "is ambiguous"},
           {"start,end,weight,length\n0,1,1,2", "does not fit"},
           {"\x1f\x8b broken", "gzip"},
           {"PK\x03\x04", "save it as CSV"},
       }) {
    CHECK_THROWS_WITH(rows_of(text), mentions(message));
  }
}

TEST_CASE("rows that are left out are counted") {
  const Trace trace = parse_trace(kHeader + "0,1,1\n2,2,1\n3,2,1\nx,2,1\n", "f",
                                  with([](auto& o) { o.skip_bad = true; }));
  CHECK(trace.instance.size() == 1);
  CHECK(trace.skipped.at("zero length").rows == 1);
  CHECK(trace.skipped.at("bad").rows == 2);
  CHECK(trace.skipped_rows() == 3);
}

TEST_CASE("options choose and reshape the columns") {
  const auto by_position =
      with([](auto& o) { std::tie(o.start, o.end, o.weight) = std::tuple("@2", "@3", "@1"); });
  CHECK(rows_of("7,0,1\n8,1,3", by_position) == "0 1 7|1 3 8");
  CHECK(rows_of(kHeader + "1,4,9", with([](auto& o) { o.weight = "length"; })) == "1 4 3");
  CHECK(rows_of("start,end\n1,4", with([](auto& o) { o.weight = "2.5"; })) == "1 4 2.5");
  CHECK(rows_of("start,weight\n1,4", with([](auto& o) { o.equal_length = 2; })) == "1 3 4");
  CHECK(rows_of("start,deadline,weight,length\n0,5,1,2") == "0 5 1 2");
  CHECK(rows_of("start,end,weight,length\n0,5,1,2", with([](auto& o) { o.end = "end"; })) ==
        "0 5 1 2");
  const auto closed = with([](auto& o) { o.closed = true; });
  CHECK(rows_of(kHeader + "3,3,1", closed) == "3 4 1");
  CHECK(rows_of(kHeader + "1970-01-01,1970-01-01,1", closed) == "0 86400 1");
  CHECK_THROWS_WITH(rows_of(kHeader + "3,3.5,1", closed), mentions("not whole"));
}

TEST_CASE("the Standard Workload Format is known by its content") {
  const std::string rest = " -1 -1 -1 -1 -1 1 1 1 -1 -1 -1 -1 -1\n";
  const std::string swf = "; Version: 2\n1 10 5 3.5 4" + rest + "2 11 -1 -1 4" + rest +
                          "3 12 -1 0 4" + rest + "4 13 -1 2 -1" + rest;
  CHECK(rows_of(swf) == "10 13.5 14");
  CHECK(parse_trace(swf, "f").skipped.at("unknown").rows == 2);
  CHECK(rows_of(swf, with([](auto& o) { o.weight = "processors"; })) == "10 13.5 4");
  CHECK(rows_of(swf, with([](auto& o) { o.weight = "length"; })) == "10 13.5 3.5|13 15 2");
  CHECK(rows_of(swf, with([](auto& o) { o.weight = "7"; })) == "10 13.5 7|13 15 7");
  CHECK_THROWS_WITH(rows_of(swf + "5 14 -1 -7 1" + rest), mentions("line 6, column 4"));
  CHECK_THROWS_WITH(rows_of(swf + "5 14"), mentions("line 6 has 2 fields"));
}

TEST_CASE("text in CSV that Gauntlet writes cannot become a formula") {
  CHECK(csv_text("=cmd()") == "'=cmd()");
  CHECK(csv_text(" @a;=\"b\"") == "\"' @a;=\"\"b\"\"\"");
}

}  // namespace
}  // namespace gauntlet
