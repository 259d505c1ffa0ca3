// What refers to what in a compiled file that has a section for each function and variable.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace gauntlet {

struct ObjectFile {
  struct Use {
    std::string name;
    std::string offset;  // in its section, in hexadecimal
  };
  struct Section {
    std::vector<Use> symbols;
    // Those that ask the processor or the kernel for something that is not in memory.
    std::vector<Use> outward_instructions;
  };

  std::map<std::string, Section> sections;
  std::map<std::string, std::string> section_of;  // each symbol that it defines

  // Empty if objdump is missing, or cannot read the file.
  static std::optional<ObjectFile> read(const std::filesystem::path& file);
};

// "std::vector::at" for the symbol of std::vector<int>::at(unsigned long), and "std::ios::vtable"
// for the table of that class.
std::string plain_name(const std::string& symbol);

// The symbol as C++ spells it.
std::string full_name(const std::string& symbol);

}  // namespace gauntlet
