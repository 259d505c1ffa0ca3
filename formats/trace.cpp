#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/formats/trace.hpp>
#include <gauntlet/support/text.hpp>

#include "trace/readers.hpp"
#include "trace/rows/verdicts.hpp"
#include "trace/text/decode.hpp"
#include "trace/text/json_records.hpp"

namespace gauntlet {
namespace {

Trace read_json(std::string_view text, const TraceOptions& options) {
  if (!(options.header + options.row_names).empty()) {
    throw InputError("JSON records name their own cells: leave out --header and --row-names");
  }
  const trace::JsonTable table = trace::table_of_json(text);
  const std::string counting = "each record counts as a line";
  try {
    Trace result =
        trace::read_table(table.csv, trace::frame_of_csv(trace::Lines(table.csv, 0)), options);
    if (!table.keeps_lines) result.schema += "; " + counting;
    return result;
  } catch (const InputError& error) {
    if (table.keeps_lines || !std::string_view(error.what()).starts_with("line ")) throw;
    throw InputError(fmt::format("{} ({})", error.what(), counting));
  }
}

Trace read_text(std::string_view text, const std::string& name, const TraceOptions& options) {
  if (options.separator.empty() && trace::looks_like_json(text)) {
    return read_json(text, options);
  }
  const bool named_swf = name.ends_with(".swf") || name.ends_with(".swf.gz");
  if (named_swf || trace::looks_like_swf(text, options))
    return trace::read_swf(text, options, named_swf);
  if (trace::Verdicts(options).on(trace::kParts) != true && trace::looks_like_swf(text, {}) &&
      trace::has_partial_runs(text)) {
    throw InputError(
        "it looks like the Standard Workload Format, and as a table its parts of jobs would count "
        "as rows. To read it as SWF, leave out --start and --length; to read them so, give --keep "
        "parts");
  }
  return trace::read_table(text, trace::find_frame(text, options), options);
}

}  // namespace

DecimalMark parse_decimal_mark(std::string_view text) {
  if (text == "point" || text == ".") return DecimalMark::kPoint;
  if (text == "comma" || text == ",") return DecimalMark::kComma;
  throw InputError("the decimal mark is point or comma, not " + quote(text));
}

DateOrder parse_date_order(std::string_view text) {
  if (text == "dmy") return DateOrder::kDayFirst;
  if (text == "mdy") return DateOrder::kMonthFirst;
  if (text == "ymd") return DateOrder::kYearFirst;
  if (text == "none") return DateOrder::kNone;
  throw InputError("the order in dates is dmy, mdy, ymd or none, not " + quote(text));
}

std::uint64_t Trace::skipped_rows() const {
  std::uint64_t rows = 0;
  for (const auto& [cause, group] : skipped) rows += group.rows;
  return rows;
}

std::vector<std::string> tell_skipped(const Trace& trace) {
  std::vector<std::string> lines;
  for (const auto& [cause, skipped] : trace.skipped) {
    lines.push_back(fmt::format("Left out {} ({}), the first at {}", counted(skipped.rows, "row"),
                                cause, skipped.first));
  }
  return lines;
}

std::string tell_lines(const Trace& trace) {
  std::string text =
      fmt::format("{} in all: {} read", grouped(trace.total_lines), grouped(trace.instance.size()));
  if (!trace.skipped.empty()) text += fmt::format(", {} left out", grouped(trace.skipped_rows()));
  for (const auto& [kind, lines] : trace.other_lines) {
    text += fmt::format(", {} {}", grouped(lines), kind);
  }
  return text;
}

Trace parse_trace(std::string bytes, const std::string& name, const TraceOptions& options) {
  if (options.equal_length && *options.equal_length <= 0) {
    throw InputError("the equal length must be more than 0");
  }
  try {
    const std::string text = trace::decode(std::move(bytes));
    Trace result = read_text(text, name, options);
    if (result.instance.empty()) {
      std::string message = "it has no usable rows";
      for (const std::string& line : tell_skipped(result)) message += ". " + line;
      for (const std::string& line : result.warnings) message += ". Note that " + line;
      throw InputError(message);
    }
    return result;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", printable(name), error.what()));
  }
}

Trace read_trace(const std::filesystem::path& file, const TraceOptions& options) {
  return parse_trace(read_file(file, trace::kLargestText),
                     file == "-" ? "standard input" : file.string(), options);
}

}  // namespace gauntlet
