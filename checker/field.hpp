// Strict reading of a certificate's JSON. Private to the checker.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "fraction.hpp"

namespace gauntlet::checker {

inline constexpr std::size_t kLongestNumber = 1'000'000;  // in characters
inline constexpr std::uint64_t kLargestCount = std::uint64_t{1} << 62U;

// The certificate is false or incomplete.
class Fault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class List;

// A value and the path to it. Each accessor throws a Fault that names the path.
class Field {
 public:
  explicit Field(const nlohmann::json& value, std::string path = "")
      : value_(&value), path_(std::move(path)) {}

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] bool is_null() const;
  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool has(const char* key) const;
  Field operator[](const char* key) const;
  [[nodiscard]] List items() const;
  [[nodiscard]] List items(std::size_t expected) const;

  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] bool flag() const;
  [[nodiscard]] std::uint64_t count() const;
  // From -2^53 to 2^53, which every JSON reader holds exactly. Sums of a few cannot overflow.
  [[nodiscard]] std::int64_t integer() const;
  // A longer one makes the file Unreadable.
  [[nodiscard]] Fraction number(std::size_t most_characters = kLongestNumber) const;
  [[nodiscard]] Fraction at_least_zero(std::size_t most_characters = kLongestNumber) const;

  // Fails unless this field states exactly `actual`.
  void must_state(const Fraction& actual, const std::string& derivation) const;
  [[noreturn]] void fail(const std::string& complaint) const;

 private:
  const nlohmann::json* value_;
  std::string path_;
};

// Makes each Field when it is asked for: with their paths, all at once would outweigh the document.
class List {
 public:
  struct Iterator {
    const List* list;
    std::size_t index;

    Field operator*() const { return (*list)[index]; }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  List(const nlohmann::json& array, std::string path) : array_(&array), path_(std::move(path)) {}

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] bool empty() const { return size() == 0; }
  Field operator[](std::size_t index) const;
  [[nodiscard]] Iterator begin() const { return {this, 0}; }
  [[nodiscard]] Iterator end() const { return {this, size()}; }

 private:
  const nlohmann::json* array_;
  std::string path_;
};

// Positive or zero, at most 64 of them, and summing to 1.
std::vector<Fraction> read_probabilities(const Field& field,
                                         std::size_t most_characters = kLongestNumber);

}  // namespace gauntlet::checker
