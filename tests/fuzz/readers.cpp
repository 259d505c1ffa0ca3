// A libFuzzer target for each reader, chosen by $GAUNTLET_FUZZ. A reader may refuse its input with
// the error that is meant for that; anything else is a fault. Nothing here starts a player's code.
#include <cstdlib>
#include <map>

#include <gauntlet/checker/checker.hpp>
#include <gauntlet/engine/classes.hpp>
#include <gauntlet/engine/referee.hpp>
#include <gauntlet/formats/csv.hpp>
#include <gauntlet/formats/picture.hpp>
#include <gauntlet/formats/saved_game.hpp>
#include <gauntlet/formats/trace.hpp>
#include <gauntlet/hosts/protocol.hpp>
#include <gauntlet/players/recipe.hpp>
#include <gauntlet/research/solver/play.hpp>
#include <gauntlet/research/tournament/outcome.hpp>
#include <gauntlet/research/tournament/outcome_file.hpp>

namespace gauntlet {
namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

void fuzz_number(const std::string& text) {
  const Number number = Number::parse(text);
  require(Number::parse(number.str()) == number && Number::parse(csv_number(number)) == number);
  require(floor(number) <= number && !decimal(number).empty());
}

void fuzz_spec(const std::string& text) {
  const PlayerRecipe recipe = parse_player(text);
  if (recipe.speaks_protocol || recipe.plugin_timeout) return;
  const Instance instance{{0, 0, 2, 2, 1}, {1, 1, 3, 2, 3}, {2, 2, 4, 2, Number(5, 2)}};
  const Number gain = replay(*recipe.create(), instance).expected_gain;
  require(gain <= offline_optimum(instance).value);
  recipe.known_ratio();
}

void fuzz_protocol(const std::string& text) {
  try {
    if (text.starts_with('b')) require(!protocol::read_probabilities(text).empty());
    if (text.starts_with('s')) protocol::read_plan(text, 3);
    require(protocol::read_answer(text, 3).bits() < 8);
  } catch (const PlayerError&) {
    return;
  }
}

// The length of the input chooses them, so that mutations reach every option.
TraceOptions fuzzed_options(const std::string& text, const std::string& name) {
  TraceOptions options;
  options.skip_bad = text.size() % 2 == 0;
  options.closed = text.size() % 7 == 0 && name.ends_with(".csv");
  options.overnight = text.size() % 3 == 0 && name.ends_with(".csv");
  if (text.size() % 5 == 0) options.weight = "length";
  // Without these, most mutations would end at a line in doubt.
  (text.size() % 4 == 0 ? options.keep : options.drop) =
      text.size() % 4 < 2 ? "totals,comments,titles,uneven,parts,placeholders,3" : "";
  if (name.ends_with(".swf")) {
    if (text.size() % 3 == 0) options.start = "started";
    return options;
  }
  switch (text.size() % 11) {
    case 0:
      std::tie(options.start, options.end, options.weight) = std::tuple("@1", "@2", "1");
      break;
    case 1:
      std::tie(options.start, options.length, options.weight) = std::tuple("@1+@2", "@3", "@4");
      break;
    case 2:
      options.unit = "min";
      break;
    case 3:
      options.date_order = DateOrder::kYearFirst;
      break;
    case 4:
      std::tie(options.date, options.time_unit) = std::tuple("@1", "h");
      break;
    case 5:
      std::tie(options.end, options.equal_length) = std::tuple("none", 2);
      break;
    case 6:
      std::tie(options.separator, options.header) = std::tuple(":", "2");
      break;
    case 7:
      std::tie(options.zone, options.clock) = std::tuple("Europe/Oslo,@3", "12");
      break;
    case 8:
      options.row_names = text.size() % 2 == 0 ? "yes" : "no";
      break;
    default:
      break;
  }
  return options;
}

void fuzz_trace(const std::string& text, const std::string& name) {
  const Trace trace = parse_trace(text, name, fuzzed_options(text, name));
  const Instance& instance = trace.instance;
  std::uint64_t lines = instance.size() + trace.skipped_rows();
  for (const auto& [kind, count] : trace.other_lines) lines += count;
  require(lines == trace.total_lines);
  classify(instance);
  const Score score = replay(*parse_player("ran-m").create(), instance);
  const Game game = game_on(instance, "ran-m", score, offline_optimum(instance));
  require(checker::check(write_game(game)).valid);
}

void fuzz_game(const std::string& text) {
  const checker::Verdict verdict = checker::check(text);
  if (!verdict.valid || verdict.strategy || verdict.bounds) return;
  const Game game = read_game(text);
  require(checker::check(write_game(game)).ratio == verdict.ratio);
  for (const PictureFormat format : {PictureFormat::kHtml, PictureFormat::kSvg}) draw(game, format);
}

void fuzz_strategy(const std::string& text) {
  const checker::Verdict verdict = checker::check(text);
  if (!verdict.valid || !verdict.strategy) return;
  // What the checker accepts must win on the real board too.
  const SolvedStrategy strategy = read_strategy(text);
  require(strategy.ratio.str() == verdict.ratio && play_main_line(strategy).reached());
}

void fuzz_ratio(const std::string& text) {
  const checker::Verdict verdict = checker::check(text);
  if (!verdict.valid || !verdict.bounds || !verdict.bounds->upper) return;
  // No machine beats the optimum, and none that has a bound is unbounded.
  require(Number::parse(*verdict.bounds->upper) >= 1 && !verdict.bounds->unbounded);
}

void fuzz_tournament(const std::string& text) {
  read_outcome(text);
  const Experiment experiment = read_experiment(text);
  require(read_experiment(write_experiment(experiment)) == experiment);
  pairings(experiment);
}

}  // namespace
}  // namespace gauntlet

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace gauntlet;
  static const std::map<std::string, void (*)(const std::string&)> readers{
      {"number", fuzz_number},
      {"spec", fuzz_spec},
      {"protocol", fuzz_protocol},
      {"csv", [](const std::string& text) { fuzz_trace(text, "f.csv"); }},
      {"swf", [](const std::string& text) { fuzz_trace(text, "f.swf"); }},
      {"game", fuzz_game},
      {"strategy", fuzz_strategy},
      {"ratio", fuzz_ratio},
      {"tournament", fuzz_tournament}};
  static const char* const chosen = std::getenv("GAUNTLET_FUZZ");
  static const auto reader = readers.at(chosen == nullptr ? "" : chosen);
  try {
    reader({bytes, size});
  } catch (const InputError&) {
    return 0;
  } catch (const checker::Unreadable&) {
    return 0;
  }
  return 0;
}
