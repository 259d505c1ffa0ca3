// A table in formulas: each row, with a line for each thing that can happen in it.
#pragma once

#include <gauntlet/research/ratio/proof/symbols.hpp>
#include <gauntlet/research/ratio/proof/table.hpp>

namespace gauntlet::bounding::written {

using Guard = std::vector<Condition>;

struct Sequel {
  Guard guard;  // if the row that follows depends on more than the line's conditions
  std::size_t row = 0;
  std::string inequality;  // empty if the bound stays as it is
  bool is_owed = false;    // the schedule will start the job later

  // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler compares the flags
  auto operator<=>(const Sequel&) const = default;
};

struct Line {
  Event event = Event::kOffer;
  std::size_t branch = 0;  // that completes, or the window that the event is about
  std::vector<std::size_t> takers;
  std::vector<Assignment> updates;
  // As the schedule passes an offer, or takes it. Any other event has only the first.
  std::vector<Sequel> passed;
  std::vector<Sequel> taken;
  std::vector<Guard> guards;  // of which one holds

  auto operator<=>(const Line&) const = default;
};

struct Entry {
  // The states of the player that it stands for. They act alike, and run the same.
  std::vector<std::size_t> places;
  std::vector<std::string> conditions;
  std::string bound;
  std::vector<Line> lines;
  Stage stage;  // of the first
  Zone zone;  // whose limits join the conditions last, but for those of letters that do not matter
  bool is_start = false;
  bool is_end = false;
};

// Events that change nothing have no line.
std::vector<Entry> entries_of(const OpenGame& game, const Symbols& symbols, const Table& table);

// For each branch, the first that runs the same interval. Empty if it is idle.
std::vector<std::optional<std::size_t>> who_runs(const Place& place);

}  // namespace gauntlet::bounding::written
