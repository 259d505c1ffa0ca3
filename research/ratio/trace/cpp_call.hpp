// One call of a C++ player, on numbers that stand for unknowns.
#pragma once

#include <functional>

#include <gauntlet/engine/number/symbol.hpp>
#include <gauntlet/engine/plugin.hpp>
#include <gauntlet/research/ratio/trace/subject.hpp>

namespace gauntlet::bounding {

// The symbols of one call. A failure is kept, in case the player catches it.
class CallSymbols final : public detail::Symbols {
 public:
  CallSymbols(Algebra* algebra, std::function<std::string()> find_line, std::uint64_t& next_label)
      : algebra_(algebra), find_line_(std::move(find_line)), next_label_(next_label) {}

  Number number_for(const Value& value) {
    if (value.is_constant()) return value.above.constant;
    values_.emplace(next_label_, value);
    return make_symbol(next_label_++);
  }
  [[nodiscard]] Value value_of(const Number& x) const {
    const std::optional<Multiple> symbol = as_symbol(x);
    if (!symbol) return {{{}, x}};
    const auto known = values_.find(symbol->label);
    if (known == values_.end()) throw Untraceable("keeps a number outside its listed members");
    return Algebra::multiply(known->second, {{{}, symbol->factor}});
  }
  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

  template <class Operation>
  auto attempt(const Operation& operation) {
    rethrow_failure();
    try {
      return operation();
    } catch (const std::domain_error&) {
      throw;  // as in a real game, where the player may catch it
    } catch (const Untraceable& error) {
      failure_ = std::make_exception_ptr(Untraceable(find_line_() + ": it " + error.what()));
    } catch (...) {
      failure_ = std::current_exception();
    }
    std::rethrow_exception(failure_);
  }

  Number add(const Number& a, const Number& b, int sign_of_b) override {
    return attempt([&] { return number_for(Algebra::add(value_of(a), value_of(b), sign_of_b)); });
  }
  Number multiply(const Number& a, const Number& b) override {
    return attempt([&] { return number_for(Algebra::multiply(value_of(a), value_of(b))); });
  }
  Number divide(const Number& a, const Number& b) override {
    return attempt([&] { return number_for(algebra_->divide(value_of(a), value_of(b))); });
  }
  Number floor(const Number& x) override {
    return attempt([&] { return number_for(algebra_->floor(value_of(x))); });
  }
  Number level(const Number& weight) override {
    return attempt([&] { return number_for(Algebra::level(value_of(weight))); });
  }
  bool is_less(const Number& a, const Number& b) override {
    return attempt([&] { return algebra_->is_less(value_of(a), value_of(b)); });
  }
  [[noreturn]] void refuse_value() override {
    attempt([] {
      throw Untraceable(
          "needs the digits of a weight or a time, as to_double, to_integer, pow, logarithms and "
          "text do. To log one, write it to std::cerr as it is");
    });
    std::terminate();
  }

 private:
  Algebra* algebra_;  // null while the player is made, when there are no symbols yet
  std::function<std::string()> find_line_;
  std::uint64_t& next_label_;
  std::map<std::uint64_t, Value> values_;
  std::exception_ptr failure_;
};

template <class Work>
auto in_strategy(const Work& work) {
  return detail::supervised(detail::pulse(), nullptr, work);
}

// Leaves the recollection empty. Throws PlayerError where the referee would.
Reply ask_player(Player& player, const Call& call, CallSymbols& symbols);

}  // namespace gauntlet::bounding
