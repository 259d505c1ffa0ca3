#include "totals.hpp"

#include <algorithm>
#include <cmath>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/support/text.hpp>

#include "../text/words.hpp"

namespace gauntlet::trace {
namespace {

// A total in any other language is known by its sums.
constexpr std::string_view kLabels = "total totals subtotal sum average avg mean";

bool is_label(std::string_view word) {
  return word.size() > 2 && word.size() < 9 && is_one_of(lower_case(word), kLabels);
}

// The cells that a total adds up are often shown rounded.
bool nearly_equal(const Number& shown, const Number& exact) {
  const Number gap = max(shown - exact, exact - shown);
  if (gap == 0) return true;
  if (floor(exact) == exact) return false;
  return gap <= Number(1, 2) && 100 * gap <= max(exact, -exact);
}

// Far looser than nearly_equal, so that the estimates' errors decide nothing.
bool comes_near(double size, double sum) { return !(std::abs(size - sum) > sum / 10); }

// The footer of a query or a data frame: (3 rows), 3 rows in set, or [3 rows x 4 columns].
bool counts_rows(std::string_view line) {
  const std::vector<std::string> words = words_of(line);
  return words.size() > 1 && is_digit(words[0][0]) && is_one_of(words[1], "row rows") &&
         (line.starts_with('(') || line.find(" in set") != kNowhere);
}

}  // namespace

void Totals::Tally::add(const Offer& row) {
  throw_if_interrupted();
  if (rows++ == 0 || row.release < earliest) earliest = row.release;
  if (rows == 1 || row.deadline > latest) latest = row.deadline;
  starts += row.release;
  ends += row.deadline;
  weights += row.weight;
}

Totals::Label Totals::label() const {
  Label label;
  if (schema_.label_column) {
    const std::string_view cell = records_.cell(*schema_.label_column);
    label.text = cell.empty()                                 ? kNothing
                 : is_digit(cell[0]) && is_digit(cell.back()) ? kNumeral
                 : cell.size() < 3 || has_digit(cell)         ? kCode
                                                              : kName;
  }
  for (const std::string_view cell : records_.cells()) {
    if (cell.empty() || is_digit(cell[0]) || cell == "-") continue;
    const std::string_view first = cell.substr(0, leading_letters(cell));
    const std::string_view text = cell.substr(0, cell.find_last_not_of(":.* )]") + 1);
    const std::string_view last = text.substr(text.find_last_of(" _-*([") + 1);
    if (is_label(last) &&
        (first == last || first.empty() || is_one_of(lower_case(first), "grand sub"))) {
      label.word = Label::kWhole;
    } else if (is_label(last) || is_label(first)) {
      label.word = Label::kWithin;
    }
    break;
  }
  // Once one odd label has proved a total's, the others are likely to be.
  if (total_line_ > 0 && label.text == kName && stands_out(kName)) label.word = Label::kWhole;
  return label;
}

// No label among labels, or a name among codes.
bool Totals::stands_out(Text text) const {
  return texts_[text] == 0 && (text == kNothing || (text == kName && texts_[kNothing] == 0));
}

double Totals::size_of(const Offer& row) const {
  return (schema_.layout.weight ? row.weight : row.length).to_double();
}

void Totals::catch_up() {
  for (const Instance& rows = collector_.rows(); tallied_ < rows.size(); ++tallied_) {
    all_.add(rows[tallied_]);
    since_total_.add(rows[tallied_]);
  }
}

void Totals::count_left_out(const Offer& row) {
  for (Tally* tally : {&all_, &since_total_, &left_out_}) tally->add(row);
}

Totals::Finding Totals::judge(const Offer& row, Label label, const Tally& others,
                              bool is_last) const {
  const Finding otherwise = label.word == Label::kWhole ? kUnsummed : kRow;
  if (others.rows == 0) return otherwise;
  const bool has_weights = schema_.layout.weight.has_value();
  const auto times_are = [&](const Number& start, const Number& end) {
    return nearly_equal(row.release, start) && (!ends_add_up_ || nearly_equal(row.deadline, end));
  };
  const auto weight_is = [&](const Number& weight) {
    return !has_weights || nearly_equal(row.weight, weight);
  };
  const bool sums = times_are(others.starts, others.ends);
  const bool means = times_are(others.starts / others.rows, others.ends / others.rows);
  const bool spans = row.release == others.earliest && row.deadline == others.latest;
  const bool sums_weights = weight_is(others.weights);
  const bool averages_weights = weight_is(others.weights / others.rows);

  if (label.word != Label::kNone && (sums || means || spans) &&
      (sums_weights || averages_weights)) {
    return kTotal;
  }
  const bool is_odd = stands_out(label.text);
  if (others.rows < 2) {
    return is_odd && sums && has_weights && sums_weights ? kUnlabelled : otherwise;
  }
  if (label.word == Label::kWhole) {
    // It may also have summed rows that could not be read.
    const bool exceeds = lacks_rows_ && row.release >= others.starts &&
                         (!ends_add_up_ || row.deadline >= others.ends) &&
                         (!has_weights || row.weight >= others.weights);
    return sums || exceeds ? kTotal : kUnsummed;
  }
  const bool has_label = label.text == kName || is_odd;
  if (sums && sums_weights && (has_weights || ends_add_up_)) {
    // Among names, the sums must be beyond chance: they then lie after all the rows.
    if (is_odd || (has_label && others.rows > 2 && row.release > others.latest)) return kTotal;
    if (has_label || is_last || (label.text == kCode && others.rows > 2)) return kUnlabelled;
  }
  if (!has_label) return kRow;
  const bool outweighs = row.release <= others.earliest && row.deadline >= others.latest &&
                         row.weight >= others.weights;
  const bool follows_total = records_.line() == total_line_ + 1;
  // Two bids for one slot may well add up to a third.
  const bool covers = spans && sums_weights && row.weight > 0 &&
                      (is_last || (has_weights && (is_odd || others.rows > 2)));
  const bool may_be_total =
      covers || (outweighs && is_odd && is_last) || (follows_total && means && averages_weights);
  return may_be_total ? kUnlabelled : kRow;
}

bool Totals::leaves_out(Finding finding, unsigned line) const {
  if (finding == kRow || collector_.verdicts().on(line) == true) return false;
  return finding == kTotal ||
         !collector_.verdicts().keeps(
             kTotals, line,
             finding == kUnsummed ? "is labelled like a total, but does not add up the other rows"
                                  : "has the numbers of a total, but may be a row");
}

bool Totals::close_group() {
  catch_up();
  since_total_ = {};
  rough_since_total_ = 0;
  total_line_ = records_.line();
  return true;
}

// Under a total come other statistics, which stay within the rows. Elsewhere Max is a name.
bool Totals::is_statistic(const Offer& row) const {
  return row.release >= all_.earliest && row.deadline <= all_.latest &&
         is_one_of(lower_case(records_.cell(0)), "min minimum max maximum median") &&
         (row.release == all_.earliest || row.deadline == all_.latest ||
          records_.cell(0).size() > 3);
}

bool Totals::is_total(const Offer& row) {
  if (!schema_.label_column) return false;
  const Label found = label();
  const double size = size_of(row);
  const bool follows_total = total_line_ > 0 && records_.line() == total_line_ + 1;
  if (collector_.rows().empty()) {
    first_label_ = found;
  } else if (found.word != Label::kNone || follows_total ||
             (found.text != kNumeral &&
              (comes_near(size, rough_all_) || comes_near(size, rough_since_total_)))) {
    catch_up();
    const Finding finding =
        follows_total && is_statistic(row)
            ? kTotal
            : std::max(judge(row, found, since_total_, false), judge(row, found, all_, false));
    if (leaves_out(finding, records_.line())) return close_group();
  }
  ++texts_[found.text];
  if (row.length != 0) last_label_ = found;
  rough_all_ += size;
  rough_since_total_ += size;
  return false;
}

bool Totals::is_unreadable_total(const std::optional<Number>& weight) {
  if (counts_rows(records_.text())) return true;
  const Layout& layout = schema_.layout;
  const Label found = label();
  const bool has_start = has_digit(records_.cell(layout.start.column));
  const bool has_end = layout.end && has_digit(records_.cell(layout.end->column));
  const bool has_no_times = !has_start && !has_end;
  if ((found.word == Label::kWhole && (!has_start || (layout.end && !has_end))) ||
      (found.word == Label::kWithin && has_no_times)) {
    return close_group();
  }
  // A job whose weight happens to be the sum of those before it still has a number of its own.
  const bool has_id = !layout.uses(0) && leading_digits(records_.cell(0)) > 0;
  if (!weight || (found.word == Label::kNone && (!has_no_times || has_id))) return false;
  catch_up();
  const auto sums = [&](const Tally& rows) {
    return rows.rows > 1 && nearly_equal(*weight, rows.weights);
  };
  return (sums(since_total_) || sums(all_)) && close_group();
}

void Totals::judge_first_row() {
  const Instance& rows = collector_.rows();
  if (first_label_.word == Label::kNone &&
      (first_label_.text == kNumeral || !comes_near(2 * size_of(rows[0]), rough_all_))) {
    return;
  }
  Tally below = left_out_;
  for (std::size_t i = 1; i < rows.size(); ++i) below.add(rows[i]);
  --texts_[first_label_.text];
  const Finding finding = judge(rows[0], first_label_, below, false);
  ++texts_[first_label_.text];
  if (leaves_out(finding, collector_.line_of(0))) {
    collector_.retract([](std::size_t index) { return index == 0; }, kTotals.cause);
  }
}

void Totals::judge_last_row() {
  const Instance& rows = collector_.rows();
  if (rows.size() < 3 || (!ends_add_up_ && !schema_.layout.weight)) return;
  const std::size_t last = rows.size() - 1;
  if (schema_.label_column) --texts_[last_label_.text];
  Tally above = left_out_;
  for (std::size_t i = 0; i < last; ++i) {
    above.add(rows[i]);
    // Most files pass this within a few rows.
    const Offer& row = rows[last];
    if (schema_.layout.weight ? above.weights > row.weight + 1
                              : above.earliest < row.release &&
                                    above.ends - above.starts > row.deadline - row.release + 1) {
      return;
    }
  }
  if (leaves_out(judge(rows[last], last_label_, above, true), collector_.line_of(last))) {
    collector_.retract([&](std::size_t index) { return index == last; }, kTotals.cause);
  }
}

void Totals::conclude() {
  if (collector_.rows().empty() || schema_.frame.has_our_header()) return;
  judge_first_row();
  judge_last_row();
}

}  // namespace gauntlet::trace
