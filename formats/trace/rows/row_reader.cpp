#include "row_reader.hpp"

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>

#include "../text/words.hpp"

namespace gauntlet::trace {

RowReader::RowReader(const Schema& schema, const Records& records, const TraceOptions& options)
    : schema_(schema),
      layout_(schema.layout),
      records_(records),
      options_(options),
      cells_(schema, records) {
  if (!options.clock.empty() && !is_one_of(options.clock, "12 24")) {
    throw InputError("--clock is 12 or 24, not " + quote(options.clock));
  }
}

Offer RowReader::read() {
  const std::size_t names = schema_.frame.names.size();
  const std::size_t width = schema_.frame.dialect.width;
  if (records_.width() > width && names > 0 && records_.cells().size() > names &&
      !is_remark(records_.cell(width))) {
    cells_.fail(names, fmt::format("lies beyond the header's {} columns; a value that holds the "
                                   "separator needs quotes",
                                   names));
  }
  Offer row;
  if (layout_.end) {
    read_ends(row);
    row.length = layout_.length ? cells_.length() : row.deadline - row.release;
  } else {
    row.release = cells_.time(layout_.start).value;
    row.length = layout_.length ? cells_.length() : schema_.equal_length.value();
    if (layout_.counts_back) row.release -= row.length;
    row.deadline = row.release + row.length;
  }
  row.weight = layout_.weight ? cells_.weight() : layout_.constant_weight.value_or(row.length);
  return row;
}

void RowReader::read_ends(Offer& row) {
  const TimeColumn& ends = *layout_.end;
  Time start = cells_.time(layout_.start);
  Time end = cells_.time(ends);
  if ((start.half == Time::kSaid) != (end.half == Time::kSaid)) settle_halves(start, end);
  if (end.value < start.value) {
    const bool same_day =
        end.form == Time::kClock || ends.day == layout_.start.day.value_or(layout_.start.column);
    if (!same_day || !options_.overnight) refuse_early_end(same_day, end.half);
    end = cells_.time(ends, kSecondsInDay);
    if (end.value < start.value) cells_.fail(ends.column, "lies more than a day before the start");
  }
  if (options_.closed) {
    constexpr std::string_view kNotWhole = "is not whole, and --closed counts in whole units";
    if (floor(start.value) != start.value) cells_.fail(layout_.start.column, kNotWhole);
    if (floor(end.value) != end.value) cells_.fail(ends.column, kNotWhole);
    end.value = end.form == Time::kDay ? cells_.time(ends, kSecondsInDay).value : end.value + 1;
  }
  row.release = std::move(start.value);
  row.deadline = std::move(end.value);
}

// From 1:00 to 2:30 PM is an hour and a half, or on a clock of 24 hours thirteen and a half.
void RowReader::settle_halves(Time& start, Time& end) {
  constexpr int kHalfDay = kSecondsInDay / 2;
  const bool start_is_open = start.half == Time::kUnsaid && end.half == Time::kSaid;
  if (options_.clock == "24" ||
      (!start_is_open && (start.half != Time::kSaid || end.half != Time::kUnsaid))) {
    return;
  }
  const TimeColumn& open = start_is_open ? layout_.start : *layout_.end;
  Time& time = start_is_open ? start : end;
  const int shift =
      time.value + time.zone.value_or(0) - time.midnight() < kHalfDay ? kHalfDay : -kHalfDay;
  Number other_length = end.value - start.value + (start_is_open ? -shift : shift);
  if (other_length < 0 && options_.overnight) other_length += kSecondsInDay;
  if (other_length <= 0 || other_length >= kHalfDay) return;
  if (options_.clock.empty()) {
    cells_.fail(open.column,
                "says neither am nor pm, unlike the row's other time. Give --clock 12 if the row "
                "lasts under 12 hours, or --clock 24 to read it as written",
                BadRow::kRequired);
  }
  time.value += shift;
  if (end.value < start.value && options_.overnight) end.value += kSecondsInDay;
}

void RowReader::refuse_early_end(bool is_on_same_day, Time::Half half) const {
  const std::size_t start = layout_.start.column;
  const std::size_t end = layout_.end->column;
  std::string complaint = "lies before the start " + quote(records_.cell(start));
  if (schema_.seems_reversed) {
    complaint += fmt::format(". If the two are the other way round, give --start @{} --end @{}",
                             end + 1, start + 1);
  }
  if (half == Time::kUnsaid && is_on_same_day) complaint += ". If it is in the afternoon, write pm";
  if (is_on_same_day) complaint += ". If it is on the next day, give --overnight";
  cells_.fail(end, complaint, is_on_same_day ? BadRow::kNamed : BadRow::kSkip);
}

}  // namespace gauntlet::trace
