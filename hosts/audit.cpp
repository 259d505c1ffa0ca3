#include "audit.hpp"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/hosts/compiler.hpp>
#include <gauntlet/hosts/known_symbols.hpp>
#include <gauntlet/hosts/object_file.hpp>
#include <gauntlet/hosts/plugin_line.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet {
namespace {

// The sections of ELF whose code runs although nothing refers to them.
bool is_run_by_loader(std::string_view section) {
  return std::ranges::any_of(std::array{".preinit", ".init", ".fini", ".ctors", ".dtors"},
                             [&](std::string_view kind) { return section.starts_with(kind); });
}

class Examination {
 public:
  Examination(ObjectFile object, std::filesystem::path file, std::string source)
      : object_(std::move(object)), file_(std::move(file)), source_(std::move(source)) {}

  std::optional<Objection> from(const std::string& entry) {
    const auto home = object_.section_of.find(entry);
    if (home == object_.section_of.end()) return Objection{source_, "has no code to examine"};
    visit(home->second);
    for (const auto& [name, section] : object_.sections) {
      if (is_run_by_loader(name)) visit(name);
    }
    if (!fault_ && has_string_stream_) fault_ = printed_id_;
    if (!fault_) return std::nullopt;
    std::ranges::reverse(fault_->path);  // the innermost line says most
    for (const Step& step : fault_->path) {
      if (auto line = line_in_section(file_, step.section, step.offset))
        return Objection{*line, fault_->deed};
    }
    return Objection{source_, fault_->deed};
  }

 private:
  struct Step {
    std::string section;
    std::string offset;
  };
  struct Fault {
    std::vector<Step> path;
    std::string deed;
  };

  void visit(const std::string& name) {
    const auto section = object_.sections.find(name);
    if (section == object_.sections.end() || !visited_.insert(name).second) return;
    for (const auto& [instruction, offset] : section->second.outward_instructions) {
      path_.push_back({name, offset});
      object_to_use_of("the instruction " + instruction);
      path_.pop_back();
    }
    for (const auto& [symbol, offset] : section->second.symbols) {
      path_.push_back({name, offset});
      if (!fault_ && judged_.insert(symbol).second) judge(symbol);
      path_.pop_back();
    }
  }

  void judge(const std::string& symbol) {
    const auto home = object_.section_of.find(symbol);
    const bool is_defined = home != object_.section_of.end();
    switch (kind_of_symbol(symbol, is_defined)) {
      case SymbolKind::kOwnCode:
        if (home->second.starts_with(".tbss") || home->second.starts_with(".tdata"))
          return object_to("uses a thread_local variable");
        return visit(home->second);
      case SymbolKind::kHarmless:
        return;
      case SymbolKind::kReadsId:
        return object_to("reads the id of an offer, other than to write it to std::cerr");
      case SymbolKind::kPrintsId:
        printed_id_ = {path_, "prints the id of an offer, and has a string stream to read it back"};
        return;
      case SymbolKind::kStringStream:
        has_string_stream_ = true;
        return;
      case SymbolKind::kListsOtherContainer:
        return object_to(
            "lists a container of its own, which may hold more than its elements. List its "
            "members");
      case SymbolKind::kUnknown:
        return object_to_use_of(plain_name(symbol));
    }
  }

  void object_to(const std::string& deed) {
    if (!fault_) fault_ = {path_, deed};
  }
  void object_to_use_of(const std::string& name) {
    object_to(fmt::format("uses {}, which is not known only to compute or to print", name));
  }

  ObjectFile object_;
  std::filesystem::path file_;
  std::string source_;
  std::set<std::string> visited_;
  std::set<std::string> judged_;
  std::vector<Step> path_;
  std::optional<Fault> fault_;
  std::optional<Fault> printed_id_;
  bool has_string_stream_ = false;
};

// From lines such as "mine.cpp:6:12: error: ...". For an error inside a library's template, those
// around it lead back to the user's line.
Objection read_complaint(std::string_view messages, const std::string& source) {
  std::optional<std::string> place;
  std::string_view error;
  for (const std::string_view line : split(messages, "\n")) {
    const auto [where, what] = split_once(line, ": ");
    const bool is_error = what.starts_with("error: ");
    if (is_error && error.empty()) error = split_once(what, ": ").second;
    if (!place && (is_error || what.starts_with("required from") || what.starts_with("note: in ")))
      place = users_line(where.substr(0, where.rfind(':')));
  }
  return {place.value_or(source),
          fmt::format("does not compile for a proof, where an id can only be printed ({})",
                      printable(error.empty() ? trim(messages) : error))};
}

}  // namespace

std::optional<Objection> audit(const std::filesystem::path& source, const std::string& entry) {
  const std::string name = printable(source.string());
  const AuditBuild build = compile_for_audit(source);
  throw_if_interrupted();
  if (build.object.empty()) return read_complaint(build.messages, name);
  std::optional<ObjectFile> object = ObjectFile::read(build.object);
  if (!object) return Objection{name, "cannot be examined without objdump. Install binutils"};
  return Examination(std::move(*object), build.object, name).from(entry);
}

}  // namespace gauntlet
