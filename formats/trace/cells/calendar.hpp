// Days in their many spellings.
#pragma once

#include <unordered_map>

#include <gauntlet/formats/trace.hpp>

#include "habit.hpp"

namespace gauntlet::trace {

class Calendar {
 public:
  // A year of two digits needs the order that the user `asked` for.
  explicit Calendar(std::optional<DateOrder> asked = {}, Habit<DateOrder> order = {})
      : asked_(asked), order_(order) {}

  // Days since 1970. Throws BadCell.
  std::int64_t read(std::string_view text);
  [[nodiscard]] const Habit<DateOrder>& order() const { return order_; }

 private:
  std::int64_t parse(std::string_view text);

  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };
  std::optional<DateOrder> asked_;
  Habit<DateOrder> order_;
  // The library reads from a stream, which is slow, and a long file has few days.
  std::unordered_map<std::string, std::int64_t, Hash, std::equal_to<>> known_;
};

// From 0 for Monday.
std::optional<int> read_weekday(std::string_view cell);

// Whether it is like 13/05 or Mon 13 May.
bool is_day_without_year(std::string_view cell);

[[noreturn]] void refuse_date();

}  // namespace gauntlet::trace
