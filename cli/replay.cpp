#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/api/json.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/formats/table.hpp>
#include <gauntlet/support/text.hpp>

#include "common.hpp"
#include "terminal.hpp"

namespace gauntlet::cli {
namespace {

constexpr int kDigitsOfGains = 12;

TraceOptions read_trace_options(const Arguments& arguments) {
  TraceOptions options;
  options.start = arguments.text("start").value_or("");
  options.end = arguments.text("end").value_or("");
  options.length = arguments.text("length").value_or("");
  options.weight = arguments.text("weight").value_or("");
  options.equal_length = arguments.positive("equal-length");
  options.closed = arguments.has("closed");
  options.skip_bad = arguments.has("skip-bad");
  if (const auto mark = arguments.text("decimal")) options.decimal_mark = parse_decimal_mark(*mark);
  if (const auto order = arguments.text("dates")) options.date_order = parse_date_order(*order);
  options.date = arguments.text("date").value_or("");
  options.unit = arguments.text("unit").value_or("");
  options.time_unit = arguments.text("time-unit").value_or("");
  options.overnight = arguments.has("overnight");
  options.separator = arguments.text("separator").value_or("");
  options.header = arguments.text("header").value_or("");
  options.row_names = arguments.text("row-names").value_or("");
  options.zone = arguments.text("zone").value_or("");
  options.clock = arguments.text("clock").value_or("");
  options.keep = join(arguments.all("keep"), std::identity(), ",");
  options.drop = join(arguments.all("drop"), std::identity(), ",");
  return options;
}

std::string tell_gains(const std::vector<Number>& gains) {
  const auto show = [](const Number& gain) { return numeral(gain, kDigitsOfGains); };
  if (gains.size() <= 4) return join(gains, show);
  const auto [least, most] = std::ranges::minmax(gains);
  return fmt::format("{} to {} over {} branches", show(least), show(most), gains.size());
}

void tell(const Replay& result) {
  const Trace& trace = result.trace;
  print_line(fmt::format("Read     {}: {}",
                         counted(trace.instance.size(), trace.has_jobs ? "job" : "interval"),
                         trace.reading));
  print_line("Schema   " + trace.schema);
  print_line("Lines    " + tell_lines(trace));
  for (const std::string& line : tell_skipped(trace)) print_line(line);
  const std::string classes =
      join(result.classes, [](InstanceClass kind) { return name_of(kind).description; });
  print_line("Classes  " + (classes.empty() ? "none of the paper's" : classes));
  print_line("Optimum  " + numeral_and_exact(result.optimum.value, kDigitsOfGains));
  if (result.entries.empty()) return print_line("\nAdd --player to see what a strategy earns.");

  std::vector<TextRow> rows{{"Player", "Ratio", "Expected gain", "Gains by branch"}};
  for (const auto& [player, score] : result.entries) {
    rows.push_back({player, numeral(Ratio(result.optimum.value, score.expected_gain)),
                    numeral(score.expected_gain, kDigitsOfGains), tell_gains(score.gains)});
  }
  print("\n" + text_table(rows));
}

int run_replay(const Arguments& arguments) {
  const std::vector<PlayerRecipe>& players = arguments.players;
  const GameOutputs outputs(arguments);
  const std::optional<std::string> schedules = read_output_path(arguments, "schedules");
  if (outputs.wanted() && players.size() != 1) {
    throw InputError("a game is written for one player: give --player exactly once");
  }
  const Replay result = replay(read_trace(arguments.file(), read_trace_options(arguments)), players,
                               terminal_listener());
  if (!arguments.has("json")) tell(result);
  if (schedules) write_file(*schedules, result.schedules_csv());
  if (outputs.wanted()) outputs.write(result.game(0));
  if (arguments.has("json")) print(as_json(result));
  return kDone;
}

}  // namespace

Command replay_command() {
  return {
      "replay",
      "an instance in CSV, TSV, JSON or SWF, perhaps compressed with gzip, or - for standard input",
      "Play players on an instance from a file, and compare them with the optimum",
      {player_option(Option::kRepeatable),
       {"start", "COL|none",
        "the column of release times, by name, as @N for the Nth, or as DATE+TIME; in SWF "
        "'submitted' or 'started'"},
       {"end", "COL|none", "the column of deadlines"},
       {"length", "COL|none", "the column of lengths; beside deadlines it makes jobs"},
       {"date", "COL|none", "the column with the day of clock times"},
       {"weight", "COL|length|NUMBER", "where weights come from; in SWF also 'processors'"},
       {"equal-length", "N", "give every row this length"},
       {"unit", "UNIT", "of lengths: ns, us, ms, s, min, h, d or w"},
       {"time-unit", "UNIT", "of starts and ends that are plain numbers"},
       {"overnight", "", "a clock time that ends a row before its start is on the next day"},
       {"closed", "", "read [a,b] in whole units as [a,b+1)"},
       {"skip-bad", "", "count bad rows and leave them out"},
       {"decimal", "point|comma", "the decimal mark, if the file leaves it open"},
       {"dates", "dmy|mdy|ymd|none",
        "the order in dates, if the file leaves it open; 20240228 is a date with ymd, and a "
        "number with none"},
       {"separator", "SIGN|tab|blank", "what stands between cells, if it is not found"},
       {"header", "LINE|none", "the header's line, if the file leaves it open"},
       {"row-names", "yes|no",
        "whether a row with one cell more than the header begins with a name"},
       {"zone", "ZONE[,ZONE]",
        "of times without an offset, or of starts and of ends: +01:00, Europe/Oslo or a column"},
       {"clock", "12|24", "how to read 1:00 beside 2:30 pm"},
       {"keep", "LINE|KIND",
        "read doubtful lines as rows: totals, comments, titles, uneven, parts or placeholders; "
        "with 'currencies', add weights although a column names several",
        Option::kRepeatable},
       {"drop", "LINE|KIND", "leave out a line, or the doubtful lines of a kind",
        Option::kRepeatable},
       {"schedules", "FILE.csv", "write the optimum's schedule and each branch's"},
       save_option(),
       show_option(),
       assume_deterministic_option(),
       timeout_option()},
      {"replay examples/bookings.csv --player ran-m --player greedy",
       "replay trace.swf.gz --weight length --player ran-c"},
      run_replay};
}

}  // namespace gauntlet::cli
