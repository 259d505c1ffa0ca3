#include "cone_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include <gauntlet/research/ratio/certifier.hpp>
#include <gauntlet/research/ratio/potential/cuts.hpp>
#include <gauntlet/research/ratio/potential/invariants.hpp>
#include <gauntlet/research/ratio/tunables.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

// Those for cells that have none yet.
void add_cuts(Cuts& cuts, const Cuts& more) {
  for (const auto& cut : more) {
    if (std::ranges::count(cuts, cut.first, &Cuts::value_type::first) == 0) cuts.push_back(cut);
  }
}

class ConeBounds {
 public:
  ConeBounds(const Machine& machine, const Arena& arena, const Aim& aim, Findings& findings,
             Statistics& statistics, Trials& trials)
      : machine_(with_fitting_unit(machine)),
        aim_(aim),
        findings_(findings),
        statistics_(statistics),
        trials_(trials),
        graph_(statistics.time("game graph", [&] { return GameGraph(machine_, arena); })),
        partition_(graph_),
        certifier_(machine, findings, aim.may_use_thread) {
    tell_of_graph();
  }

  Narrowed run() {
    Narrowed result;
    const bool was_in_time = runs_within(aim_, result, [&] {
      make_first_cuts();
      result.why_open = refine();
    });
    if (result.has_left) return result;
    if (!was_in_time) certifier_.collect();
    if (!was_in_time && !is_done()) result.why_open = give_up(why_unfinished());
    explain(was_in_time && result.why_open.empty());
    return result;
  }

 private:
  void tell_of_graph() {
    std::string size =
        fmt::format("{} in {}; {}, {}", counted(graph_.arena().positions.size(), "zone"),
                    counted(graph_.classes(), "class"), counted(graph_.weights().size(), "node"),
                    counted(graph_.edges().size(), "edge"));
    if (!graph_.used_simulation()) {
      size += "; simulation left out";
      aim_.warn(fmt::format(
          "the game has {} classes of zones, and simulation merges at most {}. Its linear program "
          "is larger for that, so the bounds will close more slowly",
          grouped(graph_.classes()), grouped(kMostClassesToCompare)));
    }
    statistics_.note("game graph", size);
  }

  void make_first_cuts() {
    if (machine_.terms.has_hinge()) statistics_.time("cutting", [&] { cut_at_bends(partition_); });
    while (machine_.terms.wakes()) {
      throw_if_interrupted();
      const Cuts cuts = cuts_by_pending_answers(partition_);
      if (cuts.empty()) break;
      statistics_.time("cutting", [&] { partition_.cut(cuts); });
    }
  }

  // Returns why the gap stays open.
  std::string refine() {
    int spare_rounds = kRoundsForExactness;
    int unmixed_rounds = 0;
    for (;; ++round_) {
      // Step 1. While the linear program is large, an estimate shows most of the cuts to make.
      throw_if_interrupted();
      const double before = share_;
      const std::size_t rows = partition_.count_corners();
      const bool is_large = rows > kMostRowsOfSmallProgram;
      is_huge_ = rows > kMostRowsForSimplex;
      const Cuts broad_cuts = is_large ? estimate() : Cuts();
      if (findings_.is_unbounded()) return "";
      if (is_huge_ && estimate_would_close()) {
        certify();
        if (is_done()) return "";
      }
      const bool gains = stalled_rounds_ < kMostStalledEstimates + rows / kRowsForOneMoreStall;
      if (!broad_cuts.empty() && gains && !seems_near_end()) {
        unmixed_rounds = 0;
        prove_if_due();
        statistics_.time("cutting", [&] { partition_.cut(broad_cuts); });
        continue;
      }
      stalled_rounds_ = 0;

      // Step 2. The best bound that the cells prove, and the flow that prevents a better one.
      const std::optional<Flow> flow = statistics_.time("linear program", [&] {
        statistics_.note("linear program", tell_size());
        return find_worst_flow(partition_);
      });
      if (!flow) return give_up("the linear program is beyond the solver's precision");
      if (flow->share > before + 100 * kRounding) unmixed_rounds = 0;
      share_ = precise_share_ = flow->share;
      if (aim_.target && !within_target_ && reaches(*aim_.target)) within_target_ = partition_;
      Cuts cuts = statistics_.time("choice of cuts",
                                   [&] { return cuts_against_mixing(partition_, *flow); });

      // Step 3. Instances that follow the flow. That may take long, so its bound is secured first.
      if (cuts.empty() && share_ >= kNoShare && !is_certified()) certify();
      if (is_large) next_walk_ = round_;
      look_for_instances_if_due(*flow, cuts.empty(), is_large);
      if (is_slow() || (cuts.empty() && unmixed_rounds == kMostRoundsWithoutMixing / 4))
        trials_.ask_for_second_opinion();
      if (findings_.is_unbounded()) return "";

      // Step 4. An exact proof, if it would be the last or is due.
      const bool has_stalled = share_ <= before + kErrorOfEstimate;
      const bool spares_no_round =
          is_slow() || (is_large && (has_stalled || gap() > Number(1, 1000)));
      if (would_close(cuts.empty()) && (cuts.empty() || spares_no_round || --spare_rounds < 0)) {
        if (!is_certified()) certify();
        if (is_done()) return "";
        spare_rounds = kRoundsForExactness;
      }
      prove_if_due();

      // Step 5. Finer cells.
      if (cuts.empty() && ++unmixed_rounds < kMostRoundsWithoutMixing)
        cuts =
            statistics_.time("choice of cuts", [&] { return cuts_along_walls(partition_, *flow); });
      if (cuts.empty() && share_ < kNoShare && try_cycles(*flow)) return "";
      if (cuts.empty()) return give_up(why_stuck());
      // Where the bound has stalled near the worst instance, it is that instance which must
      // improve.
      if (!has_stalled || !is_within(kNearlyClosed)) add_cuts(cuts, broad_cuts);
      statistics_.time("cutting", [&] { partition_.cut(cuts); });
    }
  }

  [[nodiscard]] std::string tell_size() const {
    return fmt::format("{}, {}", counted(partition_.count_reached(), "cone"),
                       counted(partition_.pieces.size(), "edge"));
  }

  // Returns the cuts that it calls for.
  Cuts estimate() {
    if (!std::exchange(is_trimmed_, true))
      statistics_.time("invariants", [&] { trim_to_invariants(partition_); });
    const Flow flow = statistics_.time("estimate", [&] {
      statistics_.note("estimate", tell_size());
      return estimate_worst_flow(partition_);
    });
    stalled_rounds_ = flow.share > share_ + kErrorOfEstimate ? 0 : stalled_rounds_ + 1;
    share_ = std::max(flow.share, precise_share_);
    if (!seems_near_end()) look_for_instances_if_due(flow, false, true);
    // An estimated flow among jobs seldom shows its instance.
    if (is_slow() || (machine_.terms.has_jobs() && stalled_rounds_ > 0 && !seems_near_end()))
      trials_.ask_for_second_opinion();
    return statistics_.time("choice of cuts",
                            [&] { return cuts_against_most_mixing(partition_, flow); });
  }

  // Whether the latest bound seems to exceed the best instance by at most this share.
  [[nodiscard]] bool is_within(double distance) const {
    const std::optional<Number> best = trials_.best().finite();
    return best && share_ * best->to_double() * (1 + distance) >= 1;
  }
  // An estimate cannot tell these cases apart from their neighbours.
  [[nodiscard]] bool seems_near_end() const {
    constexpr double kMargin = 30 * kErrorOfEstimate;
    return share_ < kMargin || is_within((is_huge_ ? 0 : gap().to_double()) + kMargin);
  }

  void prove_if_due() {
    certifier_.collect();
    if (!is_certified() && certifier_.is_due(share_, aim_.deadline - Clock::now()))
      statistics_.time("interim proof", [&] { certifier_.begin(partition_, share_); });
  }

  void certify() {
    statistics_.time("exact proof", [&] { certifier_.certify(partition_); });
  }

  std::string give_up(const std::string& why) {
    trials_.play_best();
    trials_.ask_for_second_opinion();
    return is_done() || findings_.is_unbounded() ? "" : why;
  }

  [[nodiscard]] std::string why_unfinished() const {
    std::string why =
        fmt::format("time ran out at {}", counted(partition_.count_reached(), "cone"));
    if (share_ < kNoShare && !findings_.evidence().ratio) why += ", with no finite bound in sight";
    return certifier_.failure().empty() ? why : why + "; " + certifier_.failure();
  }

  [[nodiscard]] std::string why_stuck() const {
    if (share_ < kNoShare && !findings_.evidence().ratio)
      return "the linear program finds no bound below 1e8, and no family of instances was found "
             "that shows the ratio to be unbounded";
    return certifier_.failure().empty()
               ? "no instance was found that meets the bound, and no cut that lowers it"
               : certifier_.failure();
  }

  // Whether the latest bound seems to be this low. Doubles only choose when to try.
  [[nodiscard]] bool reaches(const Number& ratio) const {
    return share_ * ratio.to_double() >= 1 - kRounding;
  }
  // A target that the bound misses is refuted only by an instance that comes closer than it.
  [[nodiscard]] Number gap() const {
    if (!aim_.target || share_ < kNoShare || reaches(*aim_.target) ||
        trials_.lower() > *aim_.target)
      return aim_.gap;
    const double room = 1 / (share_ * aim_.target->to_double()) - 1;
    return min(aim_.gap, pow(Number(2), std::ilogb(std::min(room, 1.0)) - 1));
  }
  // With a target between the bounds, the gap is not enough.
  [[nodiscard]] bool would_close(bool is_unmixed) const {
    const bool target_is_open =
        aim_.target && trials_.lower() <= *aim_.target && !reaches(*aim_.target);
    return trials_.lower().finite() && reaches(*trials_.lower().finite() * (1 + gap())) &&
           (is_unmixed || !target_is_open);
  }
  // A proof from an estimate gives up some of the share.
  [[nodiscard]] bool estimate_would_close() const {
    const auto has_room_below = [&](const Number& ratio) {
      return (share_ * (1 - 2 * kRoomOfEstimate) - 3 * partition_.error) * ratio.to_double() >= 1;
    };
    return trials_.lower().finite() && has_room_below(*trials_.lower().finite() * (1 + aim_.gap)) &&
           (!aim_.target || trials_.lower() > *aim_.target || has_room_below(*aim_.target));
  }
  [[nodiscard]] bool is_done() const {
    const Evidence& evidence = findings_.evidence();
    return evidence.ratio && evidence.most_offers == machine_.terms.most_offers &&
           trials_.lower() >= *evidence.ratio / (1 + gap());
  }
  [[nodiscard]] bool is_certified() const {
    const Evidence& evidence = findings_.evidence();
    return evidence.ratio && evidence.most_offers == machine_.terms.most_offers &&
           share_ * evidence.ratio->to_double() <= 1 + 1e-12;
  }
  [[nodiscard]] bool is_slow() const {
    return 8 * (Clock::now() - start_) > aim_.deadline - start_;
  }

  // The real player is spared the small steps of a quick run.
  void play_best_if_due(bool may_be_last) {
    const std::optional<Number> best = trials_.best().finite();
    if (may_be_last || !best || reaches(*best * (1 + gap())) ||
        trials_.since_real_game() >= kPauseBetweenGames)
      trials_.play_best();
  }

  void look_for_instances_if_due(const Flow& flow, bool is_unmixed, bool is_large) {
    if ((is_unmixed || round_ >= next_walk_) && !should_cut_first()) {
      next_walk_ = round_ + (is_large ? kRoundsBetweenLargeWalks : 1) + round_ / 8;
      const Clock::time_point began = Clock::now();
      statistics_.time("worst instance", [&] { look_for_instances(flow, is_unmixed, is_large); });
      if (share_ < kNoShare) spent_on_families_ += Clock::now() - began;
    }
    play_best_if_due(false);
  }

  // With no finite bound in sight, the player may be unbounded, or the cells only too coarse.
  [[nodiscard]] bool should_cut_first() const {
    return share_ < kNoShare && spent_on_families_ > kShortestHunt + (Clock::now() - start_) / 2;
  }

  void look_for_instances(const Flow& flow, bool is_unmixed, bool is_large) {
    std::size_t steps = kStepsOfWalk;
    double shrinking = gap().to_double() / 64;
    const Clock::time_point pause = deadline_after(Clock::now(), kShortestHunt);
    // Beside a large program, walks cost little.
    for (int walks = is_unmixed || is_large ? kWalksOnTrueFlow : 1; walks > 0 && !would_close(true);
         --walks) {
      const Walk walk = walk_along(partition_, flow, shrinking, steps, dice_);
      const std::optional<Witness> witness = witness_of(graph_, walk, gap() / 4);
      // A strict comparison needs a margin, which can double with each round until floating point
      // cannot hold it. A shorter walk has fewer rounds.
      if (!witness && walks % 2 == 1) shrinking = std::sqrt(shrinking);
      const Ratio before = trials_.best();
      if (witness) {
        statistics_.note("worst instance", counted(witness->instance.size(), "interval"));
        trials_.try_on_machine(witness->instance);
        play_best_if_due(is_unmixed);
      }
      if (witness && witness->family && trials_.try_family(*witness->family)) return;
      if (findings_.is_unbounded()) return;
      if (share_ < kNoShare && ((is_unmixed && try_cycle(flow, pause)) || Clock::now() > pause))
        return;
      if (share_ >= kNoShare && walk.was_cut_short && trials_.best() > before)
        steps = steps_to_close(walk);
    }
  }

  // Round a cycle of steady weights, the shortfall goes down as 1/steps.
  [[nodiscard]] std::size_t steps_to_close(const Walk& walk) const {
    const double shortfall = 1 / (share_ * trials_.best().finite().value_or(1).to_double()) - 1;
    const double factor = std::clamp(2 * shortfall / gap().to_double(), 2.0, 30.0);
    return std::min(machine_.terms.flexible > 0 ? kLongestWalkWithSlack : kLongestWalk,
                    static_cast<std::size_t>(factor * static_cast<double>(walk.edges.size())));
  }

  bool try_cycles(const Flow& flow) {
    for (int walks = 0; walks < kWalksOnTrueFlow; ++walks) {
      if (try_cycle(flow, Clock::time_point::max())) return true;
    }
    return false;
  }

  bool try_cycle(const Flow& flow, Clock::time_point pause) {
    const std::optional<Lasso> lasso = lasso_along(partition_, flow, dice_);
    for (int attempt = 0; lasso && attempt <= kDetours && Clock::now() < pause; ++attempt) {
      const Lasso variant = attempt == 0 ? *lasso : with_detour(graph_, *lasso, dice_);
      if (!tried_lassos_.emplace(variant.opening, variant.cycle).second) continue;
      for (const Family& family : families_of(graph_, variant)) {
        if (trials_.try_family(family)) return true;
      }
    }
    return false;
  }

  // The last partition is of use only if the bounds have met.
  void explain(bool has_closed) {
    if (!aim_.explain || findings_.is_unbounded() || !findings_.evidence().ratio) return;
    aim_.explain(has_closed ? &partition_ : nullptr, within_target_ ? &*within_target_ : nullptr);
  }

  const Machine machine_;
  const Aim& aim_;
  Findings& findings_;
  Statistics& statistics_;
  Trials& trials_;
  Clock::time_point start_ = Clock::now();
  GameGraph graph_;
  Partition partition_;
  std::optional<Partition> within_target_;  // the first
  Certifier certifier_;
  Dice dice_{1};
  int round_ = 0;
  int next_walk_ = 2;
  std::size_t stalled_rounds_ = 0;  // of estimates, since the last precise one
  double share_ = 0;
  double precise_share_ = 0;  // no cut can lower it
  Seconds spent_on_families_{0};
  std::set<std::pair<std::vector<std::size_t>, std::vector<std::size_t>>> tried_lassos_;
  bool is_trimmed_ = false;
  bool is_huge_ = false;
};

}  // namespace

Narrowed narrow_by_cones(const Machine& machine, const Arena& arena, const Aim& aim,
                         Findings& findings, Statistics& statistics, Trials& trials) {
  return ConeBounds(machine, arena, aim, findings, statistics, trials).run();
}

}  // namespace gauntlet::bounding
