#include <algorithm>
#include <csignal>
#include <cstring>
#include <mutex>

#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

#include <gauntlet/hosts/child.hpp>
#include <gauntlet/hosts/gmp_memory.hpp>
#include <gauntlet/hosts/pulses.hpp>
#include <gauntlet/hosts/worker.hpp>
#include <gauntlet/support/descriptor.hpp>
#include <gauntlet/support/platform.hpp>

namespace gauntlet {
namespace {

using detail::Pulse;
using Texts = std::vector<std::string>;

constexpr Seconds kTimeToWindUp(3);

enum class Message : std::uint64_t {
  kWarning,
  kProgress,
  kText,
  kDone,
  kInputError,
  kPlayerError,
  kHiddenCoin,
  kInterrupted,
  kOutOfMemory,
  kBug
};

struct Header {
  Message kind;
  std::uint64_t size;
};

int work_and_report(const WorkerTask& task, const Descriptor& pipe) {
  throw_when_gmp_lacks_memory();  // its abort would pass for a plug-in's crash
  std::mutex mutex;
  const auto send = [&](Message kind, std::string_view text) {
    const std::scoped_lock lock(mutex);
    const Header header{kind, text.size()};
    pipe.write_all({reinterpret_cast<const char*>(&header), sizeof header});
    pipe.write_all(text);
  };
  const auto sender = [&](Message kind) {
    return [&send, kind](const std::string& text) { send(kind, text); };
  };
  try {
    for (const std::string& text :
         task.work(sender(Message::kWarning), sender(Message::kProgress))) {
      send(Message::kText, text);
    }
    send(Message::kDone, "");
  } catch (const InputError& error) {
    send(Message::kInputError, error.what());
  } catch (const HiddenCoin& error) {
    send(Message::kHiddenCoin, error.what());
  } catch (const PlayerError& error) {
    send(Message::kPlayerError, error.what());
  } catch (const Interrupted&) {
    send(Message::kInterrupted, "");
  } catch (const std::bad_alloc&) {
    send(Message::kOutOfMemory, "");
  } catch (const std::exception& error) {
    send(Message::kBug, error.what());
  }
  return 0;
}

struct Unmap {
  void operator()(Pulse* pulses) const { munmap(pulses, kMostWatchedThreads * sizeof(Pulse)); }
};

std::unique_ptr<Pulse, Unmap> shared_pulses() {
  void* memory = mmap(nullptr, kMostWatchedThreads * sizeof(Pulse), PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  std::uninitialized_value_construct_n(static_cast<Pulse*>(memory), kMostWatchedThreads);
  return std::unique_ptr<Pulse, Unmap>(static_cast<Pulse*>(memory));
}

class Supervisor {
 public:
  explicit Supervisor(const WorkerTask& task)
      : task_(task), worker_([&] {
          detail::share_pulses({pulses_.get(), kMostWatchedThreads});
          std::signal(SIGINT, [](int) { request_interrupt(); });
          platform::discard_buffered_output();  // what is buffered belongs to the parent
          dup2(STDERR_FILENO, STDOUT_FILENO);
          std::setvbuf(stdout, nullptr, _IONBF, 0);
          return work_and_report(task, pipe_.write_end);
        }) {
    pipe_.write_end.close();
  }

  Texts await() {
    for (std::optional<Clock::time_point> asked_to_stop;;) {
      pollfd watched{pipe_.read_end.get(), POLLIN, 0};
      if (poll(&watched, 1, 50) > 0) {
        if (!pipe_.read_end.read_into(buffer_)) fail_on_ending();
        if (handle_messages()) return std::move(texts_);
      } else if (worker_.wait(Seconds(0)) && poll(&watched, 1, 0) == 0) {
        fail_on_ending();  // though another process holds its pipe open
      }
      check_pulses();
      // The work may have something to keep, so it gets to hear of the interrupt.
      if (interrupt_is_requested() && !asked_to_stop) {
        asked_to_stop = Clock::now();
        worker_.signal(SIGINT);
      }
      if (asked_to_stop && Clock::now() - *asked_to_stop > kTimeToWindUp) throw Interrupted();
    }
  }

 private:
  // Says whether the work is done.
  bool handle_messages() {
    for (Header header{}; buffer_.size() >= sizeof header;) {
      std::memcpy(&header, buffer_.data(), sizeof header);
      if (buffer_.size() - sizeof header < header.size) break;
      std::string text = buffer_.substr(sizeof header, header.size);
      buffer_.erase(0, sizeof header + header.size);
      switch (header.kind) {
        case Message::kWarning:
          task_.on_warning(text);
          break;
        case Message::kProgress:
          if (task_.on_progress) task_.on_progress(text);
          break;
        case Message::kText:
          texts_.push_back(std::move(text));
          break;
        case Message::kDone:
          return true;
        case Message::kInputError:
          throw InputError(text);
        case Message::kPlayerError:
          throw PlayerError(text);
        case Message::kHiddenCoin:
          throw HiddenCoin(text);
        case Message::kInterrupted:
          throw Interrupted();
        case Message::kOutOfMemory:
          throw std::bad_alloc();
        case Message::kBug:
          throw std::runtime_error(text);
      }
    }
    return false;
  }

  void check_pulses() {
    const Clock::time_point now = Clock::now();
    for (std::size_t i = 0; i < kMostWatchedThreads; ++i) {
      const Pulse& pulse = pulses_.get()[i];
      const std::pair<std::uint64_t, std::uint64_t> state{pulse.place, pulse.other_calls};
      if (state.first == Pulse::kOutside || state != seen_[i].state) seen_[i] = {state, now};
      if (now - seen_[i].since > task_.timeout) {
        fail(state.first,
             fmt::format("gave no answer within {:g} s. If it is only slow, raise --timeout",
                         task_.timeout.count()));
      }
    }
  }

  [[noreturn]] void fail_on_ending() const {
    const auto ending = worker_.wait(kTimeToWindUp);
    std::uint64_t place = Pulse::kOutside;
    for (const Pulse& pulse : std::span(pulses_.get(), kMostWatchedThreads)) {
      place = std::max(place, pulse.place.load());
    }
    if (ending && ending->signal == SIGKILL && place == Pulse::kOutside) {
      throw InputError(
          "the worker process was killed while the player was not running, as the system does when "
          "memory runs out");
    }
    fail(place, ending ? ending->how : "closed the pipe of its worker process");
  }

  [[noreturn]] void fail(std::uint64_t place, const std::string& what) const {
    const std::string occasion = place < Pulse::kInFirstOffer
                                     ? ""
                                     : fmt::format("at offer {}, ", place - Pulse::kInFirstOffer);
    throw PlayerError(fmt::format("{}the player {} {}", occasion, task_.players, what));
  }

  struct Sighting {
    std::pair<std::uint64_t, std::uint64_t> state;
    Clock::time_point since;
  };

  const WorkerTask& task_;
  std::unique_ptr<Pulse, Unmap> pulses_ = shared_pulses();
  Pipe pipe_;
  Child worker_;
  std::vector<Sighting> seen_{kMostWatchedThreads};
  std::string buffer_;
  Texts texts_;
};

}  // namespace

Texts run_in_worker(const WorkerTask& task) { return Supervisor(task).await(); }

}  // namespace gauntlet
