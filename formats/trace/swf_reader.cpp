// The Standard Workload Format of the Parallel Workloads Archive: 18 fields a line, comments after
// a semicolon, and -1 for a value that is unknown.
#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "readers.hpp"
#include "rows/collector.hpp"
#include "schema/names.hpp"
#include "text/words.hpp"

namespace gauntlet::trace {
namespace {

constexpr std::size_t kFields = 18;

struct Field {
  std::size_t number;
  std::string_view name;
};
constexpr Field kJob{1, "job number"};
constexpr Field kSubmit{2, "submit time"};
constexpr Field kWait{3, "wait time"};
constexpr Field kRunTime{4, "run time"};
constexpr Field kProcessors{5, "processors"};
constexpr Field kStatus{11, "status"};

Cells before_comment(const Records& records) {
  const Cells cells = records.cells();
  if (cells[0].starts_with('#')) return {};
  std::size_t fields = 0;
  while (fields < cells.size() && !cells[fields].starts_with(';')) ++fields;
  return cells.first(fields);
}

// Without the decimals that a data frame may have added.
std::string_view code_in(const Records& records, const Field& field) {
  const std::string_view text = records.cell(field.number - 1);
  const std::size_t point = text.find('.');
  return point != kNowhere && text.find_first_not_of('0', point + 1) == kNowhere
             ? text.substr(0, point)
             : text;
}

// A job that was swapped out has a line for each run, and usually one more that sums them up.
bool is_partial_run(const Records& records) {
  const std::string_view status = code_in(records, kStatus);
  return status.size() == 1 && status[0] >= '2' && status[0] <= '4';
}

std::vector<std::string> summarised_jobs(std::string_view text) {
  std::vector<std::string> jobs;
  for (Records records(Lines(text), {}); records.next();) {
    if (before_comment(records).size() < kFields || is_partial_run(records)) continue;
    if (code_in(records, kJob) != "-1") jobs.emplace_back(code_in(records, kJob));
  }
  std::sort(jobs.begin(), jobs.end());
  return jobs;
}

// Empty if unknown.
std::optional<Number> read_field(const Records& records, const Field& field) {
  const auto place = [&] {
    return fmt::format("line {}, column {} ({})", records.line(), field.number, field.name);
  };
  const std::string_view text = records.cell(field.number - 1);
  try {
    const Number value = Number::parse(text);
    if (value == -1) return std::nullopt;
    if (value < 0) throw BadRow{fmt::format("{}: {} is negative", place(), quote(text))};
    return value;
  } catch (const InputError& error) {
    throw BadRow{fmt::format("{}: {}", place(), error.what())};
  }
}

bool is_swf_start(std::string_view choice) {
  return choice.empty() || is_one_of(lower_case(choice), "submit submitted started");
}

class SwfReader {
 public:
  SwfReader(std::string_view text, const TraceOptions& options)
      : text_(text),
        records_(Lines(text), {}),
        collector_(options, text, options.equal_length),
        adds_wait_(lower_case(options.start) == "started"),
        constant_(constant_weight(options)),
        by_processors_(options.weight.empty() || options.weight == "processors"),
        by_length_(options.weight.empty() || options.weight == "length"),
        reading_(
            fmt::format("Standard Workload Format, {}weight {}",
                        adds_wait_ ? "start at submit time + wait, " : "",
                        options.weight.empty() ? "processors times run time" : options.weight)) {
    if (!constant_ && !by_processors_ && !by_length_) {
      throw InputError(
          "in the Standard Workload Format, --weight is processors, length or a number");
    }
  }

  Trace read(bool is_certain) {
    while (records_.next()) {
      const std::size_t fields = before_comment(records_).size();
      if (fields == 0) collector_.pass_over("comment");
      if (!std::exchange(is_certain, true) && fields > kFields) {
        throw InputError(
            "it may be the Standard Workload Format with extra fields. If it is, give --start "
            "submitted, and if it is a table, choose columns, as in --start @1");
      }
      try {
        if (fields > 0) read_job(fields);
      } catch (const BadRow& bad) {
        collector_.reject(bad);
      }
    }
    if (lacks_waits_) {
      collector_.warn(
          "--start started leaves out the jobs whose wait is unknown; --start submitted keeps "
          "them");
    }
    return collector_.finish(records_, reading_,
                             "separated by blanks; no header; times are numbers in s");
  }

 private:
  void read_job(std::size_t fields) {
    const unsigned line = records_.line();
    if (collector_.verdicts().on(line) == false) return collector_.skip(line, "dropped");
    if (fields < kFields) {
      throw BadRow{fmt::format("line {} has {}, not 18", line, counted(fields, "field"))};
    }
    if (is_partial_run(records_) && leaves_out_part()) return collector_.skip(line, kParts.cause);
    const auto submit = is_partial_run(records_) ? submit_of_part() : read_field(records_, kSubmit);
    const auto wait = adds_wait_ ? read_field(records_, kWait) : Number();
    const auto run_time = read_field(records_, kRunTime);
    const auto factor = by_processors_ ? read_field(records_, kProcessors) : constant_.value_or(1);
    lacks_waits_ = lacks_waits_ || (!wait && submit && run_time && factor);
    if (!submit || !wait || !run_time || !factor) return collector_.skip(line, "unknown");
    const Number start = *submit + *wait;
    Offer row{0, start, start + *run_time, *run_time, by_length_ ? *factor * *run_time : *factor};
    collector_.add(line, row, false);
  }

  // Only a job's first part has a submit time. The others wait from the end of the one before.
  std::optional<Number> submit_of_part() {
    const std::string_view job = code_in(records_, kJob);
    std::optional<Number> submit = read_field(records_, kSubmit);
    if (!submit && job == job_of_last_part_) submit = end_of_last_part_;
    const auto wait = read_field(records_, kWait);
    const auto run_time = read_field(records_, kRunTime);
    job_of_last_part_ = job;
    end_of_last_part_.reset();
    if (submit && wait && run_time) end_of_last_part_ = *submit + *wait + *run_time;
    return submit;
  }

  bool leaves_out_part() {
    if (!summarised_) summarised_ = summarised_jobs(text_);
    return std::binary_search(summarised_->begin(), summarised_->end(), code_in(records_, kJob)) ||
           !collector_.verdicts().keeps(kParts, records_.line(),
                                        "is part of a job that has no summary line");
  }

  std::string_view text_;
  Records records_;
  Collector collector_;
  bool adds_wait_;
  std::optional<Number> constant_;
  bool by_processors_;
  bool by_length_;
  std::string reading_;
  std::optional<std::vector<std::string>> summarised_;
  std::string job_of_last_part_;
  std::optional<Number> end_of_last_part_;
  bool lacks_waits_ = false;
};

}  // namespace

bool looks_like_swf(std::string_view text, const TraceOptions& options) {
  if (!is_swf_start(options.start) || !options.separator.empty()) return false;
  for (Records records(Lines(text), {}); records.next();) {
    const Cells cells = before_comment(records);
    if (cells.empty()) continue;
    if (cells.size() < kFields) return false;
    for (const std::string_view cell : cells.first(kFields)) {
      if (cell.find_first_not_of("0123456789.-") != kNowhere || !has_digit(cell)) return false;
    }
    return cells.size() == kFields || is_one_of(code_in(records, kStatus), "-1 0 1 2 3 4 5");
  }
  return false;
}

bool has_partial_runs(std::string_view swf) {
  for (Records records(Lines(swf), {}); records.next();) {
    if (before_comment(records).size() >= kFields && is_partial_run(records)) return true;
  }
  return false;
}

Trace read_swf(std::string_view text, const TraceOptions& options, bool named_swf) {
  if (!is_swf_start(options.start)) {
    throw InputError("in the Standard Workload Format, --start is submitted or started");
  }
  if ((!options.end.empty() && options.end != "none") || options.closed || options.overnight ||
      !(options.length + options.date + options.unit + options.time_unit + options.zone +
        options.clock + options.separator + options.header + options.row_names)
           .empty()) {
    throw InputError(
        "the Standard Workload Format fixes its own columns and times: leave out --end, --length, "
        "--closed, "
        "--date, --unit, --time-unit, --overnight, --zone, --clock, --separator, --header and "
        "--row-names");
  }
  return SwfReader(text, options).read(named_swf || !options.start.empty());
}

}  // namespace gauntlet::trace
