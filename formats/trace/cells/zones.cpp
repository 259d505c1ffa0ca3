#include "zones.hpp"

#include <algorithm>
#include <map>

#include <date/tz.h>
#include <fmt/format.h>

#include <gauntlet/support/text.hpp>

namespace gauntlet::trace {
namespace {

// The library takes the last change of clocks in a zone's file for the last ever. Files list those
// that recur each year up to 2037, or in a slim database not at all, and London's shows which.
bool is_beyond_the_list(const date::sys_info& period) {
  constexpr date::sys_days kFarFuture = date::year(9999) / 1 / 1;
  static const auto horizon = date::locate_zone("Europe/London")->get_info(kFarFuture).begin;
  return period.end > kFarFuture && period.begin + date::days(366) > horizon;
}

}  // namespace

std::optional<Zone> Zone::called(std::string_view name) try {
  Zone zone;
  const std::optional<int> offset = read_offset(name);
  zone.offset_ = offset.value_or(0);
  if (!offset) zone.rules_ = date::locate_zone(std::string(name));
  return zone;
} catch (const BadCell&) {
  return std::nullopt;
} catch (const std::runtime_error&) {
  return std::nullopt;
}

void Zone::apply(Time& time) const {
  time.zone = offset_;
  if (rules_ != nullptr) {
    if (time.form == Time::kClock) throw BadCell{"has no date, so its zone must be an offset"};
    const date::local_info info = rules_->get_info(
        date::local_seconds(std::chrono::seconds(floor(time.value).to_integer().value())));
    if (info.result != date::local_info::unique) {
      throw BadCell{fmt::format("occurs {} in {}, as the clocks change; write it with its offset",
                                info.result == date::local_info::ambiguous ? "twice" : "never",
                                rules_->name())};
    }
    if (is_beyond_the_list(info.first)) {
      throw BadCell{fmt::format("is later than this system's list of clock changes in {}; give "
                                "--zone an offset such as +01:00",
                                rules_->name()),
                    true};
    }
    time.zone = static_cast<int>(info.first.offset.count());
  }
  time.value -= *time.zone;
}

std::string offset_of_abbreviation(std::string_view abbreviation) try {
  std::map<std::int64_t, int> users;
  for (const date::time_zone& zone : date::get_tzdb().zones) {
    for (const int month : {1, 7}) {
      const date::sys_info info = zone.get_info(date::sys_days(date::year(1995) / month / 1));
      if (lower_case(info.abbrev) == lower_case(abbreviation)) ++users[info.offset.count() / 60];
    }
  }
  if (users.empty()) return "";
  const std::int64_t minutes =
      std::ranges::max_element(users, {}, [](const auto& use) { return use.second; })->first;
  return fmt::format("{}{:02}:{:02}", minutes < 0 ? '-' : '+', std::abs(minutes) / 60,
                     std::abs(minutes) % 60);
} catch (const std::runtime_error&) {
  return "";  // the system has no database
}

}  // namespace gauntlet::trace
