#include "trials.hpp"

#include <fmt/format.h>

#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/research/ratio/trace/cross_check.hpp>
#include <gauntlet/research/ratio/tunables.hpp>

namespace gauntlet::bounding {

Trials::Trials(const Machine& machine, const Aim& aim, Findings& findings)
    : machine_(machine), aim_(aim), findings_(findings) {
  if (!machine.terms.most_offers) lower_ = findings.worst().ratio();
}

void Trials::try_on_machine(const Instance& instance) {
  if (is_beyond_machine(instance)) return;
  const StopScope overtime({}, outside_);
  try {
    Game traced = play_instance(instance, *player_of(machine_), "");
    if (traced.ratio() > best()) unplayed_ = std::move(traced);
  } catch (const InputError&) {
    // Too many jobs compete for the optimum to be found, which is no fault of the user's.
  }
}

void Trials::play_best() {
  if (!unplayed_) return;
  const Ratio ratio = unplayed_->ratio();
  if (play_real(spell_out(std::exchange(unplayed_, {})->sets))) lower_ = ratio;
}

void Trials::ask_for_second_opinion() {
  if (!aim_.second_opinion || std::exchange(has_second_opinion_, true)) return;
  const StopScope overtime({}, outside_);
  if (const std::optional<Instance> instance = aim_.second_opinion()) try_on_machine(*instance);
  play_best();
}

bool Trials::try_family(const Family& family) {
  if (machine_.terms.most_offers) return false;
  if (machine_in_json_.empty()) machine_in_json_ = machine_json(machine_);
  Evidence evidence{machine_in_json_, "",           family_json(family),
                    std::nullopt,     std::nullopt, family.in_words()};
  if (findings_.fault_in(evidence)) return false;
  const std::size_t repeated = family.members.size() - family.repeats_from.value_or(0);
  const Instance instance =
      family.instance(family.repeats_from ? kOffersOfFamily / repeated + 2 : kOffersOfFamily);
  if (is_beyond_machine(instance) || !play_real(instance)) return false;
  findings_.keep(std::move(evidence));
  return true;
}

bool Trials::is_beyond_machine(const Instance& instance) const {
  return (machine_.terms.positive_weights && has_weight_zero(instance)) ||
         !admits(machine_.terms, instance);
}

bool Trials::play_real(const Instance& instance) {
  const StopScope overtime({}, outside_);
  const auto deadline = deadline_after(std::max(aim_.deadline, Clock::now()), kTimeForLastGame);
  Score real;
  if (!ends_before(deadline, [&] { real = findings_.try_instance(instance); })) return false;
  if (const auto difference = find_difference(machine_, instance, real))
    throw Untraceable(fmt::format("{}: {}", kPlaysOtherwise, *difference));
  last_played_ = Clock::now();
  return true;
}

}  // namespace gauntlet::bounding
