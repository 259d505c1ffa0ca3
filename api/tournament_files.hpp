// Tells whether a stored game was played with the files as they are now.
#pragma once

#include <map>

#include <gauntlet/api/adversaries.hpp>
#include <gauntlet/api/file_watch.hpp>
#include <gauntlet/hosts/loaded_files.hpp>

namespace gauntlet {

// In place of the fingerprint of what was saved during a game, for which no version can vouch.
inline constexpr const char* kChanged = "changed";

// The files that a SPEC and an adversary's name stand for.
std::vector<std::string> files_named(std::vector<std::string> of_player,
                                     const AdversaryOptions& adversary);

// By name, from the working folder if they lie within it. Those saved since `begun` get kChanged.
std::map<std::string, std::string> fingerprints_of(const LoadedFiles& loaded,
                                                   std::filesystem::file_time_type begun);

// Reads each file once.
class Fingerprints {
 public:
  // Of the named files, and the headers that they include.
  std::string of(const std::vector<std::string>& named, const AdversaryOptions& adversary);
  // Of the files behind such a fingerprint, one that was saved after that was taken, or null.
  [[nodiscard]] const std::string* changed(const std::string& all) const;

  bool are_current(const std::map<std::string, std::string>& loaded);

 private:
  const std::string& of_file(const std::string& file);

  std::map<std::string, std::string> known_;
  std::map<std::string, std::vector<std::string>> headers_;
  // Copies of a file have one fingerprint.
  std::map<std::string, std::map<std::vector<std::string>, FileWatch>> watches_;
};

}  // namespace gauntlet
