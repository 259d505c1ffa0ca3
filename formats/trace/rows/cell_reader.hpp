// The values in the cells of the current row, as the schema spells them.
#pragma once

#include "../schema.hpp"
#include "collector.hpp"

namespace gauntlet::trace {

// Its readers throw BadRow.
class CellReader {
 public:
  CellReader(const Schema& schema, const Records& records);

  // With `later`, the time on the writer's clock so many seconds on.
  Time time(const TimeColumn& columns, int later = 0);
  // In the unit of the times.
  Number length();
  Number weight();

  // As the schema has them, and with what the cells since have shown.
  [[nodiscard]] const Habit<DecimalMark>& mark() const { return numbers_.mark; }
  [[nodiscard]] const Habit<DateOrder>& order() const { return calendar_.order(); }

  // "line 7, column 'end': '5'"
  [[nodiscard]] std::string place(std::size_t column) const;
  [[noreturn]] void fail(std::size_t column, std::string_view complaint,
                         BadRow::Remedy remedy = BadRow::kSkip) const;

 private:
  template <class Read>
  auto read_cell(std::size_t column, const Read& read);
  Time time_in(std::string_view cell);
  std::optional<Time> elapsed_in(std::string_view cell);
  Time clock_in(std::string_view cell, std::size_t column);
  Time day_in(std::string_view cell);
  void place_in_zone(const TimeColumn& columns, Time& time);
  Number money_in(std::string_view cell);

  const Schema& schema_;
  const Records& records_;
  NumberStyle numbers_;
  Calendar calendar_;
  Currency currency_;
  std::optional<Number> length_factor_;  // from the unit of the lengths to that of the times
  std::map<std::string, int, std::less<>> weekdays_;
  std::optional<bool> days_are_dates_;
  bool has_offsets_ = false;
  bool has_times_without_zone_ = false;
};

}  // namespace gauntlet::trace
