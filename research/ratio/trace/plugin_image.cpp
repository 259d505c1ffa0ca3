#include "plugin_image.hpp"

#include <algorithm>

#include <dlfcn.h>
#include <fmt/format.h>
#if __has_include(<link.h>)
#define GAUNTLET_CAN_SEE_STATICS
#include <link.h>
#endif

#include <gauntlet/hosts/audit.hpp>
#include <gauntlet/hosts/compiler.hpp>
#include <gauntlet/hosts/plugin_file.hpp>
#include <gauntlet/hosts/plugin_line.hpp>
#include <gauntlet/research/ratio/trace/algebra.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

constexpr const char* kBlueprintFunction = "gauntlet_blueprint";

}  // namespace

PluginImage::PluginImage(const std::string& source)
    : source_(printable(source)), file_(compile_plugin(source)) {
  share_our_symbols();
  const OwnedMemory::Watch watch(memory_);
  library_.emplace(file_);
  find_statics();
  if (const auto objection = audit(source, kBlueprintFunction))
    throw Untraceable(fmt::format("{}: it {}", objection->place, objection->deed));
  statics();
}

#ifdef GAUNTLET_CAN_SEE_STATICS

void PluginImage::find_statics() {
  Dl_info self{};
  dladdr(&blueprint(), &self);
  char* const base = static_cast<char*>(self.dli_fbase);
  const auto* header = static_cast<const ElfW(Ehdr)*>(self.dli_fbase);
  const std::span segments(reinterpret_cast<const ElfW(Phdr)*>(base + header->e_phoff),
                           header->e_phnum);
  std::uintptr_t end_of_read_only = 0;
  for (const auto& segment : segments) {
    if (segment.p_type == PT_GNU_RELRO) end_of_read_only = segment.p_vaddr + segment.p_memsz;
  }
  for (const auto& segment : segments) {
    const std::uintptr_t first = std::max<std::uintptr_t>(segment.p_vaddr, end_of_read_only);
    const std::uintptr_t end = segment.p_vaddr + segment.p_memsz;
    if (segment.p_type == PT_LOAD && (segment.p_flags & PF_W) != 0 && first < end) {
      writable_.emplace_back(base + first / sizeof first * sizeof first, base + end);
    }
  }
}

#else

void PluginImage::find_statics() {
  throw Untraceable("on this system, the static variables of " + source_ + " cannot be watched");
}

#endif

std::string PluginImage::current_line() const {
  return line_under_way(file_, &blueprint()).value_or(source_);
}

const detail::Blueprint& PluginImage::blueprint() const {
  const auto find = reinterpret_cast<const void* (*)()>(library_->find(kBlueprintFunction));
  return *static_cast<const detail::Blueprint*>(find());
}

std::string PluginImage::bytes_of_statics() const {
  std::string bytes;
  for (const std::span<char> segment : writable_) bytes.append(segment.data(), segment.size());
  return bytes;
}

std::size_t PluginImage::statics() {
  if (!memory_.kept_is_unchanged()) refuse_statics();
  const std::string bytes = bytes_of_statics();
  if (const auto same = state_of_bytes_.find(bytes); same != state_of_bytes_.end())
    return same->second;
  const Outline outline = memory_.outline(bytes);
  if (const auto alike = state_of_outline_.find(outline); alike != state_of_outline_.end())
    return alike->second;
  if (points_elsewhere(outline)) refuse_statics();
  memory_.keep(bytes);
  const std::size_t state = states_.size();
  state_of_outline_.emplace(outline, state);
  states_.push_back(&state_of_bytes_.emplace(bytes, state).first->first);
  return state;
}

void PluginImage::set_statics(std::size_t state) {
  if (const std::string now = bytes_of_statics(); !state_of_bytes_.contains(now))
    memory_.abandon(now);
  std::string_view bytes = *states_[state];
  for (const std::span<char> segment : writable_) {
    bytes.remove_prefix(bytes.copy(segment.data(), segment.size()));
  }
}

void PluginImage::refuse_statics() const {
  throw Untraceable(source_ +
                    ": a static variable holds a weight, a time or a container that changes. Make "
                    "it a member, and name that in list_memory");
}

}  // namespace gauntlet::bounding
