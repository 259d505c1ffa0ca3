#include "compiler.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <map>
#include <mutex>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/hosts/child.hpp>
#include <gauntlet/hosts/coin_names.hpp>
#include <gauntlet/hosts/plugin_heap.hpp>
#include <gauntlet/hosts/shell_words.hpp>
#include <gauntlet/hosts/tool.hpp>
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

// These come after $CXXFLAGS. Each function and variable gets a section, and each call stays one.
const Words kAuditFlags{"-DGAUNTLET_AUDIT",
                        "-c",
                        "-O0",
                        "-g1",
                        "-gno-split-dwarf",
                        "-ffunction-sections",
                        "-fdata-sections",
                        "-fno-lto",
                        "-fno-sanitize=all",
                        "-Wno-error",
                        "-Werror=date-time",
                        "-fdiagnostics-color=never"};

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

// One source, and a place in the cache to compile it.
class Workshop {
 public:
  explicit Workshop(const fs::path& source)
      : source_(source),
        cache_(plugins_folder()),
        scratch_(cache_),
        headers_(unpacked_headers(cache_, scratch_)) {}

  [[nodiscard]] fs::path plugin() const {
    const std::string text = preprocessed();
    Words options{"-shared"};
    // GCC would otherwise leave on_offer out of the loop over a set (engine/cursor.hpp).
    if (!defines(text, "__clang__")) options.emplace_back("-finline-limit=2000");
    if (defines(text, "__ELF__")) {
      options = options + options_to_watch_heap();
      // Copies of a plug-in would otherwise share some static variables.
      if (!defines(text, "__clang__")) options.emplace_back("-fno-gnu-unique");
    }
    return cached(text, options, ".so", [&](const fs::path& output) {
      run_compiler(command(options + Words{option_for_coin_names(text), "-o", output}), source_,
                   output);
      return true;
    });
  }

  [[nodiscard]] AuditBuild audit_build() const {
    const std::string text = preprocessed();
    Words options = kAuditFlags;
    // GCC would let an id pass through `...`.
    if (!defines(text, "__clang__")) options.emplace_back("-Werror=conditionally-supported");
    AuditBuild build;
    build.object = cached(text, options, ".o", [&](const fs::path& output) {
      const ToolOutput compiler = run_tool(command({"-o", output}) + options);
      build.messages = compiler.text;
      return compiler.succeeded;
    });
    return build;
  }

  // For make. It leaves out the system's headers, among which ours count here.
  [[nodiscard]] std::string rule() const {
    run_tool(
        command({"-isystem", headers_, "-MM", "-MG", "-MT", "plugin", "-MF", scratch_ / "rule"}));
    return content_of(scratch_ / "rule");
  }

 private:
  static fs::path plugins_folder() {
    fs::path folder = make_cache_folder() / "plugins";
    fs::create_directories(folder);
    return folder;
  }

  static bool defines(std::string_view text, const std::string& macro) {
    return text.find("#define " + macro + " ") != std::string_view::npos;
  }

  [[nodiscard]] Words command(const Words& options) const {
    const std::string input = source_.string().starts_with('-') ? "." / source_ : source_;
    return from_environment("CXX", "c++") + kFlags + Words{"-I", headers_} + options +
           Words{input} + from_environment("CXXFLAGS", "");
  }

  // It covers the strategy's own headers, those of the compiler's library, and the numbers of the
  // lines that a message may name. Without -g0 it would also hold the working directory.
  [[nodiscard]] std::string preprocessed() const {
    const fs::path text = scratch_ / "text";
    run_compiler(command({"-E", "-dD", "-g0", "-o", text}), source_, text);
    return content_of(text);
  }

  // Empty if it is not in the cache and `make` fails.
  fs::path cached(const std::string& text, const Words& options, const char* ending,
                  const std::function<bool(const fs::path& output)>& make) const {
    fs::path file = cache_ / (fingerprint(join(command(options), shell_quote) + text) + ending);
    // Loading a damaged library can crash, or play wrongly.
    const fs::path seal = fs::path(file).replace_extension(".fingerprint");
    if (content_of(seal) == fingerprint(content_of(file))) return file;
    const fs::path output = scratch_ / "output";
    if (!make(output)) return {};
    put_in_place(seal, fingerprint(content_of(output)), scratch_);
    fs::rename(output, file);
    return file;
  }

  fs::path source_;
  fs::path cache_;
  Scratch scratch_;
  fs::path headers_;
};

template <auto Job>
auto in_workshop(const fs::path& source) try {
  return (Workshop(source).*Job)();
} catch (const fs::filesystem_error& error) {
  throw InputError(
      fmt::format("cannot use the cache at {}: {}. Set XDG_CACHE_HOME to another folder",
                  quote(error.path1().string()), error.code().message()));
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
    for (const std::string& file : prerequisites(in_workshop<&Workshop::rule>(source))) {
      if (std::error_code ignored; fs::exists(file, ignored)) add(file);
    }
  } catch (const InputError&) {  // compile_plugin reports it
  }
  return files;
}

struct SeenSources {
  std::mutex mutex;
  std::atomic<int> keepers = 0;
  std::map<fs::path, fs::path> libraries;
  std::map<fs::path, AuditBuild> audit_builds;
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
  return recalled(seen_sources.libraries, source, in_workshop<&Workshop::plugin>);
}

AuditBuild compile_for_audit(const fs::path& source) {
  return recalled(seen_sources.audit_builds, source, in_workshop<&Workshop::audit_build>);
}

std::vector<std::string> included_files(const fs::path& source) {
  return recalled(seen_sources.includes, source, list_includes_afresh);
}

UnchangedSources::UnchangedSources() { ++seen_sources.keepers; }

UnchangedSources::~UnchangedSources() {
  const std::scoped_lock lock(seen_sources.mutex);
  if (--seen_sources.keepers > 0) return;
  seen_sources.libraries.clear();
  seen_sources.audit_builds.clear();
  seen_sources.includes.clear();
}

}  // namespace gauntlet
