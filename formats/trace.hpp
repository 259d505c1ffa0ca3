// Instances from files as people have them: CSV, TSV and the Standard Workload Format, plain or
// compressed with gzip (docs/files.md).
#pragma once

#include <filesystem>
#include <map>

#include <gauntlet/engine/offer.hpp>

namespace gauntlet {

enum class DecimalMark { kPoint, kComma };
enum class DateOrder { kDayFirst, kMonthFirst };

// From point or comma, and from dmy or mdy. Throw InputError.
DecimalMark parse_decimal_mark(std::string_view text);
DateOrder parse_date_order(std::string_view text);

struct TraceOptions {
  // Column names, or @N for the Nth column. Empty: look for the usual names.
  std::string start;
  std::string end;
  std::string length;
  std::string weight;  // also `length`, a number, or in SWF `processors`
  std::optional<Number> equal_length;
  bool closed = false;
  bool skip_bad = false;
  // Needed only if the file itself leaves these open.
  std::optional<DecimalMark> decimal_mark;
  std::optional<DateOrder> date_order;
};

struct Trace {
  Instance instance;
  std::vector<std::uint32_t> lines;  // where in the file each offer stands

  struct Skipped {
    std::uint64_t rows = 0;
    std::string first;  // "line 7"; for a bad row, also what is wrong with it
  };
  std::map<std::string, Skipped> skipped;  // by cause
  std::string reading;                     // which columns were used, in words

  [[nodiscard]] std::uint64_t skipped_rows() const;
};

// "Left out 6 rows (zero length), the first at line 9", for each cause.
std::vector<std::string> tell_skipped(const Trace& trace);

// "-" is standard input. Throws InputError.
Trace read_trace(const std::filesystem::path& file, const TraceOptions& options = {});

// The same for the bytes of a file called `name`.
Trace parse_trace(std::string bytes, const std::string& name, const TraceOptions& options = {});

}  // namespace gauntlet
