#include "bridge.hpp"

#include <csignal>

#include <gauntlet/api/adversaries/outside.hpp>
#include <gauntlet/hosts/gmp_memory.hpp>
#include <gauntlet/hosts/program.hpp>
#include <gauntlet/players/source.hpp>

namespace gauntlet::python {
namespace {

namespace py = pybind11;

// A Python object that may be copied and dropped without the GIL.
using Held = std::shared_ptr<py::object>;

Held hold(py::object object) {
  return {new py::object(std::move(object)), [](py::object* held) {
            const py::gil_scoped_acquire gil;
            delete held;
          }};
}

// The strategy's own exceptions pass through the engine untouched. Ctrl-C is not one of them.
template <class Call>
auto in_python(const Call& call) {
  const py::gil_scoped_acquire gil;
  try {
    return call();
  } catch (const py::error_already_set& error) {
    if (!error.matches(PyExc_KeyboardInterrupt)) throw;
    request_interrupt();
    throw Interrupted();
  }
}

class InProcess : public Channel {
 public:
  explicit InProcess(const Held& connect) : hear_(in_python([&] { return hold((*connect)()); })) {}

  void send(std::string_view lines) override {
    answers_ = in_python([&] { return hold((*hear_)(lines).attr("__next__")); });
  }
  std::string_view receive() override {
    return answer_ = in_python([&] { return (*answers_)().cast<std::string>(); });
  }
  void expect_silence() const override {}
  void hang_up(std::string_view /*last_words*/) override {}

 private:
  Held hear_;
  Held answers_;
  std::string answer_;
};

class InProcessTracer : public TraceLink {
 public:
  explicit InProcessTracer(const Held& trace)
      : request_(in_python([&] { return hold((*trace)()); })) {}

  std::string request(const std::string& line, const Answerer& answer) override {
    return in_python([&] {
      const py::cpp_function ask([&](const std::string& question) { return answer(question); });
      return (*request_)(line, ask).cast<std::string>();
    });
  }

 private:
  Held request_;
};

// While the engine runs, SIGINT tells it too. Python's own handler only sets a flag for later.
class SharedInterrupt {
 public:
  SharedInterrupt() {
    if (users++ > 0) return;
    sigaction(SIGINT, nullptr, &previous);
    if (previous.sa_handler == SIG_DFL || previous.sa_handler == SIG_IGN) return;
    struct sigaction shared = previous;
    shared.sa_handler = tell_both;
    if ((previous.sa_flags & SA_SIGINFO) == 0) sigaction(SIGINT, &shared, nullptr);
  }
  SharedInterrupt(const SharedInterrupt&) = delete;
  SharedInterrupt& operator=(const SharedInterrupt&) = delete;
  ~SharedInterrupt() {
    if (--users > 0) return;
    // A handler that the caller has set meanwhile stays.
    struct sigaction current {};
    sigaction(SIGINT, nullptr, &current);
    if (current.sa_handler == tell_both) sigaction(SIGINT, &previous, nullptr);
    clear_interrupt();
  }

 private:
  static void tell_both(int number) {
    request_interrupt();
    previous.sa_handler(number);
  }

  // Both change only under the GIL.
  static inline int users = 0;
  static inline struct sigaction previous {};
};

void raise(const char* type, const std::exception& error) {
  PyErr_SetString(py::module_::import("gauntlet.strategy").attr(type).ptr(), error.what());
}

}  // namespace

PlayerRecipe host_player(const std::string& name, py::object connect, py::object trace,
                         py::object start_afresh) {
  PlayerRecipe recipe{name, [name, held = hold(std::move(connect))](ProcessPool* /*pool*/) {
                        const auto open = [&] { return std::make_unique<InProcess>(held); };
                        return std::make_unique<Program>(name, open, Program::kPythonHost, nullptr);
                      }};
  recipe.speaks_protocol = true;
  const auto source = std::make_shared<Source>();
  const auto forget_games = [held = hold(std::move(start_afresh))] {
    in_python([&] { (*held)(); });
  };
  source->create_untouched = [forget_games, make = recipe.make](ProcessPool* pool) {
    forget_games();
    return make(pool);
  };
  source->open_python = [forget_games, held = hold(std::move(trace))] {
    forget_games();
    return std::make_unique<InProcessTracer>(held);
  };
  recipe.sources = {source};
  return recipe;
}

AdversaryRecipe host_adversary(const std::string& name, py::object connect) {
  return outside_recipe(name, std::make_unique<InProcessTracer>(hold(std::move(connect))));
}

Texts run(const std::vector<PlayerRecipe>& players, const Work& work) {
  Listener listener;
  listener.on_warning = [](const std::string& text) {
    const py::gil_scoped_acquire gil;
    if (PyErr_WarnEx(PyExc_UserWarning, text.c_str(), 2) != 0) throw py::error_already_set();
  };
  const SharedInterrupt interrupt;
  const py::gil_scoped_release without_gil;
  return isolate_plugins(players, work, listener);
}

Texts run_keeping_result(const std::vector<PlayerRecipe>& players, const Work& work) {
  Texts texts = run(players, [&](const Listener& listener) {
    Texts result = work(listener);
    result.emplace_back(interrupt_is_requested() ? "interrupted" : "");
    return result;
  });
  if (!texts.back().empty() && PyErr_CheckSignals() != 0) {
    if (PyErr_ExceptionMatches(PyExc_KeyboardInterrupt) == 0) throw py::error_already_set();
    PyErr_Clear();
  }
  texts.pop_back();
  return texts;
}

void register_errors() {
  throw_when_gmp_lacks_memory();
  py::register_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const InputError& error) {
      raise("InputError", error);
    } catch (const PlayerError& error) {
      raise("PlayerError", error);
    } catch (const Interrupted&) {
      if (PyErr_CheckSignals() == 0) PyErr_SetNone(PyExc_KeyboardInterrupt);
    }
  });
}

}  // namespace gauntlet::python
