#pragma once

#include <string>

namespace gauntlet {

// Why an adversary made a move.
struct Rule {
  std::string name;    // a few plain words, unique within the adversary
  std::string reason;  // what the branches did, and how this move answers it
  std::string source;  // where the argument is published, if anywhere

  bool operator==(const Rule&) const = default;
};

}  // namespace gauntlet
