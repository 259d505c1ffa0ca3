// The cost of one interval in `play`, against bare loops timed in the same run.
#include <map>

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <gauntlet/api/play.hpp>
#include <gauntlet/formats/table.hpp>

#include "baselines.hpp"

namespace {

using namespace gauntlet;

struct Subject {
  std::string name;
  std::string player;
  std::string adversary;
  std::string delta;
  bench::Plain twin;

  // A deep game has many sets, whose own cost is reported apart.
  [[nodiscard]] bool is_deep() const { return adversary != "fpz"; }
  [[nodiscard]] std::string part(const char* kind) const {
    return fmt::format("{}/{}/{}", kind, name, delta);
  }
  [[nodiscard]] Game play() const {
    return gauntlet::play(parse_player(player), {{adversary, Number::parse(delta)}});
  }
};

std::vector<Subject> subjects() {
  using bench::Plain;
  return {{"ran", "ran", "fpz", "1e-6", Plain::kRan},
          {"ran", "ran", "fpz", "1e-7", Plain::kRan},
          {"rounding", "rounding", "fpz", "1e-7", Plain::kRounding},
          {"two thresholds", "1/2*threshold:factor=2 + 1/2*threshold:factor=3", "fpz", "1e-7",
           Plain::kThresholds},
          {"C++ file", EXAMPLES "/cpp/cautious.cpp", "fpz", "1e-7", Plain::kCautious},
          // Taking the top of every set makes the game as long as it can be.
          {"greedy", "greedy", "woeginger", "1e-4", Plain::kGreedy}};
}

void count_work(benchmark::State& state, const Game& game) {
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(count_offers(game.sets)));
  state.counters["intervals"] = static_cast<double>(count_offers(game.sets));
  state.counters["sets"] = static_cast<double>(game.sets.size());
}

void time_game(benchmark::State& state, const Subject& subject) {
  Game game;
  while (state.KeepRunning()) game = subject.play();
  count_work(state, game);
}

// The referee and the player alone, on the sets of that game.
void time_offers(benchmark::State& state, const Subject& subject) {
  const Game game = subject.play();
  while (state.KeepRunning()) replay(*parse_player(subject.player).create(), game.sets);
  count_work(state, game);
}

template <class Real>
void time_bare_loop(benchmark::State& state, bench::Plain kind, std::int64_t count) {
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(bench::bare_loop(*bench::make_plain<Real>(kind), count));
  }
  state.SetItemsProcessed(state.iterations() * count);
}

// Keeps the best run of each benchmark, and prints them as ratios.
class Ratios : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      benchmark::UserCounters& best = best_[run.run_name.function_name];
      if (run.run_type == Run::RT_Iteration && run.counters.at(kRate) > best[kRate])
        best = run.counters;
    }
  }

  void Finalize() override {
    std::vector<TextRow> rows{{"Player", "Adversary", "Delta", "Engine ns", "Doubles ns",
                               "mpq_class ns", "Engine/doubles", "mpq_class/engine", "Sets",
                               "Further us a set"}};
    for (const Subject& subject : subjects()) {
      if (!best_.contains(subject.part("game"))) continue;
      const auto nanoseconds = [&](const char* kind) {
        return 1e9 / best_[subject.part(kind)][kRate];
      };
      const auto show = [](double value) { return fmt::format("{:.1f}", value); };
      const double engine = nanoseconds(subject.is_deep() ? "offers" : "game");
      benchmark::UserCounters& game = best_[subject.part("game")];
      const double for_each_set =
          (nanoseconds("game") - engine) * game["intervals"] / game["sets"] / 1000;
      rows.push_back({subject.name, subject.adversary, subject.delta, show(engine),
                      show(nanoseconds("doubles")), show(nanoseconds("mpq")),
                      show(engine / nanoseconds("doubles")), show(nanoseconds("mpq") / engine),
                      fmt::format("{}", game["sets"].value),
                      subject.is_deep() ? show(for_each_set) : ""});
    }
    GetOutputStream() << text_table(rows);
  }

 private:
  static constexpr const char* kRate = "items_per_second";
  std::map<std::string, benchmark::UserCounters> best_;
};

template <class... Arguments>
void add(const std::string& name, Arguments... arguments) {
  benchmark::RegisterBenchmark(name.c_str(), arguments...)->Repetitions(3)->MinTime(0.2);
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  for (const Subject& subject : subjects()) {
    add(subject.part("game"), time_game, subject);
    if (subject.is_deep()) add(subject.part("offers"), time_offers, subject);
    add(subject.part("doubles"), time_bare_loop<double>, subject.twin, 16'000'000);
    add(subject.part("mpq"), time_bare_loop<mpq_class>, subject.twin, 160'000);
  }
  Ratios ratios;
  benchmark::RunSpecifiedBenchmarks(&ratios);
}
