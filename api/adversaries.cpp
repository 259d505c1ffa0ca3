#include <algorithm>
#include <numbers>

#include <fmt/core.h>

#include <gauntlet/adversaries/woeginger.hpp>
#include <gauntlet/api/adversaries.hpp>
#include <gauntlet/engine/text.hpp>

namespace gauntlet {
namespace {

Opponent prepare_fpz(const std::vector<Number>& probabilities, const AdversaryOptions& options) {
  const Number& delta = options.delta;
  const Number odds =
      max(probabilities[0], probabilities[1]) / min(probabilities[0], probabilities[1]);
  const Number set_size =
      options.spacing == Spacing::kPaper ? 64 * odds / (delta * delta) : 16 / delta;
  return {"", 2 - delta, Fpz(delta, options.spacing), {2, set_size.to_double()}};
}

Opponent prepare_woeginger(const std::vector<Number>& /*probabilities*/,
                           const AdversaryOptions& options) {
  const double delta = options.delta.to_double();
  return {"",
          4 - options.delta,
          Woeginger(options.delta),
          {2 * std::numbers::pi / std::sqrt(delta), 16 / delta}};
}

const AdversaryKind& find_kind(std::string_view name) {
  const std::vector<AdversaryKind>& kinds = built_in_adversaries();
  const auto found = std::ranges::find(kinds, name, &AdversaryKind::name);
  if (found != kinds.end()) return *found;
  throw InputError(
      fmt::format("there is no adversary {}. Choose from {}", quote(name), join_names(kinds)));
}

const AdversaryKind& default_kind(std::size_t live) {
  for (const AdversaryKind& kind : built_in_adversaries()) {
    if (kind.fits(live)) return kind;
  }
  throw InputError(fmt::format("no adversary plays against {}", counted(live, "branch")));
}

}  // namespace

const std::vector<AdversaryKind>& built_in_adversaries() {
  static const std::vector<AdversaryKind> kinds{
      {"woeginger", 1, "4 - delta", "Woeginger's rising sets", prepare_woeginger},
      {"fpz", 2, "2 - delta", "Fung, Poon and Zheng's, for any coin", prepare_fpz},
  };
  return kinds;
}

Spacing parse_spacing(std::string_view text) {
  for (const Spacing spacing : {Spacing::kScaled, Spacing::kPaper}) {
    if (text == name_of(spacing)) return spacing;
  }
  throw InputError(fmt::format("there is no spacing {}. Choose from scaled, paper", quote(text)));
}

std::string_view name_of(Spacing spacing) {
  return spacing == Spacing::kPaper ? "paper" : "scaled";
}

void check_options(const AdversaryOptions& options) {
  if (options.delta <= 0 || options.delta >= 1) {
    throw InputError("delta must lie strictly between 0 and 1, and is " + decimal(options.delta));
  }
  if (!options.name.empty()) find_kind(options.name);
}

Opponent choose_adversary(const AdversaryOptions& options,
                          const std::vector<Number>& probabilities) {
  check_options(options);
  std::vector<Number> live;
  for (const std::size_t branch : live_branches(probabilities)) {
    live.push_back(probabilities[branch]);
  }
  const AdversaryKind& kind =
      options.name.empty() ? default_kind(live.size()) : find_kind(options.name);
  if (!kind.fits(live.size())) {
    throw InputError(
        fmt::format("{} plays against {}, and this player has {}{}. Use {} instead", kind.name,
                    counted(kind.branches, "branch"), live.size(),
                    live.size() < probabilities.size() ? " of probability above 0" : "",
                    default_kind(live.size()).name));
  }
  if (options.spacing == Spacing::kPaper && kind.prepare != prepare_fpz) {
    throw InputError(fmt::format("only fpz has the paper's spacing, and {} is to play", kind.name));
  }
  Opponent opponent = kind.prepare(live, options);
  opponent.name = kind.name;
  return opponent;
}

}  // namespace gauntlet
