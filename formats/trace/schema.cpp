#include "schema.hpp"

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/numerals.hpp>

namespace gauntlet::trace {
namespace {

std::string tell_frame(const Frame& frame) {
  if (frame.line == 0) return "JSON records";
  const char delimiter = frame.dialect.delimiter;
  return fmt::format(
      "{}; {}{}",
      !frame.dialect.gaps.empty() ? "aligned columns"
      : delimiter == ' '          ? "separated by blanks"
      : delimiter == '\t'         ? "separated by tabs"
                                  : "separated by " + quote({&delimiter, 1}),
      frame.names.empty() ? "no header" : fmt::format("header on line {}", frame.line),
      frame.has_row_names ? "; row names in column 1" : "");
}

std::string tell_times(const Schema& schema) {
  if (schema.form == Time::kNumber) {
    return schema.time_unit ? fmt::format("numbers in {}", schema.time_unit->name) : "numbers";
  }
  std::string text = schema.form == Time::kClock ? "clock times, in s" : "dates, in s since 1970";
  const Habit<DateOrder>& order = schema.spelling.order;
  if (order.is_relied_on() || order.is_shown() || order.is_stated()) {
    text += order.chosen() == DateOrder::kDayFirst ? ", day first" : ", month first";
  }
  return text;
}

}  // namespace

std::string_view Frame::name(std::size_t column) const {
  return column < names.size() ? names[column] : std::string_view();
}

std::string Frame::label(std::size_t column) const {
  return name(column).empty() ? std::to_string(column + 1) : quote(name(column));
}

std::string tell_columns(const Schema& schema) {
  const Frame& frame = schema.frame;
  const Layout& layout = schema.layout;
  const auto label = [&](const TimeColumn& time) {
    return (time.day ? frame.label(*time.day) + " + " : "") + frame.label(time.column);
  };
  std::string text =
      (layout.counts_back ? "end from column " : "start from column ") + label(layout.start);
  if (layout.end) text += ", end from " + label(*layout.end);
  if (layout.length) text += ", length from " + frame.label(*layout.length);
  text += layout.weight            ? ", weight from " + frame.label(*layout.weight)
          : layout.constant_weight ? ", weight " + numeral(*layout.constant_weight)
                                   : ", weight equal to length";
  return text;
}

std::string tell_format(const Schema& schema) {
  const Spelling& spelling = schema.spelling;
  std::string text = tell_frame(schema.frame) + "; times are " + tell_times(schema);
  if (schema.length_unit && (schema.layout.length || schema.equal_length)) {
    text += fmt::format("; lengths in {}", schema.length_unit->name);
  }
  if (!spelling.currency.sign.empty()) text += "; weights in " + quote(spelling.currency.sign);
  const Habit<DecimalMark>& mark = spelling.numbers.mark;
  if (mark.is_relied_on() || mark.is_shown() || mark.is_stated()) {
    text += mark.chosen() == DecimalMark::kPoint ? "; decimal point" : "; decimal comma";
  }
  return text;
}

}  // namespace gauntlet::trace
