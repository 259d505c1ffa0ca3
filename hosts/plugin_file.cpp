#include "plugin_file.hpp"

#include <list>
#include <mutex>

#include <dlfcn.h>
#include <fmt/format.h>

#include <gauntlet/engine/plugin.hpp>

#include "compiler.hpp"
#include "plugin_parameters.hpp"
#include "private_library.hpp"

namespace gauntlet {

void share_our_symbols() {
  Dl_info self{};
  if (dladdr(reinterpret_cast<void*>(&share_our_symbols), &self) != 0) {
    dlopen(self.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
  }
}

namespace {

using Factory = void* (*)();

// The library stays loaded for good, since its players may be anywhere.
Factory load(const std::filesystem::path& library, const std::string& name) {
  share_our_symbols();
  const auto open = [&](int binding) {
    return detail::supervised(detail::pulse(), nullptr, [&] {
      return dlopen(std::filesystem::absolute(library).c_str(), binding);
    });
  };
  void* handle = open(RTLD_NOW);
  // One built for another interface may lack symbols, and its version is then the better message.
  const std::string failure = handle == nullptr ? printable(dlerror()) : "";
  if (handle == nullptr) handle = open(RTLD_LAZY);
  if (handle == nullptr) throw InputError(fmt::format("cannot load {}: {}", quote(name), failure));

  const auto version = reinterpret_cast<int (*)()>(dlsym(handle, "gauntlet_plugin_interface"));
  if (version != nullptr && version() != detail::kPluginInterface) {
    throw InputError(fmt::format(
        "{} was built for plug-in interface {}, and this Gauntlet has {}. Compile it again",
        quote(name), version(), detail::kPluginInterface));
  }
  const auto factory = reinterpret_cast<Factory>(dlsym(handle, "gauntlet_new_player"));
  if (version == nullptr || factory == nullptr) {
    throw PlayerError(quote(name) +
                      " exports no player: end its source with GAUNTLET_PLAYER(YourClass)");
  }
  if (!failure.empty()) throw InputError(fmt::format("cannot load {}: {}", quote(name), failure));
  return factory;
}

// Likewise for good, with static variables of its own.
Factory load_again(const std::filesystem::path& library) {
  static auto& copies = *new std::list<PrivateLibrary>();
  static std::mutex mutex;
  share_our_symbols();
  const std::scoped_lock lock(mutex);
  return reinterpret_cast<Factory>(copies.emplace_back(library).find("gauntlet_new_player"));
}

std::filesystem::path library_of(const FileSpec& spec) {
  return spec.ending == ".so" ? std::filesystem::path(spec.file) : compile_plugin(spec.file);
}

std::unique_ptr<Player> construct_plugin(Factory factory, const FileSpec& spec) {
  ParameterScope parameters(spec.settings);
  std::unique_ptr<Player> player(
      static_cast<Player*>(detail::supervised(detail::pulse(), nullptr, factory)));
  parameters.check(spec.file);
  return player;
}

class PlayerWithOwnStatics final : public Player {
 public:
  PlayerWithOwnStatics(const std::filesystem::path& library, const FileSpec& spec)
      : library_(library),
        player_(construct_plugin(reinterpret_cast<Factory>(library_.find("gauntlet_new_player")),
                                 spec)) {}

  [[nodiscard]] std::vector<Number> probabilities() const override {
    return player_->probabilities();
  }
  Branches on_offer(const Offer& offer, Running running) override {
    return player_->on_offer(offer, running);
  }
  void on_done(std::size_t branch, const Offer& completed) override {
    player_->on_done(branch, completed);
  }
  [[nodiscard]] bool plays_jobs() const override { return player_->plays_jobs(); }
  Plan on_wake(const Moment& moment) override { return player_->on_wake(moment); }
  void on_end() override { player_->on_end(); }

 private:
  PrivateLibrary library_;
  std::unique_ptr<Player> player_;
};

}  // namespace

std::function<std::unique_ptr<Player>()> plugin_maker(const FileSpec& spec, bool has_own_statics) {
  struct Loaded {
    std::mutex mutex;
    Factory factory = nullptr;
  };
  return [spec, has_own_statics, loaded = std::make_shared<Loaded>()] {
    std::unique_lock lock(loaded->mutex);
    if (loaded->factory == nullptr) {
      const std::filesystem::path library = library_of(spec);
      loaded->factory = has_own_statics ? load_again(library) : load(library, spec.file);
    }
    lock.unlock();
    return construct_plugin(loaded->factory, spec);
  };
}

std::function<std::unique_ptr<Player>()> untouched_plugin_maker(const FileSpec& spec) {
  struct Compiled {
    std::once_flag once;
    std::filesystem::path library;
  };
  return [spec, compiled = std::make_shared<Compiled>()] {
    std::call_once(compiled->once, [&] {
      share_our_symbols();
      compiled->library = library_of(spec);
    });
    return std::make_unique<PlayerWithOwnStatics>(compiled->library, spec);
  };
}

}  // namespace gauntlet
