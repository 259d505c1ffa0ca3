// The other end is python/gauntlet/_hosts/tracer.py, which lists the messages.
#include <algorithm>
#include <charconv>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <gauntlet/research/ratio/trace/subject.hpp>
#include <gauntlet/support/text.hpp>

namespace gauntlet::bounding {
namespace {

std::uint64_t read_index(std::string_view word) {
  std::uint64_t index = 0;
  if (std::from_chars(word.data(), word.data() + word.size(), index).ec != std::errc()) {
    throw Untraceable("its tracer said " + quote(word) + " in place of a number");
  }
  return index;
}

// The parts of a mixture live in one process.
struct PythonProcess {
  std::unique_ptr<TraceLink> link;
  std::map<Value, std::size_t> handles{};
  std::vector<Value> values{};
};

class PythonSubject : public Subject {
 public:
  explicit PythonSubject(const Source& source)
      : process_(std::make_shared<PythonProcess>(PythonProcess{source.open_python()})) {}
  PythonSubject(std::shared_ptr<PythonProcess> process, std::size_t part)
      : process_(std::move(process)), part_(part) {}

  // Empty if the player is no mixture.
  std::vector<Part> split() {
    std::vector<Part> parts;
    for (const std::string& field : request("parts")) {
      const std::vector<std::string_view> words = gauntlet::split(field, " ");
      Part part{Number::parse(words.at(0)),
                std::make_shared<PythonSubject>(process_, parts.size())};
      for (const std::string_view of_copy : std::span(words).subspan(2)) {
        part.branches.emplace_back();
        for (const std::string_view branch : gauntlet::split(of_copy, ","))
          part.branches.back().push_back(read_index(branch));
      }
      if (words.at(1) != "-")
        part.shift = {Number::parse(words[1]), static_cast<int>(part.branches.size())};
      parts.push_back(std::move(part));
    }
    return parts;
  }

  Recollection start() override {
    Recollection first = read_reply(request(forgets_ ? "start 1" : "start 0")).recollection;
    probabilities_.clear();
    for (const std::string& word : request("probabilities")) {
      probabilities_.push_back(Number::parse(word));
    }
    plays_jobs_ = request("plays_jobs").at(0) == "1";
    return first;
  }
  [[nodiscard]] bool plays_jobs() const override { return plays_jobs_; }
  [[nodiscard]] std::vector<Number> probabilities() const override { return probabilities_; }

  Reply call(const Recollection& before, const Call& call, Algebra& algebra) override {
    if (call.moment) return wake(before, *call.moment, algebra);
    std::string line = fmt::format("{} {}", call.completing ? "done" : "offer", before.shape);
    const auto append = [&](const Form& form) { line += " " + write({form}); };
    if (call.completing) {
      line += fmt::format(" {}", *call.completing);
    } else {
      const UnknownOffer& offer = call.offer;
      for (const Form& form : {offer.release, offer.deadline, offer.length, offer.weight})
        append(form);
    }
    std::ranges::for_each(before.numbers, append);
    return read_reply(request(line, &algebra));
  }

  Recollection keep_jobs(const Recollection& before, std::span<const std::size_t> jobs) override {
    return read_reply(request(fmt::format("keep {} [{}] {}", before.shape, fmt::join(jobs, ","),
                                          write_all(before.numbers, " "))))
        .recollection;
  }

  std::vector<std::string> names(std::size_t shape) override {
    return request(fmt::format("names {}", shape));
  }
  std::vector<std::string> settings(const Recollection& recollection) override {
    return request(fmt::format("settings {}", recollection.shape));
  }
  std::string name_what_varies(const std::vector<Recollection>& many) override {
    std::string line = "varies";
    for (const Recollection& one : many) {
      line += fmt::format(" {}", one.shape);
      for (const Form& number : one.numbers) line += "," + write({number});
    }
    return join(request(line), std::identity());
  }
  void forget_nothing() override { forgets_ = false; }
  bool is_outdated() override { return part_ && request("outdated").at(0) == "1"; }
  std::vector<SingleBranch> single_branches() override {
    std::vector<SingleBranch> subjects;
    for (const std::string& field : request("branches")) {
      const auto [probability, part] = split_once(field, " ");
      subjects.emplace_back(Number::parse(probability),
                            std::make_shared<PythonSubject>(process_, read_index(part)));
    }
    return subjects;
  }

 private:
  Reply wake(const Recollection& before, const UnknownMoment& moment, Algebra& algebra) {
    const auto write_jobs = [](const auto& jobs) {
      return fmt::format("[{}]", fmt::join(jobs, ","));
    };
    const std::vector<std::string> fields =
        request(fmt::format("wake {} {} {} {} {}", before.shape, write({moment.now}),
                            write_all(moment.ends, ","), join(moment.waiting, write_jobs, ";"),
                            write_all(before.numbers, " ")),
                &algebra);
    Reply reply = read_reply({fields.begin() + 2, fields.end()});
    for (const std::string_view job : gauntlet::split(fields[0], ",")) {
      if (job != "-") reply.jobs.push_back(read_index(job));
    }
    if (fields[1] == "-") return reply;
    const Value alarm = read(fields[1]);
    if (!alarm.is_linear()) throw Untraceable("it sets an alarm for a quotient");
    reply.alarm = alarm.above;
    return reply;
  }

  std::string write_all(std::span<const Form> forms, std::string_view separator) {
    return join(
        forms, [&](const Form& form) { return write({form}); }, separator);
  }

  // The fields of the reply.
  std::vector<std::string> request(const std::string& line, Algebra* algebra = nullptr) {
    // The call must unwind in Python first, where the line of the fault is known.
    std::exception_ptr ends_call;
    const std::string prefix = part_ ? fmt::format("part {} ", *part_) : "";
    const std::string reply =
        process_->link->request(prefix + line, [&](std::string_view question) -> std::string {
          try {
            return answer(question, algebra);
          } catch (const std::domain_error&) {
            return "zero";
          } catch (const Untraceable& error) {
            return std::string("!") + error.what();
          } catch (...) {
            ends_call = std::current_exception();
            return "stop";
          }
        });
    if (ends_call) std::rethrow_exception(ends_call);
    const auto [kind, rest] = split_once(reply, "\t");
    if (kind == "again") throw StartAgain();
    if (kind == "levels") throw HasLevels();
    if (kind == "raised") throw FailsInSomeCase(printable(rest));
    if (kind != "ok") throw Untraceable(printable(rest));
    const std::vector<std::string_view> fields = gauntlet::split(rest, "\t");
    return {fields.begin(), fields.end()};
  }

  std::string answer(std::string_view question, Algebra* algebra) {
    const auto [operation, operands] = split_once(question, " ");
    if (algebra == nullptr) throw Untraceable("computes with an offer outside a call");
    const auto [first, second] = split_once(operands, " ");
    const Value a = read(first);
    if (operation == "floor") return write(algebra->floor(a));
    if (operation == "level") return write(Algebra::level(a));
    const Value b = read(second);
    if (operation == "<") return algebra->is_less(a, b) ? "yes" : "no";
    if (operation == "*") return write(Algebra::multiply(a, b));
    if (operation == "/") return write(algebra->divide(a, b));
    return write(Algebra::add(a, b, operation == "+" ? 1 : -1));
  }

  Reply read_reply(const std::vector<std::string>& fields) {
    Reply reply{Branches::from_bits(read_index(fields.at(0))), {read_index(fields.at(1)), {}}};
    for (std::size_t i = 2; i < fields.size(); ++i) {
      const Value number = read(fields[i]);
      if (!number.is_linear()) {
        throw Untraceable(printable(names(reply.recollection.shape).at(i - 2)) +
                          " keeps a quotient of weights or times");
      }
      reply.recollection.numbers.push_back(number.above);
    }
    return reply;
  }

  // Equal values get one handle for good, so that Python can remember sums and products.
  std::string write(const Value& value) {
    if (value.is_constant()) return value.above.constant.str();
    const auto [known, is_new] = process_->handles.try_emplace(value, process_->values.size());
    if (is_new) process_->values.push_back(value);
    return fmt::format("@{}", known->second);
  }
  [[nodiscard]] Value read(std::string_view word) const {
    if (word.starts_with('@')) return process_->values.at(read_index(word.substr(1)));
    return {{{}, Number::parse(word)}};
  }

  std::shared_ptr<PythonProcess> process_;
  std::optional<std::size_t> part_;  // empty for the whole player
  std::vector<Number> probabilities_;
  bool forgets_ = true;
  bool plays_jobs_ = false;
};

}  // namespace

std::unique_ptr<Subject> python_subject(const Source& source) {
  return std::make_unique<PythonSubject>(source);
}

std::vector<Part> python_parts(const Source& source) {
  const auto whole = std::make_shared<PythonSubject>(source);
  try {
    if (std::vector<Part> parts = whole->split(); !parts.empty()) return parts;
  } catch (const PlayerError& error) {
    throw Untraceable(std::string("under the tracer it ") + error.what());
  }
  return {whole_of(whole)};
}

}  // namespace gauntlet::bounding
