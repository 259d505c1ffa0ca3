#include "asides.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "../cells/shapes.hpp"
#include "../text/words.hpp"

namespace gauntlet::trace {

std::size_t Asides::values_in(const Records& records) const {
  std::size_t values = 0;
  for (std::size_t column = 0; column < records.cells().size(); ++column) {
    if (layout_.uses(column) && is_value(records.cell(column))) ++values;
  }
  return values;
}

bool Asides::has_times(const Records& records) const {
  return is_value(records.cell(layout_.start.column)) &&
         (!layout_.end || is_value(records.cell(layout_.end->column))) &&
         (!layout_.length || is_value(records.cell(*layout_.length)));
}

bool Asides::leaves_out(const Doubt& doubt, unsigned line, std::string_view finding) {
  if (collector_.verdicts().keeps(doubt, line, finding)) return false;
  collector_.skip(line, doubt.cause);
  return true;
}

std::vector<Lines> Asides::count_top(std::string_view text) {
  std::vector<Lines> kept;
  Lines lines(text);
  std::string_view line;
  for (Lines place = lines; lines.number() + 1 < frame_.line && lines.next(line); place = lines) {
    if (line.find_first_not_of(std::string{' ', '\t', frame_.dialect.delimiter}) == kNowhere) {
      collector_.pass_over("blank");
    } else if (has_comment_mark(line) || is_rule(line)) {
      collector_.pass_over(has_comment_mark(line) ? "comment" : "rule");
    } else if (is_kept_title(place, line)) {
      kept.push_back(place);
    } else {
      collector_.pass_over("title");
    }
  }
  if (!frame_.names.empty() && frame_.line > 0) {
    collector_.pass_over("header", frame_.body.number() + 1 - frame_.line);
  }
  return kept;
}

bool Asides::is_kept_title(const Lines& place, std::string_view line) {
  Records title(Lines(line), frame_.dialect);
  try {
    if (!title.next()) return false;
  } catch (const InputError&) {
    return false;  // a title may have a stray quote
  }
  return (frame_.names.empty() ? values_in(title) > 0 : has_times(title)) &&
         collector_.verdicts().keeps(
             kTitles, place.number() + 1,
             fmt::format("looks like a row, but the table starts at line {}", frame_.line));
}

bool Asides::count_unread() {
  if (const std::optional<bool> keep = collector_.verdicts().on(records_.line())) {
    if (!*keep) collector_.skip(records_.line(), "dropped");
    return !*keep;
  }
  const Cells cells = records_.cells();
  const std::size_t start = layout_.start.column;
  if (start < cells.size() && cells[start] == frame_.name(start) && !cells[start].empty() &&
      std::ranges::equal(
          cells, std::span(frame_.names).first(std::min(cells.size(), frame_.names.size()))) &&
      values_in(records_) < 2) {
    collector_.skip(records_.line(), "repeated header");
    return true;
  }
  const std::string_view text = records_.text();
  if (!is_digit(text[0]) && (is_rule(text) || (has_comment_mark(text) && is_comment()))) {
    collector_.pass_over(is_rule(text) ? "rule" : "comment");
    return true;
  }
  return schema_.job_column && is_step();
}

// The mark may also begin a row: #1001 is an order, #N/A an error, and ;0;5 has an empty cell.
bool Asides::is_comment() {
  const std::string_view first = records_.cell(0);
  const std::size_t values = values_in(records_);
  if (first.empty()) return values == 0;
  if (glance_at(first).shape == Shape::kMissing && values > 1) return false;
  if (layout_.uses(0) || values == 0) return true;
  const bool between_blanks = frame_.dialect.delimiter == ' ';
  if (is_remark(records_.text()) && (first.size() > 1 || between_blanks)) {
    if (between_blanks || !has_times(records_)) return true;
  } else if (first[0] == ';' || schema_.has_marked_rows) {
    return first[0] == ';';
  }
  return !collector_.verdicts().keeps(kComments, records_.line(),
                                      "looks like a row, but begins like a comment");
}

// Slurm's accounting lists job 101, and then its steps 101.batch and 101.0 over the same time.
bool Asides::is_step() {
  const std::string_view id = records_.cell(*schema_.job_column);
  // A cell that is too narrow ends in a plus.
  const std::string_view step = !job_.empty() && id.starts_with(job_) ? id.substr(job_.size()) : "";
  if (!step.starts_with('.') && step != "+") {
    job_ = id;
    return false;
  }
  return leaves_out(
      kParts, records_.line(),
      fmt::format("is a step of job {}, which sacct -X would leave out", quote(job_)));
}

bool Asides::count_read() {
  const std::size_t width = frame_.dialect.width;
  if (records_.width() == width || is_remark(records_.cell(width))) return false;
  if (frame_.has_row_names && records_.width() + 1 == width && records_.text().ends_with(' ')) {
    return false;  // its last cell is empty
  }
  // Between other delimiters, a row may well lack its last cells.
  const bool is_uneven =
      frame_.dialect.delimiter == ' ' ||
      (frame_.names.empty() && (records_.cells().size() > width ||
                                (records_.line() == frame_.line && records_.width() < width)));
  return is_uneven &&
         leaves_out(kUneven, records_.line(),
                    fmt::format("has {} in a table of {}, so its columns may not match",
                                counted(records_.width(), "cell"), width));
}

void Asides::refuse_heading() const {
  const Cells cells = records_.cells();
  const std::string_view last = cells.back();
  if (schema_.form == Time::kClock &&
      std::ranges::count(cells, std::string_view()) + 1 == std::ssize(cells) &&
      (glance_at(last).shape == Shape::kDay || is_day_without_year(last) || read_weekday(last))) {
    throw InputError(fmt::format(
        "line {0} holds only a day. If it heads the rows below it, give each row its day in a "
        "column; if not, give --drop {0}",
        records_.line()));
  }
  bool moved = false;
  for (std::size_t column = 0; column < frame_.names.size(); ++column) {
    if (!layout_.uses(column)) continue;
    const std::string_view name = frame_.name(column);
    if (std::ranges::count(cells, name) == 0 || is_value(name)) return;
    moved = moved || records_.cell(column) != name;
  }
  if (!moved) return;
  throw InputError(fmt::format(
      "line {} is a second header, with its columns in another order. Give all rows one order, or "
      "replay the tables one by one",
      records_.line()));
}

}  // namespace gauntlet::trace
