// How a C++ player tells `ratio` what it remembers between calls (docs/find-a-ratio.md):
//
//     void list_memory(MemoryList& memory) { memory.add("dropped", dropped_); }
//
// The method must be public. A member that changes without being listed is noticed.
#pragma once

#include <cstring>
#include <iterator>
#include <new>

#include <gauntlet/engine/level.hpp>
#include <gauntlet/engine/player.hpp>

namespace gauntlet {

namespace detail {
// Tells hosts/audit.hpp of the type, which might hold more than its elements.
template <class Container>
void lists_elements_of() {}
}  // namespace detail

class MemoryList {
 public:
  // A Number, a Level, an Offer, Branches, a plain number, flag or enum; or an optional, pair,
  // array, vector or deque of such things. For a member that is a player, call its own list_memory.
  template <class Member>
  void add(const char* name, const Member& member) {
    begin_member(name, &member, sizeof member);
    visit(const_cast<Member&>(member));
  }

 protected:
  ~MemoryList() = default;

 private:
  // The same walk reads a player's memory out and writes it back.
  virtual void begin_member(const char* name, const void* address, std::size_t size) = 0;
  virtual void exchange(Number& number, const char* field) = 0;
  virtual void exchange(std::uint64_t& word) = 0;

  void visit(Number& number) { exchange(number, ""); }
  void visit(Level& level) {
    Number number = level.to_number();
    exchange(number, "");
    level = Level::from_number(number);
  }
  void visit(Offer& offer) {
    exchange(offer.release, ".release");
    exchange(offer.deadline, ".deadline");
    exchange(offer.length, ".length");
    exchange(offer.weight, ".weight");
  }
  void visit(Branches& branches) { branches = Branches::from_bits(exchanged(branches.bits())); }
  template <class Value>
  void visit(std::optional<Value>& optional) {
    if (!exchanged(optional.has_value())) return optional.reset();
    visit(optional ? *optional : optional.emplace());
  }
  template <class First, class Second>
  void visit(std::pair<First, Second>& pair) {
    visit(pair.first);
    visit(pair.second);
  }
  template <class Value>
  void visit(Value& value) {
    if constexpr (std::is_arithmetic_v<Value> || std::is_enum_v<Value>) {
      value = exchanged(value);
    } else {
      static_assert(
          requires { value.resize(0); } || requires { value.fill({}); } || std::is_array_v<Value>,
          "MemoryList::add cannot take this type: see engine/memory_list.hpp");
      if constexpr (!std::is_array_v<Value>) detail::lists_elements_of<Value>();
      if constexpr (requires { value.resize(0); }) value.resize(exchanged(value.size()));
      for (auto&& element : value) {
        if constexpr (std::same_as<std::iter_value_t<decltype(std::begin(value))>, bool>) {
          element = exchanged<bool>(element);
        } else {
          visit(element);
        }
      }
    }
  }
  template <class Plain>
  Plain exchanged(Plain value) {
    std::uint64_t word = 0;
    static_assert(sizeof value <= sizeof word);
    std::memcpy(&word, &value, sizeof value);
    exchange(word);
    std::memcpy(&value, &word, sizeof value);
    return value;
  }
};

namespace detail {

// What the tracer must know of a player's class.
struct Blueprint {
  std::size_t size = 0;
  Player* (*construct)(void* at, std::span<const Number> parameters) = nullptr;
  void (*list_memory)(Player&, MemoryList&) = nullptr;
  // Set if the player is shifted. The rest then speaks of one copy.
  Shift (*shift)(std::span<const Number> parameters) = nullptr;
};

template <class Strategy>
void list_memory_of(Player& player, MemoryList& memory) {
  if constexpr (requires(Strategy & s) { s.list_memory(memory); }) {
    static_cast<Strategy&>(player).list_memory(memory);
  }
}

// `make` returns a Strategy, given the parameters.
template <class Make>
constexpr Blueprint blueprint_of(Make /*make*/) {
  using Strategy = decltype(Make()({}));
  if constexpr (requires { typename Strategy::ShiftedCopy; }) {
    using Copy = typename Strategy::ShiftedCopy;
    return {sizeof(Copy),
            [](void* at, std::span<const Number> parameters) {
              return Make()(parameters).construct_copy(at);
            },
            list_memory_of<Copy>,
            [](std::span<const Number> parameters) -> Shift {
              return Make()(parameters).AnyShifted::shift();
            }};
  } else {
    return {sizeof(Strategy),
            [](void* at, std::span<const Number> parameters) -> Player* {
              return ::new (at) Strategy(Make()(parameters));
            },
            list_memory_of<Strategy>};
  }
}

}  // namespace detail
}  // namespace gauntlet
