#include <fstream>

#include <gauntlet/hosts/compiler.hpp>

#include "support/catch.hpp"
#include "support/scratch.hpp"

namespace gauntlet {
namespace {

TEST_CASE("a source's own headers are listed, even if it does not compile") {
  const test::ScratchFolder folder;
  const std::string source = folder.path() / "mine.cpp";
  const std::string outer = folder.path() / "two words.hpp";
  const std::string inner = folder.path() / "$#.hpp";
  std::ofstream(source) << "#include <gauntlet/engine/errors.hpp>\n#include \"two words.hpp\"\n"
                           "#include \"missing.hpp\"\n#error unfinished\n";
  std::ofstream(outer) << "#include <vector>\n#include \"$#.hpp\"\n";
  std::ofstream(inner) << "int x = y;\n";
  setenv("XDG_CACHE_HOME", folder.path().c_str(), 1);
  CHECK(included_files(source) == std::vector{source, outer, inner});
  unsetenv("XDG_CACHE_HOME");
}

}  // namespace
}  // namespace gauntlet
