#include "family.hpp"

#include <algorithm>
#include <span>

#include <fmt/format.h>

#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

std::string tell_drift(const Drift& drift, const std::string& letter) {
  std::string sum;
  for (const auto& [factor, symbol] : {std::pair<Number, std::string>(drift.start, ""),
                                       {drift.step, letter},
                                       {drift.tiny, "ε"},
                                       {drift.tiny_step, letter + " ε"}}) {
    if (factor == 0) continue;
    const Number size = max(factor, -factor);
    sum += factor < 0 ? " - " : sum.empty() ? "" : " + ";
    sum += symbol.empty() ? size.str() : size == 1 ? symbol : size.str() + " " + symbol;
  }
  return sum.empty() ? "0" : sum;
}

}  // namespace

Instance Family::instance(std::size_t n) const {
  Number largest = 1;
  for (const Member& member : members) {
    for (const Drift* time : {&member.release, &member.deadline})
      largest += max(time->tiny, -time->tiny) + n * max(time->tiny_step, -time->tiny_step);
  }
  const Number epsilon = pow(Number(10), -3 - floor_log10(largest * n + 1));
  Instance instance;
  const auto add = [&](const Member& member, std::size_t k) {
    Offer offer{instance.size(), member.release.at(k, epsilon), member.deadline.at(k, epsilon), 1,
                member.weight.at(k, epsilon)};
    if (!has_length_one) offer.length = offer.deadline - offer.release;
    if (weighs_lengths) offer.weight = offer.length;
    if (bend) offer.weight = max(0, offer.length - bend->at(k, epsilon)) + epsilon * offer.length;
    instance.push_back(std::move(offer));
  };
  const std::size_t first = repeats_from.value_or(members.size());
  for (const Member& member : std::span(members).first(first)) add(member, repeats_from ? 0 : n);
  for (std::size_t k = 0; k < n; ++k) {
    for (const Member& member : std::span(members).subspan(first)) add(member, k);
  }
  return instance;
}

Family Family::with_longer_opening() const {
  Family longer = *this;
  longer.repeats_from = members.size();
  for (std::size_t i = repeats_from.value(); i < members.size(); ++i) {
    longer.members.push_back(members[i]);
    for (Drift Member::*part : {&Member::release, &Member::deadline, &Member::weight}) {
      Drift& early = longer.members[i].*part;
      (longer.members.back().*part).start += std::exchange(early.step, 0);
      (longer.members.back().*part).tiny += std::exchange(early.tiny_step, 0);
    }
  }
  return longer;
}

std::string Family::in_words() const {
  const std::size_t first = repeats_from.value_or(0);
  const std::string letter = repeats_from ? "k" : "n";
  const auto tell = [&](std::span<const Member> some) {
    return join(some, [&](const Member& member) {
      return fmt::format(
          "{}[{}, {})",
          weighs_lengths ? "" : "weight " + tell_drift(member.weight, letter) + " on ",
          tell_drift(member.release, letter), tell_drift(member.deadline, letter));
    });
  };
  std::string words = "its ratio grows with n, without limit, on these offers: " +
                      (first == 0 ? "" : tell(std::span(members).first(first)) + "; then, ") +
                      (repeats_from ? "for each k from 0 to n - 1, " : "") +
                      tell(std::span(members).subspan(first));
  if (weighs_lengths && !bend) words += ". Each weighs its length";
  if (bend)
    words += fmt::format(". The length x weighs ε x + max(0, x - θ), for θ = {}",
                         tell_drift(*bend, letter));
  const auto has_epsilon = [](const Member& one) {
    return one.release.has_epsilon() || one.deadline.has_epsilon();
  };
  if (bend || std::ranges::any_of(members, has_epsilon))
    words += ". For each n, take ε > 0 small enough";
  return words;
}

}  // namespace gauntlet::bounding
