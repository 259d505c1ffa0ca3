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

struct Call {
  std::optional<std::size_t> completing;  // the branch; empty for an offer
  UnknownOffer offer;
  std::span<const std::optional<UnknownOffer>> running;
};

struct Reply {
  Branches takers;
  Recollection recollection;
};

// The subject has learnt of memory that its states so far leave out, or need not hold.
struct StartAgain {};

// Its methods throw Untraceable with a whole reason, which names the line if there is one, or
// StartAgain.
class Subject {
 public:
  virtual ~Subject() = default;

  virtual Recollection start() = 0;
  // Known after `start`.
  [[nodiscard]] virtual std::vector<Number> probabilities() const = 0;
  virtual Reply call(const Recollection& before, const Call& call, Algebra& algebra) = 0;

  // What the code calls the numbers of a shape.
  virtual std::vector<std::string> names(std::size_t shape) = 0;
  // Its plain values, as in "self.switched = True".
  virtual std::vector<std::string> settings(const Recollection& recollection) = 0;
  // What differs most among these, as in "self.count (mine.py, line 9)". Empty if they are alike.
  virtual std::string name_what_varies(const std::vector<Recollection>& many) = 0;
  // From the next start on, its states also hold what no decision reads.
  virtual void forget_nothing() {}
};

std::unique_ptr<Subject> built_in_subject(const Source& source);
std::unique_ptr<Subject> cpp_subject(const Source& source);
std::unique_ptr<Subject> python_subject(const Source& source);

}  // namespace gauntlet::bounding
