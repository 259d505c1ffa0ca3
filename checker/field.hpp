// Strict reading of a certificate's JSON. Private to the checker.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include <gmpxx.h>
#include <nlohmann/json_fwd.hpp>

namespace gauntlet::checker {

inline constexpr std::string_view kStrategyFormat = "gauntlet-strategy";

// The certificate is false or incomplete.
class Fault : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Throws Unreadable on broken JSON, and Fault on a key that stands twice in one object, since two
// readers could then see two different certificates.
nlohmann::json parse_strictly(std::string_view text);

// A value and the path to it. Each accessor throws a Fault that names the path.
class Field {
 public:
  explicit Field(const nlohmann::json& value, std::string path = "")
      : value_(&value), path_(std::move(path)) {}

  [[nodiscard]] bool has(const char* key) const;
  Field operator[](const char* key) const;
  [[nodiscard]] std::vector<Field> items() const;
  [[nodiscard]] std::vector<Field> items(std::size_t expected) const;

  [[nodiscard]] std::string text() const;
  [[nodiscard]] bool flag() const;
  [[nodiscard]] std::uint64_t count() const;
  // From -2^53 to 2^53, which every JSON reader holds exactly. Sums of a few cannot overflow.
  [[nodiscard]] std::int64_t integer() const;
  [[nodiscard]] mpq_class number() const;
  [[nodiscard]] mpq_class at_least_zero() const;

  // Fails unless this field states exactly `actual`.
  void must_state(const mpq_class& actual, const std::string& derivation) const;
  [[noreturn]] void fail(const std::string& complaint) const;

 private:
  const nlohmann::json* value_;
  std::string path_;
};

// For messages: the start of a long number.
std::string brief(const mpq_class& value);

// a + b, refused if it outgrows every number that a certificate may state. Without this limit,
// sums of many unlike fractions would let a small file take a very long time.
mpq_class bounded_sum(const mpq_class& a, const mpq_class& b);

// Positive or zero, at most 64 of them, and summing to 1.
std::vector<mpq_class> read_probabilities(const Field& field);

}  // namespace gauntlet::checker
