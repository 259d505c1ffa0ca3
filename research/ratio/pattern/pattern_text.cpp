#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/formats/table.hpp>
#include <gauntlet/support/text.hpp>

#include "pattern.hpp"

namespace gauntlet::bounding::patterns {
namespace {

using Summands = std::vector<std::pair<Number, std::string>>;

// The positive ones first. A factor of 1 is left out before a symbol.
std::string tell_sum(Summands summands) {
  std::erase_if(summands, [](const auto& summand) { return summand.first == 0; });
  std::stable_partition(summands.begin(), summands.end(),
                        [](const auto& summand) { return summand.first > 0; });
  std::string text;
  for (const auto& [factor, symbol] : summands) {
    const Number size = max(factor, -factor);
    text += text.empty() ? (factor < 0 ? "-" : "") : (factor < 0 ? " - " : " + ");
    if (size != 1 || symbol.empty()) text += size.str();
    text += (size == floor(size) || symbol.empty() ? "" : " ") + symbol;
  }
  return text.empty() ? "0" : text;
}

std::string as_factor(const std::string& sum) {
  const bool is_sum = sum.find(" + ") != std::string::npos || sum.find(" - ") != std::string::npos;
  return is_sum ? "(" + sum + ")" : sum;
}

std::string tell_nudged(const Nudged& x) { return tell_sum({{x.plain, ""}, {x.slope, "ε"}}); }

std::string tell_instant(const Instant& time) {
  const auto part = [&](Number Nudged::*member) {
    return Summands{
        {time.per_total.*member, "n"}, {time.per_round.*member, "k"}, {time.fixed.*member, ""}};
  };
  Summands summands = part(&Nudged::plain);
  const std::string slivers = tell_sum(part(&Nudged::slope));
  if (slivers != "0") summands.emplace_back(1, slivers == "1" ? "ε" : as_factor(slivers) + "ε");
  return tell_sum(summands);
}

// `power` is as in "g^k", or empty.
std::string tell_pieces(const std::vector<Piece>& pieces, const std::string& power,
                        bool has_one_length) {
  return join(pieces, [&](const Piece& piece) {
    std::string weight = tell_nudged(piece.weight);
    if (!power.empty() && weight != "0")
      weight = weight == "1" ? power : as_factor(weight) + " " + power;
    const std::string release = tell_instant(piece.release);
    return fmt::format("{} {}{}", weight,
                       has_one_length
                           ? "at " + release
                           : fmt::format("on [{}, {})", release, tell_instant(piece.deadline)),
                       piece.is_scheduled ? " (*)" : "");
  });
}

Number scheduled_weight(const std::vector<Piece>& pieces) {
  Number sum;
  for (const Piece& piece : pieces) sum += piece.is_scheduled ? piece.weight.plain : 0;
  return sum;
}

std::string tell_gains(const Pattern& pattern, const Limit& limit) {
  const bool grows = pattern.factor.plain != 1;
  std::string schedule = limit.schedule.str();
  if (const Number repeated = scheduled_weight(pattern.block); grows && repeated != 0) {
    const Number last = scheduled_weight(pattern.ending);
    schedule =
        fmt::format("{}/({} - 1){} = {}",
                    repeated == floor(repeated) ? repeated.str() : "(" + repeated.str() + ")",
                    pattern.factor.plain.str(), last == 0 ? "" : " + " + last.str(), schedule);
  }
  std::vector<std::string> shares;
  for (std::size_t branch = 0; branch < limit.branches.size(); ++branch)
    shares.push_back(limit.probabilities[branch].str() + " × " + limit.branches[branch].str());
  return fmt::format(
      "A schedule takes those with (*). {} gain tends to {},\nand the player's to {}{}. So the "
      "quotient tends to {}.\n",
      pattern.block.empty() ? "Its"
      : grows               ? "Divided by g^n, its"
                            : "Divided by n, its",
      schedule, shares.size() == 1 ? "" : join(shares, std::identity(), " + ") + " = ",
      limit.expected_gain().str(), (limit.schedule / limit.expected_gain()).str());
}

}  // namespace

std::string in_words(const Pattern& pattern, const Limit& limit, bool has_one_length) {
  const bool has_factor = pattern.factor != Nudged{1, 0};
  std::vector<TextRow> lines;
  const auto add = [&](const char* when, const std::vector<Piece>& pieces, const char* power) {
    if (!pieces.empty())
      lines.push_back({when, tell_pieces(pieces, has_factor ? power : "", has_one_length)});
  };
  add(pattern.block.empty() ? "in turn" : "first", pattern.opening, "");
  add("for k = 0 to n - 1", pattern.block, "g^k");
  add("last", pattern.ending, "g^n");
  const std::string offers = text_table(lines, "  ");
  const bool has_epsilon = has_factor || offers.find("ε") != std::string::npos;
  const std::string scale = pattern.block.empty() ? (has_epsilon ? ", for small ε" : "")
                            : has_epsilon         ? ", for large n and then small ε"
                                                  : ", for large n";
  return fmt::format("The worst case has these weights and times{}{}:\n{}{}", scale,
                     has_factor ? ", with g = " + tell_nudged(pattern.factor) : "", offers,
                     tell_gains(pattern, limit));
}

}  // namespace gauntlet::bounding::patterns
