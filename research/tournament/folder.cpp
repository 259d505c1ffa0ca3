#include <fcntl.h>
#include <fmt/format.h>

#include <gauntlet/engine/classes.hpp>
#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/research/tournament/fingerprints.hpp>
#include <gauntlet/research/tournament/folder.hpp>
#include <gauntlet/research/tournament/outcome_file.hpp>
#include <gauntlet/research/tournament/ranking_table.hpp>
#include <gauntlet/support/cache.hpp>

namespace gauntlet {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestFile = std::size_t{16} << 20U;
constexpr std::size_t kAnySize = std::numeric_limits<std::size_t>::max() / 2;
constexpr const char* kLockFile = ".lock";

bool is_draft(const fs::path& file) {
  return file.filename().string().starts_with(".gauntlet-") && file.extension() == ".part";
}

void refuse_foreign_files(const fs::path& folder) {
  if (fs::exists(folder / kExperimentFile)) return;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.path().filename() == kLockFile || is_draft(entry)) continue;
    throw InputError(quote(folder.string()) +
                     " holds other files and no tournament. Choose a new or empty folder");
  }
}

// However their numbers are spelled.
bool have_the_same_games(const Experiment& a, const Experiment& b) {
  if (a == b) return true;  // as when a run is resumed, which need not list its games twice more
  return pairings(a) == pairings(b) && a.spacing == b.spacing &&
         parse_class(a.instance_class) == parse_class(b.instance_class) &&
         a.evaluations == b.evaluations && a.seed == b.seed &&
         a.weight_function == b.weight_function && a.flexible == b.flexible &&
         a.simultaneous == b.simultaneous;
}

// All that a picture depends on. A new edition has those of older folders drawn again.
std::string last_line_of_picture(const Standing& game) {
  return fmt::format("<!-- edition 2, certificate {}{} -->\n", game.outcome.certificate_fingerprint,
                     game.outcome.upper ? ", with its upper bound" : "");
}

}  // namespace

TournamentFolder::TournamentFolder(fs::path path, const Experiment& experiment)
    : path_(std::move(path)) {
  try {
    fs::create_directories(path_);
    refuse_foreign_files(path_);
    // A record lock belongs to this process alone, so no worker can keep it after a kill. A file
    // system without locks is used without one.
    lock_ = Descriptor(open((path_ / kLockFile).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
    struct flock whole {};
    whole.l_type = F_WRLCK;
    if (fcntl(lock_.get(), F_SETLK, &whole) != 0 && (errno == EAGAIN || errno == EACCES)) {
      throw InputError("another run is using " + quote(path_.string()));
    }
    claim(experiment);
    for (const char* part : {".", "games", "outcomes", "pictures"}) {
      fs::create_directory(path_ / part);
      for (const fs::directory_entry& entry : fs::directory_iterator(path_ / part)) {
        if (is_draft(entry)) fs::remove(entry);
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw InputError(
        fmt::format("cannot use the folder {}: {}", quote(path_.string()), error.code().message()));
  }
}

void TournamentFolder::claim(const Experiment& experiment) const {
  const fs::path file = path_ / kExperimentFile;
  if (!fs::exists(file)) return write_file(file, write_experiment(experiment));
  if (!have_the_same_games(load_experiment(file), experiment)) {
    throw InputError(fmt::format(
        "{} holds a different experiment: see its experiment.json. Choose another folder, or "
        "give --out alone to resume that one",
        quote(path_.string())));
  }
}

fs::path TournamentFolder::outcome_path(std::size_t number) const {
  return path_ / "outcomes" / fs::path(certificate_path(number)).filename();
}

std::optional<Outcome> TournamentFolder::find(std::size_t number) const {
  std::error_code ignored;
  if (!fs::exists(outcome_path(number), ignored)) return std::nullopt;
  std::optional<Outcome> outcome = read_outcome(read_file(outcome_path(number), kLargestFile));
  if (!outcome || !outcome->has_game()) return outcome;
  const bool intact =
      fs::exists(certificate(number), ignored) &&
      is_fingerprint_of(outcome->certificate_fingerprint, read_file(certificate(number), kAnySize));
  return intact ? outcome : std::nullopt;
}

// Waiting for the disk would take longer than most games. What a power cut spoils is found out by
// its fingerprint, and played again.
void TournamentFolder::store(std::size_t number, Outcome& outcome, const std::string& game) const {
  std::error_code ignored;
  fs::remove(path_ / picture_path(number), ignored);
  if (outcome.has_game()) {
    write_file(certificate(number), game, false);
    outcome.certificate_fingerprint = fingerprint(game);
  } else {
    fs::remove(certificate(number), ignored);
  }
  write_file(outcome_path(number), write_outcome(outcome), false);
}

fs::path TournamentFolder::certificate(std::size_t number) const {
  return path_ / certificate_path(number);
}

bool TournamentFolder::has_picture(const Standing& game) const {
  const fs::path file = path_ / picture_path(game.number);
  std::error_code ignored;
  return fs::exists(file, ignored) &&
         read_file(file, kAnySize).ends_with(last_line_of_picture(game));
}

void TournamentFolder::store_picture(const Standing& game, const std::string& page) const {
  write_file(path_ / picture_path(game.number), page + last_line_of_picture(game), false);
}

void TournamentFolder::withdraw_results() const {
  std::error_code ignored;
  for (const char* name : {"results.csv", "ranking.tex", "report.html"})
    fs::remove(path_ / name, ignored);
}

void TournamentFolder::give_up(std::size_t pairings) const {
  std::error_code ignored;
  for (std::size_t number = 1; number <= pairings; ++number)
    fs::remove(outcome_path(number), ignored);
  for (const char* name : {"games", "outcomes", "pictures", kExperimentFile})
    fs::remove(path_ / name, ignored);
}

void TournamentFolder::publish_results(const std::vector<Standing>& standings,
                                       const Ranking& ranking, const Pictured& pictured) const {
  write_file(path_ / "results.csv", results_csv(standings));
  write_file(path_ / "ranking.tex", ranking_latex(ranking));
  write_file(path_ / "report.html", report_html(standings, ranking, pictured));
}

}  // namespace gauntlet
