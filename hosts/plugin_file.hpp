#pragma once

#include <functional>
#include <memory>

#include <gauntlet/engine/player.hpp>
#include <gauntlet/hosts/file_spec.hpp>

namespace gauntlet {

// A plug-in finds the engine's functions in the module that holds them. Python loads that
// privately.
void share_our_symbols();

// For a .so, or for C++ source. Nothing is compiled or loaded until the first player is made, so
// that all of it can happen in a worker process.
std::function<std::unique_ptr<Player>()> plugin_maker(const FileSpec& spec,
                                                      bool has_own_statics = false);

// The same, but slower: each player has static variables of its own.
std::function<std::unique_ptr<Player>()> untouched_plugin_maker(const FileSpec& spec);

}  // namespace gauntlet
