// The cost of one interval in `play`, against bare loops timed in the same run.
#include <map>

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <gauntlet/api/play.hpp>
#include <gauntlet/formats/table.hpp>

#include "baselines.hpp"

namespace {

struct Case {
  std::string player;
  std::string delta;
  bench::Plain twin;

  [[nodiscard]] std::string name(const char* part) const {
    return fmt::format("{}/{}/{}", part, player, delta);
  }
};

std::vector<Case> cases() {
  const std::string mixture = "1/2*threshold:factor=2 + 1/2*threshold:factor=3";
  return {{"ran", "1e-6", bench::Plain::kRan},
          {"rounding", "1e-6", bench::Plain::kRounding},
          {mixture, "1e-6", bench::Plain::kThresholds}};
}

void time_engine(benchmark::State& state, const Case& subject) {
  const gauntlet::PlayerRecipe player = gauntlet::parse_player(subject.player);
  std::int64_t intervals = 0;
  while (state.KeepRunning()) {
    const auto game = gauntlet::play(player, {{"", gauntlet::Number::parse(subject.delta)}});
    intervals += static_cast<std::int64_t>(count_offers(game.sets));
  }
  state.SetItemsProcessed(intervals);
}

template <class Real>
void time_bare_loop(benchmark::State& state, bench::Plain kind, std::int64_t count) {
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(bench::bare_loop(*bench::make_plain<Real>(kind), count));
  }
  state.SetItemsProcessed(state.iterations() * count);
}

// Keeps the best time of each benchmark, and prints them as ratios.
class Ratios : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      double& best = rates_[run.run_name.function_name];
      best = std::max<double>(best, run.counters.at("items_per_second"));
    }
  }

  void Finalize() override {
    std::vector<gauntlet::TextRow> rows{{"Player", "Delta", "Engine ns", "Doubles ns",
                                         "mpq_class ns", "Engine/doubles", "mpq_class/engine"}};
    for (const Case& subject : cases()) {
      const auto nanoseconds = [&](const char* part) { return 1e9 / rates_[subject.name(part)]; };
      const auto show = [](double value) { return fmt::format("{:.1f}", value); };
      const double engine = nanoseconds("engine");
      rows.push_back({subject.player, subject.delta, show(engine), show(nanoseconds("doubles")),
                      show(nanoseconds("mpq")), show(engine / nanoseconds("doubles")),
                      show(nanoseconds("mpq") / engine)});
    }
    GetOutputStream() << gauntlet::text_table(rows);
  }

 private:
  std::map<std::string, double> rates_;
};

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  for (const Case& subject : cases()) {
    for (auto* registered :
         {benchmark::RegisterBenchmark(subject.name("engine").c_str(), time_engine, subject),
          benchmark::RegisterBenchmark(subject.name("doubles").c_str(), time_bare_loop<double>,
                                       subject.twin, 16'000'000),
          benchmark::RegisterBenchmark(subject.name("mpq").c_str(), time_bare_loop<mpq_class>,
                                       subject.twin, 160'000)}) {
      registered->Repetitions(3)->MinTime(0.2);
    }
  }
  Ratios ratios;
  benchmark::RunSpecifiedBenchmarks(&ratios);
}
