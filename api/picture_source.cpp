#include "picture_source.hpp"

#include <gauntlet/api/adversaries/solved.hpp>
#include <gauntlet/formats/saved_game.hpp>

#include "certificate.hpp"

namespace gauntlet {
namespace {

PictureSource game_with_bounds(const Certificate& certificate) {
  PictureSource source{read_game(certificate.text)};
  const Verification checked = verification_of(certificate.verdict);
  if (!checked.bounds) return source;
  const auto upper = [&](const std::optional<std::string>& ratio) {
    return ratio ? std::optional(ProvedBounds::Upper{Number::parse(*ratio), checked.holds_for})
                 : std::nullopt;
  };
  const checker::BoundFacts& facts = *checked.bounds;
  source.bounds = {checked.scope, facts.unbounded, upper(facts.upper), upper(facts.short_upper)};
  return source;
}

}  // namespace

PictureSource load_picture_source(const std::filesystem::path& file) {
  const Certificate certificate = load_certificate(file, "saved game or strategy");
  if (certificate.is_strategy()) return {main_line(certificate.text, file)};
  return game_with_bounds(certificate);
}

PictureSource picture_source_of_bounds(std::string text) {
  checker::Verdict verdict = checker::check(text);
  return game_with_bounds(
      accepted({std::move(text), std::move(verdict)}, "certificate", "ratio certificate"));
}

}  // namespace gauntlet
