// Rows that are written as one, with one formula for their bounds: a sum of values of the weight
// function, or else the greatest or the least of some linear forms.
#pragma once

#include <functional>

#include <gauntlet/research/ratio/proof/rows.hpp>
#include <gauntlet/research/ratio/proof/symbols.hpp>

namespace gauntlet::bounding::written {

// The least row that is written as one with this.
std::size_t first_of_band(const Rows& rows, std::size_t row);

struct Band {
  // With each of its forms put through `substitute`.
  Band(const Rows& all, std::size_t row,
       const std::function<Vector(const Vector&)>& substitute = std::identity());

  Rows rows;
  std::vector<Halfspace> conditions;
  int envelope = 0;                // see envelope_sign
  Matrix forms;                    // unless it is a sum
  std::map<Vector, Number> gains;  // each length with its factor

  [[nodiscard]] std::string words(const Symbols& symbols, const Stage& stage) const;
};

// That one bound, with the rise of the lead, is at most another. Empty if nothing changes.
std::string tell_inequality(const std::string& before, const std::string& rise,
                            const std::string& after);
// Likewise. Between sums the rise is a multiple of one length, and stands for that of its gain.
std::string tell_inequality(const Band& before, const Vector& rise, const Band& after,
                            const Symbols& symbols, const Stage& stage);

}  // namespace gauntlet::bounding::written
