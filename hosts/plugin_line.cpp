#include "plugin_line.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <unwind.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/hosts/tool.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

using CodeAddresses = std::vector<std::uintptr_t>;

// Innermost first.
CodeAddresses instructions_under_way() {
  const auto visit = [](_Unwind_Context* frame, void* data) {
    constexpr std::size_t kMostFrames = 64;
    CodeAddresses& found = *static_cast<CodeAddresses*>(data);
    int was_signalled = 0;
    const std::uintptr_t address = _Unwind_GetIPInfo(frame, &was_signalled);
    found.push_back(was_signalled != 0 ? address : address - 1);  // a call returns just past itself
    return found.size() < kMostFrames ? _URC_NO_REASON : _URC_END_OF_STACK;
  };
  CodeAddresses addresses;
  _Unwind_Backtrace(visit, &addresses);
  return addresses;
}

std::uintptr_t base_of_library_with(const void* address) {
  Dl_info home{};
  return dladdr(address, &home) == 0 ? 0 : reinterpret_cast<std::uintptr_t>(home.dli_fbase);
}

std::optional<std::string> first_users_line(const std::vector<std::string>& addr2line) {
  const ToolOutput answer = run_tool(addr2line);
  for (const std::string_view entry : split(answer.text, "\n")) {
    if (auto line = users_line(entry)) return line;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> line_under_way(const std::filesystem::path& library,
                                          const void* symbol) {
  const std::uintptr_t base = base_of_library_with(symbol);
  std::vector<std::string> command{"addr2line", "--inlines", "--exe", library};
  for (const std::uintptr_t address : instructions_under_way()) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    if (base_of_library_with(reinterpret_cast<const void*>(address)) == base)
      command.push_back(fmt::format("{:x}", address - base));
  }
  return first_users_line(command);
}

std::optional<std::string> line_in_section(const std::filesystem::path& object,
                                           const std::string& section, const std::string& offset) {
  return first_users_line(
      {"addr2line", "--inlines", "--exe", object, "--section", section, offset});
}

std::optional<std::string> users_line(std::string_view entry) {
  const std::size_t colon = entry.rfind(':');
  const std::filesystem::path file(entry.substr(0, colon));
  const std::string_view line = split_once(entry.substr(colon + 1), " ").first;
  if (!file.has_extension() || line.empty() || !is_digit(line[0]) || line == "0")
    return std::nullopt;
  for (const char* library :
       {"/c++/", "/usr/include/", "/lib/gcc/", "/lib/clang/", "/plugins/include-"}) {
    if (entry.find(library) != std::string_view::npos) return std::nullopt;
  }
  return fmt::format("{}, line {}", printable(file.filename().string()), line);
}

}  // namespace gauntlet
