// Files that must pass the checker before anything else reads them.
#pragma once

#include <filesystem>

#include <gauntlet/api/verify.hpp>
#include <gauntlet/checker/checker.hpp>

namespace gauntlet {

struct Certificate {
  std::string text;
  checker::Verdict verdict;

  [[nodiscard]] bool is_strategy() const { return verdict.strategy.has_value(); }
};

// Throws InputError if the file is no kind of certificate.
Certificate check_certificate(const std::filesystem::path& file);

// Also throws if the checker refuses it. The message calls it by `wanted`. A ratio certificate
// gives way to its worst game.
Certificate load_certificate(const std::filesystem::path& file, std::string_view wanted);
// The same for one that has been checked.
Certificate accepted(Certificate certificate, const std::filesystem::path& file,
                     std::string_view wanted);

// What `verify` reports if it is given no player.
Verification verification_of(const checker::Verdict& verdict);

}  // namespace gauntlet
