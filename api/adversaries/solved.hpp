// Solved strategies as adversaries. None is played before the checker has accepted it.
#pragma once

#include <filesystem>

#include <gauntlet/api/adversaries/catalog.hpp>
#include <gauntlet/engine/listener.hpp>

namespace gauntlet {

inline constexpr std::string_view kStrongest = "strongest";
inline constexpr std::string_view kStrongestForces = "the highest target known";
inline constexpr std::string_view kStrongestSummary =
    "the best built-in one for the coin, or one from 'solve'";

// Whether what a user gave as an adversary is meant as a file.
bool names_a_solved_strategy(std::string_view adversary);

// Why the solver does not take these probabilities, if it does not.
std::optional<std::string> obstacle_to_solving(const std::vector<Number>& probabilities);
// The probabilities above 0, ascending, as a strategy lists them.
std::vector<Number> as_in_a_strategy(std::vector<Number> probabilities);

// Throws InputError unless the file is a valid strategy for these probabilities, in any order.
ReadyAdversary strategy_adversary(const std::filesystem::path& file,
                                  const std::vector<Number>& probabilities);

// The name of the simplest built-in adversary with the highest target on equal lengths. It is empty
// if that is the usual one.
std::string strongest_built_in(const std::vector<Number>& probabilities);

// `built_in`, or the solved strategy for these probabilities if its ratio is higher. The strategy
// comes from the cache, or is solved at the default precision and left there.
ReadyAdversary strongest_adversary(ReadyAdversary built_in,
                                   const std::vector<Number>& probabilities, const Number& delta,
                                   const Listener& listener = {});

// Whether `strongest` is known at once to do better than the usual adversary, whose target this is.
// For three branches that is a search of some milliseconds, which misses small gains.
bool strongest_would_beat(const Number& target, const std::vector<Number>& probabilities);

// The main line of a strategy that the checker has accepted, with the adversary so named.
Game main_line(std::string_view certificate, std::string adversary);

}  // namespace gauntlet
