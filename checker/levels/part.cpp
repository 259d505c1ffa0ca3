// The induction, for one shift: at every moment some position holds, its potential lists the
// pattern of the levels, and the lead is within the bound that stands there.
#include "part.hpp"

#include <algorithm>
#include <array>
#include <deque>

#include <gauntlet/checker/ratio/proof.hpp>

#include "guard.hpp"

namespace gauntlet::checker {
namespace {

// The top levels of the slot before and of this one stand before the machine's.
constexpr std::size_t kSlotLevels = 2;

struct Standing {
  Pattern levels;
  std::uint64_t slot = 0;
  std::int64_t shortfall = 0;  // of the schedule's level in this slot, from the top

  auto operator<=>(const Standing&) const = default;
};

// bound before + charge - earned ≤ bound after, on one ray. Each list has the heads of a pattern.
struct Balance {
  Pattern before;
  Pattern after;
  Pattern charged;
  std::size_t charge = 0;
  Level earned;
  std::size_t branch = 0;

  auto operator<=>(const Balance&) const = default;
};

class PartCheck {
 public:
  PartCheck(const Field& proof, LevelPart& part, std::size_t index, const Accounts& accounts)
      : proof_(proof), part_(part), index_(index), accounts_(accounts) {
    for (const Accounts::Reading& reading : accounts.readings) {
      worths_.push_back(part.share * (part.is_shifted
                                          ? part.ladder.least_share(reading.with_all_shifts)
                                          : part.ladder.evenness(reading.with_all_shifts)));
    }
    for (const Field& potential : proof["potentials"].items()) read_potential(potential);
  }

  std::size_t run(const CheckedTimes& times) {
    Pattern start(kSlotLevels);
    if (part_.machine.has_unit) start.emplace_back(0);
    from_ = times.start;
    Outcomes outcomes;
    add(outcomes, {.all = start, .next = {start, 0, accounts_.depth}});
    settle(outcomes, 0, times.start);
    for (const auto& [potential, is_idle] : times.potentials) check_waits(potential, is_idle);
    for (const CheckedTimes::Step& step : times.steps) check_step(step);
    std::size_t patterns = 0;
    for (const auto& table : tables_) patterns += table.size();
    return patterns;
  }

 private:
  // One case of an event. All levels are on the scale of `all`, which is a pattern.
  struct Case {
    Pattern all;
    Pattern before{};
    Standing next{};
    Pattern charged{};
    std::int64_t shortfall = 0;
    Level earned{};
    std::size_t branch = 0;
  };
  // Numbers of a standing, if the game goes on, and of a balance.
  using Outcomes = std::set<std::pair<std::optional<std::size_t>, std::size_t>>;

  template <class Item>
  static std::size_t number_of(const Item& item, std::map<Item, std::size_t>& numbers,
                               std::deque<Item>& items) {
    spend_work(300);
    const auto [known, is_new] = numbers.try_emplace(item, items.size());
    if (is_new) items.push_back(item);
    return known->second;
  }

  [[noreturn]] void fail(const std::string& complaint) const {
    proof_["potentials"].items()[from_].fail(complaint);
  }

  void read_potential(const Field& potential) {
    const std::size_t size = kSlotLevels + read_size(potential["weights"], kMostWeights);
    auto& table = tables_.emplace_back();
    for (const Field& entry : potential["patterns"].items()) {
      const List items = entry.items(4);
      const Standing standing{part_.rules.read(items[0], size), items[1].count(),
                              items[2].integer()};
      if (standing.slot >= (accounts_.has_slots ? part_.machine.period : 1))
        items[1].fail("is not a slot of the period");
      const std::size_t first =
          accounts_.read_first(items[3], part_.rules.heads(standing.levels).size());
      if (!table.emplace(number_of(standing, standing_numbers_, standings_), first).second)
        entry.fail("is there twice");
    }
  }

  // What may happen without a move of the proof.
  void check_waits(std::size_t potential, bool is_idle) {
    from_ = potential;
    for (const auto& [number, first] : tables_[potential]) {
      const Standing& standing = standings_[number];
      Outcomes outcomes;
      if (is_idle && !standing.levels[0] && !standing.levels[1])
        add(outcomes, {.all = standing.levels, .before = standing.levels});
      if (accounts_.has_slots && standing.slot + 1 < part_.machine.period)
        add(outcomes, end_of_slot(standing));
      settle(outcomes, first, potential);
    }
  }

  void check_step(const CheckedTimes::Step& step) {
    from_ = step.from;
    for (const auto& [number, first] : tables_[step.from]) {
      spend_work(100);
      const Standing& standing = standings_[number];
      const bool is_offer = step.kind == kPassedOffer || step.kind == kScheduledOffer;
      if (is_offer && accounts_.has_slots && !step.slots.contains(standing.slot)) continue;
      const auto [known, is_new] =
          outcomes_.try_emplace({step.place, step.kind, step.leaf, number});
      if (is_new && (is_offer || step.kind == kCompletion)) {
        follow_leaf(known->second, standing, step, is_offer);
      } else if (is_new && (step.kind != kNextTick || !accounts_.has_slots)) {
        add(known->second, {.all = standing.levels, .before = standing.levels, .next = standing});
      } else if (is_new && standing.slot + 1 == part_.machine.period) {
        add(known->second, end_of_slot(standing));
      }
      settle(known->second, first, step.to);
    }
  }

  [[nodiscard]] Case end_of_slot(const Standing& standing) const {
    const Pattern& levels = standing.levels;
    Standing next{levels, (standing.slot + 1) % part_.machine.period, accounts_.depth};
    next.levels[0] = std::exchange(next.levels[1], std::nullopt);
    return {levels, levels, next, {levels[0], levels[1]}, standing.shortfall};
  }

  const std::set<Pattern>& with_any_offer(const Pattern& pattern) {
    const auto [known, is_new] = extensions_.try_emplace(pattern);
    if (!is_new) return known->second;
    known->second = part_.rules.extensions(pattern);
    Pattern with_zero = pattern;
    with_zero.emplace_back();
    if (!accounts_.positive_weights) known->second.insert(with_zero);
    return known->second;
  }

  void follow_leaf(Outcomes& outcomes, const Standing& standing, const CheckedTimes::Step& step,
                   bool is_offer) {
    const Place& place = part_.machine.places[step.place];
    const Node& leaf = place.nodes[step.leaf];
    Guard& guard =
        guards_.try_emplace({step.place, step.leaf}, part_, place, step.leaf).first->second;
    const std::set<Pattern> just_this{standing.levels};
    for (const Pattern& all : is_offer ? with_any_offer(standing.levels) : just_this) {
      if (!guard.may_hold(all, kSlotLevels)) continue;
      Case one{all, all, {{all[0], all[1]}, standing.slot, standing.shortfall}};
      one.before.resize(standing.levels.size());
      for (const std::size_t weight : guard.copies())
        one.next.levels.push_back(all[kSlotLevels + weight]);
      for (const auto& [taken, kept] : leaf.held_as) {
        if (all[kSlotLevels + taken] != one.next.levels[kSlotLevels + kept])
          fail("lets a branch run an interval of another level than it has taken");
      }
      if (is_offer) {
        note_offer(one, step.kind == kScheduledOffer);
      } else {
        one.branch = guard.root() - 1;
        one.earned = all[kSlotLevels + place.running[one.branch].value().weight];
      }
      add(outcomes, one);
    }
  }

  void note_offer(Case& one, bool is_scheduled) const {
    const Level offer = one.all.back();
    Level& top = one.next.levels[1];
    if (!accounts_.has_slots) {
      if (is_scheduled) one.charged = {offer};
    } else if (offer) {
      std::int64_t& shortfall = one.next.shortfall;
      if (top && offer > top) shortfall = std::min(shortfall + *offer - *top, accounts_.depth);
      top = std::max(top, offer);
      if (is_scheduled) shortfall = std::min(shortfall, top.value() - *offer);
    }
  }

  void add(Outcomes& outcomes, const Case& one) {
    const PatternRules& rules = part_.rules;
    std::optional<std::size_t> next;
    if (!one.next.levels.empty()) {
      next =
          number_of(Standing{rules.pattern_of(one.next.levels), one.next.slot, one.next.shortfall},
                    standing_numbers_, standings_);
    }
    std::size_t charge = 0;
    if (!rules.heads(one.charged).empty()) {
      const auto bill = accounts_.bills.find(
          {accounts_.has_slots ? rules.pattern_of(one.charged) : Pattern{0}, one.shortfall});
      if (bill == accounts_.bills.end()) fail("leads to a charge that has no bill");
      charge = bill->second[index_];
    }
    std::vector<Ray> rays = rays_of(rules.heads(one.all));
    if (rays.empty()) rays.emplace_back();
    for (const Ray& ray : rays) {
      const auto on_ray = [&](const Pattern& levels) {
        Pattern heads;
        for (const std::int64_t head : rules.heads(levels)) heads.push_back(ray(head));
        return heads;
      };
      const Balance balance{on_ray(one.before),  on_ray(one.next.levels),
                            on_ray(one.charged), charge,
                            ray(one.earned),     one.branch};
      outcomes.emplace(next, number_of(balance, balance_numbers_, balances_));
    }
  }

  void settle(const Outcomes& outcomes, std::size_t before, std::size_t potential) {
    for (const auto& [next, number] : outcomes) {
      spend_work(100);
      if (next && !tables_[potential].contains(*next))
        fail("leads to a pattern that potential " + std::to_string(potential) + " lacks");
      const std::size_t after = next ? tables_[potential].at(*next) : 0;
      if (!settled_.insert({number, before, after}).second) continue;
      for (std::size_t i = 0; i < worths_.size(); ++i) {
        if (holds(balances_[number], before, after, i)) continue;
        fail(std::string(next ? "lets the lead pass its bound"
                              : "lets the game end with a positive lead") +
             (accounts_.readings[i].with_all_shifts ? ", with all shifts" : ""));
      }
    }
  }

  bool holds(const Balance& balance, std::size_t before, std::size_t after, std::size_t reading) {
    const auto value = [&](std::size_t first, const Pattern& heads) {
      Fraction sum;
      for (std::size_t i = 0; i < heads.size() && heads[i]; ++i)
        sum =
            sum + accounts_.readings[reading].values[first + i] * part_.ladder.weight_at(heads[i]);
      return sum;
    };
    Fraction room = value(after, balance.after);
    if (balance.earned) {
      room = room + worths_[reading] * part_.machine.probabilities[balance.branch] *
                        part_.ladder.weight_at(balance.earned);
    }
    return value(before, balance.before) + value(balance.charge, balance.charged) <= room;
  }

  const Field& proof_;
  LevelPart& part_;
  std::size_t index_;
  const Accounts& accounts_;
  std::vector<Fraction> worths_;  // of a unit of rounded weight, in each reading

  std::deque<Standing> standings_;
  std::map<Standing, std::size_t> standing_numbers_;
  std::deque<Balance> balances_;
  std::map<Balance, std::size_t> balance_numbers_;
  // For each potential, where the coefficients of each standing begin.
  std::vector<std::map<std::size_t, std::size_t>> tables_;

  std::map<Pattern, std::set<Pattern>> extensions_;
  std::map<std::pair<std::size_t, std::size_t>, Guard> guards_;
  std::map<std::array<std::size_t, 4>, Outcomes> outcomes_;
  std::set<std::array<std::size_t, 3>> settled_;
  std::size_t from_ = 0;
};

}  // namespace

LevelPart::LevelPart(const Field& field, bool has_slots)
    : share(field["share"].at_least_zero(kLongestCoefficient)),
      is_shifted(field["shifted"].flag()),
      ladder(field),
      rules(field),
      machine(field["machine"], is_shifted) {
  if (rules.modulus() % machine.modulus != 0)
    field["modulus"].fail("is no multiple of the automaton's");
  if (has_slots) machine.period = std::max<std::size_t>(machine.period, 1);
}

std::size_t Accounts::read_first(const Field& field, std::size_t coefficients) const {
  if (field.count() + coefficients > readings.front().values.size())
    field.fail("points past the end of the values");
  return field.count();
}

std::size_t check_part(const Field& proof, LevelPart& part, std::size_t index,
                       const Accounts& accounts, const ClassRules& rules) {
  return PartCheck(proof, part, index, accounts).run(check_times(proof, part.machine, rules));
}

}  // namespace gauntlet::checker
