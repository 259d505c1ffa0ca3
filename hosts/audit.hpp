// Decides whether a C++ file can learn anything but what a proof follows.
//
// The file is compiled once more, unoptimised, with an id whose every use leaves a call
// (engine/offer.hpp). All code that an entry point or an initialiser can reach must then refer only
// to what known_symbols.cpp lists.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace gauntlet {

struct Objection {
  std::string place;  // "mine.cpp, line 6", or only the file
  std::string deed;   // "reads the id of an offer"
};

// Empty if all is known. `entry` is a function that GAUNTLET_PLAYER or GAUNTLET_ADVERSARY defines.
std::optional<Objection> audit(const std::filesystem::path& source, const std::string& entry);

}  // namespace gauntlet
