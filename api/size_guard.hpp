#pragma once

#include <gauntlet/api/play.hpp>

namespace gauntlet {

// Speaks up before a game becomes enormous: a warning from about half a minute of play, and an
// InputError from about an hour, unless the options allow that.
class SizeGuard {
 public:
  SizeGuard(const PlayerRecipe& player, const PlayOptions& options, const Listener& listener)
      : player_(player), options_(options), listener_(listener) {}

  void before_game(const Forecast& forecast);
  // A reply can call for a set far larger than the opening.
  void before_set(const Set& set);

 private:
  void judge(std::string_view subject, double intervals, double digits);
  [[nodiscard]] std::string advice() const;

  const PlayerRecipe& player_;
  const PlayOptions& options_;
  const Listener& listener_;
  double announced_seconds_ = 0;
};

}  // namespace gauntlet
