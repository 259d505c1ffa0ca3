#include "compiler.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <fstream>
#include <map>
#include <mutex>
#include <sstream>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/hosts/child.hpp>
#include <gauntlet/hosts/shell_words.hpp>
#include <gauntlet/support/cache.hpp>
#include <gauntlet/support/descriptor.hpp>
#include <gauntlet/support/embedded.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

const Words kFlags{"-std=c++20", "-O2", "-fPIC", "-fvisibility=hidden",
                   "-g1",  // so that `ratio` can name a line
                   // Reading an idle or missing branch would otherwise play on, with rubbish.
                   "-D_GLIBCXX_ASSERTIONS",
                   // A method with the wrong signature would otherwise never be called.
                   "-Werror=overloaded-virtual", "-Werror=return-type"};

// A folder to work in, whose results are renamed into place so that none is seen half-made.
class Scratch {
 public:
  explicit Scratch(const fs::path& parent) {
    std::string pattern = parent / "scratch-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) {
      throw fs::filesystem_error("mkdtemp", parent,
                                 std::error_code(errno, std::generic_category()));
    }
    path_ = pattern;
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }
  fs::path operator/(const char* name) const { return path_ / name; }

 private:
  fs::path path_;
};

// Empty if it cannot be read.
std::string content_of(const fs::path& file) {
  std::ostringstream content;
  content << std::ifstream(file, std::ios::binary).rdbuf();
  return content.str();
}

void put_in_place(const fs::path& file, std::string_view content, const Scratch& scratch) {
  const fs::path draft = scratch / "draft";
  const Descriptor output(open(draft.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666));
  if (output.get() < 0 || !output.write_all(content)) {
    throw fs::filesystem_error("write", draft, std::error_code(errno, std::generic_category()));
  }
  fs::create_directories(file.parent_path());
  fs::rename(draft, file);
}

fs::path unpacked_headers(const fs::path& cache, const Scratch& scratch) {
  fs::path folder =
      cache /
      ("include-" + fingerprint(join(embedded_headers(), std::mem_fn(&EmbeddedFile::content))));
  for (const auto& [path, content] : embedded_headers()) {
    const fs::path file = folder / "gauntlet" / path;
    if (content_of(file) != content) put_in_place(file, content, scratch);
  }
  return folder;
}

Words from_environment(const char* name, const char* otherwise) {
  const char* value = std::getenv(name);
  const Words words = shell_words(value == nullptr ? "" : value);
  return words.empty() ? shell_words(otherwise) : words;
}

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

// GCC would otherwise leave on_offer out of the loop over a set (engine/cursor.hpp).
Words eager_inlining(std::string_view preprocessed) {
  const bool is_clang = preprocessed.find("#define __clang__") != std::string_view::npos;
  return is_clang ? Words() : Words{"-finline-limit=2000"};
}

void run_compiler(const Words& command, const fs::path& source, const fs::path& output) {
  const Descriptor nothing(open("/dev/null", O_RDONLY | O_CLOEXEC));
  try {
    const auto ending = Child::run(command, nothing.get(), STDERR_FILENO).wait(Seconds::max());
    if (ending->is_known ? ending->clean : fs::exists(output)) return;
  } catch (const std::system_error& error) {
    throw PlayerError(fmt::format("cannot run the compiler {}: {}. Install g++, or set CXX",
                                  quote(command[0]), error.code().message()));
  }
  throw PlayerError(fmt::format("the player {} does not compile", quote(source.string())));
}

fs::path compile_afresh(const fs::path& source) {
  try {
    const fs::path cache = make_cache_folder() / "plugins";
    fs::create_directories(cache);
    const Scratch scratch(cache);
    const Words compiler =
        from_environment("CXX", "c++") + kFlags + Words{"-I", unpacked_headers(cache, scratch)};
    const Words flags = from_environment("CXXFLAGS", "");
    const std::string input = source.string().starts_with('-') ? "." / source : source;

    // The preprocessed text covers the strategy's own headers, and those of the compiler's library.
    run_compiler(compiler + Words{"-E", "-P", "-dD", input, "-o", scratch / "text"} + flags, source,
                 scratch / "text");
    const std::string text = join(compiler + flags, shell_quote) + content_of(scratch / "text");
    fs::path plugin = cache / (fingerprint(text) + ".so");
    // Loading a damaged library can crash, or play wrongly.
    const fs::path seal = fs::path(plugin).replace_extension(".fingerprint");
    if (content_of(seal) != fingerprint(content_of(plugin))) {
      run_compiler(compiler + eager_inlining(text) +
                       Words{"-shared", input, "-o", scratch / "plugin"} + flags,
                   source, scratch / "plugin");
      put_in_place(seal, fingerprint(content_of(scratch / "plugin")), scratch);
      fs::rename(scratch / "plugin", plugin);
    }
    return plugin;
  } catch (const fs::filesystem_error& error) {
    throw InputError(
        fmt::format("cannot use the cache at {}: {}. Set XDG_CACHE_HOME to another folder",
                    quote(error.path1().string()), error.code().message()));
  }
}

std::string preprocess_afresh(const fs::path& source) {
  const fs::path cache = make_cache_folder() / "plugins";
  const Scratch scratch(cache);
  run_compiler(
      from_environment("CXX", "c++") + kFlags +
          Words{"-isystem", unpacked_headers(cache, scratch), "-E",
                source.string().starts_with('-') ? "." / source : source, "-o", scratch / "text"} +
          from_environment("CXXFLAGS", ""),
      source, scratch / "text");
  return content_of(scratch / "text");
}

// The names after the target of a rule for make.
Words prerequisites(std::string_view rule) {
  Words names(1);
  for (std::size_t at = rule.find(':') + 1; at < rule.size(); ++at) {
    const std::string_view pair = rule.substr(at, 2);
    if (pair == "\\ " || pair == "\\\t" || pair == "\\#" || pair == "$$") {
      names.back() += rule[++at];
    } else if (pair == "\\\n" || rule[at] == ' ' || rule[at] == '\n') {
      names.emplace_back();
    } else {
      names.back() += rule[at];
    }
  }
  std::erase(names, "");
  return names;
}

Words list_includes_afresh(const fs::path& source) {
  Words files;
  const auto add = [&](const fs::path& file) {
    std::error_code ignored;
    const std::string path = absolute(file, ignored);
    if (std::ranges::count(files, path) == 0) files.push_back(path);
  };
  add(source);
  try {
    const fs::path cache = make_cache_folder() / "plugins";
    fs::create_directories(cache);
    const Scratch scratch(cache);
    const QuietChildren quiet;
    const Words command = from_environment("CXX", "c++") + kFlags +
                          Words{"-isystem",
                                unpacked_headers(cache, scratch),
                                "-MM",
                                "-MG",
                                "-MT",
                                "plugin",
                                absolute(source),
                                "-MF",
                                scratch / "rule"} +
                          from_environment("CXXFLAGS", "");
    const Descriptor nothing(open("/dev/null", O_RDWR | O_CLOEXEC));
    (void)Child::run(command, nothing.get(), nothing.get()).wait(Seconds::max());
    for (const std::string& file : prerequisites(content_of(scratch / "rule"))) {
      if (fs::exists(file)) add(file);
    }
  } catch (const std::system_error&) {  // compile_plugin reports these
  } catch (const InputError&) {
  }
  return files;
}

struct SeenSources {
  std::mutex mutex;
  std::atomic<int> keepers = 0;
  std::map<fs::path, fs::path> libraries;
  std::map<fs::path, std::string> texts;
  std::map<fs::path, Words> includes;
};
SeenSources seen_sources;

template <class Result>
Result recalled(std::map<fs::path, Result>& known, const fs::path& source,
                Result (*compute)(const fs::path&)) {
  if (seen_sources.keepers == 0) return compute(source);
  const std::scoped_lock lock(seen_sources.mutex);
  const auto found = known.find(source);
  return found != known.end() ? found->second
                              : known.emplace(source, compute(source)).first->second;
}

}  // namespace

fs::path compile_plugin(const fs::path& source) {
  return recalled(seen_sources.libraries, source, compile_afresh);
}

std::string preprocess_plugin(const fs::path& source) {
  return recalled(seen_sources.texts, source, preprocess_afresh);
}

std::vector<std::string> included_files(const fs::path& source) {
  return recalled(seen_sources.includes, source, list_includes_afresh);
}

UnchangedSources::UnchangedSources() { ++seen_sources.keepers; }

UnchangedSources::~UnchangedSources() {
  const std::scoped_lock lock(seen_sources.mutex);
  if (--seen_sources.keepers > 0) return;
  seen_sources.libraries.clear();
  seen_sources.texts.clear();
  seen_sources.includes.clear();
}

}  // namespace gauntlet
