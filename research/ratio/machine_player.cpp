// Plays a machine in a real game.
#include <gauntlet/players/shifted.hpp>
#include <gauntlet/research/ratio/machine.hpp>

namespace gauntlet::bounding {
namespace {

// With levels, it keeps in place of a weight how far its level is above that of weight 0.
class MachinePlayer : public LevelPlayer {
 public:
  explicit MachinePlayer(const Machine& machine) : machine_(machine), clocks_(kFirstKept) {
    if (machine.has_unit) weights_ = {machine.terms.has_levels ? -Level::kOfZero : machine.unit};
  }

  [[nodiscard]] std::vector<Number> probabilities() const override {
    return machine_.probabilities;
  }
  [[nodiscard]] bool plays_jobs() const override { return machine_.terms.wakes(); }

  Branches on_offer(const Offer& offer, Running /*running*/) override {
    catch_up(offer.release);
    weights_.push_back(machine_.terms.has_levels         ? (level(offer) - Level()).to_number()
                       : machine_.terms.weighs_lengths() ? offer.length
                                                         : offer.weight);
    clocks_[kDeadline] = offer.deadline;
    jobs_.push_back(offer.id);
    return step(kOfferRoot, offer.release).takers;
  }
  void on_done(std::size_t branch, const Offer& /*completed*/) override {
    const Number end = clocks_[kFirstKept + place().running[branch].value().deadline];
    catch_up(end);
    step(completion_root(branch), end);
  }
  Plan on_wake(const Moment& moment) override {
    const std::vector<Id> jobs = jobs_;
    Plan plan;
    for (const auto& [branch, job] : step(place().wake_root(), moment.now).starts)
      plan.starts.push_back({branch, jobs[job]});
    plan.alarm = next_wake_;
    return plan;
  }

 private:
  [[nodiscard]] const Place& place() const { return machine_.places[place_]; }

  // A machine is woken even if no job waits, and then starts none and sets no alarm.
  void catch_up(const Number& now) {
    if (next_wake_ && *next_wake_ < now) step(place().wake_root(), Number(*next_wake_));
  }

  [[nodiscard]] bool passes(const Fork& fork) const {
    if (const auto* half = std::get_if<Halfspace>(&fork.test)) return half->contains(weights_);
    if (const auto* test = std::get_if<LengthTest>(&fork.test)) {
      const Number value = dot(test->half.normal, weights_) + value_at(test->clocks, clocks_);
      return test->half.strict ? value > 0 : value >= 0;
    }
    if (const auto* test = std::get_if<LevelTest>(&fork.test))
      return weights_[test->higher] - weights_[test->lower] >= test->gap;
    if (const auto* test = std::get_if<ResidueTest>(&fork.test))
      return Level::from_number(weights_.back()) % machine_.terms.modulus == test->residue;
    const auto& test = std::get<TimeTest>(fork.test);
    const Number gap = clocks_[test.later] - clocks_[test.earlier];
    return test.strict ? gap > test.gap : gap >= test.gap;
  }

  const Leaf& step(std::size_t root, const Number& now) {
    const int period = machine_.terms.period;
    clocks_[kNow] = now;
    if (period != 0) clocks_[kTick] = period * floor(now / period);
    if (machine_.terms.has_jobs()) clocks_[kEnd] = now + 1;
    const TreeNode* node = &place().nodes[root];
    while (const Fork* fork = std::get_if<Fork>(node))
      node = &place().nodes[passes(*fork) ? fork->yes : fork->no];
    const Leaf* leaf = std::get_if<Leaf>(node);
    if (leaf == nullptr) throw PlayerError("the traced automaton has no answer here");

    Vector clocks(kFirstKept);
    for (const std::size_t clock : leaf->times) clocks.push_back(clocks_[clock]);
    clocks_ = std::move(clocks);
    std::vector<Id> jobs;
    for (const std::size_t job : leaf->jobs) jobs.push_back(jobs_[job]);
    jobs_ = std::move(jobs);
    weights_ = image(leaf->weights, weights_);
    place_ = leaf->place;
    if (plays_jobs()) next_wake_ = root == place().wake_root() ? alarm() : now;
    return *leaf;
  }

  [[nodiscard]] std::optional<Number> alarm() const {
    const std::optional<Place::Alarm>& set = place().alarm;
    if (!set) return std::nullopt;
    return clocks_[kFirstKept + set->time] + Number(set->steps, machine_.terms.resolution);
  }

  const Machine& machine_;
  std::size_t place_ = 0;
  Vector weights_;
  Vector clocks_;
  std::vector<Id> jobs_;
  std::optional<Number> next_wake_;
};

}  // namespace

std::unique_ptr<Player> player_of(const Machine& machine) {
  return std::make_unique<MachinePlayer>(machine);
}

std::unique_ptr<Player> player_of(const Machine& machine, const Shift& shift) {
  return std::make_unique<detail::AnyShifted>(
      shift.base, shift.shifts, [&] { return std::make_unique<MachinePlayer>(machine); });
}

}  // namespace gauntlet::bounding
