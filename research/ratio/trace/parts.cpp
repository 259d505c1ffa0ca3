#include "parts.hpp"

#include <algorithm>

#include <gauntlet/players/mixture.hpp>

namespace gauntlet::bounding {
namespace {

std::vector<Part> parts_of(const Source& source) {
  if (source.open_python) return python_parts(source);
  if (source.built_in != nullptr &&
      std::holds_alternative<SplitBuiltIn>(source.built_in->blueprint))
    return built_in_parts(source);
  return {whole_of(subject_for(source))};
}

std::vector<TracedPart> trace_each(const std::vector<Part>& parts, const Terms& terms,
                                   const std::function<void(std::size_t)>& on_progress) {
  const auto trace = [&](const Part& part) {
    Part alone = part;
    alone.share = 1;
    return Tracer({alone}).trace(terms, on_progress);
  };
  std::vector<TracedPart> traced;
  traced.reserve(parts.size());
  for (const Part& part : parts) traced.push_back({part, trace(part)});
  const auto is_outdated = [](const Part& part) { return part.subject->is_outdated(); };
  for (auto old = traced.begin();
       (old = std::ranges::find_if(traced, is_outdated)) != traced.end();)
    old->trace = trace(*old);
  return traced;
}

std::vector<TracedPart> trace_source(const Source& source, const Terms& terms,
                                     const std::function<void(std::size_t)>& on_progress) {
  const std::vector<Part> parts = parts_of(source);
  try {
    return trace_each(parts, terms, on_progress);
  } catch (const Untraceable&) {
    const auto is_shifted = [](const Part& part) { return part.shift.has_value(); };
    if (parts.size() == 1 || std::ranges::any_of(parts, is_shifted)) throw;
  }
  return trace_each({whole_of(subject_for(source))}, terms, on_progress);
}

// The parts side by side, with each branch where the whole player has it.
class PartsPlayer : public Player {
 public:
  explicit PartsPlayer(std::span<const TracedPart> parts) {
    for (const TracedPart& part : parts) {
      const Machine& machine = part.trace.machine;
      mixture_.add(part.share, part.shift ? player_of(machine, *part.shift) : player_of(machine));
      for (const auto& of_copy : part.branches)
        outer_.insert(outer_.end(), of_copy.begin(), of_copy.end());
    }
    inner_.resize(outer_.size());
    for (std::size_t inner = 0; inner < outer_.size(); ++inner) inner_.at(outer_[inner]) = inner;
  }

  [[nodiscard]] std::vector<Number> probabilities() const override {
    const std::vector<Number> own = mixture_.probabilities();
    std::vector<Number> probabilities;
    probabilities.reserve(own.size());
    for (const std::size_t inner : inner_) probabilities.push_back(own[inner]);
    return probabilities;
  }
  // A machine knows what it runs, and so does not mind the order of `running`.
  Branches on_offer(const Offer& offer, Running running) override {
    Branches takers;
    for (const std::size_t inner : mixture_.on_offer(offer, running)) takers.add(outer_[inner]);
    return takers;
  }
  void on_done(std::size_t branch, const Offer& completed) override {
    mixture_.on_done(inner_[branch], completed);
  }

 private:
  Mixture mixture_;
  std::vector<std::size_t> outer_;
  std::vector<std::size_t> inner_;
};

}  // namespace

std::vector<TracedPart> trace_parts(const PlayerRecipe& recipe, const Terms& terms,
                                    const std::function<void(std::size_t)>& on_progress) {
  if (!terms.has_free_weights_and_no_jobs()) {
    throw Untraceable(
        "a shifted player is proved only on equal and monotone intervals, with any weights and no "
        "on_wake");
  }
  std::vector<TracedPart> all;
  std::size_t branches = 0;
  for (const auto& source : sources_of(recipe)) {
    const std::size_t first = branches;
    for (TracedPart& part : trace_source(*source, terms, on_progress)) {
      part.share *= source->share;
      for (std::vector<std::size_t>& of_copy : part.branches) {
        for (std::size_t& branch : of_copy) branch += first;
        branches += of_copy.size();
      }
      all.push_back(std::move(part));
    }
  }
  return all;
}

std::unique_ptr<Player> player_of(std::span<const TracedPart> parts) {
  return std::make_unique<PartsPlayer>(parts);
}

}  // namespace gauntlet::bounding
