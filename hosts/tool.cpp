#include "tool.hpp"

#include <system_error>

#include <fcntl.h>

#include <gauntlet/hosts/child.hpp>

namespace gauntlet {

ToolOutput run_tool(const std::vector<std::string>& command) try {
  std::vector<std::string> words{"/bin/sh", "-c", "export LC_ALL=C; exec \"$@\" 2>&1", "sh"};
  words.insert(words.end(), command.begin(), command.end());
  Pipe pipe;
  const Descriptor nothing(open("/dev/null", O_RDONLY | O_CLOEXEC));
  const Child child = Child::run(words, nothing.get(), pipe.write_end.get());
  pipe.write_end.close();
  ToolOutput output;
  while (pipe.read_end.read_into(output.text)) {
  }
  output.succeeded = child.wait(Seconds::max())->clean;
  return output;
} catch (const std::system_error& error) {
  return {false, error.what()};
}

}  // namespace gauntlet
