#include <gauntlet/engine/classes.hpp>
#include <gauntlet/engine/crowding.hpp>
#include <gauntlet/support/text.hpp>

#include "support/arbitrary.hpp"
#include "support/catch.hpp"

namespace gauntlet {
namespace {

std::string classes_of(const std::vector<std::vector<Number>>& rows) {
  return join(
      classify(test::instance_of(rows)), [](auto kind) { return name_of(kind).name; }, " ");
}

TEST_CASE("an instance is put in every class that it meets, and no other") {
  CHECK(classes_of({{0, 1, 5}}) == "equal monotone c-benevolent d-benevolent jobs");
  CHECK(classes_of({{0, 2, 5}, {1, 3, 6}}) == "equal monotone jobs");
  CHECK(classes_of({{0, 9, 5, 2}, {1, 3, 5, 2}}) == "jobs");
  CHECK(classes_of({{0, 9, 5, 2}, {1, 3, 5, 1}}).empty());
  CHECK(classes_of({{0, 9, 0}, {0, 2, 0}, {1, 9, 0}}) == "monotone");
  CHECK(classes_of({{0, 9, 0}, {0, 2, 0}, {1, 8, 0}}).empty());
  CHECK(classes_of({{0, 4, 8}, {1, 2, 2}, {1, 3, 4}}) == "c-benevolent");
  CHECK(classes_of({{0, 4, 7}, {1, 2, 2}, {1, 3, 4}}).empty());
  CHECK(classes_of({{0, 4, 1}, {1, 2, 2}, {1, 3, 2}}) == "d-benevolent");
  CHECK(classes_of({{0, 4, 1}, {1, 2, 2}, {1, 3, 3}}).empty());
}

TEST_CASE("the class any has all intervals, and no job with slack") {
  CHECK(is_in_class(test::instance_of({{0, 4, 7}, {1, 2, 2}, {1, 3, 4}}), parse_class("any")));
  CHECK_FALSE(is_in_class(test::instance_of({{0, 9, 5, 2}}), InstanceClass::kAny));
}

TEST_CASE("a window is closed at its deadline, and only tight intervals crowd an instant") {
  const Instance jobs = test::instance_of(
      {{0, 3, 1, 1}, {0, 1, 1, 1}, {1, 2, 1, 1}, {1, 4, 1, 1}, {1, 2, 1, 1}, {3, 9, 1, 1}});
  CHECK(most_flexible_at_once(jobs) == 2);
  CHECK(most_tight_at_once(jobs) == 2);
  CHECK(most_flexible_at_once({}) + most_tight_at_once({}) == 0);
}

}  // namespace
}  // namespace gauntlet
