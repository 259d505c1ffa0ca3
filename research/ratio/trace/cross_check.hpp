// Plays a machine beside the player that it was traced from.
#pragma once

#include <gauntlet/engine/score.hpp>
#include <gauntlet/players/recipe.hpp>
#include <gauntlet/research/ratio/trace/parts.hpp>

namespace gauntlet::bounding {

// Where the machine first answers otherwise than the player did in a real game, if it does.
std::optional<std::string> find_difference(const Machine& machine, const Instance& instance,
                                           const Score& real);

// On seeded games that are full of ties. Says where the two first differ, if they do. `untouched`
// settles a difference, since a player with global variables remembers the games before.
std::optional<std::string> find_difference(const TracedPlayer& trace, const PlayerRecipe& recipe,
                                           const PlayerRecipe& untouched, std::size_t games);

// The same two for all parts of a player. The games also have weights at the edges of levels.
std::optional<std::string> find_difference(std::span<const TracedPart> parts,
                                           const Instance& instance, const Score& real);
std::optional<std::string> find_difference(std::span<const TracedPart> parts,
                                           const PlayerRecipe& recipe,
                                           const PlayerRecipe& untouched, std::size_t games);

}  // namespace gauntlet::bounding
