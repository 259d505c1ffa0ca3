// Finds the delimiter, and the header or else the first row, below any titles.
#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"
#include "steps.hpp"

namespace gauntlet::trace {
namespace {

constexpr unsigned kMostTitleLines = 100;
constexpr unsigned kMostCommentLines = 10'000;

// `usual`, unless the option names one.
std::string delimiters(const TraceOptions& options, const char* usual) {
  const std::string& name = options.separator;
  if (name.empty()) return usual;
  if (is_one_of(name, "tab \\t")) return "\t";
  if (is_one_of(name, "blank space")) return " ";
  char delimiter = name.size() == 1 ? name[0] : '\0';
  if (name.size() == 4 && name.starts_with("\\x"))
    std::from_chars(&name[2], &name[4], delimiter, 16);
  if (delimiter == '\0' || !is_ascii(delimiter) || is_letter(delimiter) || is_digit(delimiter) ||
      std::string_view("\"\n\r").find(delimiter) != kNowhere) {
    throw InputError("--separator is tab, blank or one sign such as ':', not " + quote(name));
  }
  return {delimiter};
}

Lines place_of_header(std::string_view text, const std::string& option) {
  const std::optional<std::size_t> above = position_in("@" + option);
  if (!above) throw InputError("--header is a line's number or none, not " + quote(option));
  Lines lines(text);
  std::string_view line;
  for (Lines place = lines; lines.next(line); place = lines) {
    if (place.number() == *above && !trim(line).empty()) return place;
  }
  throw InputError(fmt::format("--header names line {}, which holds nothing", option));
}

// The positions before the lines that may begin the table.
std::vector<Lines> first_places(std::string_view text) {
  std::vector<Lines> places;
  Lines lines(text);
  std::string_view line;
  unsigned titles = 0;
  for (Lines place = lines;
       titles < kMostTitleLines && lines.number() < kMostCommentLines && lines.next(line);
       place = lines) {
    if (!has_comment_mark(line)) ++titles;
    if (!trim(line).empty() && !is_rule(line)) places.push_back(place);
  }
  return places;
}

Dialect dialect_at(const Lines& place, char delimiter) {
  Dialect dialect{delimiter, delimiter == ' ' ? gaps_under(place) : std::vector<Gap>()};
  dialect.is_ruled = !dialect.gaps.empty();
  return dialect;
}

Frame frame_without_header(const Lines& place, char delimiter) {
  Frame frame{place, {delimiter}, {}, place.number() + 1};
  frame.dialect.width = Table(frame).usual_width();
  return frame;
}

Frame frame_under(const Lines& place, Dialect dialect) {
  Records header(place, dialect);
  header.next();
  dialect.width = header.width();
  return {header.rest(), dialect, {header.cells().begin(), header.cells().end()}, header.line()};
}

Table table_under(const Lines& place, char delimiter) {
  Dialect dialect = dialect_at(place, delimiter);
  if (delimiter == ' ' && dialect.gaps.empty()) dialect.gaps = gaps_through(place);
  dialect.joins_dates = delimiter == ' ';
  Frame frame = frame_under(place, dialect);
  frame.has_row_names = !dialect.gaps.empty() && frame.name(0).empty();
  // In "# start end", the mark names no column, unless the rows have one for it.
  if (delimiter == ' ' && !frame.names.empty() && is_remark(frame.names[0]) &&
      dialect.gaps.empty()) {
    Frame unmarked = frame;
    unmarked.names.erase(unmarked.names.begin());
    --unmarked.dialect.width;
    if (Table table(unmarked); table.usual_width() < frame.dialect.width) return table;
  }
  return Table(frame);
}

// False also where a title has a stray quote.
bool read_first(Records& records) {
  const unsigned line = records.rest().number() + 1;
  try {
    return records.next() && records.line() == line;
  } catch (const InputError&) {
    if (records.text().find('"') == kNowhere) throw;
    return false;
  }
}

// How many of start, end and weight it names.
int likeness(Cells cells, const TraceOptions& options) {
  const auto [starts, ends, lengths, weights] = named_roles(cells, options);
  return (starts.empty() ? 0 : 1) + (ends.empty() && lengths.empty() ? 0 : 1) +
         (weights.empty() ? 0 : 1);
}

// Prose, or a row, may hold the same words as a header, but the rows below do not fit it.
bool fits_rows(const Table& table, bool is_comment, const TraceOptions& options) {
  const auto [starts, ends, lengths, weights] = named_roles(table.header(), options);
  const Columns& times = starts.empty() ? ends : starts;
  if (times.empty() || table.shape(times[0]) <= Shape::kText) return false;
  return !is_comment || table.dialect.delimiter != ' ' ||
         table.usual_width() == table.dialect.width;
}

// The likeliest header, and its place.
std::pair<Frame, Lines> find_by_names(const std::vector<Lines>& places,
                                      const TraceOptions& options) {
  std::optional<std::pair<Frame, Lines>> best;
  std::array<int, 5> best_merit{-1};
  for (const Lines& place : places) {
    for (const char delimiter : delimiters(options, ",;\t| ")) {
      Records records(place, dialect_at(place, delimiter));
      if (!read_first(records)) continue;
      const Cells cells = records.cells();
      const bool is_comment = has_comment_mark(records.text()) && !cells[0].empty();
      // Names decide; the number of cells only if there are none, to show the best guess.
      const auto merit = [&](int names, bool fits) {
        return std::array<int, 5>{names, fits ? 1 : 0, is_comment ? 0 : 1,
                                  delimiter != ' ' && cells.size() > 1 ? 1 : 0,
                                  names == 0 ? static_cast<int>(cells.size()) : 0};
      };
      int names = likeness(cells, options);
      if (merit(names, names > 0) <= best_merit) continue;
      const Table table = table_under(place, delimiter);
      const bool fits = names > 0 && fits_rows(table, is_comment, options);
      if (!fits && (names == 1 || (is_comment && delimiter == ' '))) names = 0;
      if (merit(names, fits) <= best_merit) continue;
      best_merit = merit(names, fits);
      best.emplace(table, place);
    }
  }
  if (!best) throw InputError("it holds no table");
  return *best;
}

// Also a faulty one, such as 2024-02-30, which must not pass for a name.
bool is_meant_as_value(std::string_view cell) {
  return is_value(cell) ||
         (looks_like_date(cell) && std::count_if(cell.begin(), cell.end(), is_digit) > 4 &&
          cell.find_first_of(",;|\t") == kNowhere);
}

// The top of a text, as one delimiter splits it, when columns are chosen by position.
class Survey {
 public:
  Survey(const std::vector<Lines>& places, char delimiter, const Columns& chosen,
         const TraceOptions& options)
      : delimiter_(delimiter) {
    const std::size_t needed = *std::max_element(chosen.begin(), chosen.end()) + 1;
    Dialect dialect{delimiter};
    for (const Lines& place : places) {
      if (rows_ == 0 && dialect.gaps.empty()) dialect = dialect_at(place, delimiter);
      Records records(place, dialect);
      if (!read_first(records) || records.width() < needed) continue;
      const bool is_comment = has_comment_mark(records.text()) && !records.cells()[0].empty();
      std::size_t values = 0;
      for (const std::size_t column : chosen)
        values += is_meant_as_value(records.cell(column)) ? 1 : 0;
      // A line that the delimiter does not split tells nothing for it.
      const bool is_split = records.width() > 1 || delimiter == ' ';
      if (values == chosen.size() && is_split && !(is_comment && is_remark(records.text()))) {
        if (rows_++ == 0) width_ = records.cells().size();
        if (!first_row_) first_row_ = place;
      } else if (rows_ == 0 && values > 0) {
        const std::string_view start = records.cell(chosen[0]);
        const bool is_title = !start.empty() && !has_digit(start) && !is_value(start);
        if (!first_row_ && !is_comment && !is_title) first_row_ = place;
      } else if (rows_ == 0 && records.cells().size() >= needed && options.header.empty()) {
        const int names = likeness(records.cells(), options);
        if (is_comment && (names == 0 || (delimiter == ' ' && names < 2))) continue;
        headers_.push_back({place, names, records.cells().size(), is_comment});
      }
    }
  }

  // Blanks are found within cells too, so they need a clear lead.
  [[nodiscard]] std::pair<int, std::size_t> merit() const {
    int names = 0;
    for (const Header& header : headers_) {
      const bool may_be_prose = header.is_comment || (delimiter_ == ' ' && header.width != width_);
      if (!may_be_prose) names = std::max(names, header.names);
    }
    return {rows_ > 0 ? names : -1, delimiter_ == ' ' ? rows_ : 2 * rows_};
  }

  [[nodiscard]] std::optional<Frame> frame() const {
    const Header* best = nullptr;
    const auto merit = [&](const Header& header) {
      return std::array{header.names, header.is_comment ? 0 : 1, header.width >= width_ ? 1 : 0};
    };
    for (const Header& header : headers_) {
      if (header.is_comment && (header.width < width_ || header.width > width_ + 1)) continue;
      // Of lines too narrow for the rows, the last is likeliest.
      if (best == nullptr || merit(header) > merit(*best) ||
          (merit(header) == merit(*best) && header.width < width_)) {
        best = &header;
      }
    }
    if (best != nullptr) return table_under(best->place, delimiter_);
    if (first_row_) return frame_without_header(*first_row_, delimiter_);
    return std::nullopt;
  }

 private:
  struct Header {
    Lines place;
    int names;
    std::size_t width;
    bool is_comment;
  };

  char delimiter_;
  std::vector<Header> headers_;
  std::optional<Lines> first_row_;
  std::size_t rows_ = 0;
  std::size_t width_ = 0;
};

Columns positions_in(const TraceOptions& options) {
  Columns chosen;
  for (const std::string* choice :
       {&options.start, &options.end, &options.length, &options.weight}) {
    for (const std::string_view part : split(*choice, "+")) {
      if (const auto column = position_in(part)) chosen.push_back(*column);
    }
  }
  return chosen;
}

std::optional<Frame> find_by_positions(const std::vector<Lines>& places,
                                       const TraceOptions& options) {
  const Columns chosen = positions_in(options);
  std::optional<Survey> best;
  // Where two fit, the comma is a decimal mark.
  for (const char delimiter : delimiters(options, "\t|;, ")) {
    Survey survey(places, delimiter, chosen, options);
    if (!best || survey.merit() > best->merit()) best = std::move(survey);
  }
  return best->merit().first < 0 ? std::nullopt : best->frame();
}

}  // namespace

Frame find_frame(std::string_view text, const TraceOptions& options) {
  if (!options.header.empty() && options.header != "none") {
    return find_by_names({place_of_header(text, options.header)}, options).first;
  }
  const std::vector<Lines> places = first_places(text);
  const std::string_view anchor = options.start == "none" ? options.end : options.start;
  if (!position_in(split_once(anchor, "+").first)) {
    if (options.header.empty()) return find_by_names(places, options).first;
    throw InputError("without a header, choose columns by position, as in --start @1");
  }
  if (auto frame = find_by_positions(places, options)) return std::move(*frame);
  // No line holds values in those columns, and reading the likeliest table will say why.
  const auto [guess, place] = find_by_names(places, options);
  const bool is_header = options.header.empty() && std::ranges::none_of(guess.names, is_value) &&
                         guess.names.size() > 1;
  return is_header ? guess : frame_without_header(place, guess.dialect.delimiter);
}

Frame frame_of_csv(const Lines& lines) { return frame_under(lines, {','}); }

}  // namespace gauntlet::trace
