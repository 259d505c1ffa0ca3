// What a written proof says of its class of instances. Formulas stand between dollar signs.
#pragma once

#include <string>
#include <vector>

#include <gauntlet/research/ratio/terms.hpp>

namespace gauntlet::bounding::written {

struct ClassWording {
  std::string instances;
  std::string reduction;  // to the game that the tables are about, if one is needed
  std::string notation;
  std::vector<std::string> events;  // beside offers and completions
  std::string formulas;             // what is put in for their letters
  std::string until = "from then until the next event";
};

ClassWording wording_for(const Terms& terms, bool windows_close_early);

}  // namespace gauntlet::bounding::written
