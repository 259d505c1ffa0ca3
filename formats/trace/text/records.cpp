#include "records.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "eight_bytes.hpp"
#include "words.hpp"

namespace gauntlet::trace {
namespace {

constexpr std::size_t kLongestRecord = std::size_t{4} << 20U;
constexpr unsigned kLinesBetweenChecks = 4096;

// Also of the no-break spaces that come with text copied from a page.
[[gnu::noinline]] std::string_view strip_blanks(std::string_view cell) {
  constexpr std::string_view kNoBreakSpace = "\xc2\xa0";
  cell = trim(cell);
  while (cell.starts_with(kNoBreakSpace)) cell = trim(cell.substr(kNoBreakSpace.size()));
  while (cell.ends_with(kNoBreakSpace)) cell = trim(cell.substr(0, cell.size() - 2));
  return cell;
}

std::string_view tidy(std::string_view cell) {
  const auto is_visible = [](char c) { return static_cast<signed char>(c) > ' '; };
  return cell.empty() || (is_visible(cell[0]) && is_visible(cell.back())) ? cell
                                                                          : strip_blanks(cell);
}

// Whether a clock time follows a date, or am or pm a clock time.
bool continues_date(std::string_view cell, std::string_view next) {
  if (leading_digits(cell) == 0) return false;
  if (cell.find(':') != kNowhere) return is_one_of(next, "am pm AM PM");
  const std::size_t hours = leading_digits(next);
  return cell.find_first_of("-/.") != cell.find_last_of("-/.") && hours > 0 &&
         next.substr(hours).starts_with(':');
}

// Where the group that opens `text` closes, if it does.
std::size_t end_of_group(std::string_view text) {
  const char closing = text[0] == '{' ? '}' : text[0] == '[' ? ']' : '"';
  for (std::size_t at = 1, depth = 1; at < text.size(); ++at) {
    if (text[at] == closing && --depth == 0) return at;
    if (text[at] == text[0]) ++depth;
  }
  return kNowhere;
}

}  // namespace

Records::Records(Lines lines, Dialect dialect) : lines_(lines), dialect_(std::move(dialect)) {
  for (const char c : {'"', '{', '[', dialect_.delimiter, between_blanks() ? '\t' : '"'}) {
    is_special_[static_cast<unsigned char>(c)] = true;
  }
}

bool Records::next() {
  for (; lines_.next(text_); ++blank_lines_) {
    line_ = lines_.number();
    if (line_ % kLinesBetweenChecks == 0) throw_if_interrupted();
    if (text_.size() > kLongestRecord) {
      throw InputError(fmt::format("line {} is longer than the limit of 4 MiB", line_));
    }
    if (!split_aligned() && !split_plain()) split_with_care();
    if (dialect_.joins_dates && cells_.size() > dialect_.width) join_dates();
    width_ = cells_.size();
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
    if (!cells_.empty()) return true;
  }
  return false;
}

// Fails on a line that does not keep to the columns.
bool Records::split_aligned() {
  if (dialect_.gaps.empty()) return false;
  cells_.clear();
  std::size_t from = 0;
  std::size_t at = 0;
  std::size_t characters = 0;
  for (const Gap& gap : dialect_.gaps) {
    for (; at < text_.size() && (characters < gap.begin || text_[at] != ' '); ++at) {
      if (starts_character(text_[at]) && ++characters >= gap.end) return false;
    }
    cells_.push_back(tidy(text_.substr(from, at - from)));
    from = at;
  }
  cells_.push_back(tidy(text_.substr(from)));
  // Under a rule, a short line may be a full row that was never aligned, unless a date and a time
  // in one cell make up the count.
  return !dialect_.is_ruled || !cells_.back().empty() || text_.find(':') != kNowhere ||
         split(text_, " ").size() != cells_.size();
}

void Records::join_dates() {
  std::size_t last = 0;
  for (std::size_t i = 1; i < cells_.size(); ++i) {
    if (continues_date(cells_[last], cells_[i])) {
      cells_[last] = {cells_[last].begin(), cells_[i].end()};
    } else {
      cells_[++last] = cells_[i];
    }
  }
  cells_.resize(last + 1);
}

// Fails on a line with quotes or braces.
bool Records::split_plain() {
  cells_.clear();
  const bool keeps_empty = !between_blanks();
  const int stride = dialect_.delimiter >= '-' && dialect_.delimiter <= ':' ? 0 : 8;
  const char* from = text_.begin();
  for (const char *at = from, *end = text_.end();; from = ++at) {
    for (int plain = stride; plain == 8 && end - at >= 8; at += plain) {
      plain = leading_within(load_eight(at), '-', ':');
    }
    while (at != end && !is_special_[static_cast<unsigned char>(*at)]) ++at;
    if (at != end && *at != dialect_.delimiter && *at != '\t') return false;
    if (keeps_empty || at != from) {
      const std::string_view cell = tidy({from, at});
      cells_.emplace_back(cell.data(), cell.size());
    }
    if (at == end) return true;
  }
}

void Records::split_with_care() {
  // A brace in one cell and a brace in another are no group, and the table's width shows that.
  if (dialect_.width > 0 && text_.find_first_of("{[") != kNowhere) {
    const Lines before = lines_;
    const std::uint64_t continued = continued_lines_;
    split_cells(true);
    if (cells_.size() >= dialect_.width) return;
    const auto again = [&](bool keep_groups) {
      lines_ = before;
      continued_lines_ = continued;
      split_cells(keep_groups);
    };
    again(false);
    if (cells_.size() != dialect_.width) again(true);
  } else {
    split_cells(true);
  }
}

void Records::split_cells(bool keep_groups) {
  cells_.clear();
  unquoted_.clear();
  keeps_groups_ = keep_groups;
  for (std::string_view line = text_;; line.remove_prefix(1)) {
    line = between_blanks() ? trim(line) : after_blanks(line);
    if (line.starts_with('"') && !between_blanks()) {
      cells_.push_back(tidy(take_quoted_cell(line)));
    } else {
      cells_.push_back(tidy(take_bare_cell(line)));
    }
    if (line.empty()) return;
  }
}

std::string_view Records::take_bare_cell(std::string_view& line) {
  std::size_t end = 0;
  for (; end < line.size(); ++end) {
    const char c = line[end];
    if (c == dialect_.delimiter || (c == '\t' && between_blanks())) break;
    const bool opens = c == '{' || (between_blanks() ? c == '"' && end == 0 : c == '[');
    if (!opens || !keeps_groups_) continue;
    const std::size_t group = end_of_group(line.substr(end));
    keeps_groups_ = group != kNowhere;  // a search from each later opening would be quadratic
    if (keeps_groups_) end += group;
  }
  const std::string_view cell = line.substr(0, end);
  line.remove_prefix(end);
  if (lines_.number() > line_ && cell.find('"') != kNowhere) refuse_quote();
  const bool quoted = cell.size() > 1 && cell[0] == '"' && cell.back() == '"';
  return quoted ? cell.substr(1, cell.size() - 2) : cell;
}

// Leaves `line`, which may by then be a later one, at the delimiter that follows or empty.
std::string_view Records::take_quoted_cell(std::string_view& line) {
  std::string* copy = nullptr;
  const auto keep = [&](std::string_view piece) {
    if (copy == nullptr) copy = &unquoted_.emplace_back();
    if (copy->append(piece).size() > kLongestRecord) refuse_quote();
  };
  for (line.remove_prefix(1);;) {
    const std::size_t mark = line.find('"');
    if (mark == std::string_view::npos) {
      // A comment ends with its line.
      if (is_remark(text_) && text_[0] != dialect_.delimiter) return std::exchange(line, {});
      keep(line);
      keep("\n");
      ++continued_lines_;
      if (!lines_.next(line)) refuse_quote();
      continue;
    }
    const std::string_view rest = after_blanks(line.substr(mark + 1));
    if (rest.empty() || rest[0] == dialect_.delimiter) {
      const std::string_view last = std::exchange(line, rest).substr(0, mark);
      if (copy == nullptr) return last;
      keep(last);
      return *copy;
    }
    // A cell that runs on must be quoted properly, or a stray quote would swallow rows unseen.
    const bool doubled = line[mark + 1] == '"';
    if (!doubled && lines_.number() > line_) refuse_quote();
    keep(line.substr(0, mark + 1));
    line.remove_prefix(mark + (doubled ? 2 : 1));
  }
}

std::string_view Records::after_blanks(std::string_view text) const {
  while (!text.empty() && (text[0] == ' ' || text[0] == '\t') && text[0] != dialect_.delimiter) {
    text.remove_prefix(1);
  }
  return text;
}

void Records::refuse_quote() const {
  throw InputError(fmt::format("line {}: a quote opens here and is not properly closed", line_));
}

}  // namespace gauntlet::trace
