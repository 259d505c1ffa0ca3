#include <algorithm>
#include <charconv>
#include <utility>

#include <fmt/format.h>

#include <gauntlet/hosts/protocol.hpp>

namespace gauntlet::protocol {
namespace {

class Line {
 public:
  Line(std::string_view text, std::string_view expected)
      : text_(text), rest_(text), expected_(expected) {
    next();
  }

  [[nodiscard]] bool done() const { return word_.empty(); }
  [[nodiscard]] bool at(std::string_view word) const { return word_ == word; }

  bool skip(std::string_view word) {
    if (!at(word)) return false;
    next();
    return true;
  }

  std::uint64_t count() {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(word_.begin(), word_.end(), value);
    if (error != std::errc() || end != word_.end()) refuse();
    next();
    return value;
  }

  std::size_t branch(std::size_t branches) {
    const std::uint64_t named = count();
    if (named >= branches) {
      throw PlayerError(fmt::format("answered {}, but has no branch {}: its last is branch {}",
                                    quote(text_), named, branches - 1));
    }
    return named;
  }

  Number number() {
    try {
      Number value = Number::parse(word_);
      next();
      return value;
    } catch (const InputError& error) {
      throw PlayerError(fmt::format("answered {}, in which {}", quote(text_), error.what()));
    }
  }

  [[noreturn]] void refuse() const {
    throw PlayerError(
        fmt::format("answered {} in place of {}; other text belongs on standard error",
                    quote(text_), expected_));
  }

 private:
  void next() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
    word_ = rest_.substr(0, rest_.find_first_of(" \t"));
    rest_.remove_prefix(word_.size());
  }

  std::string_view text_;
  std::string_view rest_;
  std::string_view expected_;
  std::string_view word_;
};

}  // namespace

std::string offer_line(const Offer& offer) {
  return fmt::format("offer {} {} {} {} {}\n", offer.id, offer.release.str(), offer.deadline.str(),
                     offer.length.str(), offer.weight.str());
}

bool asks_for_jobs(std::string_view line) {
  Line words(line, "");
  return words.skip("plays") && words.skip("jobs") && words.done();
}

std::vector<Number> read_probabilities(std::string_view line) {
  Line words(line, "'branches' and their probabilities");
  if (!words.skip("branches")) words.refuse();
  std::vector<Number> probabilities;
  while (!words.done()) {
    if (probabilities.size() == kMostBranches) {
      throw PlayerError(fmt::format("declared more than {} branches", kMostBranches));
    }
    probabilities.push_back(words.number());
  }
  if (const auto fault = fault_in_probabilities(probabilities)) {
    throw PlayerError(fmt::format("answered {}, but {}", quote(line), *fault));
  }
  return probabilities;
}

Branches read_answer(std::string_view line, std::size_t branches) {
  Line words(line, "'pass', or 'take' and branch numbers");
  Branches takers;
  std::size_t named = 0;
  if (words.skip("take")) {
    for (; !words.done(); ++named) takers.add(words.branch(branches));
  } else if (!words.skip("pass") || !words.done()) {
    words.refuse();
  }
  // 0 1 names both branches. Flags give themselves away once two are alike.
  if (named == branches && takers.bits() < 4 &&
      std::cmp_greater(named, std::popcount(takers.bits()))) {
    throw PlayerError(fmt::format(
        "answered {}, which looks like a yes or no for each branch. List only the branches that "
        "take the offer",
        quote(line)));
  }
  return takers;
}

Plan read_plan(std::string_view line, std::size_t branches) {
  Line words(line, "'pass', or 'start' and pairs of a branch and a job, then perhaps 'alarm TIME'");
  Plan plan;
  if (words.skip("start")) {
    while (!words.done() && !words.at("alarm")) {
      plan.starts.push_back({words.branch(branches), words.count()});
    }
  } else if (!words.skip("pass")) {
    words.refuse();
  }
  if (words.skip("alarm")) plan.alarm = words.number();
  if (!words.done()) words.refuse();
  return plan;
}

}  // namespace gauntlet::protocol
