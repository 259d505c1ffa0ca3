// The threads of one search, each with its own process of an outside player.
#pragma once

#include <functional>
#include <memory>

namespace gauntlet {
class ProcessPool;
}

namespace gauntlet::searching {

class Crew {
 public:
  // 0 stands for one thread a core. A crew of 1 starts no thread.
  explicit Crew(std::size_t threads);
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew();

  [[nodiscard]] std::size_t size() const;
  // For the thread that made the crew, between calls of `run`.
  [[nodiscard]] ProcessPool& own_pool();

  // Does tasks 0 to count - 1, begun in that order. After an exception no more are begun, and it is
  // thrown here once the others have ended.
  void run(std::size_t count, const std::function<void(std::size_t, ProcessPool&)>& task);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace gauntlet::searching
