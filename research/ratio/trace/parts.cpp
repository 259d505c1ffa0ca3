#include "parts.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/players/mixture.hpp>

namespace gauntlet::bounding {
namespace {

bool is_shifted(const Part& part) { return part.shift.has_value(); }

std::vector<Part> parts_of(const Source& source) {
  if (source.open_python) return python_parts(source);
  if (source.built_in != nullptr &&
      std::holds_alternative<SplitBuiltIn>(source.built_in->blueprint))
    return built_in_parts(source);
  return {whole_of(subject_for(source))};
}

// Side by side, the deadlines of a few branches lie in too many ways.
std::vector<Part> branches_of(const Part& part) {
  if (!part.shift || part.branches.front().size() == 1) return {};
  std::vector<Part> singles;
  for (const auto& [probability, subject] : part.subject->single_branches()) {
    const std::size_t own = singles.size();
    singles.push_back({part.share * probability, subject, part.shift});
    for (const auto& of_copy : part.branches) singles.back().branches.push_back({of_copy[own]});
  }
  return singles;
}

class PartTracer {
 public:
  PartTracer(const Terms& terms, const std::function<void(std::size_t)>& on_progress)
      : terms_(terms), on_progress_(on_progress) {}

  [[nodiscard]] std::vector<TracedPart> trace_all(const std::vector<Part>& parts) const {
    std::vector<TracedPart> traced;
    for (const Part& part : parts) std::ranges::move(trace_apart(part), std::back_inserter(traced));
    bring_up_to_date(traced);
    return traced;
  }

 private:
  [[nodiscard]] TracedPlayer trace(Part part) const {
    part.share = 1;
    return Tracer({std::move(part)}).trace(terms_, on_progress_);
  }

  // Branch by branch, if they are independent.
  [[nodiscard]] std::vector<TracedPart> trace_apart(const Part& part) const {
    std::string why_not;
    try {
      std::vector<TracedPart> singles;
      for (const Part& single : branches_of(part)) singles.push_back({single, trace(single)});
      bring_up_to_date(singles);
      if (!singles.empty()) return singles;
    } catch (const Untraceable& error) {
      why_not = error.what();
    }
    try {
      return {{part, trace(part)}};
    } catch (const MemoryGrows& error) {
      if (why_not.empty()) throw;
      throw MemoryGrows(
          fmt::format("{}. Its branches cannot be traced apart: {}", error.what(), why_not));
    }
  }

  void bring_up_to_date(std::vector<TracedPart>& traced) const {
    for (;;) {
      const auto old = std::ranges::find_if(
          traced, [](const Part& part) { return part.subject->is_outdated(); });
      if (old == traced.end()) return;
      old->trace = trace(*old);
    }
  }

  const Terms& terms_;
  const std::function<void(std::size_t)>& on_progress_;
};

std::vector<TracedPart> trace_source(const Source& source, const Terms& terms,
                                     const std::function<void(std::size_t)>& on_progress) {
  const std::vector<Part> parts = parts_of(source);
  const PartTracer tracer(terms, on_progress);
  try {
    return tracer.trace_all(parts);
  } catch (const Untraceable&) {
    if (parts.size() == 1 || std::ranges::any_of(parts, is_shifted)) throw;
  }
  return tracer.trace_all({whole_of(subject_for(source))});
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

bool is_plain_mixture(const PlayerRecipe& recipe) {
  std::size_t count = 0;
  for (const auto& source : sources_of(recipe)) {
    const std::vector<Part> parts = parts_of(*source);
    if (std::ranges::any_of(parts, is_shifted)) return false;
    count += parts.size();
  }
  return count > 1;
}

std::unique_ptr<Player> player_of(std::span<const TracedPart> parts) {
  return std::make_unique<PartsPlayer>(parts);
}

}  // namespace gauntlet::bounding
