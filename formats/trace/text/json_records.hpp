// JSON Lines, and a JSON list of records, written again as CSV.
#pragma once

#include <string>
#include <string_view>

namespace gauntlet::trace {

struct JsonTable {
  // The keys come first, on a line 0 that the file does not have. A key within a key is
  // outer.inner.
  std::string csv;
  bool keeps_lines = true;  // each record has its line's number, and otherwise its own
};

bool looks_like_json(std::string_view text);

// Throws InputError.
JsonTable table_of_json(std::string_view text);

}  // namespace gauntlet::trace
