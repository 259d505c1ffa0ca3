#include "vocabulary.hpp"

#include <algorithm>

namespace gauntlet::bounding::written {
namespace {

using Words = std::set<std::string>;

Words words_after(const Line& line, const std::vector<Words>& read) {
  Words words;
  for (const auto* sequels : {&line.passed, &line.taken}) {
    for (const Sequel& sequel : *sequels)
      words.insert(read[sequel.row].begin(), read[sequel.row].end());
  }
  return words;
}

// Adds to `read[row]`, given what is known of the rows that follow.
Entry without_idle_updates(Entry entry, std::size_t row, std::vector<Words>& read) {
  for (Line& line : entry.lines) {
    Words later = words_after(line, read);
    std::erase_if(line.updates, [&](const Assignment& update) {
      return later.erase(update.letter) == 0 && !update.letter.starts_with('w');
    });
    read[row].merge(later);
  }
  read[row].merge(words_in({&entry, 1}));
  return entry;
}

}  // namespace

Words words_in(std::span<const Entry> entries) {
  Words words;
  const auto add_guard = [&](const Guard& guard) {
    for (const Condition& condition : guard) collect_words(condition.words, words);
  };
  const auto add_sequel = [&](const Sequel& sequel) {
    add_guard(sequel.guard);
    collect_words(sequel.inequality, words);
  };
  for (const Entry& entry : entries) {
    collect_words(entry.bound, words);
    for (const std::string& condition : entry.conditions) collect_words(condition, words);
    for (const Line& line : entry.lines) {
      std::ranges::for_each(line.guards, add_guard);
      std::ranges::for_each(line.passed, add_sequel);
      std::ranges::for_each(line.taken, add_sequel);
      for (const Assignment& update : line.updates) collect_words(update.value, words);
    }
  }
  return words;
}

std::vector<Words> drop_idle_updates(std::vector<Entry>& entries) {
  const std::vector<Entry> whole = entries;
  std::vector<Words> read(entries.size());
  for (std::vector<Words> known; std::exchange(known, read) != read;) {
    for (std::size_t row = 0; row < whole.size(); ++row)
      entries[row] = without_idle_updates(whole[row], row, read);
  }
  return read;
}

}  // namespace gauntlet::bounding::written
