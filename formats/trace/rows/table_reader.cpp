// Reads a table's rows by its schema, in one pass.
#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>

#include "../readers.hpp"
#include "asides.hpp"
#include "placeholders.hpp"
#include "row_reader.hpp"
#include "totals.hpp"

namespace gauntlet::trace {
namespace {

class Pass {
 public:
  Pass(std::string_view text, const Schema& schema, const TraceOptions& options)
      : text_(text),
        schema_(schema),
        options_(options),
        records_(schema.frame.rows()),
        collector_(options, text, schema.equal_length),
        rows_(schema, records_, options),
        asides_(schema, records_, collector_),
        totals_(schema, records_, options, collector_) {}

  // Empty if a row is spelled otherwise than the sample that made the schema.
  std::optional<Trace> read() {
    for (const Lines& place : asides_.count_top(text_)) {
      records_.seek(place);
      if (records_.next() && !read_row()) return std::nullopt;
    }
    for (records_.seek(schema_.frame.body); records_.next();) {
      if (!asides_.count_unread() && !read_row()) return std::nullopt;
    }
    totals_.conclude();
    settle_placeholders(schema_, collector_);
    if (!options_.unit.empty() && !schema_.layout.length && !options_.equal_length) {
      collector_.warn("--unit has no effect, since no column of lengths is read; see --length");
    }
    return collector_.finish(records_, tell_columns(schema_), tell_format(schema_));
  }

 private:
  bool read_row() {
    try {
      Offer row = rows_.read();
      if (!rows_.spelling_holds()) return false;
      add(row);
    } catch (const BadRow& bad) {
      if (!rows_.spelling_holds()) return false;
      handle(bad);
    }
    return true;
  }

  void add(Offer& row) {
    if (totals_.is_total(row)) return collector_.skip(records_.line(), kTotals.cause);
    if (asides_.count_read()) return;
    const Layout& layout = schema_.layout;
    const bool is_job = layout.end && layout.length;
    if (is_job && !schema_.may_have_slack && row.length > 0 &&
        row.release + row.length < row.deadline) {
      throw InputError(fmt::format(
          "line {}: the length is less than the time from start to end. For intervals give --end "
          "none or --length none, and for jobs that may wait until column {}, --end @{}",
          records_.line(), schema_.frame.label(layout.end->column), layout.end->column + 1));
    }
    if (!collector_.add(records_.line(), row, is_job)) totals_.count_left_out(row);
  }

  void handle(const BadRow& bad) {
    if (totals_.is_unreadable_total(weight_if_readable())) {
      return collector_.skip(records_.line(), kTotals.cause);
    }
    asides_.refuse_heading();
    totals_.count_bad_row();
    collector_.reject(bad);
  }

  // By a reader of its own, so that a bad row shows none of the file's habits.
  [[nodiscard]] std::optional<Number> weight_if_readable() const try {
    if (!schema_.layout.weight) return std::nullopt;
    return CellReader(schema_, records_).weight();
  } catch (const BadRow&) {
    return std::nullopt;
  }

  std::string_view text_;
  const Schema& schema_;
  const TraceOptions& options_;
  Records records_;
  Collector collector_;
  RowReader rows_;
  Asides asides_;
  Totals totals_;
};

}  // namespace

Trace read_table(std::string_view text, const Frame& frame, const TraceOptions& options) {
  Schema schema = infer_schema(frame, options);
  if (auto trace = Pass(text, schema, options).read()) return std::move(*trace);
  respell(schema);
  if (auto trace = Pass(text, schema, options).read()) return std::move(*trace);
  throw InputError("its lines spell numbers or dates in two ways. Give --decimal or --dates");
}

}  // namespace gauntlet::trace
