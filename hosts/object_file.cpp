#include "object_file.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include <cxxabi.h>

#include <gauntlet/hosts/tool.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

// These need no symbol. Unlike a library's functions, they are all in the processor's manual: here
// for x86-64, AArch64, POWER and RISC-V.
constexpr std::array<std::string_view, 26> kOutwardInstructions{
    "rdtsc", "rdtscp",  "rdrand",   "rdseed", "rdpid", "rdpmc",     "rdpru",  "cpuid", "xgetbv",
    "int",   "syscall", "sysenter", "mrs",    "svc",   "mftb",      "mfspr",  "darn",  "sc",
    "scv",   "ecall",   "rdcycle",  "rdtime", "csrr",  "rdinstret", "tpause", "umwait"};

std::string_view last_word(std::string_view line) {
  return line.substr(line.find_last_of(" \t") + 1);
}

std::string_view first_word(std::string_view line) {
  return line.substr(0, line.find_first_of(" \t"));
}

// 0000000000000000  w    F .text.name<tab>0000000000000011 .hidden name
void read_symbol(std::string_view line, ObjectFile& object) {
  const std::string_view section = last_word(line.substr(0, line.find('\t')));
  if (section != "*UND*") object.section_of.emplace(last_word(line), section);
}

// 0000000000000014 R_X86_64_PLT32    name-0x0000000000000004
ObjectFile::Use read_relocation(std::string_view line) {
  const std::string_view value = last_word(line);
  return {std::string(value.substr(0, value.find_first_of("+-"))), std::string(first_word(line))};
}

void read_tables(std::string_view text, ObjectFile& object) {
  constexpr std::string_view kHeading = "RELOCATION RECORDS FOR [";
  ObjectFile::Section* section = nullptr;
  for (std::string_view line : split(text, "\n")) {
    if (line.starts_with(kHeading)) {
      line.remove_prefix(kHeading.size());
      section = &object.sections[std::string(line.substr(0, line.rfind(']')))];
    } else if (line.starts_with('0')) {
      if (section == nullptr) read_symbol(line, object);
      if (section != nullptr) section->symbols.push_back(read_relocation(line));
    }
  }
}

// 1f:<tab>rdtsc
void read_instructions(std::string_view text, ObjectFile& object) {
  constexpr std::string_view kHeading = "Disassembly of section ";
  std::string_view section;
  for (const std::string_view line : split(text, "\n")) {
    if (line.starts_with(kHeading))
      section = line.substr(kHeading.size(), line.size() - kHeading.size() - 1);
    const auto [offset, instruction] = split_once(line, ":\t");
    const std::string_view name = first_word(instruction);
    if (std::ranges::find(kOutwardInstructions, name) == kOutwardInstructions.end()) continue;
    object.sections[std::string(section)].outward_instructions.push_back(
        {std::string(name), std::string(offset)});
  }
}

void erase_each(std::string& text, std::string_view part) {
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos;)
    text.erase(at, part.size());
}

}  // namespace

std::optional<ObjectFile> ObjectFile::read(const std::filesystem::path& file) {
  const ToolOutput tables = run_tool({"objdump", "--syms", "--reloc", file});
  const ToolOutput code = run_tool({"objdump", "--disassemble", "--no-show-raw-insn", file});
  if (!tables.succeeded || !code.succeeded) return std::nullopt;
  ObjectFile object;
  read_tables(tables.text, object);
  read_instructions(code.text, object);
  return object;
}

std::string full_name(const std::string& symbol) {
  // A function that is private to the file goes by the name of its section.
  constexpr std::string_view kOfFunction = ".text._Z";
  if (symbol.starts_with(kOfFunction)) return full_name(symbol.substr(symbol.find("_Z")));
  if (!symbol.starts_with("_Z")) return symbol;
  const std::unique_ptr<char, void (*)(void*)> spelled(
      abi::__cxa_demangle(symbol.c_str(), nullptr, nullptr, nullptr), std::free);
  std::string name = spelled ? spelled.get() : symbol;
  for (const std::string_view version : {"__cxx11::", "[abi:cxx11]", "_V2::", "__1::"})
    erase_each(name, version);
  return name;
}

std::string plain_name(const std::string& symbol) {
  std::string name = full_name(symbol);
  erase_each(name, "(anonymous namespace)::");
  std::string plain;
  int depth = 0;
  for (std::size_t at = 0; at < name.size() && (depth > 0 || name[at] != '('); ++at) {
    if (depth == 0 && (plain == "operator" || plain.ends_with("::operator")) &&
        std::isalnum(static_cast<unsigned char>(name[at])) == 0 && name[at] != '_') {
      const std::size_t end = name.find_first_of(name[at] == ' ' ? "(" : " (", at + 1);
      return plain + name.substr(at, end - at);
    }
    if (name[at] == '<') ++depth;
    if (depth == 0) plain += name[at];
    if (plain.ends_with(' ')) plain.clear();  // that was the type returned
    if (name[at] == '>') --depth;
  }
  if (symbol.starts_with("_ZTV") || symbol.starts_with("_ZTT")) return plain + "::vtable";
  return symbol.starts_with("_ZTI") || symbol.starts_with("_ZTS") ? "typeinfo" : plain;
}

}  // namespace gauntlet
