// Solved strategies as adversaries. None is played before the checker has accepted it.
#pragma once

#include <filesystem>

#include <gauntlet/api/adversaries.hpp>
#include <gauntlet/api/listener.hpp>

namespace gauntlet {

inline constexpr std::string_view kStrongest = "strongest";

// Whether what a user gave as an adversary, if it is no built-in's name, is meant as a file.
bool looks_like_a_file(std::string_view adversary);

// Throws InputError unless the file is a valid strategy for these probabilities, in any order.
Opponent strategy_opponent(const std::filesystem::path& file,
                           const std::vector<Number>& probabilities);

// `standard`, or the solved strategy for these probabilities if its ratio is higher. The strategy
// comes from the cache, or is solved at the default precision and left there.
Opponent strongest_opponent(Opponent standard, const std::vector<Number>& probabilities,
                            const Listener& listener = {});

// Whether a search of some milliseconds finds a higher ratio than `target` within reach. It misses
// the gains that only a fine grid shows.
bool solving_would_beat(const Number& target, const std::vector<Number>& probabilities);

// The game of a strategy against its most stubborn reply. Throws InputError as load_game does.
Game main_line(const std::filesystem::path& file);

// A saved game as it stands, or a strategy's main line.
Game game_or_main_line(const std::filesystem::path& file);

}  // namespace gauntlet
