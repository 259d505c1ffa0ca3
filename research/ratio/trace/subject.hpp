// A player's own code, which can be put into any state that it has been in and called on unknowns.
#pragma once

#include <gauntlet/players/source.hpp>
#include <gauntlet/research/ratio/trace/algebra.hpp>

namespace gauntlet::bounding {

// All that a player remembers.
struct Recollection {
  std::size_t shape = 0;  // everything but its numbers, in the subject's own numbering
  std::vector<Form> numbers;

  auto operator<=>(const Recollection&) const = default;
};

struct UnknownOffer {
  Form release;
  Form deadline;
  Form length;
  Form weight;

  auto operator<=>(const UnknownOffer&) const = default;
};

// What a player of jobs sees when it is woken. Jobs have numbers, in order of arrival.
struct UnknownMoment {
  Form now;
  std::span<const Form> ends;
  std::vector<UnknownOffer> jobs;
  std::vector<std::vector<std::size_t>> waiting;
  std::span<const std::optional<std::size_t>> running_jobs;  // where they still have a number
};

struct Call {
  std::optional<std::size_t> completing;  // the branch; empty for an offer or a wake-up
  UnknownOffer offer;
  std::span<const std::optional<UnknownOffer>> running;
  std::optional<UnknownMoment> moment{};
};

struct Reply {
  Branches takers;
  Recollection recollection;
  std::vector<std::size_t> jobs{};  // at a wake-up, the one that each taker starts
  std::optional<Form> alarm{};
};

// The subject has learnt of memory that its states so far leave out, or need not hold.
struct StartAgain {};

// A shifted player's copies cannot be traced side by side: see trace_parts.
class HasLevels : public Untraceable {
 public:
  HasLevels() : Untraceable("it is shifted, and so is traced one part at a time") {}
};

// Its methods throw Untraceable with a whole reason, which names the line if there is one, or
// StartAgain.
class Subject {
 public:
  virtual ~Subject() = default;

  virtual Recollection start() = 0;
  // Known after `start`.
  [[nodiscard]] virtual std::vector<Number> probabilities() const = 0;
  // Likewise. If there is one, the subject is one copy.
  [[nodiscard]] virtual std::optional<Shift> shift() const { return std::nullopt; }
  [[nodiscard]] virtual bool plays_jobs() const = 0;
  virtual Reply call(const Recollection& before, const Call& call, Algebra& algebra) = 0;
  // For a player of jobs, each offer gets the next number. From here on only these have one.
  virtual Recollection keep_jobs(const Recollection& before,
                                 std::span<const std::size_t> /*jobs*/) {
    return before;
  }

  // What the code calls the numbers of a shape.
  virtual std::vector<std::string> names(std::size_t shape) = 0;
  // Its plain values, as in "self.switched = True".
  virtual std::vector<std::string> settings(const Recollection& recollection) = 0;
  // What differs most among these, as in "self.count (mine.py, line 9)". Empty if they are alike.
  virtual std::string name_what_varies(const std::vector<Recollection>& many) = 0;
  // From the next start on, its states also hold what no decision reads.
  virtual void forget_nothing() {}
  // Since its last start, another part has shown that they may share more memory.
  virtual bool is_outdated() { return false; }
  // One for each branch, if it can try that. They are true of the code once all have been traced.
  using SingleBranch = std::pair<Number, std::shared_ptr<Subject>>;  // with its probability
  virtual std::vector<SingleBranch> single_branches() { return {}; }
};

// One of the players that a coin picks from.
struct Part {
  Number share;  // of all its copies together
  std::shared_ptr<Subject> subject;
  std::optional<Shift> shift{};
  // For each copy, where its branches are among those of the whole player.
  std::vector<std::vector<std::size_t>> branches{};
};

// Throws Untraceable if the code cannot be seen.
std::span<const std::shared_ptr<const Source>> sources_of(const PlayerRecipe& recipe);
// Likewise. These two may throw HasLevels, and so may the subject.
std::unique_ptr<Subject> subject_for(const Source& source);
std::unique_ptr<Subject> built_in_subject(const Source& source);
std::unique_ptr<Subject> cpp_subject(const Source& source);
std::unique_ptr<Subject> python_subject(const Source& source);

// The shares and branches of these are within the source.
Part whole_of(std::shared_ptr<Subject> subject);
std::vector<Part> built_in_parts(const Source& source);
std::vector<Part> python_parts(const Source& source);

}  // namespace gauntlet::bounding
