#include "field.hpp"

#include <nlohmann/json.hpp>

#include <gauntlet/checker/checker.hpp>

namespace gauntlet::checker {
namespace {

constexpr std::size_t kMostBranches = 64;
constexpr std::int64_t kLargestInteger = std::int64_t{1} << 53U;

}  // namespace

bool Field::is_null() const { return value_->is_null(); }
bool Field::is_list() const { return value_->is_array(); }

bool Field::has(const char* key) const { return value_->contains(key); }

Field Field::operator[](const char* key) const {
  const std::string path = path_.empty() ? key : path_ + "." + key;
  if (!has(key)) throw Fault(path + " is missing");
  return Field(value_->at(key), path);
}

List Field::items() const {
  if (!value_->is_array()) fail("is not a list");
  return {*value_, path_};
}

List Field::items(std::size_t expected) const {
  List list = items();
  if (list.size() != expected) {
    fail("has " + std::to_string(list.size()) + " entries, not " + std::to_string(expected));
  }
  return list;
}

const std::string& Field::text() const {
  if (!value_->is_string()) fail("is not a string");
  return value_->get_ref<const std::string&>();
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

Fraction Field::number(std::size_t most_characters) const {
  const std::string& written = text();
  if (written.size() > most_characters) {
    throw Unreadable("has a number longer than the limit of " + std::to_string(most_characters) +
                     " characters, at " + path_);
  }
  mpq_class value;
  if (value.set_str(written, 10) == 0 && value.get_den() != 0) {
    value.canonicalize();
    if (value.get_str() == written) return Fraction(std::move(value));
  }
  fail(R"(is not a number in lowest terms, such as "7" or "7/4")");
}

Fraction Field::at_least_zero(std::size_t most_characters) const {
  Fraction value = number(most_characters);
  if (value < 0) fail("is negative");
  return value;
}

void Field::must_state(const Fraction& actual, const std::string& derivation) const {
  const Fraction stated = number();
  if (stated != actual) fail("is " + stated.brief() + ", but " + derivation + " " + actual.brief());
}

void Field::fail(const std::string& complaint) const { throw Fault(path_ + " " + complaint); }

std::size_t List::size() const { return array_->size(); }

Field List::operator[](std::size_t index) const {
  return Field(array_->at(index), path_ + "[" + std::to_string(index) + "]");
}

std::vector<Fraction> read_probabilities(const Field& field, std::size_t most_characters) {
  const List entries = field.items();
  if (entries.size() > kMostBranches) field.fail("has more than 64 entries");
  std::vector<Fraction> probabilities;
  Fraction sum;
  for (const Field& entry : entries) {
    sum = sum + probabilities.emplace_back(entry.at_least_zero(most_characters));
  }
  if (sum != 1) field.fail("sum to " + sum.brief() + ", not 1");
  return probabilities;
}

}  // namespace gauntlet::checker
