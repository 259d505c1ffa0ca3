#include <gauntlet/research/reproduce/climber.hpp>

namespace gauntlet {
namespace {

class Climber : public Player {
 public:
  Climber(const std::vector<Number>& probabilities, const Ceilings& ceilings)
      : probabilities_(probabilities), ceilings_(ceilings) {}

  [[nodiscard]] std::vector<Number> probabilities() const override { return probabilities_; }
  void next_release() { ++releases_; }

  Branches on_offer(const Offer& offer, Running running) override {
    Branches takers;
    for (std::size_t branch = 0; branch < running.size() && releases_ <= ceilings_.size();
         ++branch) {
      const std::optional<Number>& ceiling = ceilings_[releases_ - 1][branch];
      if (ceiling && offer.weight <= *ceiling) takers.add(branch);
    }
    return takers;
  }

 private:
  const std::vector<Number>& probabilities_;
  const Ceilings& ceilings_;
  std::size_t releases_ = 0;
};

}  // namespace

Game play_against_ceilings(const std::function<void(Board&)>& adversary, const Number& target,
                           const std::vector<Number>& probabilities, const Ceilings& ceilings) {
  Climber player(probabilities, ceilings);
  return play_against(adversary, player, target, {[&](const Set&) { player.next_release(); }, {}});
}

}  // namespace gauntlet
