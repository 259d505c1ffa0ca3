#include "collector.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <gauntlet/engine/errors.hpp>
#include <gauntlet/formats/numerals.hpp>
#include <gauntlet/support/platform.hpp>

namespace gauntlet::trace {
namespace {

constexpr std::size_t kMostLines = 20'000'000;
constexpr std::size_t kShortestRow = 4;
// Seven characters, 1e10000, stand for 4 KB of digits. Up to about 150 digits count as short.
constexpr std::size_t kBytesOfShortNumber = 64;
constexpr std::size_t kMostBytesOfLongNumbers = std::size_t{256} << 20U;

// A position in the file and a key that nearly orders it. Sorting these, not the rows, keeps the
// work in the cache.
struct Rank {
  double estimate;
  std::uint32_t position;
};

// Before any is read, since so many rows would take gigabytes.
void refuse_too_many_lines(std::string_view text) {
  if (text.size() <= 2 * kMostLines) return;
  std::size_t filled = 0;
  Lines lines(text);
  for (std::string_view line; lines.next(line);) {
    if (!line.empty() && ++filled > kMostLines) {
      throw InputError("it has more than the limit of 20,000,000 lines");
    }
  }
}

// In blocks of a fixed size, which the compiler counts with vector instructions.
std::size_t count_line_feeds(std::string_view text) {
  constexpr std::size_t kBlock = 128;
  std::size_t count = 0;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    std::uint8_t in_block = 0;
    for (std::size_t i = 0; i < kBlock; ++i) in_block += static_cast<std::uint8_t>(text[i] == '\n');
    count += in_block;
  }
  return count + static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

// Faulting in the rows page by page would take as long as parsing them.
void prefer_large_pages(Instance& rows) {
  platform::prefer_large_pages(rows.data(), rows.capacity() * sizeof(Offer));
}

}  // namespace

Collector::Collector(const TraceOptions& options, std::string_view text,
                     std::optional<Number> equal_length)
    : verdicts_(options), skip_bad_(options.skip_bad), equal_length_(std::move(equal_length)) {
  refuse_too_many_lines(text);
  // Growing by doubling would briefly hold the rows twice.
  trace_.instance.reserve(
      std::min({count_line_feeds(text) + 1, text.size() / kShortestRow, kMostLines}));
  trace_.lines.reserve(trace_.instance.capacity());
  prefer_large_pages(trace_.instance);
}

bool Collector::add(unsigned line, Offer& row, bool is_job) {
  if (row.length == 0) {
    skip(line, "zero length");
    return false;
  }
  const Number& length = equal_length_ ? *equal_length_ : row.length;
  if (is_job && row.release + length > row.deadline) {
    throw BadRow{fmt::format("line {}: the length {} does not fit between start and end. --length "
                             "none reads those two alone, --end none start and length, --unit "
                             "states the unit of lengths, and --skip-bad leaves such rows out",
                             line, numeral(length)),
                 BadRow::kNamed};
  }
  has_deadlines_ = is_job;
  count_long_numbers(line, row);
  Instance& rows = trace_.instance;
  in_order_ = in_order_ && (rows.empty() || rows.back().release <= row.release);
  row.id = rows.size();
  rows.push_back(std::move(row));
  trace_.lines.push_back(line);
  return true;
}

void Collector::retract(const std::function<bool(std::size_t)>& is_left_out,
                        const std::string& cause) {
  std::size_t kept = 0;
  for (std::size_t index = 0; index < trace_.instance.size(); ++index) {
    if (is_left_out(index)) {
      skip(trace_.lines[index], cause);
      continue;
    }
    std::swap(trace_.instance[kept], trace_.instance[index]);
    trace_.instance[kept].id = kept;
    trace_.lines[kept++] = trace_.lines[index];
  }
  trace_.instance.resize(kept);
  trace_.lines.resize(kept);
}

void Collector::pass_over(const std::string& kind, std::uint64_t lines) {
  if (lines > 0) trace_.other_lines[kind] += lines;
}

void Collector::count_long_numbers(unsigned line, const Offer& row) {
  for (const Number* number : {&row.release, &row.deadline, &row.length, &row.weight}) {
    const std::size_t bytes = detail::bytes_of_digits(*number);
    if (bytes > kBytesOfShortNumber) bytes_of_long_numbers_ += bytes;
  }
  if (bytes_of_long_numbers_ > kMostBytesOfLongNumbers) {
    throw InputError(fmt::format(
        "by line {}, its numbers of very many digits take more than the limit of 256 MiB", line));
  }
}

void Collector::skip(unsigned line, const std::string& cause) {
  Trace::Skipped& skipped = trace_.skipped[cause];
  if (skipped.rows++ == 0) skipped.first = fmt::format("line {}", line);
}

void Collector::reject(const BadRow& bad) {
  if (!skip_bad_ || bad.remedy == BadRow::kRequired) {
    throw InputError(bad.message +
                     (bad.remedy == BadRow::kSkip ? ". --skip-bad leaves such rows out" : ""));
  }
  Trace::Skipped& skipped = trace_.skipped["bad"];
  if (skipped.rows++ == 0) skipped.first = bad.message;
}

void Collector::equalise() {
  for (Offer& row : trace_.instance) {
    row.length = *equal_length_;
    if (!has_deadlines_) row.deadline = row.release + row.length;
    count_long_numbers(trace_.lines[row.id],
                       {0, {}, has_deadlines_ ? Number() : row.deadline, {}, {}});
  }
}

void Collector::sort() {
  Instance& rows = trace_.instance;
  std::vector<Rank> ranks(rows.size());
  for (std::uint32_t i = 0; i < ranks.size(); ++i) ranks[i] = {rows[i].release.to_double(), i};
  std::ranges::stable_sort(ranks, {}, &Rank::estimate);

  // Each row moves once, along the cycles of the permutation.
  for (std::uint32_t first = 0; first < ranks.size(); ++first) {
    if (ranks[first].position == first) continue;
    Offer displaced = std::move(rows[first]);
    std::uint32_t at = first;
    for (; ranks[at].position != first; at = std::exchange(ranks[at].position, at)) {
      rows[at] = std::move(rows[ranks[at].position]);
    }
    rows[at] = std::move(displaced);
    ranks[at].position = at;
  }
  // The estimates only save time: the exact order has the last word.
  const auto earlier = [](const Offer& a, const Offer& b) {
    const auto order = a.release <=> b.release;
    return std::is_eq(order) ? a.id < b.id : std::is_lt(order);
  };
  if (!std::ranges::is_sorted(rows, earlier)) std::ranges::sort(rows, earlier);
  const std::vector<std::uint32_t> lines = trace_.lines;
  for (std::size_t i = 0; i < rows.size(); ++i)
    trace_.lines[i] = lines[std::exchange(rows[i].id, i)];
}

Trace Collector::finish(const Records& exhausted, std::string reading, std::string schema) {
  if (equal_length_) equalise();
  trace_.has_jobs = has_deadlines_ && std::ranges::any_of(trace_.instance, has_slack);
  if (!in_order_) sort();
  pass_over("blank", exhausted.blank_lines());
  pass_over("continued", exhausted.continued_lines());
  trace_.total_lines = exhausted.rest().number();
  trace_.reading = std::move(reading);
  trace_.schema = std::move(schema);
  return std::move(trace_);
}

}  // namespace gauntlet::trace
