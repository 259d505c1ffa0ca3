#include "node.hpp"

#include <algorithm>

namespace gauntlet::checker {
namespace {

// Reads the nodes under one root of a place.
class NodeReader {
 public:
  NodeReader(const Machine& machine, const Place& place, std::size_t root)
      : machine_(machine),
        place_(place),
        root_(root),
        size_(place.weights + (root == 0 ? 1 : 0)),
        running_(place.running),
        jobs_(place.jobs) {
    if (root == 0) jobs_.push_back({machine.unit_weights ? 0 : place.weights, kDeadline, ~0ULL});
  }

  Node read(const Field& field, std::size_t index, Forest& forest) {
    Node node;
    if (field.is_null()) return node;
    if (field.has("place")) return read_leaf(field);
    node.yes = forest.adopt(field["yes"], index);
    node.no = forest.adopt(field["no"], index);
    if (machine_.has_levels && (field.has("levels") || field.has("residue"))) {
      read_test_of_levels(field, node);
      return node;
    }
    node.kind = field.has("form") ? Node::kWeightFork : Node::kTimeFork;
    if (node.kind == Node::kWeightFork) {
      node.form = read_form(field["form"], size_);
      if (machine_.has_levels &&
          std::ranges::count(node.form, Fraction()) + 1 < std::ssize(node.form))
        field["form"].fail("compares weights of which only the levels are known");
      read_sum_of_clocks(field, node);
    } else {
      node.later = read_clock(field["later"]);
      node.earlier = read_clock(field["earlier"]);
      node.gap = field["gap"].number(kLongestCoefficient);
    }
    node.strict = field["strict"].flag();
    return node;
  }

 private:
  [[nodiscard]] bool is_completion() const { return root_ != 0 && root_ != place_.wake_root(); }

  [[nodiscard]] std::size_t read_clock(const Field& field) const {
    const std::size_t clock = read_index(field, kKept + place_.times);
    const bool exists = clock <= kOrigin || clock >= kKept ||
                        (clock == kTick && machine_.period != 0) ||
                        (clock == kDeadline && root_ == 0) ||
                        (clock == kEnd && machine_.has_jobs && !is_completion());
    if (!exists) field.fail("is not a clock that a player can read here");
    return clock;
  }

  void read_test_of_levels(const Field& field, Node& node) const {
    node.kind = field.has("levels") ? Node::kLevelFork : Node::kResidueFork;
    if (node.kind == Node::kLevelFork) {
      node.higher = read_index(field["higher"], size_);
      node.lower = read_index(field["lower"], size_);
      node.levels = field["levels"].integer();
      if (node.levels < 1) field["levels"].fail("is less than 1");
    } else {
      node.levels = field["residue"].integer();
      if (root_ != 0) field["residue"].fail("is that of no offer");
    }
  }

  void read_sum_of_clocks(const Field& field, Node& node) const {
    Fraction sum;
    for (const Field& term : optional_items(field, "clocks")) {
      const List parts = term.items(2);
      node.clocks.emplace_back(read_clock(parts[0]), parts[1].number(kLongestCoefficient));
      sum = sum + node.clocks.back().second;
    }
    if (sum != 0 || (!node.clocks.empty() && !machine_.weighs_lengths))
      field["clocks"].fail("need weights that are lengths, and factors that sum to 0");
  }

  Node read_leaf(const Field& field) {
    Node leaf;
    leaf.kind = Node::kLeaf;
    leaf.place = read_index(field["place"], machine_.places.size());
    const Place& next = machine_.places[leaf.place];
    for (const Field& row : field["weights"].items(next.weights))
      leaf.weights.push_back(read_form(row, size_));
    for (const Field& clock : field["times"].items(next.times))
      leaf.times.push_back(read_clock(clock));
    if (machine_.has_unit && leaf.weights[0] != axis(size_, 0))
      field["weights"].fail("changes the unit");

    if (is_completion()) complete(root_ - 1);
    for (const Field& taker : field["takers"].items()) {
      if (root_ != 0) taker.fail("takes an offer where there is none");
      start(taker, place_.jobs.size(), leaf);
      leaf.takers |= std::uint64_t{1} << taker.count();
    }
    for (const Field& entry : optional_items(field, "starts")) {
      if (root_ != place_.wake_root()) entry.fail("starts a job without being woken");
      const List parts = entry.items(2);
      start(parts[0], read_index(parts[1], jobs_.size()), leaf);
    }
    for (const Field& job : optional_items(field, "jobs")) {
      if (std::ranges::count(leaf.jobs, job.count()) > 0) job.fail("is listed twice");
      leaf.jobs.push_back(read_index(job, jobs_.size()));
    }
    check_next(field, leaf, next);
    return leaf;
  }

  void complete(std::size_t branch) {
    const std::optional<Place::Interval> done = std::exchange(running_[branch], std::nullopt);
    if (done && done->job) jobs_[*done->job].open &= ~(std::uint64_t{1} << branch);
  }

  void start(const Field& field, std::size_t job, Node& leaf) {
    const std::size_t branch = read_index(field, running_.size());
    if ((jobs_[job].open >> branch & 1U) == 0) field.fail("starts a job that is not open to it");
    running_[branch] = {jobs_[job].weight, jobs_[job].deadline, job};
    if (root_ == 0) running_[branch]->release = kNow;
    const auto& said = machine_.places[leaf.place].running[branch];
    if (!machine_.has_jobs || !said) return;
    running_[branch]->deadline = leaf.times[said->deadline - kKept];
    leaf.starts.push_back({branch, job, running_[branch]->deadline, jobs_[job].deadline});
  }

  void check_next(const Field& field, Node& leaf, const Place& next) const {
    const auto is_same = [&](const auto& said, const auto& is) {
      if (machine_.has_levels) leaf.held_as.emplace_back(is.weight, said.weight);
      return (machine_.has_levels || leaf.weights[said.weight] == axis(size_, is.weight)) &&
             leaf.times[said.deadline - kKept] == is.deadline;
    };
    const auto is_as_open = [&](const Place::Job& said, std::size_t job) {
      return is_same(said, jobs_[job]) && (said.open & ~jobs_[job].open) == 0;
    };
    if (!std::ranges::equal(next.jobs, leaf.jobs, is_as_open))
      field.fail("leads to a state with jobs that are not those which wait");
    for (std::size_t branch = 0; branch < running_.size(); ++branch) {
      const auto& is = running_[branch];
      const auto& said = next.running[branch];
      // A job that is still listed must be known as the one that runs, or it could be gained twice.
      std::optional<std::size_t> listed;
      for (std::size_t job = 0; is && job < leaf.jobs.size(); ++job) {
        if (leaf.jobs[job] == is->job && (next.jobs[job].open >> branch & 1U) != 0) listed = job;
      }
      const bool agree =
          is && said ? is_same(*said, *is) && said->job == listed &&
                           (!said->release || leaf.times[*said->release - kKept] == is->release)
                     : !is && !said;
      if (!agree) {
        field.fail("leads to a state where branch " + std::to_string(branch) +
                   " does not run what it has taken");
      }
    }
  }

  const Machine& machine_;
  const Place& place_;
  std::size_t root_;
  std::size_t size_;
  // As the event leaves them. The offer is the last job.
  std::vector<std::optional<Place::Interval>> running_;
  std::vector<Place::Job> jobs_;
};

}  // namespace

Node read_node(const Field& field, std::size_t index, Forest& forest, const Machine& machine,
               const Place& place) {
  return NodeReader(machine, place, forest.root_of(index).value()).read(field, index, forest);
}

}  // namespace gauntlet::checker
