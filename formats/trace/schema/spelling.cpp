// The decimal mark, the order in dates and the currency, which some cells show and others rely on.
#include <algorithm>

#include <gauntlet/engine/errors.hpp>

#include "../rows/cell_reader.hpp"
#include "../text/words.hpp"
#include "steps.hpp"

namespace gauntlet::trace {
namespace {

// A sign that has no synonyms counts only if most cells share it.
Currency currency_of(const std::vector<std::string_view>& weights) {
  std::vector<Currency> found;
  for (const std::string_view cell : weights) {
    std::string amount(cell);
    found.push_back(is_day_without_year(cell) ? Currency() : take_currency(amount));
  }
  for (const Currency& currency : found) {
    const auto users = std::ranges::count_if(
        found, [&](Currency other) { return !other.sign.empty() && other.narrow(currency); });
    if (currency.meanings != 0 || (!currency.sign.empty() && 2 * users > std::ssize(found)))
      return currency;
  }
  return {};
}

// Reads at least `rows` rows, and on until some cell shows what the others rely on.
void survey(Schema& schema, std::size_t rows) {
  const Layout& layout = schema.layout;
  Records records = schema.frame.rows();
  CellReader cells(schema, records);
  const Habit<DecimalMark>& mark = cells.mark();
  const Habit<DateOrder>& order = cells.order();
  std::string open_number;
  std::string open_date;
  const auto look = [&](std::size_t column, const auto& read) {
    try {
      read();
    } catch (const BadRow&) {
      // Reading the rows will report it.
    }
    if (open_number.empty() && mark.is_relied_on()) open_number = cells.place(column);
    if (open_date.empty() && order.is_relied_on()) open_date = cells.place(column);
  };
  for (std::size_t row = 0;
       (row < rows || mark.lacks_evidence() || order.lacks_evidence()) && records.next(); ++row) {
    if (layout.uses(0) && has_comment_mark(records.text()) && !records.cell(0).empty()) continue;
    for (const std::optional<TimeColumn>& time : {std::optional(layout.start), layout.end}) {
      if (time) look(time->day.value_or(time->column), [&] { cells.time(*time); });
    }
    if (layout.length) look(*layout.length, [&] { cells.length(); });
    if (layout.weight) look(*layout.weight, [&] { cells.weight(); });
  }

  Spelling& spelling = schema.spelling;
  spelling.numbers.mark = mark;
  spelling.numbers.mark.choose_what_is_shown();
  spelling.order = order;
  spelling.order.choose_what_is_shown();
  if (!spelling.numbers.mark.holds()) {
    throw InputError(open_number +
                     " is ambiguous: its last three digits may be decimals or a group. Say which "
                     "with --decimal point or --decimal comma");
  }
  if (!spelling.order.holds()) {
    throw InputError(open_date +
                     " is ambiguous: the day or the month may come first. Say which with --dates "
                     "dmy or --dates mdy");
  }
}

}  // namespace

void settle_spelling(Schema& schema, const Table& table, const TraceOptions& options) {
  Spelling& spelling = schema.spelling;
  spelling.numbers = {Habit(options.decimal_mark), table.dialect.delimiter != ';'};
  spelling.order =
      Habit(options.date_order > DateOrder::kMonthFirst ? std::nullopt : options.date_order);
  if (schema.layout.weight) spelling.currency = currency_of(table.sample(*schema.layout.weight));
  if (spelling.currency.has_decimal_comma()) spelling.numbers.point_is_usual = false;
  survey(schema, kSampledRows);
}

void respell(Schema& schema) {
  schema.spelling.numbers.mark.forget();
  schema.spelling.order.forget();
  survey(schema, kNowhere);
}

}  // namespace gauntlet::trace
