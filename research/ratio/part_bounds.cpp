#include "part_bounds.hpp"

#include <fmt/format.h>

#include <gauntlet/math/linear_program.hpp>
#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

struct PartGroup {
  std::vector<std::size_t> members;
  Number share{};  // of all of them
  std::vector<std::size_t> branches{};
  Evidence evidence{};
};

std::vector<PartGroup> groups_of(std::span<const TracedPart> parts) {
  std::vector<PartGroup> groups;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].share > 0 && !parts[i].shift)
      groups.push_back({{i}, parts[i].share, parts[i].branches.front()});
  }
  const std::vector<PartGroup> singles = groups;
  // Distant parts come first, since in a sweep they differ most, and so help each other most.
  for (std::size_t distance = singles.size(); singles.size() > 2 && distance-- > 1;) {
    for (std::size_t i = 0; i + distance < singles.size(); ++i) {
      const PartGroup& a = singles[i];
      const PartGroup& b = singles[i + distance];
      if (a.branches.size() + b.branches.size() > 2 || groups.size() >= kMostGroups) continue;
      groups.push_back(
          {{a.members[0], b.members[0]}, a.share + b.share, {a.branches[0], b.branches[0]}});
    }
  }
  return groups;
}

Evidence evidence_for(const TracedPlayer& trace, const Aim& aim, Findings& whole) {
  const PlayerRecipe machine{"", [&](ProcessPool*) { return player_of(trace.machine); }};
  Findings own = whole.for_another(machine);
  Statistics unused;
  narrow(trace, aim, own, unused);
  if (!own.is_unbounded() &&
      !(trace.machine.terms.positive_weights && has_weight_zero(spell_out(own.worst().sets))))
    whole.try_instance(spell_out(own.worst().sets));
  return own.evidence();
}

PartBounds best_combination(std::span<const TracedPart> parts, std::vector<PartGroup> groups) {
  std::erase_if(groups, [](const PartGroup& group) { return !group.evidence.ratio; });
  if (groups.empty()) return {};
  ExactProgram program{groups.size(), {}, {}};
  std::vector<SparseForm> used(parts.size());
  for (std::size_t i = 0; i < groups.size(); ++i) {
    program.goal[i] = 1 / groups[i].evidence.ratio.value();
    program.add_row({{i, -1}}, 0);
    for (const std::size_t member : groups[i].members) used[member][i] = 1 / groups[i].share;
  }
  for (const SparseForm& form : used) {
    if (!form.empty()) program.add_row(form, 1);
  }
  const std::optional<Vector> shares = solve_exactly(program, {});
  if (!shares) return {};
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    const Evidence& own = groups[i].evidence;
    if ((*shares)[i] == 0) continue;
    texts.push_back(fmt::format(
        "{{\"branches\":[{}],\"share\":\"{}\",\"upper\":\"{}\",\n \"machine\":{},\n \"proof\":{}}}",
        fmt::join(groups[i].branches, ","), (*shares)[i].str(), own.ratio.value().str(),
        own.machine, own.proof));
  }
  return {std::move(texts), value_at(program.goal, *shares), groups[0].evidence.positive_weights};
}

}  // namespace

std::optional<Evidence> PartBounds::evidence(const Evidence& of_shifted) const {
  if (earned == 0) return std::nullopt;
  Evidence whole;
  whole.ratio = 1 / earned;
  whole.positive_weights = positive_weights || of_shifted.positive_weights;
  std::vector<std::string> all = entries;
  if (of_shifted.ratio && of_shifted.with_all_shifts) {
    whole.ratio = 1 / (earned + 1 / *of_shifted.ratio);
    whole.with_all_shifts = 1 / (earned + 1 / *of_shifted.with_all_shifts);
    all.push_back(fmt::format(R"({{"upper":"{}","upper_with_all_shifts":"{}","levels":{}}})",
                              of_shifted.ratio->str(), of_shifted.with_all_shifts->str(),
                              of_shifted.levels));
  }
  whole.parts = fmt::format("[{}]", fmt::join(all, ",\n "));
  return whole;
}

TracedPlayer trace_together(std::vector<Part> parts, const Terms& terms) {
  Number total;
  for (const Part& part : parts) total += part.share;
  for (Part& part : parts) part.share /= total;
  return Tracer(std::move(parts)).trace(terms);
}

PartBounds bound_by_parts(std::span<const TracedPart> parts, const Aim& aim, Findings& findings) {
  Terms terms = findings.terms();
  for (const TracedPart& part : parts)
    terms.positive_weights |= part.trace.machine.terms.positive_weights;
  std::vector<PartGroup> groups = groups_of(parts);
  for (std::size_t i = 0; i < groups.size() && Clock::now() < aim.deadline; ++i) {
    // Pairs come after all single parts.
    if (groups[i].members.size() > 1) {
      const Number earned = best_combination(parts, groups).earned;
      const bool meets_target = !aim.target || earned * *aim.target >= 1;
      if (earned > 0 && meets_target &&
          findings.worst().ratio() >= Ratio(1, earned * (1 + aim.gap)))
        break;
    }
    std::vector<Part> members;
    for (const std::size_t member : groups[i].members) members.push_back(parts[member]);
    Aim own{aim.gap,
            {},
            aim.deadline,
            aim.may_use_thread,
            [] { return false; },
            [](const std::string&) {},
            {}};
    if (i + 1 < groups.size()) own.deadline -= (aim.deadline - Clock::now()) / 2;
    try {
      std::optional<TracedPlayer> trace;
      ends_before(own.deadline, [&] { trace = trace_together(std::move(members), terms); });
      if (trace) groups[i].evidence = evidence_for(*trace, own, findings);
    } catch (const MemoryGrows&) {
      // Its members have their own bounds.
    }
  }
  return best_combination(parts, std::move(groups));
}

}  // namespace gauntlet::bounding
