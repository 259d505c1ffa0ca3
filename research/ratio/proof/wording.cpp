#include "wording.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/research/ratio/proof/class_wording.hpp>
#include <gauntlet/research/ratio/proof/listings.hpp>
#include <gauntlet/research/ratio/proof/vocabulary.hpp>
#include <gauntlet/research/ratio/scope.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding::written {
namespace {

// What stands between dollar signs is a formula. It is for our own sentences, and no user's words.
std::string marked(std::string_view text) {
  std::string all;
  for (bool is_formula = false; !text.empty(); is_formula = !is_formula) {
    const std::string piece(text.substr(0, text.find('$')));
    all += is_formula ? formula(piece) : piece;
    text.remove_prefix(std::min(piece.size() + 1, text.size()));
  }
  return all;
}

class Wording {
 public:
  Wording(const Machine& machine, const Number& ratio, const Symbols& symbols,
          const std::vector<Entry>& entries)
      : machine_(machine),
        class_(wording_for(machine.terms, entries[0].stage.windows.close_early)),
        ratio_(ratio),
        symbols_(symbols),
        entries_(entries),
        words_(words_in(entries)) {}

  Document run(const std::string& player) {
    Document document;
    document.invariant = invariant_listing(machine_, symbols_, entries_, words_);
    document.steps = steps_listing(entries_);
    document.theorem = fmt::format(
        "On {}, the player {} has a competitive ratio of at most {}: on every instance, no "
        "schedule gains more than {} times the player's expected gain.",
        tell_scope(machine_.terms), users_name(player), formula(ratio_.str()),
        formula(ratio_.str()));
    document.setting = {marked(class_.instances) + " " + branches()};
    document.proof = {marked(class_.reduction) + "Fix an instance and a schedule. " + lead() + " " +
                          notation() + " " + constants(),
                      induction(std::ranges::count(document.invariant.heads, "Memory") > 0)};
    document.key =
        lead() + " " + notation() + " At every moment, at least one of these rows holds.";
    return document;
  }

 private:
  [[nodiscard]] std::string branches() const {
    std::vector<std::string> odds;
    for (const Number& probability : machine_.probabilities)
      odds.push_back(
          fmt::format("branch {} with probability ${}$", odds.size(), probability.str()));
    const bool is_single = odds.size() == 1;
    return marked(fmt::format(
        "The player {}. A branch runs one interval at a time: it loses that if it takes another, "
        "and gains its weight if it completes it. Within an instant, completions come before "
        "offers{}. Table 2 has all the player's answers, as they were traced from its code.",
        is_single ? "has only the branch 0" : "draws, at the start, " + in_a_list(odds, " or "),
        is_single ? "" : ", in the order of the branches"));
  }

  [[nodiscard]] std::string lead() const {
    return marked(fmt::format(
        "The lead is the weight that an offline schedule has started, less ${}$ times the expected "
        "weight that the player has completed.",
        ratio_.str()));
  }

  [[nodiscard]] std::string notation() const {
    std::string text =
        "The time is $t$. The schedule is free from $e$ on, where $e = t$ if it is free now. If "
        "branch $b$ is running, it ";
    text += machine_.terms.has_unit_weights() ? "is busy until $db$."
            : machine_.terms.weighs_lengths() ? "has an interval of length $wb$ until $db$."
                                              : "has the weight $wb$ until $db$.";
    if (machine_.terms.has_hinge()) text += " A length $w$ weighs $f(w)$.";
    if (std::ranges::any_of(entries_, [&](const Entry& entry) { return shares(entry); }))
      text += " Branches that are joined by an equals sign run the same interval.";
    if (machine_.terms.period != 0) {
      text += fmt::format(" $T$ is the latest multiple of {}, so it moves on when $t = T + {}$.",
                          machine_.terms.period, machine_.terms.period);
    }
    if (uses_latest()) {
      text +=
          " $M$ is the latest of $t$ and all deadlines so far, and $m$ is what $M$ was at the "
          "start "
          "of this instant. So an offer has $d ≥ m$, and $m = M$ at a completion and whenever time "
          "has passed.";
    }
    std::vector<std::string> letters;
    for (const auto& [letter, name] : symbols_.letters()) {
      if (words_.contains(letter)) letters.push_back(formula(letter) + " for " + users_name(name));
    }
    return marked(text + class_.notation) +
           (letters.empty() ? "" : " Of the player's memory, we write " + in_a_list(letters) + ".");
  }

  [[nodiscard]] std::string constants() const {
    const std::optional<int> length = rules_of(machine_.terms.instance_class)->length();
    return marked(
        fmt::format("Always $t ≤ e$ and $t ≤ db{}$, and at an offer $t < db$. A branch that takes "
                    "an offer gets its $w$ and its end.",
                    length          ? fmt::format(" ≤ t + {}", *length)
                    : uses_latest() ? " ≤ M"
                                    : ""));
  }

  [[nodiscard]] bool uses_latest() const { return words_.contains("m") || words_.contains("M"); }

  [[nodiscard]] bool shares(const Entry& entry) const {
    const auto firsts = who_runs(machine_.places[entry.places[0]]);
    for (std::size_t branch = 0; branch < firsts.size(); ++branch) {
      if (firsts[branch].value_or(branch) != branch) return true;
    }
    return false;
  }

  [[nodiscard]] std::string induction(bool has_memory) const {
    std::vector<std::string> costs;
    for (const Number& probability : machine_.probabilities) {
      const Number cost = ratio_ * probability;
      const std::string weight = weighing(fmt::format("w{}", costs.size()));
      costs.push_back("$" +
                      (weight == "1" ? cost.str()
                       : cost == 1   ? weight
                                     : cost.str() + " " + weight) +
                      "$");
    }
    std::vector<std::string> events{"an offer", "a completion"};
    events.insert(events.end(), class_.events.begin(), class_.events.end());
    return marked(fmt::format(
        "We show by induction that some row of Table 1 always holds. Rows may overlap{}. At the "
        "start {} holds. "
        "An event is {}. An offer that the schedule takes raises the lead by "
        "${}$ and moves $e$ to its end, and a completion lowers the lead by {}. For each row and "
        "event, Table 2 names a row that "
        "holds {}. The inequality beside it says that the old bound, with the "
        "change of the lead, is at most the new bound; it is left out if neither changes. It "
        "follows from the conditions of the row and of the event. Formulas have the values from "
        "before the event{}. "
        "Where the schedule is busy, these conditions imply $t < e$. An event that is not listed "
        "either cannot happen in that row, or "
        "keeps the row, and then neither the player nor the schedule takes anything. In the end "
        "nothing is left to happen, so {} holds, and "
        "the lead is at most 0.",
        has_memory ? ", and their column Memory only tells which state of the code is meant" : "",
        rows_with(&Entry::is_start), in_a_list(events, " or "), weighing("w"),
        in_a_list(costs, " or "), class_.until, class_.formulas, rows_with(&Entry::is_end)));
  }

  [[nodiscard]] std::string weighing(const std::string& symbol) const {
    if (machine_.terms.has_unit_weights()) return "1";
    return machine_.terms.has_hinge() ? "f( " + symbol + " )" : symbol;
  }

  [[nodiscard]] std::string rows_with(bool Entry::*flag) const {
    std::vector<std::string> rows;
    for (std::size_t row = 0; row < entries_.size(); ++row) {
      if (entries_[row].*flag) rows.push_back(fmt::format("({})", row + 1));
    }
    return "row " + in_a_list(rows, " or ");
  }

  const Machine& machine_;
  ClassWording class_;
  const Number& ratio_;
  const Symbols& symbols_;
  const std::vector<Entry>& entries_;
  std::set<std::string> words_;
};

}  // namespace

Document document_of(const std::string& player, const Machine& machine, const Number& ratio,
                     const Symbols& symbols, const std::vector<Entry>& entries) {
  return Wording(machine, ratio, symbols, entries).run(player);
}

}  // namespace gauntlet::bounding::written
