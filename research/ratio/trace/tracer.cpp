#include "tracer.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/research/ratio/job_arena.hpp>
#include <gauntlet/research/ratio/trace/unknown_referee.hpp>
#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

// The coefficients of remembered weights keep changing.
struct EndlessRelations {};

struct Assumptions {
  Terms terms;
  int horizon = 2;
  Relations relations = Relations::kKept;
};

// Whether its variables are the machine's weights.
bool is_on_weights(const Form& form) {
  return !form.is_constant() && form.terms.rbegin()->first.kind <= Variable::kLength;
}

void remember(Place& place, std::string name, const Form& form) {
  if (form.is_constant()) return;
  if (is_on_weights(form)) {
    place.remembered.push_back({std::move(name), coefficients_of(form, place.weights)});
  } else if (const auto& [time, factor] = *form.terms.begin();
             form.terms.size() == 1 && factor == 1 && time.index >= kFirstKept) {
    place.remembered.push_back({std::move(name), {}, time.index - kFirstKept, form.constant});
  }
}

// Sets what runs and waits at the place, and its alarm.
void note_offers(const PlayerState& state, const Terms& terms, Place& place) {
  // A constant weight is the unit.
  const auto weight = [](const Form& form) {
    return form.is_constant() ? 0 : form.terms.begin()->first.index;
  };
  const auto time = [](const Form& form) { return form.terms.begin()->first.index - kFirstKept; };
  const JobQueue& queue = state.queue;
  for (std::size_t branch = 0; branch < state.running.size(); ++branch) {
    std::optional<Place::Held>& held = place.running.emplace_back();
    const std::optional<UnknownOffer>& offer = state.running[branch];
    if (!offer) continue;
    held = terms.has_jobs()
               ? Place::Held{weight(offer->weight), time(queue.ends[branch]), queue.running[branch]}
               : Place::Held{weight(offer->weight), time(offer->deadline)};
    if (terms.weighs_lengths()) held->release = time(offer->release);
  }
  for (const JobQueue::Job& job : queue.jobs) {
    place.jobs.push_back(
        {weight(job.offer.weight), time(job.offer.deadline), Branches::from_bits(job.open)});
  }
  if (!queue.alarm) return;
  const Number steps = queue.alarm->constant * terms.resolution;
  place.alarm = {time(*queue.alarm), static_cast<int>(steps.to_integer().value())};
}

// One attempt, which lasts as long as its assumptions do.
class Tracing {
 public:
  Tracing(std::vector<Part>& parts, const Assumptions& assumed) : parts_(parts), assumed_(assumed) {
    machine_.terms = assumed.terms;
    Renamed start{{}, {{1}}, {}};
    start.state.residues = {0};
    for (const Part& part : parts) {
      start.state.parts.push_back(part.subject->start());
      if (!assumed.terms.has_levels && (part.shift || part.subject->shift())) throw HasLevels();
      seats_.push_back({part.subject.get(), machine_.probabilities.size(),
                        part.subject->probabilities().size()});
      for (const Number& own : part.subject->probabilities())
        machine_.probabilities.push_back(part.share * own);
    }
    start.state.queue = empty_queue(assumed.terms, seats_);
    start.state.running.resize(machine_.probabilities.size());
    place_of(start);
  }

  TracedPlayer run(const std::function<void(std::size_t)>& on_progress) {
    const auto look_up = [&] {
      throw_if_interrupted();
      if (on_progress) on_progress(states_.size());
    };
    const auto grow = [&](std::size_t place, const Descent& descent, const Zone& zone) {
      look_up();
      add_leaf(place, descent, zone);
    };
    const auto before_position = [&](std::size_t positions) {
      look_up();
      if (positions > kMostTracedPositions) throw MemoryGrows(tell_of_too_many_zones());
    };
    Arena arena;
    if (machine_.terms.has_jobs()) {
      grow_for_jobs(machine_, assumed_.horizon, grow, before_position);
    } else {
      arena = explore(machine_, assumed_.horizon, false, grow, before_position);
    }
    std::optional<Arena> with_ties;
    if (ignores_time(machine_)) {
      const Machine without_ties = machine_;
      try {
        with_ties = explore(machine_, assumed_.horizon, true, grow, before_position);
      } catch (const Untraceable&) {
        // What only a false tie leads to is no fault of the player's.
      }
      if (!with_ties || !ignores_time(machine_)) {
        machine_ = without_ties;
        with_ties.reset();
      }
    }
    drop_dead_weights(machine_);
    return {std::move(machine_), std::move(arena), std::move(with_ties), "", assumed_.horizon};
  }

 private:
  void add_leaf(std::size_t place, const Descent& descent, const Zone& zone) {
    CaseOracle oracle(machine_.places[place], descent, zone, machine_.terms, assumed_.horizon);
    PlayerState state = *states_[place];
    Leaf leaf = referee_event(descent.root, machine_.terms, seats_, state, oracle);
    Renamed next = rename(std::move(state), oracle.weights(), assumed_.relations, machine_.terms,
                          oracle, oracle.levels());
    const std::size_t node = oracle.last_node();
    leaf.place = place_of(next);
    leaf.weights = std::move(next.weights);
    leaf.times = std::move(next.times);
    std::vector<TreeNode>& nodes = machine_.places[place].nodes;
    nodes[node] = std::move(leaf);
    if (nodes.size() > kMostNodesOfPlace) {
      throw Untraceable(fmt::format("in one state it tells more than {} cases apart",
                                    grouped(kMostNodesOfPlace / 2)));
    }
  }

  std::size_t place_of(const Renamed& renamed) {
    const auto [known, is_new] = indexes_.try_emplace(renamed.state, states_.size());
    if (!is_new) return known->second;
    states_.push_back(&known->first);
    check_growth(renamed);

    Place& place = machine_.places.emplace_back();
    place.weights = renamed.weights.size();
    place.times = renamed.times.size();
    note_offers(renamed.state, machine_.terms, place);
    place.nodes.resize(place.wake_root() + (machine_.terms.wakes() ? 1 : 0));
    if (machine_.terms.modulus > 1) place.residues = renamed.state.residues;
    place.weight_names = name_weights(renamed);
    if (states_.size() <= kMostPlacesInTable) describe_memory(renamed.state, place);
    return known->second;
  }

  void describe_memory(const PlayerState& state, Place& place) {
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const Recollection& part = state.parts[i];
      for (const std::string& setting : parts_[i].subject->settings(part))
        place.settings.push_back(in_part(i, setting));
      if (part.numbers.empty()) continue;
      const std::vector<std::string> names = parts_[i].subject->names(part.shape);
      for (std::size_t slot = 0; slot < part.numbers.size(); ++slot) {
        if (!names.at(slot).starts_with("running["))
          remember(place, in_part(i, names[slot]), part.numbers[slot]);
      }
    }
    if (rules_of(machine_.terms.instance_class)->length()) return;
    for (std::size_t branch = 0; branch < state.running.size(); ++branch) {
      if (const auto& held = state.running[branch])
        remember(place, fmt::format("running[{}].release", branch), held->release);
    }
  }

  [[nodiscard]] std::string in_part(std::size_t part, std::string_view name) const {
    return (parts_.size() > 1 ? fmt::format("part {}: ", part + 1) : "") + printable(name);
  }

  // Each after the first number that is just that weight.
  std::vector<std::string> name_weights(const Renamed& renamed) {
    std::vector<std::string> names(renamed.weights.size());
    names[0] = "1";
    const char* field = machine_.terms.weighs_lengths() ? "length" : "weight";
    const auto unnamed = [&](const Form& form) -> std::string* {
      if (!is_on_weights(form)) return nullptr;
      std::string& name = names[form.terms.rbegin()->first.index];
      return name.empty() ? &name : nullptr;
    };
    for (std::size_t branch = 0; branch < renamed.state.running.size(); ++branch) {
      const auto& held = renamed.state.running[branch];
      if (std::string* name = held ? unnamed(held->weight) : nullptr)
        *name = fmt::format("running[{}].{}", branch, field);
    }
    for (std::size_t job = 0; job < renamed.state.queue.jobs.size(); ++job) {
      if (std::string* name = unnamed(renamed.state.queue.jobs[job].offer.weight))
        *name = fmt::format("jobs[{}].weight", job);
    }
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const Recollection& part = renamed.state.parts[i];
      for (std::size_t slot = 0; slot < part.numbers.size(); ++slot) {
        std::string* name = unnamed(part.numbers[slot]);
        if (name == nullptr) continue;
        *name = (part.numbers[slot].terms.rbegin()->second < 0 ? "-" : "") +
                in_part(i, parts_[i].subject->names(part.shape).at(slot));
      }
    }
    return names;
  }

  void check_growth(const Renamed& renamed) {
    // Without its weights, to tell endless coefficients from other growth.
    PlayerState outline = renamed.state;
    for (Recollection& part : outline.parts) std::erase_if(part.numbers, is_on_weights);
    if (assumed_.relations == Relations::kKept &&
        ++places_of_outline_[outline] > kMostPlacesOfOneShape) {
      throw EndlessRelations();
    }
    std::string limit;
    if (states_.size() > kMostPlaces) limit = grouped(kMostPlaces) + " states";
    const std::size_t most_weights = std::min(
        renamed.state.running.size() + renamed.state.queue.jobs.size() + kMostRememberedWeights,
        kMostWeightsOfPlace);
    if (renamed.weights.size() > most_weights + 1) limit = counted(most_weights, "weight");
    if (renamed.times.size() > kMostKeptTimes) limit = counted(kMostKeptTimes, "time");
    if (limit.empty()) return;
    if (states_.size() > kMostPlaces && assumed_.terms.flexible > 1) {
      throw MemoryGrows(fmt::format(
          "it is past the limit of {}. Each job with slack multiplies them, so try a lower "
          "--flexible",
          limit));
    }
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      std::vector<Recollection> spread;
      for (std::size_t k = 0; k < states_.size(); k += states_.size() / kStatesToCompare + 1) {
        spread.push_back(states_[k]->parts[i]);
      }
      const std::string grower = parts_[i].subject->name_what_varies(spread);
      if (grower.empty()) continue;
      throw MemoryGrows(
          fmt::format("its memory grows in {}, past the limit of {}", printable(grower), limit));
    }
    throw MemoryGrows("with so many branches it is past the limit of " + limit);
  }

  std::vector<Part>& parts_;
  Assumptions assumed_;
  std::vector<Seat> seats_;
  Machine machine_;
  std::map<PlayerState, std::size_t> indexes_;
  std::vector<const PlayerState*> states_;
  std::map<PlayerState, std::size_t> places_of_outline_;
};

}  // namespace

std::string tell_of_too_many_zones() {
  return fmt::format("its deadlines and clocks can lie in more than {} ways",
                     grouped(kMostTracedPositions));
}

Tracer::Tracer(const PlayerRecipe& recipe) {
  for (const auto& source : sources_of(recipe))
    parts_.push_back({source->share, subject_for(*source)});
}

void Tracer::forget_nothing() {
  for (const Part& part : parts_) part.subject->forget_nothing();
}

TracedPlayer Tracer::trace(const Terms& terms,
                           const std::function<void(std::size_t)>& on_progress) {
  Assumptions assumed{terms};
  assumed.terms.has_levels = parts_.size() == 1 && parts_[0].shift;
  if (rules_of(terms.instance_class)->has_positive_weights()) assumed.terms.positive_weights = true;
  std::string failure_at_zero;
  for (;;) {
    try {
      TracedPlayer traced = Tracing(parts_, assumed).run(on_progress);
      traced.failure_at_zero = failure_at_zero;
      return traced;
    } catch (const StartAgain&) {
      throw_if_interrupted();
      // The old machine may have needed more than the new one does.
      assumed.relations = Relations::kKept;
    } catch (const FinerTime& finer) {
      assumed.terms = finer.terms;
      assumed.horizon = finer.horizon;
    } catch (const EndlessRelations&) {
      assumed.relations = Relations::kForgotten;
    } catch (const FailsInSomeCase& failure) {
      if (std::exchange(assumed.terms.positive_weights, true)) throw;
      failure_at_zero = failure.what();
    } catch (const PlayerError& error) {
      throw Untraceable(std::string("under the tracer it ") + error.what());
    }
  }
}

}  // namespace gauntlet::bounding
