#include <fmt/core.h>

#include <gauntlet/api/prove.hpp>
#include <gauntlet/api/strategies.hpp>
#include <gauntlet/engine/text.hpp>

namespace gauntlet {

std::vector<Number> parse_probabilities(std::string_view text, std::string_view what) {
  std::vector<Number> probabilities;
  for (const std::string_view entry : split(text, ",")) {
    const auto [first, second] = split_once(entry, "*");
    const Number times = second.empty() ? 1 : read_number(first, what);
    if (times < 1 || times > kMostBranches || floor(times) != times) {
      throw InputError(fmt::format("in {}, the count must be from 1 to 64", quote(entry)));
    }
    probabilities.insert(probabilities.end(), times.to_integer().value(),
                         read_number(second.empty() ? first : second, what));
  }
  if (const auto fault = fault_in_probabilities(probabilities)) throw InputError(*fault);
  return probabilities;
}

Proof prove(const ProveOptions& options, const Listener& listener) {
  std::vector<Number> probabilities = options.probabilities;
  if (probabilities.empty()) {
    std::size_t branches = 2;
    for (const AdversaryKind& kind : built_in_adversaries()) {
      if (kind.name == options.adversary.name && kind.branches > 0) branches = kind.branches;
    }
    probabilities.assign(branches, Number(1, branches));
  }
  if (const auto fault = fault_in_probabilities(probabilities)) throw InputError(*fault);
  if (options.target && *options.target <= 0) throw InputError("the target must be more than 0");
  if (options.adversary.name == kStrongest || names_a_strategy_file(options.adversary.name)) {
    throw InputError(
        "a solved strategy is its own proof: make one with 'solve --save FILE', and check it with "
        "'verify FILE'");
  }
  const Opponent opponent = choose_adversary(options.adversary, probabilities, listener);

  ProgressLine progress(listener);
  ProofOptions proof_options = options.proof;
  proof_options.on_progress = [&](std::uint64_t endings) {
    progress.update([&] { return counted(endings, "ending") + " so far"; });
  };
  Proof proof =
      opponent.prove(probabilities, options.target.value_or(opponent.target), proof_options);
  proof.adversary = opponent.name;
  if (proof.escape && proof.escape->game) proof.escape->game->adversary = opponent.name;
  return proof;
}

}  // namespace gauntlet
