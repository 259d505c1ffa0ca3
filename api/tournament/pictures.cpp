#include "pictures.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/api/picture_source.hpp>
#include <gauntlet/formats/markup.hpp>
#include <gauntlet/formats/picture.hpp>

namespace gauntlet {
namespace {

constexpr std::size_t kMostPictures = 1000;
constexpr std::uintmax_t kMostBytesPictured = std::uintmax_t{16} << 20U;  // of certificates

std::string page_of(const std::filesystem::path& certificate, const Standing& game) {
  const std::size_t number = game.number;
  std::string page;
  try {
    PictureSource source = load_picture_source(certificate);
    // Another game may have beaten the bound, which is then withdrawn.
    if (source.bounds && !game.outcome.upper) source.bounds->upper.reset();
    page = source.draw(PictureFormat::kHtml);
  } catch (const InputError& error) {
    page = html_page(fmt::format("Game {} has no picture", number),
                     fmt::format(R"(<p><a href="../{0}">{0}</a>: {1}.</p>)",
                                 certificate_path(number), xml_text(error.what())),
                     "table.js");
  }
  return page.insert(page.find("<h1"),
                     "<p><a id=\"report\" href=\"../report.html\">&larr; Tournament</a></p>\n");
}

}  // namespace

std::vector<const Standing*> games_to_picture(const std::vector<Standing>& standings,
                                              const Ranking& ranking,
                                              const TournamentFolder& folder) {
  std::vector<const Standing*> games;
  Pictured seen;
  std::uintmax_t bytes = 0;
  const auto consider = [&](const Standing& game) {
    if (games.size() == kMostPictures || bytes > kMostBytesPictured) return;
    if (!game.outcome.has_game() || !seen.insert(game.number).second) return;
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(folder.certificate(game.number), error);
    if (error) return;
    bytes += size;
    games.push_back(&game);
  };
  for (const RankedPlayer& row : ranking.players) {
    // The ranking's copy is older than any withdrawal.
    if (row.worst)
      consider(*std::ranges::lower_bound(standings, row.worst->number, {}, &Standing::number));
  }
  for (const Standing& game : standings) consider(game);
  return games;
}

void draw_into(const TournamentFolder& folder, const Standing& game) {
  if (!folder.has_picture(game))
    folder.store_picture(game, page_of(folder.certificate(game.number), game));
}

}  // namespace gauntlet
