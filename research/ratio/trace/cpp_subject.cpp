// Traces a built-in player or a C++ file. Each call gets a new object, into which the listed
// members and the static variables are written. Whatever else the call could change is refused.
#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gauntlet/hosts/plugin_parameters.hpp>
#include <gauntlet/research/ratio/trace/cpp_call.hpp>
#include <gauntlet/research/ratio/trace/plugin_image.hpp>
#include <gauntlet/research/ratio/trace/subject.hpp>

namespace gauntlet::bounding {
namespace {

struct MemberShape {
  std::string name;
  std::vector<std::uint64_t> words;
  std::vector<std::string> fields;  // one for each of its numbers

  auto operator<=>(const MemberShape&) const = default;
};

struct ObjectShape {
  std::vector<MemberShape> members;
  std::size_t statics = 0;

  auto operator<=>(const ObjectShape&) const = default;
};

class MemoryReader final : public MemoryList {
 public:
  explicit MemoryReader(CallSymbols& symbols) : symbols_(symbols) {}

  ObjectShape shape;
  std::vector<Form> numbers;
  std::vector<std::span<const char>> listed;

 private:
  void begin_member(const char* name, const void* address, std::size_t size) override {
    shape.members.push_back({name, {}, {}});
    listed.emplace_back(static_cast<const char*>(address), size);
  }
  void exchange(Number& number, const char* field) override {
    numbers.push_back(
        symbols_.attempt([&] { return Algebra::to_keep(symbols_.value_of(number)); }));
    shape.members.back().fields.emplace_back(field);
  }
  void exchange(std::uint64_t& word) override { shape.members.back().words.push_back(word); }

  CallSymbols& symbols_;
};

class MemoryWriter final : public MemoryList {
 public:
  MemoryWriter(const ObjectShape& shape, const std::vector<Form>& numbers, CallSymbols& symbols)
      : shape_(shape), numbers_(numbers), symbols_(symbols) {}

 private:
  void begin_member(const char* /*name*/, const void* /*address*/, std::size_t /*size*/) override {
    member_ = &shape_.members.at(members_++);
    words_ = 0;
  }
  void exchange(Number& number, const char* /*field*/) override {
    number = symbols_.number_for({numbers_.at(written_++)});
  }
  void exchange(std::uint64_t& word) override { word = member_->words.at(words_++); }

  const ObjectShape& shape_;
  const std::vector<Form>& numbers_;
  CallSymbols& symbols_;
  const MemberShape* member_ = nullptr;
  std::size_t members_ = 0;
  std::size_t words_ = 0;
  std::size_t written_ = 0;
};

// A player in memory that was all zeros, so that its padding is known.
class PlayerObject {
 public:
  PlayerObject(const detail::Blueprint& blueprint, std::span<const Number> parameters)
      : blueprint_(blueprint),
        room_(blueprint.size / sizeof(Block) + 1),
        player_(in_strategy([&] { return blueprint.construct(room_.data(), parameters); })) {}
  PlayerObject(const PlayerObject&) = delete;
  PlayerObject& operator=(const PlayerObject&) = delete;
  ~PlayerObject() { player_->~Player(); }

  [[nodiscard]] Player& player() const { return *player_; }
  [[nodiscard]] std::span<const char> bytes() const {
    return {room_.front().bytes.data(), blueprint_.size};
  }
  void list(MemoryList& memory) const {
    in_strategy([&] { blueprint_.list_memory(*player_, memory); });
  }

 private:
  struct alignas(256) Block {
    std::array<char, 256> bytes{};
  };
  const detail::Blueprint& blueprint_;
  std::vector<Block> room_;
  Player* player_;
};

class CppSubject : public Subject {
 public:
  CppSubject(const BuiltIn& player, const detail::Blueprint& blueprint,
             std::vector<Number> parameters)
      : name_(player.name), parameters_(std::move(parameters)), blueprint_(blueprint) {}
  explicit CppSubject(const Source& file)
      : name_(printable(file.cpp_file)),
        settings_(file.settings),
        image_(std::make_unique<PluginImage>(file.cpp_file)),
        blueprint_(image_->blueprint()) {}

  Recollection start() override {
    const auto visit = visit_image();
    CallSymbols symbols(nullptr, line_finder(), next_label_);
    const PlayerObject object = new_object();
    MemoryReader at_first(symbols);
    object.list(at_first);
    const Outline unlisted = unlisted_part(object, at_first);
    if (points_elsewhere(unlisted, object.bytes()))
      refuse_unlisted("a member points to other memory");

    // The engine asks these as often as it likes, and `call` never does. The lists stay until the
    // end, since the heap would not learn that they were freed.
    std::vector<std::vector<Number>> coins;
    const auto ask_about_coin = [&] {
      plays_jobs_ = object.player().plays_jobs();
      coins.push_back(checked_probabilities(object.player()));
      return remembered(object, at_first, unlisted, symbols);
    };
    Recollection first = ask_about_coin();
    if (ask_about_coin() != first || coins[0] != coins[1])
      throw Untraceable(name_ + ": asking for its probabilities changes it");
    probabilities_ = coins[0];
    if (blueprint_.shift != nullptr) {
      ParameterScope scope(settings_);
      shift_ = in_strategy([&] { return blueprint_.shift(parameters_); });
    }
    return first;
  }
  [[nodiscard]] std::vector<Number> probabilities() const override { return probabilities_; }
  [[nodiscard]] std::optional<Shift> shift() const override { return shift_; }
  [[nodiscard]] bool plays_jobs() const override { return plays_jobs_; }

  Reply call(const Recollection& before, const Call& call, Algebra& algebra) override {
    const auto visit = visit_image();
    CallSymbols symbols(&algebra, line_finder(), next_label_);
    const PlayerObject object = new_object();
    try {
      const ObjectShape& shape = *shapes_[before.shape];
      if (image_) image_->set_statics(shape.statics);
      MemoryWriter writer(shape, before.numbers, symbols);
      object.list(writer);
      MemoryReader at_first(symbols);
      object.list(at_first);
      const Outline unlisted = unlisted_part(object, at_first);

      Reply reply = ask_player(object.player(), call, symbols);
      symbols.rethrow_failure();
      reply.recollection = remembered(object, at_first, unlisted, symbols);
      return reply;
    } catch (const PlayerError& error) {
      symbols.rethrow_failure();
      throw FailsInSomeCase(fmt::format("{}: in some case {}", name_, error.what()));
    }
  }

  std::vector<std::string> names(std::size_t shape) override {
    std::vector<std::string> names;
    for (const MemberShape& member : shapes_[shape]->members) {
      for (const std::string& field : member.fields) names.push_back(member.name + field);
    }
    return names;
  }

  std::vector<std::string> settings(const Recollection& recollection) override {
    std::vector<std::string> settings;
    auto number = recollection.numbers.begin();
    for (const MemberShape& member : shapes_[recollection.shape]->members) {
      if (!member.words.empty())
        settings.push_back(fmt::format("{} = {}", member.name, fmt::join(member.words, " ")));
      for (const std::string& field : member.fields) {
        if (number->is_constant())
          settings.push_back(fmt::format("{}{} = {}", member.name, field, number->constant.str()));
        ++number;
      }
    }
    return settings;
  }

  std::string name_what_varies(const std::vector<Recollection>& many) override {
    std::map<std::string, std::set<std::pair<MemberShape, std::vector<Form>>>> states;
    for (const Recollection& one : many) {
      auto next = one.numbers.begin();
      for (const MemberShape& member : shapes_[one.shape]->members) {
        const auto first = std::exchange(next, next + std::ssize(member.fields));
        states["the member " + quote(member.name)].insert({member, {first, next}});
      }
      states["a static variable"].insert({{"", {shapes_[one.shape]->statics}, {}}, {}});
    }
    const auto most =
        std::ranges::max_element(states, {}, [](const auto& entry) { return entry.second.size(); });
    return most->second.size() < 2 ? "" : most->first + " of " + name_;
  }

 private:
  [[nodiscard]] std::function<std::string()> line_finder() const {
    return [this] { return image_ ? image_->current_line() : name_; };
  }

  [[nodiscard]] std::unique_ptr<PluginImage::Visit> visit_image() const {
    return image_ ? std::make_unique<PluginImage::Visit>(*image_) : nullptr;
  }

  [[nodiscard]] Outline unlisted_part(const PlayerObject& object,
                                      const MemoryReader& reader) const {
    return (image_ ? image_->memory() : no_memory_).outline(object.bytes(), reader.listed);
  }

  [[nodiscard]] PlayerObject new_object() const {
    ParameterScope scope(settings_);
    return {blueprint_, parameters_};
  }

  // After a call, before which the object had been read as `at_first` and `unlisted`.
  Recollection remembered(const PlayerObject& object, const MemoryReader& at_first,
                          const Outline& unlisted, CallSymbols& symbols) {
    MemoryReader reader(symbols);
    object.list(reader);
    if (unlisted_part(object, at_first) != unlisted || unlisted_part(object, reader) != unlisted)
      refuse_unlisted("a member changes during the game");
    if (image_) {
      reader.shape.statics = image_->statics();
      if (blueprint_.shift != nullptr && reader.shape.statics != 0) {
        throw Untraceable(name_ +
                          ": a static variable changes, and the copies in Shifted share it. Make "
                          "it a member");
      }
      for (const Bytes member : reader.listed) {
        if (image_->memory().is_kept(member.data())) image_->refuse_statics();
      }
    }
    const auto [known, is_new] = indexes_.try_emplace(std::move(reader.shape), shapes_.size());
    if (is_new) shapes_.push_back(&known->first);
    return {known->second, std::move(reader.numbers)};
  }

  [[noreturn]] void refuse_unlisted(std::string_view what) const {
    throw Untraceable(
        fmt::format("{}: {}, and is not listed. Name each such member in a public method: void "
                    "list_memory(MemoryList& memory) {{ memory.add(\"count\", count_); }}",
                    name_, what));
  }

  std::string name_;
  std::vector<Number> parameters_;
  std::vector<Setting> settings_;
  std::unique_ptr<PluginImage> image_;  // null for a built-in player
  detail::Blueprint blueprint_;
  OwnedMemory no_memory_;
  std::vector<Number> probabilities_;
  std::optional<Shift> shift_;
  bool plays_jobs_ = false;
  std::map<ObjectShape, std::size_t> indexes_;
  std::vector<const ObjectShape*> shapes_;
  std::uint64_t next_label_ = 0;
};

}  // namespace

std::unique_ptr<Subject> built_in_subject(const Source& source) {
  const auto* blueprint = std::get_if<detail::Blueprint>(&source.built_in->blueprint);
  if (blueprint == nullptr) throw HasLevels();
  return std::make_unique<CppSubject>(*source.built_in, *blueprint, source.parameters);
}

std::vector<Part> built_in_parts(const Source& source) {
  const BuiltIn& player = *source.built_in;
  std::vector<Part> parts;
  for (const BuiltInPart& part : std::get<SplitBuiltIn>(player.blueprint)(source.parameters)) {
    parts.push_back({part.share,
                     std::make_shared<CppSubject>(player, part.blueprint, part.parameters),
                     part.shift, part.branches});
  }
  return parts;
}

std::unique_ptr<Subject> cpp_subject(const Source& source) {
  return std::make_unique<CppSubject>(source);
}

}  // namespace gauntlet::bounding
