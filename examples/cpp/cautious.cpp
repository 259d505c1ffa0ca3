// Branch b switches for more than 2 + b times the weight that it runs.
//
//     ./gauntlet play --player examples/cpp/cautious.cpp
#include <gauntlet/engine/plugin.hpp>

using namespace gauntlet;

struct Cautious : Player {
  [[nodiscard]] std::vector<Number> probabilities() const override {
    return {Number(1, 3), Number(2, 3)};
  }

  Branches on_offer(const Offer& offer, Running running) override {
    Branches takers;
    for (std::size_t b = 0; b < running.size(); ++b) {
      if (!running[b] || offer.weight > (2 + b) * running[b]->weight) takers.add(b);
    }
    return takers;
  }
};

GAUNTLET_PLAYER(Cautious)
