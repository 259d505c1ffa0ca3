#include "certificate.hpp"

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/files.hpp>
#include <gauntlet/formats/gzip.hpp>
#include <gauntlet/formats/json.hpp>
#include <gauntlet/research/tournament/folder.hpp>

namespace gauntlet {

Certificate check_certificate(const std::filesystem::path& file) {
  if (std::error_code ignored; std::filesystem::exists(file / kExperimentFile, ignored)) {
    throw InputError(fmt::format("{} is a tournament. Each of its certificates is a file in {}",
                                 quote(file.string()), quote((file / "games").string())));
  }
  std::string text = read_file(file, checker::kLargestFile);
  try {
    text = unpack_if_gzip(std::move(text), checker::kLargestFile);
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read '{}': {}", printable(file.string()), error.what()));
  }
  try {
    checker::Verdict verdict = checker::check(text);
    throw_if_interrupted();
    return {std::move(text), std::move(verdict)};
  } catch (const checker::Unreadable& error) {
    throw InputError(fmt::format("'{}' {}{}", printable(file.string()), error.what(),
                                 file.extension() == ".csv"
                                     ? ". For an instance, use 'replay', with --save or --show"
                                     : ""));
  }
}

Certificate load_certificate(const std::filesystem::path& file, std::string_view wanted) {
  return accepted(check_certificate(file), file, wanted);
}

Certificate accepted(Certificate certificate, const std::filesystem::path& file,
                     std::string_view wanted) {
  if (!certificate.verdict.valid) {
    throw InputError(fmt::format("'{}' is not a valid {}: {}", printable(file.string()), wanted,
                                 printable(certificate.verdict.fault)));
  }
  if (certificate.verdict.bounds)
    certificate.text = UnorderedJson::parse(certificate.text)["game"].dump();
  return certificate;
}

}  // namespace gauntlet
