#include "field.hpp"

#include <algorithm>
#include <set>

#include <nlohmann/json.hpp>

#include <gauntlet/checker/checker.hpp>

namespace gauntlet::checker {
namespace {

using nlohmann::json;

constexpr std::size_t kDeepestNesting = 16;
constexpr std::size_t kMostGameValues = 4'000'000;
constexpr std::size_t kLongestNumber = 1'000'000;
constexpr std::uint64_t kLargestCount = std::uint64_t{1} << 62U;
constexpr std::int64_t kLargestInteger = std::int64_t{1} << 53U;

// A first pass that builds nothing, so a hostile file is refused before it takes memory.
class Inspection : public json::json_sax_t {
 public:
  bool null() override { return value(); }
  bool boolean(bool /*unused*/) override { return value(); }
  bool number_integer(number_integer_t /*unused*/) override { return value(); }
  bool number_unsigned(number_unsigned_t /*unused*/) override { return value(); }
  bool number_float(number_float_t /*unused*/, const string_t& /*unused*/) override {
    return value();
  }
  bool string(string_t& text) override {
    if (at_format_) is_strategy_ = text == kStrategyFormat;
    return value();
  }
  bool binary(binary_t& /*unused*/) override { return value(); }
  bool start_object(std::size_t /*unused*/) override { return open(); }
  bool start_array(std::size_t /*unused*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    if (!keys_.back().insert(name).second) {
      throw Fault("the key \"" + name.substr(0, 40) + "\" stands twice in one object");
    }
    at_format_ = keys_.size() == 1 && name == "format";
    return true;
  }
  bool parse_error(std::size_t position, const std::string& /*unused*/,
                   const json::exception& /*unused*/) override {
    throw Unreadable("is not complete JSON: it breaks off or goes wrong at byte " +
                     std::to_string(position));
  }

  // Call it at the end too, when the format is sure to be known.
  void check_size() const {
    const std::size_t most = is_strategy_ ? kMostStrategyValues : kMostGameValues;
    if (values_ > most) {
      throw Unreadable("holds more than the limit of " + std::to_string(most) + " values");
    }
  }

 private:
  bool value() {
    at_format_ = false;
    if (++values_ > kMostStrategyValues) check_size();
    return true;
  }
  bool open() {
    if (keys_.size() == kDeepestNesting) {
      throw Unreadable("nests deeper than the limit of " + std::to_string(kDeepestNesting));
    }
    keys_.emplace_back();
    return value();
  }
  bool close() {
    keys_.pop_back();
    return true;
  }

  std::vector<std::set<std::string>> keys_;
  std::size_t values_ = 0;
  bool at_format_ = false;
  bool is_strategy_ = false;
};

}  // namespace

json parse_strictly(std::string_view text) {
  if (text.size() > kLargestFile) throw Unreadable("is larger than the limit of 256 MiB");
  // The JSON library would take a NUL for the end, and so overlook whatever follows.
  if (text.find('\0') != std::string_view::npos) {
    throw Unreadable("is not JSON in UTF-8: it holds NUL bytes, as UTF-16 and binary files do");
  }
  Inspection inspection;
  json::sax_parse(text, &inspection);
  inspection.check_size();
  return json::parse(text);
}

bool Field::has(const char* key) const { return value_->contains(key); }

Field Field::operator[](const char* key) const {
  const std::string path = path_.empty() ? key : path_ + "." + key;
  if (!has(key)) throw Fault(path + " is missing");
  return Field(value_->at(key), path);
}

std::vector<Field> Field::items() const {
  if (!value_->is_array()) fail("is not a list");
  std::vector<Field> fields;
  fields.reserve(value_->size());
  for (const json& item : *value_) {
    fields.emplace_back(item, path_ + "[" + std::to_string(fields.size()) + "]");
  }
  return fields;
}

std::vector<Field> Field::items(std::size_t expected) const {
  std::vector<Field> fields = items();
  if (fields.size() != expected) {
    fail("has " + std::to_string(fields.size()) + " entries, not " + std::to_string(expected));
  }
  return fields;
}

std::string Field::text() const {
  if (!value_->is_string()) fail("is not a string");
  return value_->get<std::string>();
}

bool Field::flag() const {
  if (!value_->is_boolean()) fail("is not true or false");
  return value_->get<bool>();
}

std::uint64_t Field::count() const {
  if (!value_->is_number_unsigned() || value_->get<std::uint64_t>() > kLargestCount) {
    fail("is not a whole number from 0 to 2^62");
  }
  return value_->get<std::uint64_t>();
}

std::int64_t Field::integer() const {
  const bool fits =
      value_->is_number_unsigned()
          ? value_->get<std::uint64_t>() <= std::uint64_t{kLargestInteger}
          : value_->is_number_integer() && value_->get<std::int64_t>() >= -kLargestInteger;
  if (!fits) fail("is not a whole number from -2^53 to 2^53");
  return value_->get<std::int64_t>();
}

mpq_class Field::number() const {
  const std::string written = text();
  if (written.size() > kLongestNumber) fail("is longer than the limit of a million characters");
  mpq_class value;
  if (value.set_str(written, 10) == 0 && value.get_den() != 0) {
    value.canonicalize();
    if (value.get_str() == written) return value;
  }
  fail(R"(is not a number in lowest terms, such as "7" or "7/4")");
}

mpq_class Field::at_least_zero() const {
  mpq_class value = number();
  if (value < 0) fail("is negative");
  return value;
}

void Field::must_state(const mpq_class& actual, const std::string& derivation) const {
  const mpq_class stated = number();
  if (stated != actual) fail("is " + brief(stated) + ", but " + derivation + " " + brief(actual));
}

void Field::fail(const std::string& complaint) const { throw Fault(path_ + " " + complaint); }

std::string brief(const mpq_class& value) {
  constexpr std::size_t kShown = 60;
  const std::string text = value.get_str();
  return text.size() <= kShown ? text : text.substr(0, kShown) + "...";
}

mpq_class bounded_sum(const mpq_class& a, const mpq_class& b) {
  mpq_class sum = a + b;
  if (mpz_sizeinbase(sum.get_den_mpz_t(), 10) > kLongestNumber) {
    throw Fault("a sum of weights is longer than the limit of a million digits");
  }
  return sum;
}

std::vector<mpq_class> read_probabilities(const Field& field) {
  const std::vector<Field> entries = field.items();
  if (entries.size() > 64) field.fail("has more than 64 entries");
  std::vector<mpq_class> probabilities;
  mpq_class sum;
  for (const Field& entry : entries) {
    sum = bounded_sum(sum, probabilities.emplace_back(entry.at_least_zero()));
  }
  if (sum != 1) field.fail("sum to " + brief(sum) + ", not 1");
  return probabilities;
}

}  // namespace gauntlet::checker
